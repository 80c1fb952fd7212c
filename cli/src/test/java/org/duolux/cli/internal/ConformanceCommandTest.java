package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConformanceCommandTest {
    @TempDir
    private Path folder;

    @Test
    void runsTheChosenCasesAndReportsThem() throws IOException {
        var bench = new Workbench(folder);
        assertThat(bench.succeed("conformance size-1x1 refuse-crc --report @report")
                        .output())
                .containsPattern("size-1x1 +core +PASS")
                .contains("the ffmpeg engine", "2 passed, 0 failed, 0 skipped");
        assertThat(folder.resolve("report/junit.xml")).content().contains("tests=\"2\"");
        bench.refuse(1, "conformance size-1x1 --report @report", "junit.xml", "--force");
    }

    @Test
    void aRunThatSkipsEverythingDoesNotPass() {
        MeasuringRun run = new Workbench(folder).run("conformance one-layer --engine jcodec");
        assertThat(run.output()).contains("0 passed, 0 failed, 1 skipped");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void failsAnotherProgramThatGivesWrongPlanes() throws IOException {
        Programs.run("cp", "-f", Files.createFile(folder.resolve("a")), folder.resolve("b"));
        MeasuringRun run =
                MeasuringRun.of("conformance", "size-17x9", "--decoder", "cp {in} {out}", "--report", folder);
        assertThat(run.output()).contains("frame 0: the final planes differ", "0 passed, 1 failed");
        assertThat(run.status()).isEqualTo(1);
        assertThat(folder.resolve("size-17x9.vdp.png")).isNotEmptyFile();
    }

    @Test
    void exportsVectors() throws IOException {
        var bench = new Workbench(folder);
        bench.succeed("conformance full --export @vectors");
        assertThat(bench.succeed("verify @vectors/one-layer/stream.mp4").output())
                .contains("ok, 8 frames");
        assertThat(folder.resolve("vectors/one-layer/manifest.json")).content().contains("\"profile\": \"full\"");
        assertThat(folder.resolve("vectors/two-layer")).doesNotExist();
        bench.refuse(1, "conformance --export @vectors", "--force");
        assertThat(folder.resolve("vectors/bounded-error")).doesNotExist();
        bench.refuse(1, "conformance --force --export @vectors/one-layer/stream.mp4", "not a folder");
    }

    @Test
    void refusesBadUsage() throws IOException {
        var bench = new Workbench(folder);
        bench.refuse(2, "conformance nonesuch", "nonesuch");
        bench.refuse(2, "conformance --engine vlc", "vlc");
        bench.refuse(2, "conformance --decoder dec", "{in}");
        bench.refuse(2, "conformance --decoder '{in}{out}", "quote");
        bench.refuse(2, "conformance --decoder {in}{out} --engine ffmpeg", "not both");
        bench.refuse(2, "conformance --decoder {in}{out} encoder", "encoder");
        bench.refuse(2, "conformance --export @a --report @b", "--export");
        bench.refuse(1, "conformance --decoder @absent{in}{out}", "absent", "cannot be started");
    }
}
