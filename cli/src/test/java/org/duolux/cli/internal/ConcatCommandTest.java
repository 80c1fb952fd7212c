package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.media.internal.ffmpeg.MovieComment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The options, messages and exit status of {@code concat} and {@code encode --resume}. */
class ConcatCommandTest {
    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void makeMasters() throws IOException {
        bench = new Workbench(folder);
        bench.waves("stills", 12);
        bench.succeed("encode @stills -o @whole.mp4");
        bench.succeed("decode @whole.mp4 -o @pq.mp4");
        bench.succeed("strip @whole.mp4 -o @grade.mp4");
        bench.succeed("encode @stills --frames 0:7 -o @0-7.mp4");
        bench.succeed("encode @stills --frames 8:9 -o @8-9.mp4");
    }

    @Test
    void passesItsOptionsOnAndPrintsNotices() throws IOException {
        bench.ffmpeg("-f lavfi -i sine=d=1 @tone.wav");
        Files.writeString(bench.path("out.mp4"), "earlier");
        assertThat(bench.succeed("concat @8-9.mp4 @0-7.mp4 -o @out.mp4 --force --fragmented --audio @tone.wav")
                        .errors())
                .contains("0:9", "has more");
        assertThat(Files.readString(bench.path("out.mp4"), StandardCharsets.ISO_8859_1))
                .contains("moof", "mp4a");
    }

    @ParameterizedTest
    @CsvSource({
        "1, concat @0-7.mp4 @0-7.mp4 -o @x.mp4, in frames 0:7",
        "1, concat @0-7.mp4 @absent.mp4 -o @x.mp4, no such file",
        "1, concat @0-7.mp4 @8-9.mp4 -o @0-7.mp4 --force, also an input",
        "2, encode --resume - -o @x.mp4, a pipe",
        "2, encode --resume @stills -o @x.mp4 --sdr-copy @whole.mp4, --sdr-copy",
        "2, encode --resume @stills -o @x.mp4 --tmo drago03 --coherency global, --coherency",
        "1, encode --resume @stills -o @x.mp4 --frames 4:12, the last is 11",
        "1, encode --resume @absent.mp4 -o @x.mp4, no such file",
        "1, encode --resume @stills -o @whole.mp4, already exists"
    })
    void refusesInOneLine(int status, String line, String words) throws IOException {
        bench.refuse(status, line, words);
    }

    @Test
    void aClusterThatFailsGivesStatusOne() {
        String[] words = {
            bench.path("stills").toString(), "-o", bench.path("x.mp4").toString()
        };
        assertThat(RemoteEncode.run(words, (chunks, threadsGiven) -> {
                    throw new IOException("the test stops this job");
                }))
                .isOne();
    }

    /** A new option must go into the chunks' recipe, or else be listed here as one that leaves the pictures alone. */
    @Test
    void aChunkRecordsEveryOptionThatShapesItsPictures() throws IOException {
        bench.succeed("encode @pq.mp4 --frames 1:1 -o @all.mp4 --sdr @grade.mp4 --nits 1 --primaries p3 --transfer pq"
                + " --fps 5 --layer x --bitrate 1M --max-error 9 --tune psnr"
                + " --matrix bt709 --range full --deinterlace off");
        Files.writeString(bench.path("shots.txt"), "0 exposure=1");
        bench.succeed("encode @pq.mp4 --frames 1:1 -o @look.mp4 --shots @shots.txt --gain-curve");
        bench.succeed("decode @0-7.mp4 --frames 0:1 -o @two.yuv --format raw");
        bench.succeed("encode @two.yuv --raw 64x48 --transfer pq --frames 1:1 -o @sized.mp4 --crop 32:32:0:0 "
                + "--size 16x16 --maxrate 1M --bufsize 1M --level 3 --segment 1");
        String recorded = MovieComment.read(bench.path("sized.mp4")).orElseThrow()
                + MovieComment.read(bench.path("all.mp4")).orElseThrow()
                + MovieComment.read(bench.path("look.mp4")).orElseThrow()
                + MovieComment.read(bench.path("0-7.mp4")).orElseThrow();
        assertThat(new CommandLine(new EncodeCommand()).getCommandSpec().options())
                .map(option -> option.longestName().substring(2))
                .filteredOn(name -> !recorded.contains(" " + name + "="))
                .containsExactlyInAnyOrder(
                        "output",
                        "json",
                        "title",
                        "start",
                        "end",
                        "ladder",
                        "target",
                        "fragmented",
                        "audio",
                        "resume",
                        "frames",
                        "threads",
                        "quiet",
                        "force",
                        "sdr-copy",
                        "coherency");
    }
}
