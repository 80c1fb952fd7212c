package org.duolux.metrics.internal.measure;

/** The standard deviation of samples that arrive in runs. */
final class Spread {
    private long count;
    private double sum;
    private double squares;

    void add(float[] samples, int start, int length) {
        for (int i = start; i < start + length; i++) {
            sum += samples[i];
            squares += (double) samples[i] * samples[i];
        }
        count += length;
    }

    /** With Bessel's correction, as in the measures' own programs; 0 for fewer than two samples. */
    double deviation() {
        return count < 2 ? 0 : Math.sqrt(Math.max(squares - sum * sum / count, 0) / (count - 1));
    }
}
