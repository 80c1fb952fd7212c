package org.duolux.encoder.internal.mapping;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.prediction.ChromaAxis;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionKernels;

/**
 * What each colour of the base stands for, as a {@link CrossChannelPredictor}.
 *
 * <p>A colour is described by its Cb and Cr relative to Y', so that brightness leaves hue and saturation alone. Inside
 * most of BT.709 the relation is the display's own. Towards the edge a straight toe takes over from the gamma curve,
 * and wider colours run on into codes that a display clips but the stream keeps. Y' depends on luminance alone, so
 * chroma noise never reaches HDR luma.
 */
public final class ColourRendering {
    /** The codes of a colour axis for each unit of Cb / Y'. */
    private static final int CODES_PER_RATIO = 512;

    private static final int LUMA_SPAN = 219 << 4;
    private static final int CHROMA_SPAN = 224 << 4;
    private static final int SCALE_SPACING_BITS = 8;
    private static final double GAMMA = 2.4;

    /**
     * Where each channel's toe starts, as a share of the brightest channel. The eye sees small amounts of blue in a
     * warm colour, since one kind of cone answers to little else, and hardly sees small amounts of red in a cool one.
     */
    private static final double[] TOE_STARTS = {0.12, 0.12, 0.06};

    /**
     * How a colour's chroma grows with Y'. A display would have it in proportion. It is raised in the shadows, where 8
     * bits would leave too little of it, and rolls off in the highlights, as the tone curve's own contrast does.
     */
    private static final double BLACK_CHROMA = 0.04;

    private static final double SHADOW_LUMA = 0.1;
    private static final double SHADOW_CHROMA = 0.06;
    private static final double CHROMA_GAIN = 0.82;
    private static final double HIGHLIGHT_ROLL_OFF = 0.75;
    private static final double ROLL_OFF_POWER = 3;

    /** Table values are multiples of this, which costs fewer bits and cannot be seen. */
    private static final int VALUE_STEP = 16;

    private static final Matrix3 TO_RGB = YCbCrMatrix.BT709.toRgb();
    private static final Matrix3 TO_XYZ = Matrix3.rgbToXyz(Primaries.BT709);

    private ColourRendering() {}

    /** The inverse of our own rendering. */
    public static CrossChannelPredictor invertible() {
        return predictor(
                luma -> BLACK_CHROMA
                        + SHADOW_CHROMA * Math.min(luma / SHADOW_LUMA, 1)
                        + CHROMA_GAIN * luma / (1 + Math.pow(luma / HIGHLIGHT_ROLL_OFF, ROLL_OFF_POWER)),
                axis(-0.9, -0.55, -0.38, -0.2, 0, 0.2, 0.55, 1.4),
                axis(-1.7, -0.9, -0.45, -0.17, 0, 0.2, 0.5, 1.1),
                true);
    }

    /** The colours that a BT.1886 display shows: the first guess for a grade that we did not make. */
    public static CrossChannelPredictor asDisplayed() {
        return predictor(
                luma -> Math.max(luma, BLACK_CHROMA),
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
        double[] light = new double[signal.length];
        Arrays.setAll(
                light,
                c -> squeezed
                        ? lightThroughToe(signal[c] / brightest, TOE_STARTS[c])
                        : Transfer.BT709.decode(signal[c] / brightest));
        double[] xyz = TO_XYZ.apply(light[0], light[1], light[2]);
        double[] uv = Uv.encode(xyz[0], xyz[1], xyz[2]);
        double gain = squeezed ? 1 : brightest * Math.pow(Math.max(xyz[1], 0), 1 / GAMMA);
        return new double[] {gain * ColourTable.UNIT_GAIN, uv[0] + ColourTable.UV_BIAS, uv[1] + ColourTable.UV_BIAS};
    }

    /** The gamma curve, continued below the toe's start as a straight line into negative light. */
    private static double lightThroughToe(double signal, double toeStart) {
        double start = Math.pow(toeStart, 1 / GAMMA);
        return signal >= start ? Math.pow(signal, GAMMA) : toeStart * (1 - GAMMA * (start - signal) / start);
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
