package org.duolux.format.internal.colour;

/**
 * 12-bit luma whose steps lie under the threshold of vision from 1e-5 to 1e10 cd/m² (Mantiuk 2006, eq. 5.9 and 5.10).
 * Each fit is a straight line, then a power, then a logarithm.
 */
@SuppressWarnings("ImmutableEnumChecker") // Segments is a record of doubles.
public enum JndLuma {
    /** Fitted to the contrast sensitivity function of HDR-VDP. */
    CSF(
            new Segments(769.18, 449.12, 0.16999, -232.25, 181.7, -90.160, 0.061843, 164.10),
            new Segments(0.0013001, 2.4969e-16, 5.8825, 232.25, 1.6425, 0.0055036, 47.568, 836.59)),

    /** Fitted to the CIE threshold-versus-intensity curve. It bands below about 1 cd/m². */
    CIE(
            new Segments(17.554, 826.81, 0.10013, -884.17, 209.16, -731.28, 5.6046, 10469),
            new Segments(0.056968, 7.3014e-30, 9.9872, 884.17, 32.994, 0.0047811, 98.381, 1204.7));

    public static final int MAX_CODE = 4095;

    private final Segments forward;
    private final Segments inverse;

    JndLuma(Segments forward, Segments inverse) {
        this.forward = forward;
        this.inverse = inverse;
    }

    /** The unrounded code, clamped to 0..4095. NaN gives 0. */
    public double encode(double nits) {
        if (!(nits > 0)) {
            return 0;
        }
        if (nits < forward.low) {
            return forward.a * nits;
        }
        if (nits < forward.high) {
            return forward.b * Math.pow(nits, forward.c) + forward.d;
        }
        return Math.min(forward.e * Math.log(nits) + forward.f, MAX_CODE);
    }

    /** The luminance in cd/m². */
    public double decode(double code) {
        if (code < inverse.low) {
            return inverse.a * code;
        }
        if (code < inverse.high) {
            return inverse.b * Math.pow(code + inverse.d, inverse.c);
        }
        return inverse.e * Math.exp(inverse.f * code);
    }

    /** The code at which the straight line gives way to the power. */
    double lineEnd() {
        return inverse.low;
    }

    /** The code at which the power gives way to the exponential. */
    double powerEnd() {
        return inverse.high;
    }

    /** The published constants under their published letters; {@code low} and {@code high} are the joins. */
    private record Segments(double a, double b, double c, double d, double e, double f, double low, double high) {}
}
