package org.duolux.format.internal.colour;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * {@link JndLuma#decode} as sixteen polynomials, to within a hundred-thousandth. A vector of 512 bits holds one
 * coefficient of them all, so it can evaluate them faster than it could look up a table.
 */
public final class NitsPolynomial {
    public static final int PIECES = 16;
    public static final int DEGREE = 6;
    /** A code's piece is {@code (code * slope() + offset()) >> PIECE_BITS}, or the last. */
    public static final int PIECE_BITS = 20;

    private static final int USUAL_LENGTH = 270;
    private static final Map<JndLuma, NitsPolynomial> BY_FIT = new ConcurrentHashMap<>();

    private final int slope;
    private final int offset;
    private final int[] rows = new int[(DEGREE + 2) * PIECES];
    private final float[] table = new float[JndLuma.MAX_CODE + 1];

    private NitsPolynomial(JndLuma fit) {
        // The first piece is the straight line, and another ends where the power does.
        double lineEnd = Math.ceil(fit.lineEnd()) - 0.5;
        double powerCodes = Math.ceil(fit.powerEnd()) - 0.5 - lineEnd;
        this.slope = (int) Math.round((1 << PIECE_BITS) * Math.rint(powerCodes / USUAL_LENGTH) / powerCodes);
        this.offset = (int) ((1 << PIECE_BITS) - slope * lineEnd);
        int first = 0;
        for (int code = 0; code <= JndLuma.MAX_CODE; code++) {
            if (code == JndLuma.MAX_CODE || piece(code + 1) != piece(code)) {
                fitPiece(fit, first, code);
                first = code + 1;
            }
        }
    }

    public static NitsPolynomial of(JndLuma fit) {
        return BY_FIT.computeIfAbsent(fit, NitsPolynomial::new);
    }

    public int slope() {
        return slope;
    }

    public int offset() {
        return offset;
    }

    /**
     * The bits of floats, in rows of {@link #PIECES}: the coefficient of each power from 0, then each piece's first
     * code, from which its variable counts. Shared: do not change it.
     */
    public int[] rows() {
        return rows;
    }

    /** The value at each code, by Horner's rule with fused multiply-adds. Shared: do not change it. */
    public float[] table() {
        return table;
    }

    private int piece(int code) {
        return Math.min((code * slope + offset) >> PIECE_BITS, PIECES - 1);
    }

    /** Interpolates at Chebyshev's extrema, by Newton's divided differences. */
    private void fitPiece(JndLuma fit, int first, int last) {
        double[] nodes = new double[DEGREE + 1];
        double[] terms = new double[DEGREE + 1];
        for (int i = 0; i <= DEGREE; i++) {
            nodes[i] = (last - first) * (1 - Math.cos(Math.PI * i / DEGREE)) / 2;
            terms[i] = fit.decode(first + nodes[i]);
        }
        for (int order = 1; order <= DEGREE; order++) {
            for (int i = DEGREE; i >= order; i--) {
                terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }
        for (int node = DEGREE - 1; node >= 0; node--) {
            for (int i = node; i < DEGREE; i++) {
                terms[i] -= nodes[node] * terms[i + 1];
            }
        }
        int piece = piece(first);
        rows[(DEGREE + 1) * PIECES + piece] = Float.floatToRawIntBits(first);
        for (int power = DEGREE; power >= 0; power--) {
            rows[power * PIECES + piece] = Float.floatToRawIntBits((float) terms[power]);
            for (int code = first; code <= last; code++) {
                // A double holds the product exactly, as the fused operation of the vector kernel does.
                table[code] = (float) ((double) table[code] * (code - first) + (float) terms[power]);
            }
        }
    }
}
