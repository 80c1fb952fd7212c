package org.duolux.encoder.internal.mapping;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.tone.internal.shot.LumaStatistics;

/**
 * The default tone curve: a photographic S-curve, which looks right, blended with a straight line in perceptual units,
 * which keeps the slope from ever falling so far that 8 bits could not be turned back into the master.
 */
final class ToneCurve {
    /** The straight line gets the share that keeps a code worth no more than this many PU21 units, within limits. */
    private static final double MOST_UNITS_PER_CODE = 2.6;

    private static final double LEAST_STRAIGHT_SHARE = 0.5;
    private static final double MOST_STRAIGHT_SHARE = 0.9;

    /**
     * A dark scene with bright lights needs more of the S-curve: the line yields once the pivot is this far under
     * white.
     */
    private static final double FREE_LIFT_CODES = 700;

    private static final double SHARE_PER_LIFT_CODE = 0.0006;
    private static final double LEAST_LIFTED_SHARE = 0.4;

    /** The S-curve's log-log slope in the shadows. Above 1, as in film, it makes up for the line's flatness. */
    private static final double CONTRAST = 1.5;

    private static final double DISPLAY_GAMMA = 2.4;

    /** The darkest and the brightest pixels that may be shown clipped. */
    private static final double CLIPPED_SHARE = 0.001;

    /** The headroom takes no more than this part of the range, so that a small light is not coded too coarsely. */
    private static final double MOST_IN_HEADROOM = 0.2;

    /**
     * The mean of the SDR picture for a scene of {@link #USUAL_NITS}. A darker scene stays darker, but by much less.
     */
    private static final double USUAL_MEAN = 0.45;

    private static final double USUAL_NITS = 50;
    private static final double MEAN_POWER = 0.06;

    /**
     * A scene whose white is over this many codes above its mean (about 100:1) is low-key: lights in the dark. Lifting
     * it to the usual mean would leave no black, so by twice that distance the mean has dropped by this share.
     */
    private static final double LOW_KEY_CODES = 750;

    private static final double LOW_KEY_DROP = 0.22;

    /** Limits on the stretch of a flat or a dark picture: fog stays fog, and a fade reaches black. */
    private static final double LEAST_MEAN_OVER_BLACK = 40;

    private static final double LEAST_WHITE_OVER_MEAN = 4;
    private static final double LEAST_WHITE_NITS = 8;
    private static final double LEAST_PIVOT_NITS = 2;

    private static final double CEILING_OVER_MAX = 1.25;
    private static final int BISECTIONS = 10;
    private static final int KNOT_SPACING_BITS = 7;
    private static final int SDR_CODES = 219;
    private static final int BLACK_BIN = PredictionKernels.BLACK;
    private static final int WHITE_BIN = 235 << 4;
    private static final int CEILING_BIN = 254 << 4;

    private final JndLuma fit;
    private final Visibility visibility;

    /** The luminance of each code to the power {@link #CONTRAST}. */
    private final double[] powers = new double[Planes.CODES];

    ToneCurve(JndLuma fit, Visibility visibility) {
        this.fit = fit;
        this.visibility = visibility;
        Arrays.setAll(powers, code -> Math.pow(fit.decode(code), CONTRAST));
    }

    /** The parameters that suit one frame taken alone. */
    ToneParameters suiting(LumaStatistics frame) {
        double meanCode = meanCode(frame);
        double meanNits = fit.decode(meanCode);
        int max = frame.max();
        double black = Math.min(
                frame.percentileBin(CLIPPED_SHARE) << LumaStatistics.BIN_BITS,
                fit.encode(meanNits / LEAST_MEAN_OVER_BLACK));
        double white = Math.max(
                LumaStatistics.codeOf(frame.percentileBin(1 - CLIPPED_SHARE)), max - MOST_IN_HEADROOM * (max - black));
        white = Math.max(white, fit.encode(Math.max(LEAST_WHITE_NITS, LEAST_WHITE_OVER_MEAN * meanNits)));
        double ceiling = fit.encode(CEILING_OVER_MAX * fit.decode(max));
        double lowKey = Math.min(Math.max((white - meanCode) / LOW_KEY_CODES - 1, 0), 1);
        double wantedMean =
                USUAL_MEAN * Math.min(Math.pow(meanNits / USUAL_NITS, MEAN_POWER), 1.1) * (1 - LOW_KEY_DROP * lowKey);
        double low = fit.encode(LEAST_PIVOT_NITS);
        double high = fit.encode(4 * fit.decode(white));
        for (int i = 0; i < BISECTIONS; i++) {
            double pivot = (low + high) / 2;
            if (meanSignal(frame, shape(new ToneParameters(black, pivot, white, ceiling))) > wantedMean) {
                low = pivot;
            } else {
                high = pivot;
            }
        }
        return new ToneParameters(black, low, white, ceiling);
    }

    /** The inverse of the curve. The forward curve is defined as the inverse of this, so the two agree exactly. */
    ReconstructionFunction inverse(ToneParameters parameters) {
        IntToDoubleFunction signal = shape(parameters);
        double black = parameters.black();
        double white = parameters.white();
        double slopeAtWhite = (white - codeFor(signal, 0.98, parameters)) / (0.02 * (WHITE_BIN - BLACK_BIN));
        double headroomSlope = Math.max(slopeAtWhite, (parameters.ceiling() - white) / (CEILING_BIN - WHITE_BIN));
        return new ReconstructionFunction(Curve.sampling(KNOT_SPACING_BITS, bin -> {
            if (bin <= BLACK_BIN) {
                return black * bin / BLACK_BIN;
            }
            if (bin >= WHITE_BIN) {
                return white + headroomSlope * (bin - WHITE_BIN);
            }
            return codeFor(signal, (double) (bin - BLACK_BIN) / (WHITE_BIN - BLACK_BIN), parameters);
        }));
    }

    /** The display signal of a luma code: 0 at black and 1 at white. */
    private IntToDoubleFunction shape(ToneParameters parameters) {
        int black = (int) parameters.black();
        int white = Math.max((int) parameters.white(), black + 1);
        double pivot = Math.pow(fit.decode(parameters.pivot()), CONTRAST);
        IntToDoubleFunction photographic = code -> Math.pow(powers[code] / (powers[code] + pivot), 1 / DISPLAY_GAMMA);
        double foot = photographic.applyAsDouble(black);
        double range = visibility.units(white) - visibility.units(black);
        double straightShare = Math.min(
                Math.max(range / (SDR_CODES * MOST_UNITS_PER_CODE), LEAST_STRAIGHT_SHARE), MOST_STRAIGHT_SHARE);
        double lift = Math.max(0, white - parameters.pivot() - FREE_LIFT_CODES);
        straightShare =
                Math.min(straightShare, Math.max(MOST_STRAIGHT_SHARE - lift * SHARE_PER_LIFT_CODE, LEAST_LIFTED_SHARE));
        double curvedScale = (1 - straightShare) / (photographic.applyAsDouble(white) - foot);
        double straightScale = straightShare / range;
        return code -> curvedScale * (photographic.applyAsDouble(code) - foot)
                + straightScale * (visibility.units(code) - visibility.units(black));
    }

    private static double codeFor(IntToDoubleFunction signal, double wanted, ToneParameters parameters) {
        int low = (int) parameters.black();
        int high = Math.max((int) parameters.white(), low + 1);
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (signal.applyAsDouble(middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low + (wanted - signal.applyAsDouble(low)) / (signal.applyAsDouble(high) - signal.applyAsDouble(low));
    }

    /** The first bin is left out of the means, so that black bars do not brighten the picture between them. */
    private static double mean(LumaStatistics frame, IntToDoubleFunction function) {
        double sum = 0;
        double weight = 0;
        for (int bin = 1; bin < LumaStatistics.BINS; bin++) {
            if (frame.share(bin) > 0) {
                sum += frame.share(bin) * function.applyAsDouble(LumaStatistics.codeOf(bin));
                weight += frame.share(bin);
            }
        }
        return weight > 0 ? sum / weight : 0;
    }

    private static double meanCode(LumaStatistics frame) {
        return mean(frame, code -> code);
    }

    private static double meanSignal(LumaStatistics frame, IntToDoubleFunction signal) {
        return mean(frame, code -> Math.min(Math.max(signal.applyAsDouble(code), 0), 1));
    }
}
