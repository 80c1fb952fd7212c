package org.duolux.metrics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.metrics.internal.plane.Plane;

/** Synthetic stimuli. */
public final class Pictures {
    private Pictures() {}

    public static Plane plane(int width, int height, DoubleBinaryOperator sample) {
        var plane = new Plane(width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                plane.samples()[y * width + x] = (float) sample.applyAsDouble(x, y);
            }
        }
        return plane;
    }

    public static Plane row(float... samples) {
        return new Plane(samples.length, 1, samples);
    }

    /** Waves at several scales, from about 5 to 500 cd/m². */
    public static Plane scene(int width, int height) {
        return plane(width, height, (x, y) -> 50 * Math.exp(Math.sin(x / 9) + Math.cos(y / 7) + 0.3 * Math.sin(x + y)));
    }

    /** The plane with Gaussian noise of deviation {@code sigma} added to its logarithm. */
    public static Plane noisy(Plane plane, double sigma, long seed) {
        var random = new Random(seed);
        return plane(
                plane.width(),
                plane.height(),
                (x, y) -> plane.samples()[(int) (y * plane.width() + x)] * Math.exp(sigma * random.nextGaussian()));
    }

    public static LinearFrame grey(Plane nits) {
        var frame = new LinearFrame(nits.width(), nits.height(), Primaries.BT2020);
        for (float[] channel : List.of(frame.red(), frame.green(), frame.blue())) {
            System.arraycopy(nits.samples(), 0, channel, 0, channel.length);
        }
        return frame;
    }

    public static LinearFrame flat(double nits) {
        return flat(Primaries.BT2020, nits, nits, nits);
    }

    public static LinearFrame flat(Primaries primaries, double... rgb) {
        var frame = new LinearFrame(4, 3, primaries);
        Arrays.fill(frame.red(), (float) rgb[0]);
        Arrays.fill(frame.green(), (float) rgb[1]);
        Arrays.fill(frame.blue(), (float) rgb[2]);
        return frame;
    }
}
