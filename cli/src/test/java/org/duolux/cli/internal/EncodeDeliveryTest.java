package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodeDeliveryTest {
    private Workbench bench;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        bench = new Workbench(folder);
        bench.waves("a", 3);
    }

    @Test
    void oneBadInputDoesNotStopTheRest() throws IOException {
        bench.waves("c", 2);
        Files.writeString(bench.path("b.mov"), "not a movie");

        MeasuringRun run = bench.run("encode @a @b.mov @c/####.exr -o @out --json --size -2x24");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).contains("b.mov", "1 of 3 inputs failed");
        assertThat(bench.path("out").toFile().list()).containsExactlyInAnyOrder("a.mp4", "c.mp4");
        assertThat(run.output())
                .containsPattern("b\\.mov\", \"error\": \"[^\"]*b\\.mov")
                .contains(
                        "\"file_bytes\": " + Files.size(bench.path("out/c.mp4")),
                        "\"width\": 32, \"height\": 24, \"frames\": 2",
                        "\"crf\": 18");
    }

    @Test
    void verifyHoldsAFileToAPeakRate() throws IOException {
        bench.succeed("encode @a -o @a.mp4 --maxrate 200k --bufsize 100k --level 3");

        bench.succeed("verify @a.mp4 --maxrate 200k --bufsize 100k --level 3");
        bench.refuse(1, "verify @a.mp4 --maxrate 1k", "a.mp4", "frame 0", "1 kbit/s");
        bench.refuse(2, "verify @a.mp4 --bufsize 1k", "--maxrate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @a/ -o @out | would both be written
            -o @out --ladder 48 | --ladder
            -o @out --ladder 47:1M | even height
            -o @out --ladder 48:1M --crf 20 | --crf
            -o @out --ladder 48:1M --size 32x24 | --size
            -o @out --ladder 48:1M --maxrate 500k | peak rate
            -o @o.mp4 --title x | --ladder
            -o @o.mp4 --target taste=3 | pu-psnr
            -o @o.mp4 --target size=1M --resume | --target
            -o @o.mp4 --bufsize 1M | peak rate
            -o @o.mp4 --segment 0 | positive
            -o @o.mp4 --size -2x-2 | 1280x720
            -o @o.mp4 --start 0.1 --end 0.05 | --end
            """)
    void choicesThatCannotWorkAreRefused(String options, String words) throws IOException {
        bench.refuse(2, "encode @a " + options, words);
    }
}
