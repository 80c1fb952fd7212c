package org.duolux.metrics.internal.vdp;

/** How far a pattern in one channel raises the threshold for seeing a change in that channel (Daly 1993). */
final class Masking {
    /** Daly's k1·k2 = 6^(−7/3)·6^(10/3), to which his formula reduces at a masking slope of 1. */
    private static final float MASKER_GAIN = 6;

    private Masking() {}

    /** The threshold elevation by a channel's signal, which is in JNDs. */
    static float elevation(float signal) {
        float squared = (MASKER_GAIN * signal) * (MASKER_GAIN * signal);
        return (float) Math.sqrt((float) Math.sqrt(1 + squared * squared));
    }

    /** Replaces a row of a channel's signal by its threshold elevation. */
    static void elevate(float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = elevation(row[x]);
        }
    }

    /** Mutual masking: only what masks in both pictures counts, so that an artefact cannot hide itself. */
    static float mutual(float referenceElevation, float testElevation) {
        return Math.max(Math.min(referenceElevation, testElevation), 1);
    }
}
