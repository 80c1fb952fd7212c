package org.duolux.media.internal.ffmpeg;

import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.support.Stops;

/**
 * The SMPTE ST 2094-50 message that leads from an SDR base to its HDR picture, as nearly as one curve on luminance can.
 * It follows the public committee draft of February 2026. The base is taken as sRGB, since Chromium takes it so.
 */
final class GainCurve {
    private static final int POINTS = 32;
    private static final double REFERENCE_WHITE_NITS = 203;
    private static final double SPAN = 219 << 4;

    /** The signal of the first point: x moves in steps of 0.001, which darker codes would share. */
    private static final double DARKEST_SIGNAL = 0.03;

    /** A dark mid tone, which is shown as it is in SDR where the master does not say how bright it should be. */
    private static final double ANCHOR_SIGNAL = 0.3;

    /** A base that is lifted by less than this at the anchor is taken not to be lifted. */
    private static final double LEAST_LIFT = 1.1;

    private static final int HAS_WHITE_AND_MAP = 0xC0;
    private static final int ONE_ALTERNATE_IN_BT709 = 0x10;
    private static final int MIX_OF_RED_GREEN_AND_BLUE = 0xF8;
    private static final int[] LUMINANCE_WEIGHTS = {10_630, 35_760, 3610};
    private static final int WHITE_UNITS = 5;
    private static final int MOST_WHITE = 50_000;
    private static final int X_UNITS = 1000;
    private static final int STOP_UNITS = 10_000;
    private static final int MOST_STOPS = 6;
    private static final int ANGLE_UNITS = 36_000;
    private static final int BYTES = 17 + 6 * POINTS;

    private GainCurve() {}

    static byte[] message(StreamState state) {
        // No gain can be under 1, so a base that is brighter than its master gets a lower white.
        double anchored = nits(state, ANCHOR_SIGNAL) / Transfer.SRGB.decode(ANCHOR_SIGNAL);
        boolean asGraded = state.sequence().gradedPeakNits() > 0 && anchored * LEAST_LIFT > REFERENCE_WHITE_NITS;
        int white = within(WHITE_UNITS * (asGraded ? REFERENCE_WHITE_NITS : anchored), 1, MOST_WHITE);
        double[] x = new double[POINTS];
        double[] stops = new double[POINTS];
        for (int i = 0; i < POINTS; i++) {
            double light = Transfer.SRGB.decode(DARKEST_SIGNAL + (1 - DARKEST_SIGNAL) * i / (POINTS - 1));
            x[i] = Math.rint(light * X_UNITS) / X_UNITS;
            double gain = nits(state, Transfer.SRGB.encode(x[i])) * WHITE_UNITS / white / x[i];
            stops[i] = Math.min(Stops.exact(Math.max(gain, 1)), MOST_STOPS);
        }
        ByteBuffer out = ByteBuffer.allocate(BYTES)
                .put((byte) 0)
                .put((byte) HAS_WHITE_AND_MAP)
                .putChar((char) white);
        out.putChar((char) 0).put((byte) ONE_ALTERNATE_IN_BT709);
        out.putChar((char) within(stops[POINTS - 1] * STOP_UNITS, 1, MOST_STOPS * STOP_UNITS));
        out.put((byte) MIX_OF_RED_GREEN_AND_BLUE);
        IntStream.of(LUMINANCE_WEIGHTS).forEach(weight -> out.putChar((char) weight));
        out.put((byte) ((POINTS - 1) << 3));
        DoubleStream.of(x).forEach(value -> out.putChar((char) Math.round(value * X_UNITS)));
        DoubleStream.of(stops).forEach(value -> out.putChar((char) Math.round(value * STOP_UNITS)));
        // Players disagree on automatic slopes, so the angles are sent.
        for (int i = 0; i < POINTS; i++) {
            out.putChar((char) within(
                    ANGLE_UNITS * (0.5 + Math.atan(slope(x, stops, i)) / Math.PI), 1, ANGLE_UNITS - 1));
        }
        return out.array();
    }

    /** The harmonic mean of the slopes on either side, with which a cubic does not overshoot. */
    private static double slope(double[] x, double[] y, int point) {
        int left = Math.max(point - 1, 0);
        int right = Math.min(point, POINTS - 2);
        double before = (y[left + 1] - y[left]) / (x[left + 1] - x[left]);
        double after = (y[right + 1] - y[right]) / (x[right + 1] - x[right]);
        return before * after > 0 ? 2 * before * after / (before + after) : 0;
    }

    private static double nits(StreamState state, double signal) {
        int bin = PredictionKernels.BLACK + (int) Math.round(signal * SPAN);
        return state.sequence().lumaFit().decode(state.model().reconstruction().at(bin));
    }

    private static int within(double value, int least, int most) {
        return (int) Math.min(Math.max(Math.round(value), least), most);
    }
}
