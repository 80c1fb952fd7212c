package org.duolux.tone.internal.plane;

/** How a field's values are distributed. */
public final class Histogram {
    private static final int BINS = 4096;

    private final double min;
    private final double max;
    private final double binWidth;
    private final double[] shareBelowBin = new double[BINS + 1];

    public Histogram(FloatPlane field) {
        this.min = field.min();
        this.max = field.max();
        this.binWidth = Math.max((max - min) / BINS, Float.MIN_NORMAL);
        int[] counts = new int[BINS];
        double binsPerUnit = 1 / binWidth;
        for (float value : field.values()) {
            counts[Math.min((int) ((value - min) * binsPerUnit), BINS - 1)]++;
        }
        long below = 0;
        for (int bin = 0; bin < BINS; bin++) {
            below += counts[bin];
            shareBelowBin[bin + 1] = (double) below / field.size();
        }
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** The value under which a {@code share} of the pixels lie. */
    public double quantile(double share) {
        int bin = 0;
        while (bin < BINS - 1 && shareBelowBin[bin + 1] <= share) {
            bin++;
        }
        double inBin = shareBelowBin[bin + 1] - shareBelowBin[bin];
        return min + binWidth * (bin + (inBin > 0 ? (share - shareBelowBin[bin]) / inBin : 0));
    }

    /** The share of the pixels that lie under a value. */
    public double shareBelow(double value) {
        double position = Math.min(Math.max((value - min) / binWidth, 0), BINS);
        int bin = Math.min((int) position, BINS - 1);
        return shareBelowBin[bin] + (position - bin) * (shareBelowBin[bin + 1] - shareBelowBin[bin]);
    }
}
