package org.duolux.format.internal.payload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.duolux.format.internal.entropy.Contexts;
import org.duolux.format.internal.entropy.RangeDecoder;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/** Codes a curve's knots, or their change since the curve before, as first or second differences. */
public final class CurveSyntax {
    private static final int SPACING_FIELD_BITS = 4;

    private CurveSyntax() {}

    /** The shortest of the ways to code {@code curve}. */
    public static byte[] toBytes(Curve curve, @Nullable Curve previous) {
        return toBytes(curve, previous, out -> {});
    }

    /** The same, after whatever {@code prefix} writes. */
    static byte[] toBytes(Curve curve, @Nullable Curve previous, Consumer<RangeEncoder> prefix) {
        List<byte[]> ways = new ArrayList<>();
        for (int way = 0; way < (previous == null ? 2 : 4); way++) {
            var out = new RangeEncoder();
            prefix.accept(out);
            write(out, curve, way < 2 ? null : previous, way % 2 == 1);
            ways.add(out.finish());
        }
        return Collections.min(ways, Comparator.comparingInt(bytes -> bytes.length));
    }

    private static void write(RangeEncoder out, Curve curve, @Nullable Curve reference, boolean secondOrder) {
        out.putBits(curve.spacingBits(), SPACING_FIELD_BITS);
        out.putBits(reference == null ? 0 : 1, 1);
        out.putBits(secondOrder ? 1 : 0, 1);
        Contexts[] contexts = Contexts.forIntegers(2);
        int last = 0;
        int slope = 0;
        int error = 0;
        for (int i = 0; i < Curve.knotCount(curve.spacingBits()); i++) {
            int change = curve.knot(i) - referenceAt(reference, i << curve.spacingBits());
            Contexts chosen = contexts[error == 0 ? 0 : 1];
            error = change - last - slope;
            out.putInteger(chosen, error);
            slope = secondOrder && i > 0 ? change - last : 0;
            last = change;
        }
    }

    static Curve read(RangeDecoder in, @Nullable Curve previous, int maxValue) throws BadPayloadException {
        int spacingBits = BadPayloadException.checkRange(
                "a curve's spacing", in.getBits(SPACING_FIELD_BITS), Curve.MIN_SPACING_BITS, Planes.BITS);
        boolean relative = in.getFlag();
        boolean secondOrder = in.getFlag();
        if (relative && previous == null) {
            throw new BadPayloadException("the HDR data is malformed: a curve changes one that was never sent");
        }
        Contexts[] contexts = Contexts.forIntegers(2);
        int[] knots = new int[Curve.knotCount(spacingBits)];
        int last = 0;
        int slope = 0;
        int error = 0;
        for (int i = 0; i < knots.length; i++) {
            error = in.getInteger(contexts[error == 0 ? 0 : 1]);
            int change = last + slope + error;
            knots[i] = BadPayloadException.checkRange(
                    "a curve's knot", change + referenceAt(relative ? previous : null, i << spacingBits), 0, maxValue);
            slope = secondOrder && i > 0 ? change - last : 0;
            last = change;
        }
        return new Curve(spacingBits, knots);
    }

    private static int referenceAt(@Nullable Curve reference, int code) {
        return reference == null ? 0 : reference.at(Math.min(code, Planes.MAX_CODE));
    }
}
