package org.duolux.tone.internal.coherency;

import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.FloatPlane;
import org.jspecify.annotations.Nullable;

/** One frame's log luminance before and after tone mapping, summed in bins of the luminance before. */
final class FrameLevels {
    /** Boitard's 8/256 stops, with θ = 1. */
    static final int BINS_PER_STOP = 32;

    private static final float LOWEST_STOPS = Stops.of(Scene.LEAST_NITS);

    static final int BINS = binOf(Stops.of(Scene.MOST_NITS)) + 1;

    private final float[] counts = new float[BINS];
    private final float[] sceneSums = new float[BINS];
    private final float[] mappedSums = new float[BINS];

    /** The geometric means of some pixels, in stops. */
    record Keys(double scene, double mapped) {}

    FrameLevels(FloatPlane sceneStops, FloatPlane mappedLuminance) {
        double[] scene = new double[BINS];
        double[] mapped = new double[BINS];
        int[] pixels = new int[BINS];
        for (int i = 0; i < sceneStops.size(); i++) {
            int bin = binOf(sceneStops.at(i));
            pixels[bin]++;
            scene[bin] += sceneStops.at(i);
            mapped[bin] += Stops.of(mappedLuminance.at(i));
        }
        for (int bin = 0; bin < BINS; bin++) {
            counts[bin] = pixels[bin];
            sceneSums[bin] = (float) scene[bin];
            mappedSums[bin] = (float) mapped[bin];
        }
    }

    static int binOf(double stops) {
        return (int) ((stops - LOWEST_STOPS) * BINS_PER_STOP);
    }

    static double stopsOf(double bin) {
        return LOWEST_STOPS + bin / BINS_PER_STOP;
    }

    float[] counts() {
        return counts;
    }

    /** The keys of the bins from {@code from} up to but not including {@code to}; null where those are empty. */
    @Nullable
    Keys keys(int from, int to) {
        double pixels = 0;
        double scene = 0;
        double mapped = 0;
        for (int bin = from; bin < to; bin++) {
            pixels += counts[bin];
            scene += sceneSums[bin];
            mapped += mappedSums[bin];
        }
        return pixels == 0 ? null : new Keys(scene / pixels, mapped / pixels);
    }
}
