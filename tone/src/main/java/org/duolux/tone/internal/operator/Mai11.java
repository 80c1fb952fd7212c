package org.duolux.tone.internal.operator;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.plane.FloatPlane;

/** The curve that minimises the error of the rebuilt HDR picture (Mai et al. 2011). It does not aim to look good. */
final class Mai11 implements LuminanceOperator {
    private static final double BIN_DECADES = 0.1;
    private static final double FIRST_DECADE = Math.log10(Scene.LEAST_NITS) - BIN_DECADES;
    private static final int BINS = (int) ((Math.log10(Scene.MOST_NITS) - FIRST_DECADE) / BIN_DECADES) + 2;
    private static final double WHITE_CODE = 255;

    /** Codes a decade at which one code is a step of 1 %. Finer steps would not be seen. */
    private static final double STEEPEST = 1 / Math.log10(1.01);

    /** The slope in each bin, in codes a decade: as the cube root of its share, with any excess shared out. */
    static double[] slopes(double[] shares, double binDecades) {
        double[] slopes = new double[shares.length];
        for (boolean capped = true; capped; ) {
            double budget = WHITE_CODE / binDecades;
            double roots = 0;
            for (int bin = 0; bin < shares.length; bin++) {
                budget -= slopes[bin] == STEEPEST ? STEEPEST : 0;
                roots += slopes[bin] == STEEPEST ? 0 : Math.cbrt(shares[bin]);
            }
            capped = false;
            for (int bin = 0; bin < shares.length; bin++) {
                if (slopes[bin] != STEEPEST && shares[bin] > 0) {
                    slopes[bin] = Math.min(budget * Math.cbrt(shares[bin]) / roots, STEEPEST);
                    capped |= slopes[bin] == STEEPEST;
                }
            }
        }
        return slopes;
    }

    @Override
    public FloatPlane map(Scene scene, Adaptation adaptation) {
        IntToDoubleFunction below =
                bin -> scene.histogram().shareBelow((FIRST_DECADE + bin * BIN_DECADES) * Stops.PER_DECADE);
        double[] shares = new double[BINS];
        Arrays.setAll(shares, bin -> below.applyAsDouble(bin + 1) - below.applyAsDouble(bin));
        double[] slopes = adaptation.follow("slopes", slopes(shares, BIN_DECADES));
        double[] nodes = new double[BINS + 1];
        for (int bin = 0; bin < BINS; bin++) {
            nodes[bin + 1] = nodes[bin] + BIN_DECADES * slopes[bin];
        }
        return scene.through(nits -> {
            double position = (Math.log10(nits) - FIRST_DECADE) / BIN_DECADES;
            int bin = Math.min((int) position, BINS - 1);
            return Transfer.BT709.decode((nodes[bin] + (position - bin) * BIN_DECADES * slopes[bin]) / WHITE_CODE);
        });
    }
}
