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
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.look.ToneCurve;

/**
 * What each colour of the base stands for, as a {@link CrossChannelPredictor}.
 *
 * <p>A colour is described by its Cb and Cr relative to Y', so that brightness leaves hue and saturation alone. In our
 * own rendering the relation is the display's inside most of BT.709. Only near the edge does a toe take over from the
 * gamma curve, to fit wider colours in.
 *
 * <p>For most colours Y' depends on luminance alone, so chroma noise does not reach HDR luma. A colour so saturated
 * that a channel would pass white at the master's peak is darkened instead of clipped, by no more than that takes: its
 * gain leads from Y' to its brightest channel, and its offset from there to its luminance.
 */
public final class ColourRendering {
    /** Under this Y' a base has too little chroma to tell a colour by, and colour fades to grey. */
    public static final double BLACK_CHROMA = 0.04;

    /** The codes of a colour axis for each unit of Cb / Y'. */
    private static final int CODES_PER_RATIO = 512;

    private static final int LUMA_SPAN = 219 << 4;
    private static final int CHROMA_SPAN = 224 << 4;
    private static final int SCALE_SPACING_BITS = 7;
    private static final double GAMMA = ToneCurve.GAMMA;

    /**
     * Where each channel's toe starts, as a share of the brightest channel. The eye sees small amounts of blue in a
     * warm colour, since one kind of cone answers to little else, and hardly sees small amounts of red in a cool one.
     */
    private static final double[] TOE_STARTS = {0.12, 0.12, 0.06};

    /** The toe reaches the least light of each channel in BT.2020 at a signal that EBU R 103 still allows. */
    private static final double[] LEAST_LIGHT = {-0.6, -0.17, -0.11};

    private static final double LEAST_SIGNAL = -0.04;

    /** How far the brightest channel of a near-grey may lead the signal of its luminance: from the peak's to 1.04. */
    private static final double USUAL_LEAD = 1.04 / ToneCurve.PEAK_SIGNAL;

    /**
     * A colour has less luminance than a white of the same peak, and so more room, by about this power of the ratio.
     */
    private static final double LEAD_POWER = 0.25;

    /** From this Y' up, chroma falls, to this share at full white, so that tinted lights over the peak fit too. */
    private static final double ROLL_OFF_LUMA = 0.88;

    private static final double CHROMA_AT_WHITE = 0.5;

    /** sRGB is a power of the signal plus this, so colours keep their ratios in that sum. */
    private static final double SRGB_PEDESTAL = 0.055;

    /** No visible colour has less luminance for its brightest channel than the blue of BT.2020. */
    private static final double LEAST_LUMINANCE = 0.05;

    /** Table values are multiples of this, which costs fewer bits and cannot be seen. */
    private static final int VALUE_STEP = 16;

    private static final int OFFSET_STEP = 4;

    private static final Matrix3 TO_RGB = YCbCrMatrix.BT709.toRgb();
    private static final Matrix3 TO_XYZ = Matrix3.rgbToXyz(Primaries.BT709);

    private static final Matrix3 TO_BT2020 = Matrix3.rgbToXyz(Primaries.BT2020).inverse();

    private ColourRendering() {}

    /**
     * The inverse of our own rendering, whose colours are {@code saturation} times as far from grey as the master's.
     *
     * @param smoothing as {@link ColourTable#withOffsets} takes it
     */
    static CrossChannelPredictor invertible(double saturation, int smoothing, Transfer display) {
        double pedestal = display == Transfer.SRGB ? SRGB_PEDESTAL : 0;
        double[] cbs = {-0.6, -0.46, -0.32, -0.14, 0, 0.14, 0.35, 0.75, 1.7};
        double[] crs = {-0.7, -0.52, -0.33, -0.14, 0, 0.14, 0.35, 0.75, 1.6};
        double near = Math.min(saturation, 1);
        ChromaAxis cbAxis = axis(Arrays.stream(cbs).map(ratio -> near * ratio).toArray());
        ChromaAxis crAxis = axis(Arrays.stream(crs).map(ratio -> near * ratio).toArray());
        int[] offsets = new int[cbs.length * crs.length];
        ColourTable table = table(cbAxis, crAxis, (node, cb, cr) -> {
            double[] signal = TO_RGB.apply(1, cb / saturation, cr / saturation);
            double[] xyz = TO_XYZ.apply(toe(signal, 0), toe(signal, 1), toe(signal, 2));
            double luminance = Math.max(xyz[1], LEAST_LUMINANCE);
            double lead = max(TO_RGB.apply(1, cb, cr));
            double allowed =
                    USUAL_LEAD * Math.pow(max(TO_BT2020.apply(xyz[0], xyz[1], xyz[2])) / luminance, LEAD_POWER);
            double norm = Math.max(luminance, Math.pow(allowed, -GAMMA));
            offsets[node] = OFFSET_STEP
                    * (int) Math.round(InverseToneCurve.LEVELS_PER_STOP * Stops.exact(norm / luminance) / OFFSET_STEP);
            return values(Math.max(1, lead / allowed), xyz);
        });
        return new CrossChannelPredictor(
                scale(luma -> (luma + pedestal)
                        * (1 - (1 - CHROMA_AT_WHITE) * Math.max(luma - ROLL_OFF_LUMA, 0) / (1 - ROLL_OFF_LUMA))),
                table.withOffsets(offsets, smoothing));
    }

    /** The colours that a BT.1886 display shows: the first guess for a grade that we did not make. */
    public static CrossChannelPredictor asDisplayed() {
        ChromaAxis cbAxis = axis(-0.6, -0.35, -0.2, -0.09, 0, 0.1, 0.25, 0.5, 1, 2, 4);
        ChromaAxis crAxis = axis(-0.7, -0.4, -0.22, -0.09, 0, 0.1, 0.22, 0.4, 0.75, 1.3, 2.5);
        return new CrossChannelPredictor(scale(luma -> luma), table(cbAxis, crAxis, (node, cb, cr) -> {
            double[] signal = TO_RGB.apply(1, cb, cr);
            double brightest = max(signal);
            double[] light = Arrays.stream(signal)
                    .map(channel -> Transfer.BT709.decode(channel / brightest))
                    .toArray();
            double[] xyz = TO_XYZ.apply(light[0], light[1], light[2]);
            return values(brightest * Math.pow(Math.max(xyz[1], 0), 1 / GAMMA), xyz);
        }));
    }

    /** Gives the channels of a node from its ratios. */
    private interface NodeRule {
        double[] at(int node, double cb, double cr);
    }

    /** @param chromaByLuma the Cb of a colour whose ratio is 1, at each Y' */
    private static Curve scale(DoubleUnaryOperator chromaByLuma) {
        return Curve.sampling(SCALE_SPACING_BITS, code -> {
            double luma = Math.min(Math.max((double) (code - PredictionKernels.BLACK) / LUMA_SPAN, BLACK_CHROMA), 1);
            return (CODES_PER_RATIO << CrossChannelPredictor.SCALE_BITS)
                    / (CHROMA_SPAN * chromaByLuma.applyAsDouble(luma));
        });
    }

    private static ColourTable table(ChromaAxis cbAxis, ChromaAxis crAxis, NodeRule rule) {
        int[] slice = new int[ColourTable.CHANNELS * cbAxis.nodeCount() * crAxis.nodeCount()];
        for (int node = 0; node < slice.length / ColourTable.CHANNELS; node++) {
            double[] values =
                    rule.at(node, ratio(cbAxis, node % cbAxis.nodeCount()), ratio(crAxis, node / cbAxis.nodeCount()));
            for (int channel = 0; channel < values.length; channel++) {
                long steps = Math.round(
                        Math.min(Math.max(values[channel], 0), ColourTable.MAX_VALUE + 1 - VALUE_STEP) / VALUE_STEP);
                slice[ColourTable.CHANNELS * node + channel] = (int) steps * VALUE_STEP;
            }
        }
        return new ColourTable(cbAxis, crAxis, slice);
    }

    private static double[] values(double gain, double[] xyz) {
        double[] uv = Uv.encode(xyz[0], xyz[1], xyz[2]);
        return new double[] {gain * ColourTable.UNIT_GAIN, uv[0] + ColourTable.UV_BIAS, uv[1] + ColourTable.UV_BIAS};
    }

    /** A channel's light over the brightest's: the gamma curve, and then a straight line into negative light. */
    private static double toe(double[] signals, int channel) {
        double signal = signals[channel] / max(signals);
        double start = Math.pow(TOE_STARTS[channel], 1 / GAMMA);
        if (signal >= start) {
            return Math.pow(signal, GAMMA);
        }
        return TOE_STARTS[channel]
                + (LEAST_LIGHT[channel] - TOE_STARTS[channel]) * (start - signal) / (start - LEAST_SIGNAL);
    }

    private static double max(double[] channels) {
        return Math.max(channels[0], Math.max(channels[1], channels[2]));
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
