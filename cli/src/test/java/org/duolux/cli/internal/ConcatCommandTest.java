package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.duolux.media.internal.ffmpeg.MovieComment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ConcatCommandTest {
    private static final String TONE = " -f lavfi -i sine=d=1:r=48000 ";

    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void makeMasters() throws IOException {
        bench = new Workbench(folder);
        bench.waves("stills", 24);
        bench.succeed("encode @stills -o @whole.mp4");
        bench.succeed("decode @whole.mp4 -o @pq.mp4");
        bench.succeed("decode @whole.mp4 -o @pq.y4m");
        bench.succeed("strip @whole.mp4 -o @grade.mp4");
        for (String frames : List.of("0:7", "8:15", "16:", "6:15")) {
            bench.succeed("encode @stills --frames " + frames + " -o @" + frames.replace(':', '-') + ".mp4");
        }
    }

    /** Lossless, so that any frame out of place shows. */
    @ParameterizedTest
    @CsvSource({
        "@stills --mgq 1, mp4, out.mp4",
        "@stills --codec hevc --preset fast, mp4, out.mkv",
        "@pq.y4m --transfer pq --layers 1 --preset fast, mp4, out.mp4 --fragmented",
        "@pq.mp4 --sdr @grade.mp4, mkv, out.mp4",
        "@whole.mp4 --fps 30000/1001 --bitrate 900k, mp4, out.mp4"
    })
    void chunksInAnyOrderGiveTheFramesAndTimesOfOnePiece(String master, String extension, String output)
            throws IOException {
        String name = output.split(" ", -1)[0];
        bench.succeed("encode --max-error 0 --force " + master + " -o @" + output);
        byte[] frames = bench.decoded(name);
        double[] times = bench.times(name);
        bench.succeed("concat --force" + chunks(master + " --max-error 0", extension) + " -o @" + output);
        assertThat(bench.decoded(name)).isEqualTo(frames);
        assertThat(bench.times(name)).containsExactly(times, within(0.0011));
    }

    @Test
    void aVaryingRateAndConvertedSoundAreAsInOnePiece() throws IOException {
        bench.ffmpeg(
                "-i @pq.mp4" + TONE + "-vf settb=1/1000,setpts=N*30+N*N/2 -fps_mode passthrough -enc_time_base 1/1000"
                        + Workbench.PQ_TAGS + "-c:v libx264 -c:a pcm_s16le @vary&é.mov");
        bench.succeed("encode @vary&é.mov -o @one.mp4 --force");
        String chunks = chunks("@vary&é.mov", "mp4");
        assertThat(bench.succeed("concat -o @out.mp4 --force" + chunks).errors())
                .isEmpty();
        assertThat(bench.times("out.mp4"))
                .containsExactly(bench.times("one.mp4"))
                .hasSize(24);
        assertThat(sound("out.mp4")).isEqualTo(sound("one.mp4"));
        assertThat(bench.probe("-show_format @out.mp4")).noneMatch(line -> line.contains("duolux-chunk"));

        Files.move(bench.path("vary&é.mov"), bench.path("moved.mov"));
        bench.refuse(1, "concat -o @x.mp4" + chunks, "vary&é.mov", "--audio");
        bench.succeed("concat -o @out.mp4 --force --audio @moved.mov" + chunks);
        assertThat(sound("out.mp4")).isEqualTo(sound("one.mp4"));
    }

    @Test
    void theSoundOfStillsStartsWithTheJoinedFile() throws IOException {
        bench.ffmpeg(TONE + "@tone.wav");
        bench.succeed("encode @stills -o @one.mp4 --force --audio @tone.wav");
        bench.succeed("concat -o @out.mp4 --force" + chunks("@stills --audio @tone.wav", "mp4"));
        assertThat(sound("out.mp4")).isEqualTo(sound("one.mp4"));
        bench.refuse(1, "concat @one.mp4 @one.mp4 -o @x.mp4", "one.mp4", "--audio");
    }

    @Test
    void partOfAMasterIsAChunkInItsTurn() throws IOException {
        assertThat(bench.succeed("concat @0-7.mp4 @8-15.mp4 -o @part.mp4").errors())
                .contains("0:15", "has more");
        bench.succeed("concat @part.mp4 @16-.mp4 -o @nested.mp4");
        bench.succeed("concat @0-7.mp4 @8-15.mp4 @16-.mp4 -o @flat.mp4");
        assertThat(bench.path("nested.mp4")).hasSameBinaryContentAs(bench.path("flat.mp4"));
    }

    @Test
    void wholeFilesPlayOneAfterAnother() throws IOException {
        bench.succeed("concat @whole.mp4 @whole.mp4 -o @twice.mp4");
        byte[] once = bench.decoded("whole.mp4");
        assertThat(bench.decoded("twice.mp4"))
                .hasSize(2 * once.length)
                .startsWith(once)
                .endsWith(once);
        assertThat(bench.times("twice.mp4")[47]).isCloseTo(47 / 24.0, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "@0-7.mp4 @16-.mp4, frames 8:15 are missing",
        "@0-7.mp4 @6-15.mp4, in frames 6:7",
        "@8-15.mp4 @8-15.mp4, in frames 8:15",
        "@0-7.mp4 @whole.mp4, a whole file",
        "@0-7.mp4 @grade.mp4, plain video",
        "@0-7.mp4 @absent.mp4, no such file"
    })
    void refusesFilesThatDoNotLineUp(String files, String words) throws IOException {
        bench.refuse(1, "concat -o @x.mp4 " + files, words);
    }

    @ParameterizedTest
    @CsvSource({
        "@stills --crf 20, --crf is 20.0 against 18.0",
        "@stills --nits 200, --nits is 200.0 against unset",
        "@stills --tmo drago03, --tmo is drago03 against default",
        "@stills --sdr @grade.mp4, --sdr grade",
        "@pq.mp4, another master",
        "@stills --tmo drago03 --coherency global, --coherency"
    })
    void refusesAChunkOfAnotherJob(String master, String words) throws IOException {
        bench.succeed("encode --frames 8:9 -o @other.mp4 --force " + master);
        bench.refuse(1, "concat @0-7.mp4 @other.mp4 -o @x.mp4", "other.mp4", words);
    }

    @Test
    void refusesAChunkThatIsDamagedOrTrimmed() throws IOException {
        byte[] bytes = Files.readAllBytes(bench.path("8-15.mp4"));
        Files.write(bench.path("short.mp4"), Arrays.copyOf(bytes, bytes.length - 20));
        bench.refuse(1, "concat @0-7.mp4 @short.mp4 -o @x.mp4", "short.mp4", "cut short");
        bench.ffmpeg("-i @8-15.mp4 -c copy -frames:v 1 @trimmed.mp4");
        bench.refuse(1, "concat @0-7.mp4 @trimmed.mp4 -o @x.mp4", "trimmed.mp4", "a chunk of 8");
        bench.refuse(1, "concat @0-7.mp4 @8-15.mp4 -o @0-7.mp4 --force", "also an input");
    }

    /** A new option must go into the chunks' recipe, or else be listed here as one that leaves the pictures alone. */
    @Test
    void aChunkRecordsEveryOptionThatShapesItsPictures() throws IOException {
        bench.succeed("encode @pq.mp4 --frames 1:1 -o @all.mp4 --sdr @grade.mp4 --nits 1 --primaries p3 --transfer pq"
                + " --fps 5 --layer x --bitrate 1M --max-error 9 --tune psnr");
        String recorded = MovieComment.read(bench.path("all.mp4")).orElseThrow()
                + MovieComment.read(bench.path("0-7.mp4")).orElseThrow();
        assertThat(new CommandLine(new EncodeCommand()).getCommandSpec().options())
                .map(option -> option.longestName().substring(2))
                .filteredOn(name -> !recorded.contains(" " + name + "="))
                .containsExactlyInAnyOrder(
                        "output",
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

    /** Encodes three chunks of unequal length, and names them out of order. */
    private static String chunks(String master, String extension) {
        var names = new StringBuilder();
        for (String frames : List.of("10:10", "11:", "0:9")) {
            String name = " @c" + frames.replace(':', '-') + "." + extension;
            bench.succeed("encode --force " + master + " --frames " + frames + " -o" + name);
            names.append(name);
        }
        return names.toString();
    }

    /** The time and the checksum of each packet. */
    private static List<String> sound(String name) throws IOException {
        List<String> packets =
                bench.probe("-select_streams a -show_data_hash crc32 -show_entries packet=pts,data_hash @" + name);
        assertThat(packets).isNotEmpty();
        return packets;
    }
}
