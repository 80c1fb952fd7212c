package org.duolux.tone.internal.operator;

import java.util.HashMap;
import java.util.Map;
import org.duolux.format.Rational;

/**
 * Smooths the statistics that steer an operator, and forgets them at a cut. Each passes through two of the leaky
 * integrators of Kiser et al. 2012: after one, a jump in a statistic would still start the picture moving with a jerk.
 */
public final class Adaptation {
    public static final double USUAL_SECONDS = 1;

    /** The cutoff of {@link #lowPass} at the usual delay. */
    private static final double CUTOFF_HERTZ = 0.5;

    private final double frameSeconds;
    private final double cutoffCyclesPerFrame;
    private final double weight;
    private final Map<String, State> states = new HashMap<>();
    private final Map<String, Butterworth> filters = new HashMap<>();

    private LevelAnchor anchor;

    private record State(double[] once, double[] twice) {}

    /** @param delaySeconds how far the statistics lag behind the picture; 0 takes each frame by itself */
    public Adaptation(Rational frameRate, double delaySeconds) {
        this.frameSeconds = frameRate.reciprocal().doubleValue();
        this.cutoffCyclesPerFrame = CUTOFF_HERTZ * frameSeconds * USUAL_SECONDS / delaySeconds;
        this.weight = 1 - Math.exp(-2 * frameSeconds / delaySeconds);
        this.anchor = new LevelAnchor(1 - weight);
    }

    /** Starts a shot. */
    public void reset() {
        states.clear();
        filters.clear();
        anchor = new LevelAnchor(1 - weight);
    }

    LevelAnchor anchor() {
        return anchor;
    }

    /** Takes this frame's value of a statistic and gives the value to use. Call it once a frame for each name. */
    public double follow(String name, double value) {
        return follow(name, new double[] {value})[0];
    }

    /** The same for a curve. */
    double[] follow(String name, double[] values) {
        State state = states.computeIfAbsent(name, unused -> new State(values.clone(), values.clone()));
        for (int i = 0; i < values.length; i++) {
            state.once[i] += weight * (values[i] - state.once[i]);
            state.twice[i] += weight * (state.once[i] - state.twice[i]);
        }
        return state.twice.clone();
    }

    /** The same through the filter of Mantiuk et al. 2008, which cuts off more sharply and overshoots a little. */
    double[] lowPass(String name, double[] values) {
        return cutoffCyclesPerFrame >= 0.5
                ? values.clone()
                : filters.computeIfAbsent(name, unused -> new Butterworth(cutoffCyclesPerFrame, values))
                        .next(values);
    }

    /** Follows a logarithm, and gives two to its power. */
    public double followStops(String name, double stops) {
        return Math.pow(2, follow(name, stops));
    }

    /** The scene's key: its geometric mean luminance, in cd/m². */
    double key(Scene scene) {
        return followStops("key", scene.keyStops());
    }

    /** The scene's highest luminance, in cd/m². */
    double peak(Scene scene) {
        return followStops("peak", scene.stops().max());
    }

    /**
     * Follows a goal by an exponential of the caller's own, for a model of the eye. Without smoothing it is the goal.
     */
    double approach(String name, double goal, double timeConstantSeconds) {
        double[] value = states.computeIfAbsent(name, unused -> new State(new double[] {goal}, new double[0])).once;
        value[0] += (goal - value[0]) * (weight == 1 ? 1 : 1 - Math.exp(-frameSeconds / timeConstantSeconds));
        return value[0];
    }
}
