package org.duolux.metrics.internal.fourier;

/**
 * Rows of complex numbers. A transform reorders the rows by swapping the arrays, so no reference to a row may be kept
 * across one.
 *
 * <p>A filter whose response is real treats the two parts separately, so two real pictures can share a plane and be
 * filtered for the price of one.
 */
public record ComplexPlane(float[][] re, float[][] im) {
    ComplexPlane(int rows, int columns) {
        this(new float[rows][columns], new float[rows][columns]);
    }

    /** The same memory with the parts exchanged. A forward transform of this view is an unscaled inverse transform. */
    ComplexPlane swapped() {
        return new ComplexPlane(im, re);
    }
}
