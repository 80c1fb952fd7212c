package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound through {@code encode}, {@code decode} and {@code strip}, timed by a tone that starts after half a second. */
class EncodeSoundTest {
    private static final int SAMPLE_RATE = 48_000;
    private static final double ONSET_SECONDS = 0.5;
    private static final String TONE = " -f lavfi -i aevalsrc=gte(t\\,0.5)*sin(6000*t)/2:s=48000:d=1 ";

    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void makeMaster() throws IOException {
        bench = new Workbench(folder);
        bench.waves("stills", 24);
        bench.succeed("encode @stills -o @silent.mp4");
        bench.succeed("decode @silent.mp4 -o @pq.mp4");
    }

    @ParameterizedTest
    @CsvSource({
        "aac, mp4, out.mp4, aac",
        "libopus, mkv, out.mp4, opus",
        "pcm_s24le, mov, out.mp4, aac",
        "aac, mp4, out.mkv, aac",
        "libopus, mp4, out.mkv, opus",
        "pcm_s16le, mov, out.mp4 --fragmented, aac"
    })
    void staysInSync(String codec, String container, String output, String carried) throws IOException {
        String name = output.split(" ", -1)[0];
        bench.ffmpeg("-i @pq.mp4" + TONE + "-c:v copy -c:a " + codec + " @master." + container);
        bench.succeed("encode @master." + container + " --force --frames 6: -o @" + output);
        assertThat(bench.probe("-select_streams a -show_streams @" + name)).contains("codec_name=" + carried);
        double inMaster = onset("master." + container);
        assertOnset(name, inMaster - 6 / 24.0);
        bench.succeed("decode @" + name + " -o @back.mp4 --force --frames 3:");
        assertOnset("back.mp4", inMaster - 9 / 24.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "mp3"})
    void aSoundFileStartsWithTheFirstEncodedStill(String extension) throws IOException {
        bench.ffmpeg(TONE + "@tone." + extension);
        bench.succeed("encode @stills --frames 6: -o @out.mp4 --force --audio @tone." + extension);
        assertOnset("out.mp4", ONSET_SECONDS);
        bench.succeed("strip @out.mp4 -o @plain.mp4 --force");
        assertOnset("plain.mp4", ONSET_SECONDS);
    }

    @Test
    void aFileWithNoSoundIsRefused() throws IOException {
        bench.refuse(1, "encode @stills -o @x.mp4 --audio @silent.mp4", "silent.mp4", "no sound");
        bench.refuse(1, "encode @stills -o @x.mp4 --audio @absent.wav", "absent.wav", "no such file");
    }

    /** Within the millisecond clock of MKV and a codec's smear. */
    private static void assertOnset(String name, double seconds) throws IOException {
        assertThat(onset(name)).as(name).isCloseTo(seconds, within(0.003));
    }

    /** The seconds from the first picture to the tone. */
    private static double onset(String name) throws IOException {
        byte[] bytes = bench.ffmpeg(
                "-copyts -i @" + name + " -af " + "aresample=48000:async=1:min_hard_comp=0.001:first_pts=0 -f f32le -");
        FloatBuffer samples =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        int onset = IntStream.range(0, samples.limit())
                .filter(i -> Math.abs(samples.get(i)) > 0.25)
                .findFirst()
                .orElseThrow();
        return (double) onset / SAMPLE_RATE - bench.times(name)[0];
    }
}
