package org.duolux.encoder.internal.rate;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Pu21;
import org.duolux.format.internal.support.frame.Planes;

/**
 * How much an error of one code matters at each luma, in PU21 units. JND luma is uniform for an eye adapted to each
 * pixel alone; a viewer sees a whole picture, through glare, and so less in the shadows.
 */
public final class Visibility {
    /** PU21 all but stops below 0.01 cd/m², where a dark scene still has detail. */
    private static final double LEAST_PER_LUMA_CODE = 0.08;

    /** A u' or v' code near white at 100 cd/m² is about this much ΔE ITP, whose unit is close to PU21's. */
    private static final double PER_CHROMA_CODE_AT_100_NITS = 0.12;

    /** Above this PU21 is extended in a straight line. */
    private static final double LAST_NITS = 9000;

    private static final Map<JndLuma, Visibility> BY_FIT = new ConcurrentHashMap<>();

    private final float[] units = new float[Planes.CODES];
    private final float[] perLumaCode = new float[Planes.CODES];
    private final float[] perChromaCode = new float[Planes.CODES];

    public static Visibility of(JndLuma fit) {
        return BY_FIT.computeIfAbsent(fit, Visibility::new);
    }

    private Visibility(JndLuma fit) {
        double perLogAt100 = perLogLuminance(100);
        int last = (int) fit.encode(LAST_NITS);
        for (int code = 0; code < Planes.CODES; code++) {
            int at = Math.min(code, last);
            double slope = Pu21.encode(fit.decode(at + 1)) - Pu21.encode(fit.decode(at));
            perLumaCode[code] = (float) Math.max(slope, LEAST_PER_LUMA_CODE);
            perChromaCode[code] = (float) (PER_CHROMA_CODE_AT_100_NITS * perLogLuminance(fit.decode(at)) / perLogAt100);
            units[code] = code == 0 ? 0 : units[code - 1] + perLumaCode[code - 1];
        }
    }

    /** The luminance of a luma code on the uniform scale. */
    public float units(int lumaCode) {
        return units[lumaCode];
    }

    public float perLumaCode(int lumaCode) {
        return perLumaCode[lumaCode];
    }

    /** The worth of a u' or v' code at a pixel of this luma. */
    public float perChromaCode(int lumaCode) {
        return perChromaCode[lumaCode];
    }

    private static double perLogLuminance(double nits) {
        return (Pu21.encode(nits * 1.01) - Pu21.encode(nits)) / Math.log(1.01);
    }
}
