package org.duolux.format.internal.prediction;

/**
 * What one level of the residual is worth, in sixteenths of a code (Mantiuk 2006, §5.6.4).
 *
 * @param luma the step for each bin of the base's luminance
 */
public record ResidualSteps(Curve luma, int u, int v) {
    /** A step of one whole code. */
    public static final int UNIT = 1 << PredictionKernels.STEP_BITS;

    /** The step of plane 1 or 2. */
    public int chroma(int plane) {
        return plane == 1 ? u : v;
    }
}
