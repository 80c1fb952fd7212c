package org.duolux.media.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Pq;
import org.duolux.media.Master;
import org.duolux.media.TransferFunction;
import org.duolux.testing.Folder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which pixels of a master are shown, and where. */
class MasterGeometryTest {
    private static final String PQ = Folder.PQ_TAGS;

    private Shelf shelf;

    @BeforeEach
    void makeShelf(@TempDir Path folder) {
        shelf = new Shelf(folder);
    }

    @ParameterizedTest
    @CsvSource({"48, 32, 0, 0", "47, 33, 3, -5"})
    void theCleanApertureIsApplied(int width, int height, int acrossHalves, int downHalves) throws IOException {
        shelf.ffmpeg("-f lavfi -i testsrc2=s=64x64 -frames:v 1" + Shelf.HEVC + PQ + "@in.mp4");
        LinearFrame whole = shelf.read("in.mp4").frames().get(0);
        ByteBuffer clap = ByteBuffer.allocate(32);
        clap.asIntBuffer().put(new int[] {width, 1, height, 1, acrossHalves, 2, downHalves, 2});
        shelf.addToEntry("in.mp4", "clap", clap.array());

        LinearFrame cropped = shelf.read("in.mp4").frames().get(0);
        assertThat(new int[] {cropped.width(), cropped.height()}).containsExactly(width, height);
        int corner = (64 - height + downHalves) / 2 * 64 + (64 - width + acrossHalves) / 2;
        for (int i = 2; i < height - 2; i++) {
            assertThat(Pq.encode(cropped.red()[i * width + i]))
                    .isCloseTo(Pq.encode(whole.red()[corner + i * 64 + i]), within(0.003));
        }
    }

    @Test
    void aCropOnTheLeftIsApplied() throws IOException {
        shelf.ffmpeg("-f lavfi -i testsrc2=s=128x64 -frames:v 1" + Shelf.HEVC + PQ
                + "-bsf:v hevc_metadata=crop_left=6 @in.mp4");

        assertThat(shelf.read("in.mp4").info().width()).isEqualTo(122);
    }

    /** Each field is a flat grey of its own, so a frame that is still woven has stripes. */
    @ParameterizedTest
    @CsvSource({
        "in.y4m, tinterlace=interleave_top, -field_order tt",
        "in.ts, tinterlace=interleave_bottom, -c:v libx264 -qp 1 -flags +ildct",
        "in.mp4, scale=64:32, -c:v libx265 -x265-params log-level=none:lossless=1:interlace=tff"
    })
    void fieldsAreNotPassedOffAsFrames(String name, String weave, String coding) throws IOException {
        shelf.ffmpeg("-f lavfi -i nullsrc=s=64x64:r=50:d=0.2,format=yuv420p,geq=lum=30+20*N:cb=128:cr=128," + weave
                + " " + coding + " @" + name);
        UnaryOperator<Master> codes =
                master -> master.transfer(TransferFunction.LINEAR).nits(219);

        Shelf.Read frames = shelf.read(name, codes);
        shelf.assertNotice("interlaced", "--deinterlace");
        Shelf.Read fields = shelf.read(name, master -> codes.apply(master).deinterlace(Master.Deinterlace.FIELDS));
        assertThat(frames.info().frameRate()).isEqualTo(new Rational(25, 1));
        assertThat(frames.frames()).hasSize(5);
        assertThat(fields.info().frameRate()).isEqualTo(new Rational(50, 1));
        assertThat(fields.times().get(9).minus(fields.times().get(0))).isEqualTo(Duration.ofMillis(180));
        for (int row : new int[] {30, 31}) {
            assertThat(frames.frames().get(2).green()[row * 64 + 9] + 16).isCloseTo(110, within(2f));
            assertThat(fields.frames().get(5).green()[row * 64 + 9] + 16).isCloseTo(130, within(2f));
        }
    }

    /** The picture is bright in its top left quarter. */
    @ParameterizedTest
    @CsvSource({
        "--irot 1, 2",
        "--irot 2, 3",
        "--irot 3, 1",
        "--imir 0, 2",
        "--imir 1, 1",
        "--irot 1 --imir 1, 3",
        "--grid 2x2, 0",
        "--grid 2x1 --irot 3, 1"
    })
    void anAvifStillIsWholeAndUpright(String options, int brightQuarter) throws IOException {
        shelf.ffmpeg("-f lavfi -i color=0x202020:s=128x128,drawbox=w=64:h=64:c=0x949494:t=fill -frames:v 1 @in.png");
        shelf.tool("avifenc -s 10 --cicp 9/16/9 " + options + " @in.png @in.avif");

        float[] green = shelf.read("in.avif").frames().get(0).green();
        assertThat(green).hasSize(128 * 128);
        assertThat(IntStream.range(0, 4)
                        .filter(quarter -> green[(32 + quarter / 2 * 64) * 128 + 32 + quarter % 2 * 64] > 100))
                .containsExactly(brightQuarter);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mkv", "mp4"})
    void theDefaultVideoTrackIsTheMaster(String container) throws IOException {
        shelf.ffmpeg(Shelf.flat(300, 512, 512, 2) + Shelf.flat(573, 512, 512, 2) + "-map 0 -map 1" + Shelf.HEVC + PQ
                + "-disposition:v:0 0 -disposition:v:1 default @in." + container);

        assertThat(shelf.read("in." + container).centre(0)[1]).isCloseTo(203, within(6f));
    }
}
