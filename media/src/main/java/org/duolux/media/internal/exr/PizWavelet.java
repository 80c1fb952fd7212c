package org.duolux.media.internal.exr;

/**
 * The Haar-like wavelet of PIZ, done in place. Each pair of words is stored as a mean and a difference: signed where
 * the words fit 14 bits, and modulo 2^16 otherwise.
 */
final class PizWavelet {
    private static final int SIGNED_LIMIT = 1 << 14;
    private static final int DIFFERENCE_BIAS = 1 << 15;

    private final int columns;
    private final int rows;
    private final int step;
    private final boolean signed;

    /** @param step the distance between neighbours in a row */
    PizWavelet(int columns, int rows, int step, int highestWord) {
        this.columns = columns;
        this.rows = rows;
        this.step = step;
        this.signed = highestWord < SIGNED_LIMIT;
    }

    void invert(char[] words, int start) {
        int stride = columns * step;
        for (int reach = Integer.highestOneBit(Math.min(columns, rows)) / 2; reach >= 1; reach /= 2) {
            int across = reach * step;
            int down = reach * stride;
            int squares = columns / (2 * reach);
            int row = start;
            for (int i = 0; i < rows / (2 * reach); i++, row += 2 * down) {
                invertSquares(words, row, squares, across, down);
                if ((columns & reach) != 0) {
                    invertPair(words, row + 2 * across * squares, down);
                }
            }
            for (int i = 0; i < squares && (rows & reach) != 0; i++) {
                invertPair(words, row + 2 * across * i, across);
            }
        }
    }

    /** Columns first, then rows. */
    private void invertSquares(char[] words, int start, int count, int across, int down) {
        for (int i = 0, at = start; i < count; i++, at += 2 * across) {
            int leftDifference = words[at + down];
            int rightDifference = words[at + down + across];
            int topMean = first(words[at], leftDifference);
            int topDifference = first(words[at + across], rightDifference);
            int bottomMean = second(topMean, leftDifference);
            int bottomDifference = second(topDifference, rightDifference);
            int topLeft = first(topMean, topDifference);
            int bottomLeft = first(bottomMean, bottomDifference);
            words[at] = (char) topLeft;
            words[at + across] = (char) second(topLeft, topDifference);
            words[at + down] = (char) bottomLeft;
            words[at + down + across] = (char) second(bottomLeft, bottomDifference);
        }
    }

    private void invertPair(char[] words, int at, int distance) {
        int difference = words[at + distance];
        int first = first(words[at], difference);
        words[at] = (char) first;
        words[at + distance] = (char) second(first, difference);
    }

    /** Only the low 16 bits of the arguments and the result count, here and in {@link #second}. */
    private int first(int mean, int difference) {
        return signed
                ? mean + (((short) difference + 1) >> 1)
                : mean + (((char) difference + 1) >> 1) - DIFFERENCE_BIAS;
    }

    private int second(int first, int difference) {
        return signed ? first - difference : first - difference + DIFFERENCE_BIAS;
    }
}
