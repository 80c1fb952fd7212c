package org.duolux.conformance.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.duolux.conformance.internal.decoding.EngineCheck;
import org.duolux.conformance.internal.report.Report;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.conformance.internal.vector.Manifest;
import org.duolux.decoder.ReaderSettings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The whole suite. The build runs it twice, with the vector kernels and without. */
@Tag("suite")
class SuiteTest {
    @Test
    void passesWithFfmpeg() throws IOException {
        assertThat(run("ffmpeg").count(Verdict.Status.SKIP)).isZero();
    }

    @Test
    void passesTheCoreProfileInMp4WithJcodec() throws IOException {
        assertThat(run("jcodec").rows())
                .filteredOn(row -> row.verdict().status() == Verdict.Status.SKIP
                        && !row.group().equals(Manifest.FULL))
                .extracting(Report.Row::name)
                .containsExactly("matroska", "size-change", "encode-hevc", "encode-one-layer");
    }

    private static Report run(String engine) throws IOException {
        Report report = Suite.whole().run(new EngineCheck(ReaderSettings.DEFAULT.withEngine(engine)));
        assertThat(report.rows())
                .isNotEmpty()
                .filteredOn(row -> row.verdict().status() == Verdict.Status.FAIL)
                .isEmpty();
        boolean vector = Boolean.parseBoolean(System.getProperty("duolux.vector", "true"));
        assertThat(report.subject()).contains(engine, vector ? "kernels: vector" : "kernels: scalar");
        return report;
    }
}
