package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.HdrWriter;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.jobs.internal.site.Site;
import org.duolux.media.Progress;
import org.duolux.media.internal.ffmpeg.GainTrack;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GainCurveTest {
    private static final byte[] MESSAGE_START = {0, (byte) 0xC0, 3, (byte) 0xF7, 0, 0, 0x10};
    private static final int WIDTH = 256;

    @TempDir
    Path folder;

    private static double nits(int x) {
        return Math.pow(1000, x / (WIDTH - 1.0));
    }

    private Path encode(String name, boolean fragmented) throws IOException {
        var settings = EncoderSettings.builder()
                .crf(4)
                .gradedPeak(1000)
                .gainCurve(true)
                .fragmented(fragmented)
                .keyframeInterval(30);
        try (var out = HdrWriter.create(folder.resolve(name), settings.build())) {
            for (int frame = 0; frame < 40; frame++) {
                out.write(Pictures.of(WIDTH, 16, Primaries.BT709, (x, y) -> Pictures.grey(nits(x))));
            }
            out.finish();
        }
        return folder.resolve(name);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    @ParameterizedTest
    @CsvSource({"false, ffmpeg", "true, ffmpeg", "false, jcodec", "true, jcodec"})
    void theCurveLeadsFromTheBaseToTheMaster(boolean fragmented, String engine) throws IOException {
        Path file = encode("out.mp4", fragmented);
        byte[] bytes = Files.readAllBytes(file);
        assertThat(text(bytes)).contains("it35", "nmhd", "rndr").doesNotContain("gpmd");
        int points = text(bytes).indexOf(text(MESSAGE_START)) + 17;
        CharBuffer values = ByteBuffer.wrap(bytes, points, 128).asCharBuffer();
        int[] argb = new int[WIDTH * 16];
        try (var in = HdrReader.open(file, ReaderSettings.DEFAULT.withEngine(engine));
                HdrFrame frame = in.read()) {
            frame.toSdrArgb(argb);
        }
        for (int x = 0; x < WIDTH; x += 15) {
            double light = Transfer.SRGB.decode((argb[x] & 255) / 255.0);
            int next = (int) IntStream.range(0, 32)
                    .filter(i -> values.get(i) < 1000 * light)
                    .count();
            double share = (1000 * light - values.get(next - 1)) / (values.get(next) - values.get(next - 1));
            double stops = ((1 - share) * values.get(31 + next) + share * values.get(32 + next)) / 10_000;
            assertThat(203 * light * Math.pow(2, stops)).isCloseTo(nits(x), withinPercentage(10));
        }
    }

    @Test
    void aJoinKeepsTheTrackAndStrippingDropsIt() throws IOException {
        Path file = encode("out.mp4", false);
        JoinJob.of(List.of(file, encode("more.mp4", false))).writeTo(folder.resolve("joined.mp4"), Progress.NONE);
        assertThat(GainTrack.isIn(folder.resolve("joined.mp4"))).isTrue();
        StripJob.of(file).writeTo(folder.resolve("plain.mp4"), Progress.NONE);
        assertThat(GainTrack.isIn(folder.resolve("plain.mp4"))).isFalse();
        assertThatThrownBy(() -> encode("out.mkv", false)).hasMessageContaining("only to MP4");
        assertThat(folder.resolve("out.mkv")).doesNotExist();
    }

    @Test
    void aSiteHasItInTheSegmentsOfVideo() throws IOException {
        assumeTrue(
                Site.class.getResource(Site.PAGE) != null, "skipped: the player is not built, since Node.js is absent");
        PackageJob.of(encode("out.mp4", false)).writeTo(folder.resolve("site"), Progress.NONE);
        assertThat(text(Files.readAllBytes(folder.resolve("site/video-1-init.mp4"))))
                .contains("it35", "nmhd", "rndr");
        assertThat(text(Files.readAllBytes(folder.resolve("site/video-1-1.m4s"))))
                .contains(text(MESSAGE_START));
        assertThat(folder.resolve("site/index.html")).content().contains("controls gain-curve>");
    }
}
