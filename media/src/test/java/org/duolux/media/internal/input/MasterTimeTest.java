package org.duolux.media.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.LinearFrame;
import org.duolux.format.Rational;
import org.duolux.testing.Folder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which frames a master has, and when. */
class MasterTimeTest {
    private static final String PQ = Folder.PQ_TAGS;

    private Shelf shelf;

    @BeforeEach
    void makeShelf(@TempDir Path folder) {
        shelf = new Shelf(folder);
    }

    private static void assertRegular(Shelf.Read read, Rational rate, int frames) {
        var tick = new Rational(1, read.info().timescale());
        assertThat(read.info().frameRate()).isEqualTo(rate);
        assertThat(read.times().stream()
                        .map(time -> Ticks.of(time.minus(read.times().get(0)), tick) * rate.numerator()))
                .containsExactlyElementsOf(LongStream.range(0, frames)
                        .map(i -> i * rate.denominator() * tick.denominator())
                        .boxed()
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "mkv, 24000, 1001",
        "mkv, 60000, 1001",
        "mkv, 30, 1",
        "ts, 24000, 1001",
        "hevc, 50, 1",
        "hevc, 30000, 1001"
    })
    void aConstantRateStaysConstant(String container, int numerator, int denominator) throws IOException {
        var rate = new Rational(numerator, denominator);
        shelf.ffmpeg("-f lavfi -i testsrc2=s=64x64:r=" + rate + " -frames:v 30" + Shelf.HEVC + PQ + "@in." + container);

        assertRegular(shelf.read("in." + container), rate, 30);
        assertThat(shelf.notices).isEmpty();
    }

    @Test
    void aRawStreamWithNoRateGetsANotice() throws IOException {
        shelf.ffmpeg(Shelf.flat(500, 512, 512, 2) + Shelf.HEVC + ":vui-timing-info=0" + PQ + "@in.hevc");

        shelf.read("in.hevc");
        shelf.assertNotice("no frame rate", "--fps");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 4000})
    void joinedRecordingsFollowOn(int offset) throws IOException {
        String coding = Shelf.flat(500, 512, 512, 10) + Shelf.HEVC + PQ;
        shelf.ffmpeg(coding + "@a.ts");
        shelf.ffmpeg(coding + "-output_ts_offset " + offset + " @b.ts");
        shelf.join("in.ts", "a.ts", "b.ts", "a.ts");

        assertRegular(shelf.read("in.ts"), new Rational(25, 1), 30);
        shelf.assertNotice("clock jumps");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                Shelf.HEVC + ":keyint=10:min-keyint=10",
                " -c:v libx264 -x264-params keyint=10:open-gop=1:scenecut=0"
            })
    void aRecordingStartsAtItsFirstKeyframe(String coding) throws IOException {
        shelf.ffmpeg("-f lavfi -i color=0x303030:s=64x64:r=25:d=1.2,noise=alls=12:allf=t" + coding + PQ + "@whole.ts");
        shelf.ffmpeg("-i @whole.ts -c copy -copyinkf -bsf:v noise=drop=lt(n\\,3) @in.ts");
        List<LinearFrame> whole = shelf.read("whole.ts").frames();

        List<LinearFrame> rest = shelf.read("in.ts").frames();
        assertThat(rest).hasSize(20);
        assertThat(rest.get(0).green()).isEqualTo(whole.get(10).green());
        shelf.assertNotice("between keyframes");
    }

    @Test
    void aHeldLastFrameIsNoDamageButALostEndIs() throws IOException {
        shelf.ffmpeg("-f lavfi -i testsrc2=s=64x64:r=25:d=0.2" + Shelf.HEVC + ":bframes=0" + PQ + "@a.mkv");
        shelf.ffmpeg("-i @a.mkv -c copy -bsf:v setts=duration=if(eq(N\\,4)\\,2/TB\\,DURATION) @in.mkv");
        byte[] bytes = Files.readAllBytes(shelf.path("in.mkv"));
        Files.write(shelf.path("cut.mkv"), Arrays.copyOf(bytes, bytes.length - 200));

        assertThat(shelf.read("in.mkv").heldUntil()).contains(Duration.ofMillis(2160));
        assertThat(shelf.read("a.mkv").heldUntil()).isEmpty();
        shelf.assertRefused("cut.mkv", "cut short");
    }
}
