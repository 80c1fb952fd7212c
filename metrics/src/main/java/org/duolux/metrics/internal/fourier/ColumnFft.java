package org.duolux.metrics.internal.fourier;

import org.duolux.format.internal.parallel.Workers;

/**
 * The discrete Fourier transform down every column of a plane at once. Each butterfly is then a plain loop along whole
 * rows, which the JIT compiler turns into SIMD instructions; a library that transforms one line at a time gets none.
 */
interface ColumnFft {
    /** The transform for columns of any length. */
    static ColumnFft of(int length) {
        return MixedRadixFft.suits(length) ? new MixedRadixFft(length) : new BluesteinFft(length);
    }

    /** Transforms the first {@code columns} columns in place, unscaled. The others are left undefined. */
    void forward(ComplexPlane plane, int columns, Workers workers);
}
