package org.duolux.conformance.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.conformance.internal.decoding.CommandCheck;
import org.duolux.conformance.internal.decoding.CommandTemplate;
import org.duolux.conformance.internal.decoding.DecoderCheck;
import org.duolux.conformance.internal.decoding.EngineCheck;
import org.duolux.conformance.internal.report.Report;
import org.duolux.conformance.internal.report.ReportFolder;
import org.duolux.conformance.internal.vector.TestVector;
import org.duolux.decoder.ReaderSettings;
import org.duolux.media.internal.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * One run of the suite.
 *
 * @param table the verdicts, as text
 */
public record Conformance(String table, boolean passed) {
    /** Writes the vectors of some cases, or of all, into a folder. */
    public static void export(List<String> cases, Path folder, boolean overwrite) throws IOException {
        TestVector.export(select(Suite.whole().withoutEncoder(), cases).vectors(), folder, overwrite);
    }

    /**
     * @param decoder the command of another program to test in place of our reader and our encoder
     * @param report the folder for junit.xml and the maps of failures
     */
    public static Conformance run(
            List<String> cases,
            ReaderSettings reader,
            @Nullable String decoder,
            @Nullable Path report,
            boolean overwrite)
            throws IOException {
        DecoderCheck check;
        try {
            check = decoder == null
                    ? new EngineCheck(reader)
                    : new CommandCheck(new CommandTemplate(decoder), CommandCheck.PATIENCE);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--decoder: " + e.getMessage());
        }
        Suite suite = select(decoder == null ? Suite.whole() : Suite.whole().withoutEncoder(), cases);
        try (ReportFolder files = report == null ? null : new ReportFolder(report, overwrite)) {
            Report outcome = suite.run(check);
            if (files != null) {
                files.write(outcome);
            }
            return new Conformance(outcome.table(), outcome.passed());
        }
    }

    private static Suite select(Suite suite, List<String> cases) {
        return UsageException.checking(() -> suite.select(cases));
    }
}
