package org.duolux.metrics.internal.fourier;

/**
 * Rows of complex numbers.
 *
 * <p>A filter whose response is real treats the two parts separately, so two real pictures can share a plane and be
 * filtered for the price of one.
 */
public record ComplexPlane(float[][] re, float[][] im) {
    ComplexPlane(int rows, int columns) {
        this(new float[rows][columns], new float[rows][columns]);
    }
}
