package org.duolux.bench.internal.report;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.duolux.bench.internal.rd.BdTable;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.media.internal.PendingFile;

/** The files of a run. They are claimed before it starts, so that a name already taken does not waste the run. */
public final class ReportFiles implements Closeable {
    private static final List<String> NAMES =
            List.of("report.html", "points.csv", "bd-rate.txt", "report.json", "curves.svg");

    private final List<PendingFile> files = new ArrayList<>();

    private ReportFiles() {}

    public static List<Path> paths(Path folder) {
        return NAMES.stream().map(folder::resolve).toList();
    }

    /** Makes the folder if need be. */
    public static ReportFiles create(Path folder, boolean overwrite) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new FileSystemException(folder.toString(), null, "it is not a folder");
        }
        Files.createDirectories(folder);
        var report = new ReportFiles();
        try {
            for (Path path : paths(folder)) {
                report.files.add(PendingFile.create(path, overwrite));
            }
            return report;
        } catch (IOException e) {
            report.close();
            throw e;
        }
    }

    public Path page() {
        return files.get(0).target();
    }

    public void write(BenchResult result) throws IOException {
        List<String> contents = List.of(
                HtmlReport.of(result),
                PointsCsv.of(result),
                BdTable.of(result).text(),
                JsonReport.of(result),
                Overview.of(result));
        for (int i = 0; i < files.size(); i++) {
            Files.write(files.get(i).path(), contents.get(i).getBytes(StandardCharsets.UTF_8));
        }
        for (PendingFile file : files) {
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        for (PendingFile file : files) {
            file.close();
        }
    }
}
