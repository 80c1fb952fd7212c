package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own can show: signals, closed pipes and writes that fail. */
class MainTest {
    private static final String EARLIER = "an earlier file";

    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void makeClip() throws IOException {
        bench = new Workbench(folder);
        bench.waves("stills", 24);
        bench.succeed("encode @stills -o @in.mp4");
        bench.succeed("decode @in.mp4 -o @in.y4m");
        Files.writeString(bench.path("out.mp4"), EARLIER);
        Files.writeString(bench.path("out00.exr"), EARLIER);
    }

    /** A limit on file size fails a write part of the way through, as a full disk does, and needs no privileges. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "encode stills -o out.mp4",
                "decode in.mp4 -o out.mp4",
                "decode in.mp4 -o out%02d.exr",
                "decode in.mp4 -o out.mp4 --format y4m"
            })
    void aFullDiskLeavesTheEarlierFile(String command) throws IOException {
        List<String> before = bench.names();
        Programs.Result run = bench.shell("ulimit -f 2 && \"$@\" " + command + " --force -q");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).hasLineCount(1).startsWith("duolux: out");
        assertThat(bench.names()).isEqualTo(before);
        assertThat(bench.path("out.mp4")).hasContent(EARLIER);
        assertThat(bench.path("out00.exr")).hasContent(EARLIER);
    }

    /**
     * The input is a pipe that stays open, so the signal comes when the encoder has taken most of the clip. A build
     * that runs in the background ignores interrupts, and its children would inherit that.
     */
    @ParameterizedTest
    @CsvSource({"INT, 130, 0", "KILL, 137, 1"})
    void aSignalLeavesTheEarlierFile(String signal, int status, int leftOver) throws IOException {
        Programs.Result run = bench.shell("""
                mkdir %1$s && cp out.mp4 %1$s && mkfifo %1$s.fifo && set -m
                env --default-signal=INT "$@" encode - --transfer pq -o %1$s/out.mp4 --force <%1$s.fifo &
                exec 3>%1$s.fifo
                cat in.y4m >&3
                until ls %1$s/.duolux-*.part >/dev/null || ! kill -0 $!; do sleep 0.05; done
                kill -%1$s $! && wait $!
                """.formatted(signal));
        assertThat(run.status()).as(run.errors()).isEqualTo(status);
        assertThat(bench.path(signal + "/out.mp4")).hasContent(EARLIER);
        assertThat(new Workbench(bench.path(signal)).names()).hasSize(1 + leftOver);
    }

    @Test
    void aClosedPipeEndsInOneLine() throws IOException {
        Programs.Result run = bench.shell("\"$@\" decode in.mp4 -o - --format raw | head -c 10");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).hasLineCount(1).contains("standard output");
    }

    @Test
    void noCommandOrAnUnknownOneIsBadUsage() {
        assertThat(MeasuringRun.of().status()).isEqualTo(2);
        assertThat(MeasuringRun.of().errors()).contains("encode", "verify", "strip");
        assertThat(bench.run("transmogrify").status()).isEqualTo(2);
        assertThat(bench.succeed("decode --help").output()).contains("f.%04d.exr", "--peak");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-o a.mkv", "--codec hevc -o a.mp4"})
    void aLocaleWithADecimalCommaGivesTheSameFile(String options, @TempDir Path own) throws IOException {
        var german = new Workbench(own);
        german.waves("stills", 4);
        german.tool("localedef -i de_DE -f ISO-8859-1 @de_DE");
        String encode = "\"$@\" encode stills --threads 1 --crf 20.5 " + options;

        Programs.Result run = german.shell(
                encode + " && mv a.m* plain && LOCPATH=$PWD LC_ALL=de_DE " + encode + " && cmp a.m* plain");
        assertThat(run.status()).as("%s%s", run.errors(), run.text()).isZero();
    }
}
