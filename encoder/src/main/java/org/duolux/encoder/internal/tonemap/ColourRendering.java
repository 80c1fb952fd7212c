package org.duolux.encoder.internal.tonemap;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.kernel.PredictionKernels;
import org.duolux.format.internal.predict.ChromaAxis;
import org.duolux.format.internal.predict.ColourTable;
import org.duolux.format.internal.predict.CrossChannelPredictor;
import org.duolux.format.internal.predict.Curve;

/**
 * What each colour of the base stands for, as a {@link CrossChannelPredictor}.
 *
 * <p>A colour is described by its Cb and Cr relative to Y', so that brightness leaves hue and saturation alone. Inside
 * most of BT.709 the relation is the display's own. Towards the edge a soft toe takes over from the gamma curve and
 * squeezes every visible colour into the range of the codes, so that nothing is clipped.
 */
public final class ColourRendering {
    /** The codes of a colour axis for each unit of Cb / Y'. */
    private static final int CODES_PER_RATIO = 512;

    private static final int LUMA_SPAN = 219 << 4;
    private static final int CHROMA_SPAN = 224 << 4;
    private static final int SCALE_SPACING_BITS = 8;
    private static final double GAMMA = 2.4;

    /** Where the toe starts, as a share of the brightest channel, and how soon it flattens, as a signal. */
    private static final double TOE_START = 0.06;

    private static final double TOE_SOFTNESS = 0.14;

    /** Only colours near a primary are darkened, by enough that their chroma fits at full brightness. */
    private static final double DARKENING = 0.7;

    private static final double SHADOW_CHROMA = 0.04;
    private static final double CHROMA_GAIN = 1.0;
    private static final double HIGHLIGHT_ROLL_OFF = 0.45;

    /** Table values are multiples of this, which costs fewer bits and cannot be seen. */
    private static final int VALUE_STEP = 16;

    private static final Matrix3 TO_RGB = YCbCrMatrix.BT709.toRgb();
    private static final Matrix3 TO_XYZ = Matrix3.rgbToXyz(Primaries.BT709);

    private ColourRendering() {}

    /** The inverse of our own rendering. */
    public static CrossChannelPredictor invertible() {
        return predictor(
                luma -> SHADOW_CHROMA + CHROMA_GAIN * luma * (1 - HIGHLIGHT_ROLL_OFF * luma * luma),
                axis(-0.75, -0.45, -0.2, 0, 0.2, 0.5, 1, 1.9),
                axis(-0.95, -0.65, -0.4, -0.17, 0, 0.2, 0.5, 0.9, 1.6),
                true);
    }

    /** The colours that a BT.1886 display shows: the first guess for a grade that we did not make. */
    public static CrossChannelPredictor asDisplayed() {
        return predictor(
                luma -> Math.max(luma, SHADOW_CHROMA),
                axis(-0.6, -0.35, -0.2, -0.09, 0, 0.1, 0.25, 0.5, 1, 2, 4),
                axis(-0.7, -0.4, -0.22, -0.09, 0, 0.1, 0.22, 0.4, 0.75, 1.3, 2.5),
                false);
    }

    /** @param chromaByLuma the Cb of a colour whose ratio is 1, at each Y' */
    private static CrossChannelPredictor predictor(
            DoubleUnaryOperator chromaByLuma, ChromaAxis cbAxis, ChromaAxis crAxis, boolean squeezed) {
        Curve scale = Curve.sampling(SCALE_SPACING_BITS, code -> {
            double luma = Math.min(Math.max((double) (code - PredictionKernels.BLACK) / LUMA_SPAN, 0), 1);
            return (CODES_PER_RATIO << CrossChannelPredictor.SCALE_BITS)
                    / (CHROMA_SPAN * chromaByLuma.applyAsDouble(luma));
        });
        int[] slice = new int[ColourTable.CHANNELS * cbAxis.nodeCount() * crAxis.nodeCount()];
        for (int node = 0; node < slice.length / ColourTable.CHANNELS; node++) {
            double[] values =
                    node(ratio(cbAxis, node % cbAxis.nodeCount()), ratio(crAxis, node / cbAxis.nodeCount()), squeezed);
            for (int channel = 0; channel < values.length; channel++) {
                long steps = Math.round(
                        Math.min(Math.max(values[channel], 0), ColourTable.MAX_VALUE + 1 - VALUE_STEP) / VALUE_STEP);
                slice[ColourTable.CHANNELS * node + channel] = (int) steps * VALUE_STEP;
            }
        }
        return new CrossChannelPredictor(scale, new ColourTable(cbAxis, crAxis, slice));
    }

    private static double[] node(double cb, double cr, boolean squeezed) {
        double[] signal = TO_RGB.apply(1, cb, cr);
        double brightest = Math.max(signal[0], Math.max(signal[1], signal[2]));
        double[] light = Arrays.stream(signal)
                .map(s -> squeezed ? lightThroughToe(s / brightest) : Math.pow(Math.max(s / brightest, 0), GAMMA))
                .toArray();
        double[] xyz = TO_XYZ.apply(light[0], light[1], light[2]);
        double[] uv = Uv.encode(xyz[0], xyz[1], xyz[2]);
        double gain = brightest * Math.pow(Math.max(xyz[1], 0), 1 / GAMMA);
        if (squeezed) {
            gain = Math.max(gain, 1 + DARKENING * Math.pow(Math.max(0, Math.max(cb, cr)), 3));
        }
        return new double[] {gain * ColourTable.UNIT_GAIN, uv[0] + ColourTable.UV_BIAS, uv[1] + ColourTable.UV_BIAS};
    }

    /** The gamma curve, continued below the toe's start at the same slope but bending on into negative light. */
    private static double lightThroughToe(double signal) {
        double start = Math.pow(TOE_START, 1 / GAMMA);
        if (signal >= start) {
            return Math.pow(signal, GAMMA);
        }
        double slope = GAMMA * TOE_START / start;
        return TOE_START - slope * TOE_SOFTNESS * Math.expm1((start - signal) / TOE_SOFTNESS);
    }

    private static ChromaAxis axis(double... ratios) {
        return new ChromaAxis(Arrays.stream(ratios)
                .mapToInt(r -> CrossChannelPredictor.NEUTRAL + (int) Math.round(r * CODES_PER_RATIO))
                .toArray());
    }

    private static double ratio(ChromaAxis axis, int node) {
        return (double) (axis.node(node) - CrossChannelPredictor.NEUTRAL) / CODES_PER_RATIO;
    }
}
