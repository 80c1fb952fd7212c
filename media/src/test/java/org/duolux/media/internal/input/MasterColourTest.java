package org.duolux.media.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.media.Master;
import org.duolux.media.TransferFunction;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.IccProfile;
import org.duolux.testing.Folder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the samples of a master are taken as light. */
class MasterColourTest {
    private static final String PQ = Folder.PQ_TAGS;

    private Shelf shelf;

    @BeforeEach
    void makeShelf(@TempDir Path folder) {
        shelf = new Shelf(folder);
    }

    /** BT.2020 PQ, in cd/m², of the 10-bit limited-range codes 450, 450 and 600. */
    private static float[] orange() {
        double luma = (450 - 64) / 876.0;
        double red = luma + 1.4746 * (600 - 512) / 896;
        double blue = luma + 1.8814 * (450 - 512) / 896;
        double green = (luma - 0.2627 * red - 0.0593 * blue) / 0.678;
        return new float[] {(float) Pq.decode(red), (float) Pq.decode(green), (float) Pq.decode(blue)};
    }

    private static void assertNear(float[] seen, float... right) {
        for (int channel = 0; channel < 3; channel++) {
            assertThat(seen[channel]).isCloseTo(right[channel], within(0.03f * right[channel]));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mkv", "mp4"})
    void tagsThatOnlyTheContainerHasAreRead(String container) throws IOException {
        shelf.ffmpeg(Shelf.flat(450, 450, 600, 1) + Shelf.HEVC + ":lossless=1 @bare.mp4");
        shelf.ffmpeg("-i @bare.mp4 -c copy" + PQ + "@in." + container);

        assertNear(shelf.read("in." + container).centre(0), orange());
        assertThat(shelf.notices).isEmpty();
    }

    @Test
    void theContainerOutranksTheBitstreamAndTheUserBoth() throws IOException {
        shelf.ffmpeg(Shelf.flat(450, 450, 600, 1) + Shelf.HEVC + ":lossless=1" + PQ + "-colorspace bt709 @wrong.mp4");
        shelf.ffmpeg("-i @wrong.mp4 -c copy" + PQ + "@in.mkv");

        assertNear(shelf.read("in.mkv").centre(0), orange());
        shelf.assertNotice("matrix", "BT.2020", "BT.709", "container's");
        assertNear(
                shelf.read("wrong.mp4", master -> master.matrix(Master.Matrix.BT2020))
                        .centre(0),
                orange());
        assertThat(shelf.notices).isEmpty();
    }

    @Test
    void aContainerThatCallsHdrVideoSdrIsNotBelieved() throws IOException {
        shelf.ffmpeg(Shelf.flat(450, 450, 600, 1) + Shelf.HEVC + ":lossless=1" + PQ + "@right.mp4");
        shelf.ffmpeg("-i @right.mp4 -c copy -color_primaries bt709 -color_trc bt709 -colorspace bt709 @in.mkv");

        assertNear(shelf.read("in.mkv").centre(0), orange());
        shelf.assertNotice("transfer", "bitstream's");
    }

    @Test
    void theRangeCanBeGiven() throws IOException {
        shelf.ffmpeg(Shelf.flat(600, 512, 512, 1) + "-c:v ffv1" + PQ + "-color_range tv @in.mkv");

        assertThat(shelf.read("in.mkv", master -> master.range(Master.Range.FULL))
                        .centre(0)[1])
                .isCloseTo((float) Pq.decode(600 / 1023.0), within(0.5f));
    }

    @Test
    void proResThatItsContainerCallsFullRangeGetsANotice() throws IOException {
        shelf.ffmpeg(Shelf.flat(600, 512, 512, 1) + "-c:v prores_ks" + PQ + "@in.mov");
        shelf.ffmpeg("-i @in.mov -c copy" + PQ + "-color_range pc @in.mkv");

        shelf.read("in.mkv");
        shelf.assertNotice("range", "full", "limited");
    }

    @Test
    void eachFrameIsReadByItsOwnTransferAndSdrIsRefusedByFrame() throws IOException {
        String coding = Shelf.HEVC + ":bframes=0:lossless=1" + PQ;
        shelf.ffmpeg(Shelf.flat(573, 512, 512, 2) + coding + "@a.ts");
        shelf.ffmpeg(Shelf.flat(721, 512, 512, 2) + coding + "-color_trc arib-std-b67 @b.ts");
        shelf.ffmpeg(Shelf.flat(721, 512, 512, 2) + coding + "-color_trc bt709 @c.ts");
        shelf.join("hdr.ts", "a.ts", "b.ts");
        shelf.join("mixed.ts", "hdr.ts", "c.ts");

        Shelf.Read read = shelf.read("hdr.ts");
        assertNear(read.centre(1), 203, 203, 203);
        assertNear(read.centre(2), 203, 203, 203);
        shelf.assertNotice("frame 2", "HLG");
        shelf.assertRefused("mixed.ts", "frame 4", "SDR");
    }

    @Test
    void hlgGoesOnAboveItsNominalPeak() throws IOException {
        shelf.ffmpeg(Shelf.flat(1019, 512, 512, 1) + "-c:v ffv1" + PQ + "-color_trc arib-std-b67 @in.mkv");

        assertNear(shelf.read("in.mkv").centre(0), 1810, 1810, 1810);
    }

    @ParameterizedTest
    @CsvSource({"-color_trc smpte428, ST 428", "-color_trc bt1361e, BT.1361", "-colorspace ictcp, ICtCp"})
    void aCodePointThatIsNotSupportedIsNamed(String tag, String name) throws IOException {
        shelf.ffmpeg(Shelf.flat(500, 512, 512, 1) + "-c:v ffv1" + PQ + tag + " @in.mkv");

        shelf.assertRefused("in.mkv", name, "H.273");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"rgb48be", "rgba64le", "x2rgb10le", "bgr24", "gbrp12be", "yuyv422", "nv12", "yuv411p", "yuv440p"
            })
    void anyIntegerPixelFormatGivesThePictureOfThePlanarOne(String format) throws IOException {
        String planar = format.matches(".*(rgb|bgr|gbr).*") ? "gbrp16le" : "yuv444p";
        shelf.ffmpeg("-f lavfi -i color=0x906030:s=64x64 -frames:v 1 -pix_fmt " + format + " -c:v rawvideo @in.nut");
        shelf.ffmpeg("-i @in.nut -pix_fmt " + planar + " -c:v rawvideo @planar.nut");
        UnaryOperator<Master> codes =
                master -> master.transfer(TransferFunction.LINEAR).nits(1);

        assertNear(
                shelf.read("in.nut", codes).centre(0),
                shelf.read("planar.nut", codes).centre(0));
    }

    @Test
    void twelveBitJpeg2000ReachesWhite() throws IOException {
        Files.write(shelf.path("white.raw"), "\377\017".repeat(3 * 64 * 64).getBytes(StandardCharsets.ISO_8859_1));
        shelf.ffmpeg("-f rawvideo -pix_fmt gbrp12le -s 64x64 -i @white.raw -c:v libopenjpeg" + PQ
                + "-color_range pc @in.mxf");

        assertThat(shelf.read("in.mxf").centre(0)).containsExactly(new float[] {1e4f, 1e4f, 1e4f}, within(1f));
    }

    @Test
    void av1SaysWhereItsChromaLies() throws IOException {
        shelf.ffmpeg(Shelf.flat(500, 512, 512, 1)
                + "-c:v libaom-av1 -bsf:v av1_metadata=chroma_sample_position=colocated" + PQ + "@in.ivf");

        assertThat(Videos.describe(shelf.path("in.ivf"), InputOptions.DEFAULT)
                        .geometry()
                        .chroma())
                .isEqualTo(ChromaLayout.TOP_LEFT);
    }

    @ParameterizedTest
    @CsvSource({"5, 0, profile 5", "10, 0, profile 10.0", "8, 1,"})
    void dolbyVisionIsRefusedUnlessItHasABaseLayer(int profile, int compatibility, String name) throws IOException {
        shelf.ffmpeg(Shelf.flat(500, 512, 512, 1) + Shelf.HEVC + PQ + "@in.mp4");
        shelf.addToEntry(
                "in.mp4",
                "dvcC",
                Arrays.copyOf(new byte[] {1, 0, (byte) (profile << 1), 13, (byte) (compatibility << 4)}, 24));

        if (name == null) {
            shelf.read("in.mp4");
            shelf.assertNotice("Dolby Vision", "dropped");
        } else {
            shelf.assertRefused("in.mp4", "Dolby Vision " + name);
        }
    }

    @Test
    void anExrFileNamesItsColourSpace() throws IOException {
        String make = "oiiotool --pattern constant:color=1,1,1 8x8 3 --attrib colorInteropID ";
        shelf.tool(make + "lin_p3d65_display -o @p3.exr --attrib colorInteropID lin_ap1_scene -o @aces.exr"
                + " --attrib colorInteropID studio:wide -o @own.exr --attrib colorInteropID"
                + " g22_ap1_scene -o @gamma.exr");

        assertThat(shelf.read("p3.exr").info().primaries()).isEqualTo(Primaries.P3);
        Primaries aces = shelf.read("aces.exr").frames().get(0).primaries();
        assertThat(Matrix3.between(aces, Primaries.BT709).apply(1, 1, 1))
                .containsExactly(new double[] {1, 1, 1}, within(1e-9));
        // The first column of the matrix that ACES publishes from ACEScg to linear BT.709.
        assertThat(Matrix3.between(aces, Primaries.BT709).apply(1, 0, 0))
                .containsExactly(new double[] {1.7051, -0.1303, -0.0240}, within(2e-4));
        shelf.read("own.exr");
        shelf.assertNotice("studio:wide", "BT.709");
        shelf.assertRefused("gamma.exr", "g22_ap1_scene");
    }

    @ParameterizedTest
    @CsvSource({
        "ITUR_2100_PQ_FULL, PQ",
        "Rec. ITU-R BT.2100 HLG, HLG",
        "Rec2100PQ, PQ",
        "Opaque sRGB,",
        "EPQ900 scanner,"
    })
    void aProfileMayNameItsTransfer(String name, Transfer transfer) {
        assertThat(IccProfile.named(name).transfer()).isEqualTo(transfer);
    }

    @Test
    void aJpegFileIsThePictureThatItsPngIs() throws IOException {
        shelf.ffmpeg("-f lavfi -i color=0x60a0d0:s=64x64,format=rgb24 -frames:v 1 @in.png -frames:v 1 -q:v 1 @in.jpg");

        assertNear(shelf.read("in.jpg").centre(0), shelf.read("in.png").centre(0));
    }

    @Test
    void optionsThatDoNothingAreNamed() throws IOException {
        shelf.ffmpeg(Shelf.flat(500, 512, 512, 1) + "-c:v ffv1" + PQ + "@in.mkv -frames:v 1 -pix_fmt rgb24 @in.png");

        shelf.read("in.mkv", master -> master.layer("a"));
        shelf.assertNotice("--layer");
        shelf.read("in.png", master -> master.layer("a").matrix(Master.Matrix.BT709));
        shelf.assertNotice("--layer");
        shelf.assertNotice("--matrix");
    }
}
