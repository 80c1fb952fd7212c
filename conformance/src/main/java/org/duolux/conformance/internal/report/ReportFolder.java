package org.duolux.conformance.internal.report;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.duolux.conformance.internal.vector.Folders;
import org.duolux.media.internal.PendingFile;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.duolux.metrics.internal.vdp.ProbabilityMap;

/** A folder that takes a run's JUnit XML and the HDR-VDP map of each failure. */
public final class ReportFolder implements Closeable {
    private final Path folder;
    private final boolean overwrite;
    private final PendingFile xml;

    /** Claims the XML file at once, so that a run does not end in finding that it cannot be reported. */
    public ReportFolder(Path folder, boolean overwrite) throws IOException {
        Folders.create(folder);
        this.folder = folder;
        this.overwrite = overwrite;
        this.xml = PendingFile.create(folder.resolve("junit.xml"), overwrite);
    }

    public void write(Report report) throws IOException {
        for (Report.Row row : report.rows()) {
            Path target = folder.resolve(row.name() + ".vdp.png");
            ProbabilityMap map = row.verdict().map();
            if (map != null) {
                try (PendingFile file = PendingFile.create(target, overwrite)) {
                    Files.write(file.path(), MapPainter.png(map));
                    file.commit();
                }
            } else if (overwrite) {
                // An earlier run's map would speak of a failure that is gone.
                Files.deleteIfExists(target);
            }
        }
        try (Writer text = Files.newBufferedWriter(xml.path())) {
            writeXml(report, XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text));
        } catch (XMLStreamException e) {
            throw new IOException(xml.target() + ": cannot be written: " + e.getMessage(), e);
        }
        xml.commit();
    }

    private static void writeXml(Report report, XMLStreamWriter out) throws XMLStreamException {
        out.writeStartDocument("UTF-8", "1.0");
        out.writeCharacters("\n");
        out.writeStartElement("testsuite");
        out.writeAttribute("name", "Duolux conformance: " + report.subject());
        out.writeAttribute("tests", Integer.toString(report.rows().size()));
        out.writeAttribute("failures", Long.toString(report.count(Verdict.Status.FAIL)));
        out.writeAttribute("errors", "0");
        out.writeAttribute("skipped", Long.toString(report.count(Verdict.Status.SKIP)));
        for (Report.Row row : report.rows()) {
            out.writeCharacters("\n  ");
            out.writeStartElement("testcase");
            out.writeAttribute("classname", row.group());
            out.writeAttribute("name", row.name());
            Verdict verdict = row.verdict();
            if (verdict.status() == Verdict.Status.PASS) {
                out.writeStartElement("system-out");
            } else {
                out.writeStartElement(verdict.status() == Verdict.Status.FAIL ? "failure" : "skipped");
                out.writeAttribute("message", verdict.detail());
            }
            out.writeCharacters(verdict.detail());
            out.writeEndElement();
            out.writeEndElement();
        }
        out.writeCharacters("\n");
        out.writeEndElement();
        out.writeCharacters("\n");
        out.close();
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
