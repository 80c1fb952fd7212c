package org.duolux.tone.internal.operator;

import java.util.Arrays;
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.plane.FloatPlane;
import org.jspecify.annotations.Nullable;

/**
 * Steadies a gradient-domain solution, in which each region's level depends on all that is in view. The unchanged
 * parts of the scene are held where they were: as a whole for good, since the solution's constant is free, and for each
 * band of luminance only for a while, so that the operator's own result returns.
 */
final class LevelAnchor {
    /** A pixel whose scene luminance has changed by this much counts for a half. */
    private static final float HALF_WEIGHT_STOPS = 0.02f;

    /** Bands are a stop apart. */
    private static final float LOWEST_STOPS = Stops.of(Scene.LEAST_NITS);

    private static final int BANDS = (int) (Stops.of(Scene.MOST_NITS) - LOWEST_STOPS) + 2;

    /** A band with less than this share of the weight moves mostly with the whole. */
    private static final double SPARSE_SHARE = 0.005;

    private final double kept;
    private @Nullable FloatPlane lastScene;
    private @Nullable FloatPlane lastSolution;

    /** @param kept the share of a band's own shift that lasts to the next frame */
    LevelAnchor(double kept) {
        this.kept = kept;
    }

    /** Corrects {@code solution} in place. The first frame of a shot is left alone. */
    void hold(FloatPlane sceneStops, FloatPlane solution) {
        if (lastScene != null && lastSolution != null) {
            double[] shifts = shifts(sceneStops, lastScene, solution, lastSolution);
            for (int i = 0; i < solution.size(); i++) {
                float position = sceneStops.at(i) - LOWEST_STOPS;
                int band = (int) position;
                solution.values()[i] -= (float) (shifts[band] + (position - band) * (shifts[band + 1] - shifts[band]));
            }
        }
        lastScene = sceneStops;
        lastSolution = solution;
    }

    private double[] shifts(FloatPlane scene, FloatPlane sceneBefore, FloatPlane solution, FloatPlane solutionBefore) {
        double[] weights = new double[BANDS];
        double[] moves = new double[BANDS];
        for (int i = 0; i < solution.size(); i++) {
            float change = (scene.at(i) - sceneBefore.at(i)) / HALF_WEIGHT_STOPS;
            float weight = 1 / (1 + change * change * change * change);
            float position = scene.at(i) - LOWEST_STOPS;
            int band = (int) position;
            float upper = weight * (position - band);
            float move = solution.at(i) - solutionBefore.at(i);
            weights[band] += weight - upper;
            weights[band + 1] += upper;
            moves[band] += (weight - upper) * move;
            moves[band + 1] += upper * move;
        }
        double total = Arrays.stream(weights).sum();
        double whole = Arrays.stream(moves).sum() / total;
        double[] shifts = new double[BANDS];
        Arrays.setAll(
                shifts,
                band -> whole + kept * (moves[band] - whole * weights[band]) / (weights[band] + SPARSE_SHARE * total));
        return shifts;
    }
}
