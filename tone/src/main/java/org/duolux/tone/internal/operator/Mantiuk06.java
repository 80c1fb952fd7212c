package org.duolux.tone.internal.operator;

import java.util.Arrays;
import java.util.List;
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Histogram;

/** Contrast mapping and contrast equalisation (Mantiuk, Myszkowski and Seidel 2006). */
final class Mantiuk06 implements LuminanceOperator {
    private static final double OUTLIERS = 0.001;

    /** The result's range is shown as this many stops: a contrast of 200, as on an ordinary display. */
    private static final float DISPLAY_STOPS = (float) (2.3 * Stops.PER_DECADE);

    /** In log10 units. A flat picture's range is not stretched. */
    private static final double LEAST_RANGE = 0.01;

    /** The distribution of responses is kept at this many points, one for each eighth of a JND. */
    private static final int POINTS = 2048;

    private static final float POINTS_PER_JND = 8;

    private final boolean equalise;
    private final float factor;

    Mantiuk06(boolean equalise, MethodParameters parameters) {
        this.equalise = equalise;
        this.factor = (float) parameters.number("factor", 0.3, 0.01, 1);
    }

    /** Contrast mapping, of one contrast in log10 units. */
    float mapped(float contrast) {
        return Transducer.contrast(factor * Transducer.response(contrast));
    }

    @Override
    public FloatPlane map(Scene scene, Adaptation adaptation) {
        float decadesPerStop = (float) (1 / Stops.PER_DECADE);
        var pyramid = new ContrastPyramid(
                scene.derive(i -> decadesPerStop * scene.stops().at(i)));
        if (equalise) {
            equalise(pyramid, adaptation);
        } else {
            change(pyramid, this::mapped);
        }

        float slope = mapped(1) * decadesPerStop;
        FloatPlane result =
                pyramid.solve(scene.derive(i -> slope * scene.stops().at(i)), scene.workers());
        adaptation.anchor().hold(scene.stops(), result);
        var levels = new Histogram(result);
        float white = (float) adaptation.follow("white", levels.quantile(1 - OUTLIERS));
        double range = Math.max(white - adaptation.follow("black", levels.quantile(OUTLIERS)), LEAST_RANGE);
        float stopsPerUnit = (float) (DISPLAY_STOPS / range);
        return scene.derive(i -> Stops.toRatio((result.at(i) - white) * stopsPerUnit));
    }

    private interface Change {
        float of(float value);
    }

    private static void change(ContrastPyramid pyramid, Change change) {
        for (ContrastPyramid.Level level : pyramid.levels()) {
            for (FloatPlane field : List.of(level.across(), level.down())) {
                float[] values = field.values();
                for (int i = 0; i < values.length; i++) {
                    values[i] = change.of(values[i]);
                }
            }
        }
    }

    /** Each pixel's response keeps its direction, and takes its rank among all the responses as its size. */
    private void equalise(ContrastPyramid pyramid, Adaptation adaptation) {
        change(pyramid, Transducer::response);
        double[] ranks = new double[POINTS + 1];
        float largest = 0;
        for (ContrastPyramid.Level level : pyramid.levels()) {
            for (int i = 0; i < level.across().size(); i++) {
                float size = size(level, i);
                largest = Math.max(largest, size);
                ranks[point(size) + 1]++;
            }
        }
        Arrays.parallelPrefix(ranks, Double::sum);
        double scale = factor * largest / ranks[POINTS];
        double[] sizes = adaptation.follow(
                "ranks", Arrays.stream(ranks).map(rank -> rank * scale).toArray());
        for (ContrastPyramid.Level level : pyramid.levels()) {
            for (int i = 0; i < level.across().size(); i++) {
                float size = size(level, i);
                int point = point(size);
                double ranked = sizes[point] + (size * POINTS_PER_JND - point) * (sizes[point + 1] - sizes[point]);
                float gain = size > 0 ? (float) (ranked / size) : 0;
                level.across().values()[i] *= gain;
                level.down().values()[i] *= gain;
            }
        }
        change(pyramid, Transducer::contrast);
    }

    private static float size(ContrastPyramid.Level level, int index) {
        float across = level.across().at(index);
        float down = level.down().at(index);
        return (float) Math.sqrt(across * across + down * down);
    }

    private static int point(float size) {
        return Math.min((int) (size * POINTS_PER_JND), POINTS - 1);
    }
}
