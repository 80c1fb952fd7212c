package org.duolux.format.internal.prediction;

import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/**
 * The map from the base picture's bins to HDR luma (Mantiuk 2006, §5.6.3). It undoes the tone curve, and need be
 * neither smooth nor monotonic.
 *
 * <p>It may come in two steps with the colour's luma offset between them. A tone curve that was applied to each pixel's
 * brightest channel is then undone exactly: the first step gives that channel's logarithm, the offset leads from there
 * to the logarithm of luminance, and the second step gives its luma.
 *
 * @param lumaCurve the second step, if there is one
 */
public record ReconstructionFunction(Curve curve, @Nullable Curve lumaCurve) {
    public ReconstructionFunction(Curve curve) {
        this(curve, null);
    }

    /** The luma of a pixel that has no offset. */
    public int at(int bin) {
        return luma(level(bin));
    }

    /** The first step. */
    public int level(int bin) {
        return Math.min(curve.table()[bin], Planes.MAX_CODE);
    }

    /** The second step. */
    public int luma(int level) {
        return lumaCurve == null ? level : Math.min(lumaCurve.table()[level], JndLuma.MAX_CODE);
    }

    /** The first step for a row, less any offsets. */
    void toLevels(short[] bins, short @Nullable [] offsets, short[] levels, int count) {
        PredictionKernels.CHOSEN.applyCurve(curve, Planes.MAX_CODE, bins, 0, levels, 0, 0, count);
        if (offsets != null) {
            PredictionKernels.CHOSEN.subtract(levels, offsets, 0, count);
        }
    }

    /** The second step for a row. */
    void toLuma(short[] levels, short[] luma, int count) {
        if (lumaCurve != null) {
            PredictionKernels.CHOSEN.applyCurve(lumaCurve, JndLuma.MAX_CODE, levels, 0, luma, 0, 0, count);
        } else {
            System.arraycopy(levels, 0, luma, 0, count);
        }
    }
}
