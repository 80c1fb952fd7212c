package org.duolux.tone.internal.operator;

import java.util.ArrayList;
import java.util.List;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Pyramid;

/**
 * The contrasts between neighbours at every scale, and the picture that best fits changed ones (Mantiuk 2006, chapter
 * 6). Each contrast counts for the area that it covers, which also keeps the system well conditioned.
 */
public final class ContrastPyramid {
    private static final int LEAST_SIDE = 3;
    private static final int MOST_ITERATIONS = 200;
    private static final double TOLERANCE = 1e-3;

    /** Contrasts under this, in log10 units, all weigh the same. */
    private static final float FAINTEST = 0.001f;

    private static final float WEIGHT_EXPONENT = -0.537756f;

    private final List<Level> levels = new ArrayList<>();

    /**
     * One scale.
     *
     * @param across the contrast to the right, which is 0 in the last column
     * @param down the contrast downwards, which is 0 in the last row
     */
    public record Level(FloatPlane across, FloatPlane down) {}

    /** A level's weights, and room for the work on it. */
    private record Stage(FloatPlane across, FloatPlane down, FloatPlane picture, FloatPlane divergence) {}

    public ContrastPyramid(FloatPlane log10Luminance) {
        FloatPlane picture = log10Luminance;
        do {
            var level = new Level(blank(picture), blank(picture));
            for (int y = 0, i = 0; y < picture.height(); y++) {
                for (int x = 0; x < picture.width(); x++, i++) {
                    level.across.values()[i] = picture.at(x + 1, y) - picture.at(i);
                    level.down.values()[i] = picture.at(x, y + 1) - picture.at(i);
                }
            }
            levels.add(level);
            var coarse = new FloatPlane(picture.width() / 2, picture.height() / 2);
            Pyramid.reduce(picture, coarse);
            picture = coarse;
        } while (Math.min(picture.width(), picture.height()) >= LEAST_SIDE);
    }

    /** Finest first. The caller changes the contrasts in place. */
    public List<Level> levels() {
        return levels;
    }

    /** The picture whose contrasts are nearest to these, by conjugate gradients from {@code guess}, in place. */
    public FloatPlane solve(FloatPlane guess, Workers workers) {
        List<Stage> stages = levels.stream()
                .map(level -> new Stage(
                        weights(level.across, workers),
                        weights(level.down, workers),
                        blank(level.across),
                        blank(level.across)))
                .toList();
        float[] x = guess.values();
        float[] direction = stages.get(0).picture.values();
        float[] product = stages.get(0).divergence.values();
        float[] residual = target(stages).clone();
        double enough = TOLERANCE * TOLERANCE * dot(residual, residual);
        System.arraycopy(x, 0, direction, 0, x.length);
        multiply(stages, workers);
        mix(residual, 1, product, -1);
        System.arraycopy(residual, 0, direction, 0, x.length);
        double error = dot(residual, residual);
        for (int i = 0; i < MOST_ITERATIONS && error > enough; i++) {
            multiply(stages, workers);
            double curvature = dot(direction, product);
            if (!(curvature > 0)) {
                break;
            }
            float step = (float) (error / curvature);
            mix(x, 1, direction, step);
            mix(residual, 1, product, -step);
            double before = error;
            error = dot(residual, residual);
            mix(direction, (float) (error / before), residual, 1);
        }
        return guess;
    }

    /** The inverse of the discrimination threshold: errors in faint contrasts would flip them, and show as halos. */
    private static FloatPlane weights(FloatPlane contrasts, Workers workers) {
        return contrasts.derive(
                workers, i -> Stops.power(Math.max(Math.abs(contrasts.at(i)), FAINTEST), WEIGHT_EXPONENT));
    }

    /** Σ Dᵀ·p·Ĝ. */
    private float[] target(List<Stage> stages) {
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            Level level = levels.get(k);
            int width = stage.picture.width();
            float[] out = stage.divergence.values();
            for (int i = 0; i < out.length; i++) {
                float across = stage.across.at(i) * level.across.at(i);
                float down = stage.down.at(i) * level.down.at(i);
                out[i] -= across + down;
                out[Math.min(i + 1, out.length - 1)] += across;
                out[Math.min(i + width, out.length - 1)] += down;
            }
        }
        collapse(stages);
        return stages.get(0).divergence.values();
    }

    /** Σ Dᵀ·p·D, from the finest stage's picture to its divergence. */
    private static void multiply(List<Stage> stages, Workers workers) {
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            if (k > 0) {
                Pyramid.reduce(stages.get(k - 1).picture, stage.picture);
            }
            workers.forEachStrip(stage.picture.height(), (top, bottom) -> {
                for (int y = top; y < bottom; y++) {
                    multiplyRow(stage, y);
                }
            });
        }
        collapse(stages);
    }

    private static void multiplyRow(Stage stage, int y) {
        int width = stage.picture.width();
        int above = y > 0 ? -width : 0;
        int below = y < stage.picture.height() - 1 ? width : 0;
        int last = (y + 1) * width - 1;
        float[] in = stage.picture.values();
        float[] across = stage.across.values();
        float[] down = stage.down.values();
        float[] out = stage.divergence.values();
        float left = 0;
        for (int i = y * width; i < last; i++) {
            float right = across[i] * (in[i + 1] - in[i]);
            out[i] = left - right + down[i + above] * (in[i] - in[i + above]) + down[i] * (in[i] - in[i + below]);
            left = right;
        }
        out[last] =
                left + down[last + above] * (in[last] - in[last + above]) + down[last] * (in[last] - in[last + below]);
    }

    /** Adds each level's divergence to the four pixels under each of its own. */
    private static void collapse(List<Stage> stages) {
        for (int k = stages.size() - 1; k > 0; k--) {
            FloatPlane coarse = stages.get(k).divergence;
            FloatPlane fine = stages.get(k - 1).divergence;
            float[] out = fine.values();
            for (int y = 0; y < 2 * coarse.height(); y++) {
                int from = y / 2 * coarse.width();
                int to = y * fine.width();
                for (int x = 0; x < coarse.width(); x++) {
                    float value = coarse.at(from + x);
                    out[to + 2 * x] += value;
                    out[to + 2 * x + 1] += value;
                }
            }
        }
    }

    private static void mix(float[] into, float kept, float[] other, float added) {
        for (int i = 0; i < into.length; i++) {
            into[i] = kept * into[i] + added * other[i];
        }
    }

    /** Two sums, so that each addition need not wait for the last. */
    private static double dot(float[] a, float[] b) {
        int half = a.length / 2;
        double first = a.length % 2 == 0 ? 0 : a[2 * half] * b[2 * half];
        double second = 0;
        for (int i = 0; i < half; i++) {
            first += a[i] * b[i];
            second += a[half + i] * b[half + i];
        }
        return first + second;
    }

    private static FloatPlane blank(FloatPlane like) {
        return new FloatPlane(like.width(), like.height());
    }
}
