package org.duolux.conformance.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ReportFolderTest {
    @TempDir
    private Path folder;

    @Test
    void keepsAnotherProgramsWordsAsText() throws Exception {
        write(
                false,
                Verdict.pass("fine"),
                Verdict.skip("not here"),
                Verdict.fail("</failure>&\"]]>\u001b[0m\0\uFFFF é"));
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile())
                .getDocumentElement();
        assertThat(Stream.of("tests", "failures", "skipped").map(suite::getAttribute))
                .containsExactly("3", "1", "1");
        assertThat(suite.getElementsByTagName("testcase").getLength()).isEqualTo(3);
        assertThat(((Element) suite.getElementsByTagName("failure").item(0)).getAttribute("message"))
                .isEqualTo("</failure>&\"]]> [0m   é");
    }

    @Test
    void keepsAMapOnlyWhileItsCaseFails() throws IOException {
        write(false, new Verdict(Verdict.Status.FAIL, "seen", new ProbabilityMap(new Plane(5, 3), new Plane(5, 3))));
        assertThat(ImageIO.read(folder.resolve("case0.vdp.png").toFile()).getWidth())
                .isEqualTo(5);
        assertThatThrownBy(() -> write(false, Verdict.pass(""))).isInstanceOf(FileAlreadyExistsException.class);
        write(true, Verdict.pass(""));
        assertThat(folder.toFile().list()).containsExactly("junit.xml");
    }

    private void write(boolean overwrite, Verdict... verdicts) throws IOException {
        try (var files = new ReportFolder(folder, overwrite)) {
            files.write(new Report(
                    "a decoder",
                    IntStream.range(0, verdicts.length)
                            .mapToObj(i -> new Report.Row("case" + i, "core", verdicts[i]))
                            .toList()));
        }
    }
}
