package org.duolux.metrics.internal.plane;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.duolux.format.internal.support.Lanes;

/** The twin of {@link WindowKernels}. */
public final class VectorWindowKernels extends WindowKernels {
    private static final VectorSpecies<Double> DOUBLES = Lanes.FLOATS.withLanes(double.class);
    private static final int LANES = DOUBLES.length();

    @Override
    void mean(double[] in, int[] starts, double[] weights, double[] out, int from, int to) {
        int end = from + DOUBLES.loopBound(to - from);
        for (int x = from; x < end; x += LANES) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int tap = 0; tap < weights.length; tap++) {
                sum = sum.add(
                        DoubleVector.fromArray(DOUBLES, in, starts[tap] + x).mul(weights[tap]));
            }
            sum.intoArray(out, x);
        }
        super.mean(in, starts, weights, out, end, to);
    }

    @Override
    void addSpread(double[] a, double[] b, int[] starts, double[] weights, Moments moments, int from, int to) {
        int end = from + DOUBLES.loopBound(to - from);
        for (int x = from; x < end; x += LANES) {
            DoubleVector meanA = DoubleVector.fromArray(DOUBLES, moments.meanA(), x);
            DoubleVector meanB = DoubleVector.fromArray(DOUBLES, moments.meanB(), x);
            DoubleVector squaresA = DoubleVector.fromArray(DOUBLES, moments.varianceA(), x);
            DoubleVector squaresB = DoubleVector.fromArray(DOUBLES, moments.varianceB(), x);
            DoubleVector products = DoubleVector.fromArray(DOUBLES, moments.covariance(), x);
            for (int tap = 0; tap < weights.length; tap++) {
                DoubleVector offA =
                        DoubleVector.fromArray(DOUBLES, a, starts[tap] + x).sub(meanA);
                DoubleVector offB =
                        DoubleVector.fromArray(DOUBLES, b, starts[tap] + x).sub(meanB);
                DoubleVector weightedA = offA.mul(weights[tap]);
                squaresA = squaresA.add(weightedA.mul(offA));
                squaresB = squaresB.add(offB.mul(weights[tap]).mul(offB));
                products = products.add(weightedA.mul(offB));
            }
            squaresA.intoArray(moments.varianceA(), x);
            squaresB.intoArray(moments.varianceB(), x);
            products.intoArray(moments.covariance(), x);
        }
        super.addSpread(a, b, starts, weights, moments, end, to);
    }
}
