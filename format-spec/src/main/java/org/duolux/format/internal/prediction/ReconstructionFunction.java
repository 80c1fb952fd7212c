package org.duolux.format.internal.prediction;

import org.duolux.format.internal.colour.JndLuma;
import org.jspecify.annotations.Nullable;

/**
 * The map from the base picture's luminance to HDR luma (Mantiuk 2006, §5.6.3). It undoes the tone curve, and need be
 * neither smooth nor monotonic.
 */
public final class ReconstructionFunction {
    private final Curve curve;

    public ReconstructionFunction(Curve curve) {
        this.curve = curve;
    }

    public Curve curve() {
        return curve;
    }

    public int at(int bin) {
        return Math.min(curve.table()[bin], JndLuma.MAX_CODE);
    }

    void apply(short[] bins, short[] luma, int offset, int count) {
        PredictionKernels.CHOSEN.applyCurve(curve, JndLuma.MAX_CODE, bins, offset, luma, offset, 0, count);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReconstructionFunction function && curve.equals(function.curve);
    }

    @Override
    public int hashCode() {
        return curve.hashCode();
    }
}
