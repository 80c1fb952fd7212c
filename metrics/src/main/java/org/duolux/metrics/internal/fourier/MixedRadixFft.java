package org.duolux.metrics.internal.fourier;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.duolux.format.internal.parallel.Workers;

/** The Cooley-Tukey transform, by decimation in frequency, for lengths whose prime factors are small. */
final class MixedRadixFft implements ColumnFft {
    /** The cost of a butterfly grows with its radix, and passes that of {@link BluesteinFft} at about this one. */
    private static final int LARGEST_RADIX = 61;

    /** Shorter loops than this spend more time starting and ending than in SIMD instructions. */
    private static final int FEWEST_COLUMNS_PER_THREAD = 128;

    private static final float SIN_THIRD_TURN = (float) Math.sqrt(0.75);

    private final int length;
    private final int[] radices;
    private final float[] cosines;
    private final float[] sines;
    private final int[] rowOfFrequency;

    MixedRadixFft(int length) {
        this.length = length;
        radices = primeFactors(length);
        cosines = new float[length];
        sines = new float[length];
        rowOfFrequency = new int[length];
        for (int k = 0; k < length; k++) {
            cosines[k] = (float) Math.cos(2 * Math.PI * k / length);
            sines[k] = (float) Math.sin(2 * Math.PI * k / length);
            int digits = k;
            for (int radix : radices) {
                rowOfFrequency[k] = rowOfFrequency[k] * radix + digits % radix;
                digits /= radix;
            }
        }
    }

    static boolean suits(int length) {
        return Arrays.stream(primeFactors(length)).allMatch(factor -> factor <= LARGEST_RADIX);
    }

    private static int[] primeFactors(int number) {
        IntStream.Builder factors = IntStream.builder();
        int rest = number;
        for (int factor = 2; rest > 1; factor++) {
            for (; rest % factor == 0; rest /= factor) {
                factors.add(factor);
            }
        }
        return factors.build().toArray();
    }

    @Override
    public void forward(ComplexPlane plane, int columns, Workers workers) {
        int parts = Math.max(Math.min(workers.threads(), columns / FEWEST_COLUMNS_PER_THREAD), 1);
        workers.forEach(
                parts,
                part -> new Columns(plane, columns * part / parts, columns * (part + 1) / parts)
                        .transform(0, length, 0));
        putInOrder(plane.re());
        putInOrder(plane.im());
    }

    private void putInOrder(float[][] rows) {
        float[][] digitReversed = rows.clone();
        Arrays.setAll(rows, k -> digitReversed[rowOfFrequency[k]]);
    }

    /** One thread's share of the columns. The loops are kept short because the compiler vectorizes no long ones. */
    private final class Columns {
        private final float[][] re;
        private final float[][] im;
        private final int from;
        private final int to;
        private final float[][] folded;

        Columns(ComplexPlane plane, int from, int to) {
            this.re = plane.re();
            this.im = plane.im();
            this.from = from;
            this.to = to;
            this.folded = new float[Arrays.stream(radices).max().orElse(0)][to];
        }

        /** Depth first, so that the later stages run in the cache. */
        void transform(int firstRow, int rows, int stage) {
            if (rows == 1) {
                return;
            }
            int radix = radices[stage];
            int stride = rows / radix;
            for (int j = 0; j < stride; j++) {
                int row = firstRow + j;
                int turn = j * (length / rows);
                if (radix == 2) {
                    evenButterfly(row, row + stride, turn);
                } else {
                    oddButterfly(row, stride, radix, turn);
                }
            }
            for (int block = 0; block < radix; block++) {
                transform(firstRow + block * stride, stride, stage + 1);
            }
        }

        private void evenButterfly(int a, int b, int turn) {
            float[] reA = re[a];
            float[] imA = im[a];
            float[] reB = re[b];
            float[] imB = im[b];
            float cos = cosines[turn];
            float sin = sines[turn];
            for (int x = from; x < to; x++) {
                float ar = reA[x];
                float ai = imA[x];
                float br = reB[x];
                float bi = imB[x];
                reA[x] = ar + br;
                imA[x] = ai + bi;
                reB[x] = (ar - br) * cos + (ai - bi) * sin;
                imB[x] = (ai - bi) * cos - (ar - br) * sin;
            }
        }

        /** Outputs q and radix − q are C ∓ iS, where C and S are the inputs' sums weighted by cosines and by sines. */
        private void oddButterfly(int row, int stride, int radix, int turn) {
            if (radix == 3) {
                weighThree(re[row], re[row + stride], re[row + 2 * stride]);
                weighThree(im[row], im[row + stride], im[row + 2 * stride]);
            } else {
                weigh(re, row, stride, radix);
                weigh(im, row, stride, radix);
            }
            for (int q = 1; q <= radix / 2; q++) {
                int low = row + q * stride;
                int high = row + (radix - q) * stride;
                combine(re[low], im[low], re[high], im[high]);
                if (turn != 0) {
                    rotate(re[low], im[low], turn * q);
                    rotate(re[high], im[high], turn * (radix - q));
                }
            }
        }

        private void weighThree(float[] a, float[] b, float[] c) {
            for (int x = from; x < to; x++) {
                float first = a[x];
                float sum = b[x] + c[x];
                float difference = b[x] - c[x];
                a[x] = first + sum;
                b[x] = first - 0.5f * sum;
                c[x] = SIN_THIRD_TURN * difference;
            }
        }

        /** Leaves the plain sum in the first row, C in row q and S in row radix − q. */
        private void weigh(float[][] part, int row, int stride, int radix) {
            for (int r = 1; r <= radix / 2; r++) {
                fold(part[row + r * stride], part[row + (radix - r) * stride], folded[r], folded[radix - r]);
            }
            for (int q = 1; q <= radix / 2; q++) {
                float[] cosineSum = part[row + q * stride];
                float[] sineSum = part[row + (radix - q) * stride];
                System.arraycopy(part[row], from, cosineSum, from, to - from);
                Arrays.fill(sineSum, from, to, 0);
                for (int r = 1; r <= radix / 2; r++) {
                    int turn = q * r % radix * (length / radix);
                    addScaled(cosineSum, folded[r], cosines[turn]);
                    addScaled(sineSum, folded[radix - r], sines[turn]);
                }
            }
            for (int r = 1; r <= radix / 2; r++) {
                addScaled(part[row], folded[r], 1);
            }
        }

        private void fold(float[] a, float[] b, float[] sum, float[] difference) {
            for (int x = from; x < to; x++) {
                float first = a[x];
                float second = b[x];
                sum[x] = first + second;
                difference[x] = first - second;
            }
        }

        private void addScaled(float[] sum, float[] term, float weight) {
            for (int x = from; x < to; x++) {
                sum[x] += weight * term[x];
            }
        }

        private void combine(float[] reC, float[] imC, float[] reS, float[] imS) {
            for (int x = from; x < to; x++) {
                float cr = reC[x];
                float ci = imC[x];
                float sr = reS[x];
                float si = imS[x];
                reC[x] = cr + si;
                imC[x] = ci - sr;
                reS[x] = cr - si;
                imS[x] = ci + sr;
            }
        }

        private void rotate(float[] real, float[] imaginary, int turn) {
            float cos = cosines[turn];
            float sin = sines[turn];
            for (int x = from; x < to; x++) {
                float r = real[x];
                float i = imaginary[x];
                real[x] = r * cos + i * sin;
                imaginary[x] = i * cos - r * sin;
            }
        }
    }
}
