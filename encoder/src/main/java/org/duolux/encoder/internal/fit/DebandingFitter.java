package org.duolux.encoder.internal.fit;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.format.internal.prediction.Debanding;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Switches a plane's debanding on where it has bands to remove: where it takes a good part of the error out of the
 * plane's smooth areas, and leaves the plane as a whole no worse. It takes time to decode, so a small gain is not
 * enough.
 */
final class DebandingFitter {
    /** In sixteenths of an 8-bit code: one for the steps of rounding, and one for those that coding leaves too. */
    private static final int[] THRESHOLDS = {20, 40};

    /** A sample is in a smooth area if it is this near to in line with its neighbours. */
    private static final int SMOOTH = 8;

    private static final double LEAST_SMOOTH_SHARE = 0.05;

    /** The share of the smooth areas' squared error that must go for debanding to start, and for it to go on. */
    private static final double START = 0.25;

    private static final double KEEP = START / 2;

    /** The share that one more level must take out of what is left. */
    private static final double LEVEL_GAIN = 0.015;

    /** The choice costs as much as several pictures' debanding, so it stands for this many. */
    private static final int PICTURES_PER_CHOICE = 16;

    private final int plane;
    private final Buffers buffers;
    private final Workers workers;
    private Debanding chosen = Debanding.NONE;
    private int age;

    /** Sums of squared errors. */
    private record Errors(double smooth, double all) {}

    DebandingFitter(int plane, Buffers buffers, Workers workers) {
        this.plane = plane;
        this.buffers = buffers;
        this.workers = workers;
    }

    /** Moves on to the next picture, and says whether it is one from which to {@link #choose}. */
    boolean advance(boolean key, FilterTargets targets) {
        age = key ? 0 : age + 1;
        if (age % PICTURES_PER_CHOICE != 0) {
            return false;
        }
        short[] roughness = targets.roughness(plane);
        long smooth = IntStream.range(0, roughness.length)
                .filter(i -> roughness[i] <= SMOOTH)
                .count();
        boolean worthTrying = smooth > LEAST_SMOOTH_SHARE * roughness.length;
        chosen = worthTrying ? chosen : Debanding.NONE;
        return worthTrying;
    }

    Debanding chosen() {
        return chosen;
    }

    /** @param filtered the plane as the restoration filters leave it */
    void choose(short[] filtered, FilterTargets targets) {
        Geometry geometry = buffers.geometry();
        int width = geometry.width(plane);
        int height = geometry.height(plane);
        Planes[] turns = {buffers.planes().take(), buffers.planes().take()};
        Debanding best = Debanding.NONE;
        double least = Double.POSITIVE_INFINITY;
        Errors plain = measure(filtered, targets);
        for (int threshold : THRESHOLDS) {
            for (int levels = 1; levels <= Debanding.MAX_LEVELS; levels++) {
                var candidate = new Debanding(levels, threshold);
                short[] out = turns[levels % 2].plane(plane);
                candidate.applyLevel(
                        levels - 1,
                        levels == 1 ? filtered : turns[(levels - 1) % 2].plane(plane),
                        out,
                        width,
                        height,
                        workers);
                Errors errors = measure(out, targets);
                if (errors.all > plain.all * (1 + LEVEL_GAIN)) {
                    break;
                }
                double cost = errors.smooth * (1 + LEVEL_GAIN * levels);
                if (errors.all <= plain.all && cost < least) {
                    least = cost;
                    best = candidate;
                }
            }
        }
        Stream.of(turns).forEach(buffers.planes()::give);
        chosen = least < plain.smooth * (1 - (chosen.levels() > 0 ? KEEP : START)) ? best : Debanding.NONE;
    }

    private Errors measure(short[] samples, FilterTargets targets) {
        int[] positions = targets.positions(plane);
        double smooth = 0;
        double all = 0;
        for (int i = 0; i < positions.length; i++) {
            double error = samples[positions[i]] - targets.values(plane)[i];
            all += error * error;
            smooth += targets.roughness(plane)[i] <= SMOOTH ? error * error : 0;
        }
        return new Errors(smooth, all);
    }
}
