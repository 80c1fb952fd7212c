package org.duolux.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Pu21;
import org.duolux.format.internal.colour.Uv;

/** Generated pictures, and the luminance and chromaticity of their pixels. */
public final class Pictures {
    private Pictures() {}

    /** Gives a pixel's red, green and blue in cd/m². */
    @FunctionalInterface
    public interface Shader {
        double[] at(int x, int y);
    }

    public static LinearFrame of(int width, int height, Primaries primaries, Shader shader) {
        var frame = new LinearFrame(width, height, primaries);
        for (int i = 0; i < width * height; i++) {
            double[] rgb = shader.at(i % width, i / width);
            frame.red()[i] = (float) rgb[0];
            frame.green()[i] = (float) rgb[1];
            frame.blue()[i] = (float) rgb[2];
        }
        return frame;
    }

    public static double[] grey(double nits) {
        return new double[] {nits, nits, nits};
    }

    public static LinearFrame flat(int width, int height, double nits) {
        return of(width, height, Primaries.BT2020, (x, y) -> grey(nits));
    }

    /** Coloured waves over three decades that drift two pixels a frame. */
    public static LinearFrame waves(int width, int height, int frame) {
        return of(width, height, Primaries.BT2020, (x, y) -> {
            double along = x + 2.0 * frame;
            double nits = 30
                    * Math.exp(2.6 * Math.sin(along / 17) * Math.cos(y / 13.0) + 0.4 * Math.sin(along / 2.3 + y / 3.1));
            return new double[] {nits * (1 + 0.5 * Math.sin(along / 29)), nits, nits * (1 + 0.6 * Math.cos(y / 19.0))};
        });
    }

    public static double[] xyz(LinearFrame frame, int x, int y) {
        int i = y * frame.width() + x;
        return Matrix3.rgbToXyz(frame.primaries()).apply(frame.red()[i], frame.green()[i], frame.blue()[i]);
    }

    public static double nits(LinearFrame frame, int x, int y) {
        return xyz(frame, x, y)[1];
    }

    /** The distance between two pixels' colours in the u'v' diagram. */
    public static double uvDistance(LinearFrame first, LinearFrame second, int x, int y) {
        double[] a = xyz(first, x, y);
        double[] b = xyz(second, x, y);
        double[] from = Uv.encode(a[0], a[1], a[2]);
        double[] to = Uv.encode(b[0], b[1], b[2]);
        return Math.hypot(from[0] - to[0], from[1] - to[1]) / Uv.CODES_PER_UNIT;
    }

    /** PU21-PSNR of luminance over a clip, in dB. */
    public static double psnr(List<LinearFrame> reference, List<LinearFrame> test) {
        assertThat(test).hasSameSizeAs(reference);
        double squares = 0;
        long pixels = 0;
        for (int frame = 0; frame < reference.size(); frame++) {
            double[] first = units(reference.get(frame));
            double[] second = units(test.get(frame));
            assertThat(second).hasSameSizeAs(first);
            for (int i = 0; i < first.length; i++) {
                squares += Math.pow(first[i] - second[i], 2);
            }
            pixels += first.length;
        }
        return 10 * Math.log10(256.0 * 256 * pixels / squares);
    }

    private static double[] units(LinearFrame frame) {
        Matrix3 m = Matrix3.rgbToXyz(frame.primaries());
        return IntStream.range(0, frame.red().length)
                .mapToDouble(i -> Pu21.encode(
                        m.at(1, 0) * frame.red()[i] + m.at(1, 1) * frame.green()[i] + m.at(1, 2) * frame.blue()[i]))
                .toArray();
    }
}
