package org.duolux.encoder.internal.mapping;

import java.util.Arrays;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.prediction.ChromaAxis;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;

/**
 * The colour table of a one-layer file. It bends u'v' so that equal steps are equally visible: plain u'v' is several
 * times too coarse in yellows and greens and too fine in blues. The axes are T and P of ITU-R BT.2124, for a colour of
 * about 100 cd/m².
 */
final class UniformChroma {
    /** Near white, a code of either axis is about as visible as this many codes of u'v'. */
    static final double UV_PER_AXIS_CODE = 1.5;

    private static final int CODES_PER_UNIT = 4000;
    private static final double INTENSITY = Pq.encode(100);
    private static final int VALUE_STEP = 16;

    private static final Matrix3 TO_CONES = Matrix3.ofRows(2048, 2048, 0, 3305, -6806.5, 3501.5, 17933, -17390, -543)
            .scaled(1.0 / 4096)
            .inverse();
    private static final Matrix3 CONES_TO_XYZ = Matrix3.rgbToXyz(Primaries.BT2020)
            .times(Matrix3.ofRows(1688, 2146, 262, 683, 2951, 462, 99, 309, 3688)
                    .inverse());

    private UniformChroma() {}

    /** It spans every visible colour. */
    static ColourTable table() {
        double[] ts = {-0.26, -0.18, -0.12, -0.06, 0, 0.06, 0.12, 0.2};
        double[] ps = {-0.5, -0.3, -0.14, 0, 0.14, 0.3, 0.5};
        int[] slice = new int[ColourTable.CHANNELS * ts.length * ps.length];
        for (int node = 0; node < ts.length * ps.length; node++) {
            double[] cones = TO_CONES.apply(INTENSITY, ts[node % ts.length], ps[node / ts.length]);
            double[] xyz = CONES_TO_XYZ.apply(Pq.decode(cones[0]), Pq.decode(cones[1]), Pq.decode(cones[2]));
            double[] uv = Uv.encode(xyz[0], xyz[1], xyz[2]);
            slice[ColourTable.CHANNELS * node + ColourTable.GAIN] = ColourTable.UNIT_GAIN;
            slice[ColourTable.CHANNELS * node + ColourTable.U] = value(uv[0]);
            slice[ColourTable.CHANNELS * node + ColourTable.V] = value(uv[1]);
        }
        return new ColourTable(axis(ts), axis(ps), slice);
    }

    private static int value(double code) {
        return (int) Math.min(
                        Math.max(Math.round((code + ColourTable.UV_BIAS) / VALUE_STEP), 0),
                        ColourTable.MAX_VALUE / VALUE_STEP)
                * VALUE_STEP;
    }

    private static ChromaAxis axis(double[] nodes) {
        return new ChromaAxis(Arrays.stream(nodes)
                .mapToInt(node -> CrossChannelPredictor.NEUTRAL + (int) Math.round(node * CODES_PER_UNIT))
                .toArray());
    }
}
