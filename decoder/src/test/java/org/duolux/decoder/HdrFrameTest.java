package org.duolux.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.ReadOnlyBufferException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.decoder.contract.Fixture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Half;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The layouts for a GPU, on a frame of an odd width, in direct buffers with padded rows. */
class HdrFrameTest {
    private static final int WIDTH = 99;
    private static final int HEIGHT = 66;
    private static final int START = 6;

    private HdrFrame frame;

    @BeforeEach
    void read(@TempDir Path folder) throws IOException {
        try (HdrReader in = HdrReader.open(Fixture.ODD.copyTo(folder))) {
            frame = in.read();
        }
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocateDirect(START + bytes).position(START);
    }

    private static int word(ByteBuffer buffer, int offset) {
        return Character.reverseBytes(buffer.getChar(START + offset));
    }

    private float[] signal(Display display) {
        float[] planes = new float[3 * WIDTH * HEIGHT];
        frame.toRgb(display, FloatBuffer.wrap(planes));
        return planes;
    }

    @Test
    void halfFloatsAreTheNearestToTheFloats() {
        int stride = 8 * WIDTH + 10;
        for (Display display :
                List.of(Display.linear(Primaries.BT709), Display.pq().fitted(100, 600))) {
            ByteBuffer pixels = buffer(stride * HEIGHT);
            frame.toRgbaHalf(display, pixels, stride);
            float[] planes = signal(display);
            for (int i = 0; i < WIDTH * HEIGHT; i++) {
                for (int channel = 0; channel < 4; channel++) {
                    assertThat(word(pixels, i / WIDTH * stride + i % WIDTH * 8 + 2 * channel))
                            .isEqualTo(Half.fromFloat(channel == 3 ? 1 : planes[channel * WIDTH * HEIGHT + i]));
                }
            }
            assertThat(pixels.position()).isEqualTo(START);
            assertThat(word(pixels, 8 * WIDTH)).isZero();
        }
    }

    @Test
    void p010HoldsTheCodesOfBt2100() {
        int stride = 208;
        for (Display display : List.of(Display.pq(), Display.hlg().fitted(100, 600))) {
            ByteBuffer luma = buffer(stride * HEIGHT);
            ByteBuffer chroma = buffer(stride * HEIGHT / 2);
            frame.toP010(display, luma, chroma, stride);
            float[] planes = signal(display);
            for (int y = 0; y < HEIGHT; y++) {
                for (int x = 0; x <= WIDTH; x++) {
                    assertThat(word(luma, y * stride + 2 * x) / 64.0)
                            .isCloseTo(64 + 876 * yCbCr(planes, x, y)[0], within(0.51));
                    // Cb is at the even word and Cr at the odd, and each is sited on the even column between two rows.
                    double mean = 0;
                    for (int tap = 0; tap < 6; tap++) {
                        mean += yCbCr(planes, (x & ~1) + tap % 3 - 1, (y & ~1) + tap / 3)[1 + x % 2]
                                * (tap % 3 == 1 ? 0.25 : 0.125);
                    }
                    assertThat(word(chroma, y / 2 * stride + 2 * x) / 64.0).isCloseTo(512 + 896 * mean, within(0.51));
                }
            }
        }
    }

    private static double[] yCbCr(float[] planes, int x, int y) {
        int i = y * WIDTH + Math.max(0, Math.min(x, WIDTH - 1));
        double red = planes[i];
        double blue = planes[2 * WIDTH * HEIGHT + i];
        double luma = 0.2627 * red + 0.6780 * planes[WIDTH * HEIGHT + i] + 0.0593 * blue;
        return new double[] {luma, (blue - luma) / 1.8814, (red - luma) / 1.4746};
    }

    @Test
    void whatCannotHoldThePictureIsRefused() {
        ByteBuffer large = buffer(1 << 16);
        assertThatThrownBy(() -> frame.toRgbaHalf(Display.pq(), large, 8 * WIDTH - 1))
                .hasMessageContaining("792 bytes");
        assertThatThrownBy(() -> frame.toRgbaHalf(Display.pq(), large, Integer.MAX_VALUE))
                .hasMessageContaining("has room for");
        assertThatThrownBy(() -> frame.toP010(Display.pq(), large, buffer(6599), 200))
                .hasMessage("the chroma buffer has room for 6599 bytes, not 6600");
        assertThatThrownBy(() -> frame.toP010(Display.linear(Primaries.BT2020), large, large, 200))
                .hasMessageContaining("PQ or HLG");
        assertThatThrownBy(() -> frame.toP010(Display.pq(), large.asReadOnlyBuffer(), large, 200))
                .isInstanceOf(ReadOnlyBufferException.class);
    }
}
