package org.duolux.encoder.internal.fit;

import java.util.Arrays;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.restoration.FilterWindow;
import org.duolux.format.internal.restoration.MotionPicture;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Keeps one plane's classed filter fitted by least squares to the last several pictures, and changes a weight only when
 * that pays for its bits.
 */
final class ClassedFilterFitter {
    /** What is kept of the sums from one picture to the next. */
    private static final double MEMORY = 0.85;

    /** About how many pictures a change serves, taken low since the sums promise more than later pictures give. */
    private static final double PICTURES_SERVED = 5;

    /** The fine clipping level, in standard deviations of the coding noise. */
    private static final double THRESHOLD_OVER_NOISE = 2;

    private static final double THRESHOLD_SLACK = 1.5;

    /** A share of a stream's bytes buys about the same share of luma's squared error, and more of a chroma plane's. */
    private static final double CHROMA_ERROR_PER_BYTE = 3;

    /** On the scale of the products of weights and 10-bit differences. */
    private static final int ERROR_SCALE = 1 << (ClassedFilter.WEIGHT_BITS - Planes.BITS + MotionPicture.BITS);

    private static final int LEAST_SAMPLES = 100;

    private final int plane;
    private final int taps;
    private final int keyframeInterval;
    private final NormalEquations[] classes = new NormalEquations[ClassedFilter.CLASSES];
    private final int[] inputs;

    /** For each class, the inputs of each tap and then the errors, of the picture that is being gathered. */
    private final float[][][] samples;

    private final int[] counts = new int[ClassedFilter.CLASSES];
    private ClassedFilter filter;
    private int threshold;
    private double meanSquare;

    private double sampleCount;

    ClassedFilterFitter(int plane, boolean motion, int keyframeInterval) {
        this.plane = plane;
        this.taps = motion ? ClassedFilter.taps(plane) : ClassedFilter.stillTaps(plane);
        this.keyframeInterval = keyframeInterval;
        this.inputs = new int[ClassedFilter.taps(plane)];
        this.samples = new float[ClassedFilter.CLASSES][taps + 1][LEAST_SAMPLES];
        this.filter = ClassedFilter.OFF.get(plane);
        Arrays.setAll(classes, kind -> new NormalEquations(taps));
    }

    /** Starts a group of pictures, from the mean square of their 12-bit errors. */
    void start(double groupMeanSquare, int groupSize) {
        double kept = threshold == 0 ? 0 : Math.pow(MEMORY, groupSize);
        meanSquare = kept * meanSquare + (1 - kept) * groupMeanSquare;
        double noise = Math.sqrt(meanSquare) / (1 << (Planes.BITS - MotionPicture.BITS));
        double wanted = Math.min(Math.max(THRESHOLD_OVER_NOISE * noise, 2), ClassedFilter.MAX_THRESHOLD);
        if (wanted > threshold * THRESHOLD_SLACK || wanted < threshold / THRESHOLD_SLACK) {
            threshold = (int) Math.round(wanted);
            kept = 0;
        }
        for (NormalEquations sums : classes) {
            sums.scale(kept);
        }

        sampleCount *= kept;
    }

    /**
     * Takes one sample of the picture that is being gathered.
     *
     * @param error how far the 12-bit target lies above it
     * @param worth how much an error there matters
     */
    void gather(FilterWindow window, int x, int y, int error, float worth) {
        int kind = window.describe(plane, x, y, threshold, inputs);
        float[][] rows = samples[kind];
        int count = counts[kind]++;
        if (count == rows[0].length) {
            Arrays.setAll(rows, row -> Arrays.copyOf(rows[row], 2 * count));
        }
        for (int tap = 0; tap < taps; tap++) {
            rows[tap][count] = worth * inputs[tap];
        }
        rows[taps][count] = worth * error * ERROR_SCALE;
    }

    /** Adds the gathered samples to the sums. */
    void endPicture() {
        for (int kind = 0; kind < ClassedFilter.CLASSES; kind++) {
            double[][] products = classes[kind].products;
            for (int row = 0; row <= taps && counts[kind] > 0; row++) {
                for (int column = 0; column <= row; column++) {
                    products[row][column] +=
                            EncoderKernels.CHOSEN.dot(samples[kind][row], samples[kind][column], counts[kind]);
                    products[column][row] = products[row][column];
                }
            }
            sampleCount += counts[kind];
            counts[kind] = 0;
        }
    }

    /**
     * The filter for the group. A keyframe sends all of it afresh.
     *
     * @param bytesPerPicture what the base takes on average, against which the filter's own bytes are weighed
     */
    ClassedFilter fit(boolean key, double bytesPerPicture) {
        filter = key ? ClassedFilter.OFF.get(plane) : filter;
        if (sampleCount < LEAST_SAMPLES) {
            return filter;
        }
        double error =
                Arrays.stream(classes).mapToDouble(NormalEquations::error).sum();
        double served = Math.min(PICTURES_SERVED, keyframeInterval);
        var price = new NormalEquations.Price(
                (plane == 0 ? 1 : CHROMA_ERROR_PER_BYTE) * error / (Byte.SIZE * bytesPerPicture * served),
                2 * error / sampleCount);
        int[][] weights = filter.weights();
        change(weights, 0, ClassedFilter.CLASSES, price);
        for (int kind = 0; kind < ClassedFilter.CLASSES; kind++) {
            change(weights, kind, kind + 1, price);
        }
        if (!Arrays.deepEquals(weights, filter.weights()) || filter.threshold() > 0) {
            filter = new ClassedFilter(plane, threshold, weights);
        }
        return filter;
    }

    /** Makes the one change that best suits a run of classes. */
    private void change(int[][] weights, int first, int end, NormalEquations.Price price) {
        var sums = new NormalEquations(taps);
        int[] lowest = new int[taps];
        int[] highest = new int[taps];
        Arrays.fill(lowest, -2 * ClassedFilter.MAX_WEIGHT);
        Arrays.fill(highest, 2 * ClassedFilter.MAX_WEIGHT);
        for (int kind = first; kind < end; kind++) {
            sums.add(classes[kind], weights[kind]);
            for (int tap = 0; tap < taps; tap++) {
                // Black bars are flat luma, and no offset may lift them.
                int most = plane == 0 && kind == 0 && tap == 0 ? 0 : ClassedFilter.MAX_WEIGHT;
                lowest[tap] = Math.max(lowest[tap], -ClassedFilter.MAX_WEIGHT - weights[kind][tap]);
                highest[tap] = Math.min(highest[tap], most - weights[kind][tap]);
            }
        }
        int[] change = sums.solve(lowest, highest, price);
        for (int kind = first; kind < end; kind++) {
            for (int tap = 0; tap < taps; tap++) {
                weights[kind][tap] += change[tap];
            }
        }
    }
}
