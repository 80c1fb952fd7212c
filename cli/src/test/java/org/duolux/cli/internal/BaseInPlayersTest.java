package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.duolux.decoder.HdrReader;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other programs show the base with the range, matrix and chroma siting that were meant. */
class BaseInPlayersTest {
    private static final int SIDE = 96;
    private static final int BAND = 24;
    private static final int RED_COLUMN = 30;
    private static final int BLUE_COLUMN = 61;

    @TempDir
    static Path folder;

    private static Workbench bench;
    private static final int[] MEANT = new int[SIDE * SIDE];

    /** From the top: grey steps, coloured patches, and grey with a red and a blue line one pixel wide. */
    @BeforeAll
    static void encodeChart() throws IOException {
        bench = new Workbench(folder);
        double[][] patches = {{120, 20, 20}, {20, 120, 20}, {20, 20, 120}, {120, 90, 15}};
        bench.stills(
                "chart",
                2,
                frame -> Pictures.of(SIDE, SIDE, Primaries.BT709, (x, y) -> {
                    if (y < 2 * BAND) {
                        return y < BAND ? Pictures.grey(x < 16 ? 0 : Math.scalb(0.25, x / 16 * 2)) : patches[x / BAND];
                    }
                    return x == RED_COLUMN ? patches[0] : x == BLUE_COLUMN ? patches[2] : Pictures.grey(40);
                }));
        bench.succeed("encode @chart -o @chart.mp4 --crf 4");
        try (HdrReader in = HdrReader.open(bench.path("chart.mp4"))) {
            Objects.requireNonNull(in.read()).toSdrArgb(MEANT);
        }
    }

    @Test
    void ffmpeg() throws IOException {
        assertThat(bench.probe("-show_streams @chart.mp4"))
                .contains(
                        "pix_fmt=yuv420p",
                        "color_range=tv",
                        "color_space=bt709",
                        "color_transfer=bt709",
                        "color_primaries=bt709",
                        "chroma_location=left");
        byte[] rgb = bench.ffmpeg("-i @chart.mp4 -frames:v 1 -vf zscale,format=gbrp -pix_fmt rgb24 -f rawvideo -");
        assertShown(IntStream.range(0, rgb.length).map(i -> rgb[i] & 0xFF).toArray(), 0.25, 0);
    }

    /**
     * A canvas gets each chroma sample repeated over its two columns, which moves colour half a pixel. And its
     * conversion caps the weight of Cb in blue at 2, where BT.709 has 2.112.
     */
    @Test
    void chromium() throws IOException {
        String movie = Base64.getEncoder().encodeToString(Files.readAllBytes(bench.path("chart.mp4")));
        Files.writeString(bench.path("page.html"), """
                <video src="data:video/mp4;base64,%s" preload="auto" muted></video><pre></pre><script>
                const video = document.querySelector('video');
                let tries = 0;
                video.onloadeddata = function draw() {
                  const [width, height] = [video.videoWidth, video.videoHeight];
                  const canvas = new OffscreenCanvas(width, height).getContext('2d');
                  canvas.drawImage(video, 0, 0);
                  const rgba = canvas.getImageData(0, 0, width, height).data;
                  const rgb = rgba.filter((_, i) => i %% 4 < 3);
                  document.querySelector('pre').textContent = rgb.join(' ');
                  // The frame may not be drawable yet. An image that is loading holds the page open for another try.
                  if (!rgb.some(sample => sample > 0) && ++tries < 2000) {
                    Object.assign(new Image(), {onerror: draw, src: 'absent' + tries});
                  }
                };
                </script>
                """.formatted(movie));
        String page = bench.tool("chromium --headless --no-sandbox --disable-gpu --disable-quic --no-first-run"
                        + " --disable-background-networking --disable-component-update --disable-sync"
                        + " --user-data-dir=@profile --dump-dom file://@page.html")
                .text();
        String samples = page.substring(page.indexOf("<pre>") + "<pre>".length(), page.indexOf("</pre>"));
        assertShown(
                Pattern.compile(" ")
                        .splitAsStream(samples)
                        .mapToInt(Integer::parseInt)
                        .toArray(),
                0.75,
                1 - 2 / 2.112);
    }

    private static void assertShown(int[] rgb, double sitingPixels, double blueShortfall) {
        assertThat(rgb).hasSize(3 * SIDE * SIDE);
        IntStream steps = IntStream.range(0, SIDE / 16).map(step -> BAND / 2 * SIDE + 16 * step + 8);
        IntStream patches = IntStream.range(0, SIDE / BAND).map(patch -> 3 * BAND / 2 * SIDE + BAND * patch + BAND / 2);
        IntStream.concat(steps, patches).forEach(pixel -> {
            double[] meant = {MEANT[pixel] >> 16 & 0xFF, MEANT[pixel] >> 8 & 0xFF, MEANT[pixel] & 0xFF};
            double luma = YCbCrMatrix.BT709.fromRgb().apply(meant[0], meant[1], meant[2])[0];
            meant[2] -= blueShortfall * (meant[2] - luma);
            assertThat(new double[] {rgb[3 * pixel], rgb[3 * pixel + 1], rgb[3 * pixel + 2]})
                    .as("pixel %d", pixel)
                    .containsExactly(meant, within(3.0));
        });
        assertThat(centreOfColour(rgb, 0, RED_COLUMN)).isCloseTo(RED_COLUMN, within(sitingPixels));
        assertThat(centreOfColour(rgb, 2, BLUE_COLUMN)).isCloseTo(BLUE_COLUMN, within(sitingPixels));
    }

    /** The centroid of a channel's excess over green, around a column. */
    private static double centreOfColour(int[] rgb, int channel, int column) {
        double sum = 0;
        double moment = 0;
        for (int x = column - 5; x <= column + 5; x++) {
            int at = 3 * (3 * BAND * SIDE + x);
            sum += rgb[at + channel] - rgb[at + 1];
            moment += x * (rgb[at + channel] - rgb[at + 1]);
        }
        return moment / sum;
    }
}
