package org.duolux.format.internal.colour;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A {@link JndLuma} fit as tables in both directions. */
public final class LumaTables {
    /** The bits of a float, shifted down by this, step through luminance 1024 times an octave: a sixth of a code. */
    public static final int KEY_SHIFT = 13;

    /** Luminances are clamped to this range before they become keys. It reaches past codes 0 and 4095. */
    public static final float MIN_NITS = 0x1p-12f;

    public static final float MAX_NITS = 0x1p34f;

    public static final int FIRST_KEY = Float.floatToRawIntBits(MIN_NITS) >> KEY_SHIFT;

    private static final Map<JndLuma, float[]> NITS = new ConcurrentHashMap<>();
    private static final Map<JndLuma, short[]> CODES = new ConcurrentHashMap<>();

    private LumaTables() {}

    /** The luminance in cd/m² of each code. Shared: do not change it. */
    public static float[] nitsByCode(JndLuma fit) {
        return NITS.computeIfAbsent(fit, unused -> {
            float[] nits = new float[JndLuma.MAX_CODE + 1];
            for (int code = 0; code < nits.length; code++) {
                nits[code] = (float) fit.decode(code);
            }
            return nits;
        });
    }

    /** The code for each key, less {@link #FIRST_KEY}. Shared: do not change it. */
    public static short[] codeByKey(JndLuma fit) {
        return CODES.computeIfAbsent(fit, unused -> {
            short[] codes = new short[key(MAX_NITS) + 1];
            for (int code = 1, from = key((float) fit.decode(0.5)); code <= JndLuma.MAX_CODE; code++) {
                // Half a key is added so that a key goes to the code which holds its middle.
                float edge = (float) (fit.decode(code + 0.5) * (1 + 0x1p-11 / 1.5));
                int to = code == JndLuma.MAX_CODE ? codes.length : key(edge);
                Arrays.fill(codes, from, to, (short) code);
                from = to;
            }
            return codes;
        });
    }

    public static int key(float nits) {
        return (Float.floatToRawIntBits(Math.min(Math.max(nits, MIN_NITS), MAX_NITS)) >> KEY_SHIFT) - FIRST_KEY;
    }
}
