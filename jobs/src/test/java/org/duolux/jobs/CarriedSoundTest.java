package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.duolux.format.Rational;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound that is not as tidy as that of a finished MP4 file. */
class CarriedSoundTest {
    private static final String BARS = "-f lavfi -i testsrc2=s=64x64:r=25:d=";
    private static final String HEVC =
            " -c:v libx265 -preset ultrafast -pix_fmt yuv420p10le -x265-params log-level=none";
    private static final String PQ = Studio.PQ_TAGS;

    private Studio studio;

    @BeforeEach
    void makeStudio(@TempDir Path folder) {
        studio = new Studio(folder);
    }

    private static final int RATE = 48_000;

    private float[] samples(String name, String options) throws IOException {
        byte[] bytes = studio.ffmpeg("-i @" + name + " -vn " + options + " -ar " + RATE + " -f f32le -");
        float[] samples = new float[bytes.length / Float.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(samples);
        return samples;
    }

    /** When each beep starts for a player that counts samples, and does not look at their times. */
    private double[] beeps(String name) throws IOException {
        float[] sound = samples(name, "-ac 1");
        double lead = Double.parseDouble(studio.probe("-select_streams a -show_entries stream=start_time @" + name)
                .get(0)
                .substring("start_time=".length()));
        int[] loud = IntStream.range(0, sound.length)
                .filter(i -> Math.abs(sound[i]) > 0.1)
                .toArray();
        return IntStream.range(0, loud.length)
                .filter(i -> i == 0 || loud[i] - loud[i - 1] > RATE / 10)
                .mapToDouble(i -> (double) loud[i] / RATE + Math.max(lead, 0))
                .toArray();
    }

    private static String beepAt(double seconds, double length) {
        return " -f lavfi -i aevalsrc=between(t\\," + seconds + "\\," + (seconds + 0.05) + ")*sin(6000*t)/2:s=48000:d="
                + length + " ";
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcm_s16le", "flac -frame_size 480"})
    void aHoleIsFilledWithSilence(String codec) throws IOException {
        studio.ffmpeg(BARS + 1 + beepAt(0.7, 1) + "-af asetnsamples=480,aselect=not(between(t\\,0.2\\,0.495))" + HEVC
                + PQ + "-c:a " + codec + " @in.mkv");
        studio.write(studio.job("in.mkv"), "out.mp4");

        assertThat(beeps("out.mp4")).containsExactly(new double[] {0.7}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "aac, -ac 2, 0",
        "aac, -ac 6, 90",
        "mp2, -ac 2 -ar 32000, 0",
        "aac, -ac 2 -ar 24000, 0",
        "ac3, -ac 1, 90"
    })
    void soundStaysInStepAcrossAJoinOfRecordings(String codec, String second, int offset) throws IOException {
        String part = BARS + 0.8 + beepAt(0.3, 0.76) + HEVC + PQ + "-c:a " + codec;
        studio.ffmpeg(part + " -ac 2 @a.ts");
        studio.ffmpeg(part + " " + second + " -output_ts_offset " + offset + " @b.ts");
        Files.write(studio.path("a.ts"), Files.readAllBytes(studio.path("b.ts")), StandardOpenOption.APPEND);
        studio.write(studio.job("a.ts"), "out.mp4");

        assertThat(studio.times("out.mp4")).hasSize(40);
        assertThat(beeps("out.mp4")).containsExactly(new double[] {0.3, 1.1}, within(0.06));
    }

    @ParameterizedTest
    @CsvSource({"7.1, 8, 1", "7.1(wide), 8, 2", "quad, 4, 1"})
    void noChannelIsMixedOrLost(String layout, int count, int tracks) throws IOException {
        String levels = IntStream.rangeClosed(1, count)
                .mapToObj(c -> c + "*sin(400*t)/20")
                .collect(Collectors.joining("|"));
        studio.ffmpeg(BARS + "0.4 -f lavfi -i aevalsrc=" + levels + ":c=" + layout + ":s=48000:d=0.4" + HEVC + PQ
                + "-c:a pcm_s24le @in.mov");
        studio.write(studio.job("in.mov"), "out.mp4");

        List<String> channels = studio.probe("-select_streams a -show_entries stream=channels @out.mp4");
        List<Long> heard = new ArrayList<>();
        for (int track = 0; track < channels.size(); track++) {
            int width = Integer.parseInt(channels.get(track).substring("channels=".length()));
            float[] sound = samples("out.mp4", "-map 0:a:" + track);
            for (int channel = 0; channel < width; channel++) {
                int own = channel;
                heard.add(Math.round(20
                        * IntStream.range(5000, 15_000)
                                .mapToDouble(i -> sound[i * width + own])
                                .max()
                                .orElseThrow()));
            }
        }
        assertThat(channels).hasSize(tracks);
        assertThat(heard.stream().filter(level -> level > 0))
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.rangeClosed(1, count).boxed().toList());
    }

    @ParameterizedTest
    @CsvSource({"in.ts, aac, true", "in.mkv, libmp3lame -ar 8000, false"})
    void soundThatMp4CannotTakeAsItIsIsStillCarried(String name, String codec, boolean fragmented) throws IOException {
        studio.ffmpeg(BARS + 1 + beepAt(0.5, 1) + HEVC + PQ + "-c:a " + codec + " @" + name);
        studio.write(
                studio.job(name)
                        .settings(Studio.settings().fragmented(fragmented).build()),
                "out.mp4");

        assertThat(studio.probe("-show_entries stream=codec_name @out.mp4"))
                .containsExactly("codec_name=h264", "codec_name=aac");
        assertThat(beeps("out.mp4")).hasSize(1);
    }

    @Test
    void eachTrackKeepsItsLanguageAndFlagsAndAnEmptyOneIsNamed() throws IOException {
        studio.ffmpeg(BARS + 0.2 + beepAt(0, 0.2) + "-map 0 -map 1 -map 1 -map 1" + HEVC + PQ
                + "-c:a aac -c:a:1 pcm_s16le -filter:a:2 aselect=0"
                + " -metadata:s:a:0 language=deu -metadata:s:a:1 language=fra"
                + " -disposition:a:0 comment -disposition:a:1 default @in.mkv");

        assertThat(studio.write(studio.job("in.mkv"), "out.mp4"))
                .singleElement()
                .asString()
                .contains("sound track 3", "left out");
        assertThat(studio.probe("-select_streams a -show_entries"
                        + " stream_tags=language:stream_disposition=default,comment @out.mp4"))
                .containsExactly(
                        "DISPOSITION:default=0",
                        "DISPOSITION:comment=1",
                        "TAG:language=deu",
                        "DISPOSITION:default=1",
                        "DISPOSITION:comment=0",
                        "TAG:language=fra");
    }

    @Test
    void soundIsCutWithThePicture() throws IOException {
        studio.ffmpeg(BARS + 0.6 + beepAt(0, 0.6) + HEVC + PQ + "@in.mp4");
        studio.write(EncodeJob.of(studio.master("in.mp4").frames(0, 9)), "out.mp4");

        assertThat((double) samples("out.mp4", "").length / RATE).isCloseTo(0.4, within(0.03));
    }

    @Test
    void anotherRateLosesTheMastersSoundAloneAndSaysSo() throws IOException {
        studio.ffmpeg(BARS + 0.2 + beepAt(0, 0.2) + HEVC + PQ + "@in.mp4 -map 1 @sound.wav");
        EncodeJob faster = EncodeJob.of(studio.master("in.mp4").frameRate(new Rational(24, 1)));

        assertThat(studio.write(faster, "silent.mp4"))
                .singleElement()
                .asString()
                .contains("--fps", "sound");
        assertThat(studio.write(faster.audio(studio.path("sound.wav")), "dubbed.mp4"))
                .isEmpty();
        assertThat(beeps("dubbed.mp4")).hasSize(1);
    }
}
