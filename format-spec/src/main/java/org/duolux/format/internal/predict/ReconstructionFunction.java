package org.duolux.format.internal.predict;

import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.kernel.Lookups;
import org.jspecify.annotations.Nullable;

/**
 * The map from the base picture's luminance to HDR luma (Mantiuk 2006, §5.6.3). It undoes the tone curve, and need be
 * neither smooth nor monotonic.
 */
public final class ReconstructionFunction {
    private final Curve curve;
    private final short[] lumaByBin = new short[Planes.CODES];

    public ReconstructionFunction(Curve curve) {
        this.curve = curve;
        for (int bin = 0; bin < lumaByBin.length; bin++) {
            lumaByBin[bin] = (short) Math.min(curve.at(bin), JndLuma.MAX_CODE);
        }
    }

    public Curve curve() {
        return curve;
    }

    public int at(int bin) {
        return lumaByBin[bin];
    }

    void apply(short[] bins, short[] luma, int offset, int count) {
        Lookups.shorts(lumaByBin, bins, offset, luma, offset, count);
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
