package org.duolux.metrics.internal.fourier;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.duolux.format.internal.parallel.Workers;

/**
 * Two-dimensional transforms of one size, for one caller at a time. All filtering wraps around the picture's edges.
 *
 * <p>A spectrum is stored transposed, with a row for each horizontal frequency. Its columns are the vertical
 * frequencies in the order 0, 1, −1, 2, −2…, so that a low-pass filter needs only the first few.
 */
public final class Fft2d {
    /** A tile of this side stays in the first-level cache while it is transposed. */
    private static final int TILE = 32;

    private final int width;
    private final int height;
    private final Workers workers;
    private final ColumnFft horizontal;
    private final ColumnFft vertical;
    private final ComplexPlane scratch;

    public Fft2d(int width, int height, Workers workers) {
        this.width = width;
        this.height = height;
        this.workers = workers;
        horizontal = ColumnFft.of(width);
        vertical = ColumnFft.of(height);
        scratch = newSpectrum();
    }

    public ComplexPlane newPicture() {
        return new ComplexPlane(height, width);
    }

    public ComplexPlane newSpectrum() {
        return new ComplexPlane(width, height);
    }

    /** A filter with any gain, given the horizontal and the vertical frequency in cycles per pixel. */
    public Filter filter(DoubleBinaryOperator gain) {
        float[][] gains = new float[width][height];
        workers.forEach(width, row -> {
            double fx = (double) (2 * row <= width ? row : row - width) / width;
            for (int column = 0; column < height; column++) {
                gains[row][column] = (float) gain.applyAsDouble(fx, (double) verticalCycles(column) / height);
            }
        });
        return new Filter(gains, height);
    }

    /** A filter whose gain ignores the signs of both frequencies. It takes a quarter of the time to make. */
    public Filter mirroredFilter(DoubleBinaryOperator gain) {
        float[][] gains = new float[width][];
        int[] extents = new int[width / 2 + 1];
        workers.forEach(extents.length, row -> {
            float[] line = new float[height];
            for (int column = 0; column < height; column++) {
                int cycles = verticalCycles(column);
                line[column] = cycles < 0
                        ? line[column - 1]
                        : (float) gain.applyAsDouble((double) row / width, (double) cycles / height);
                if (line[column] != 0) {
                    extents[row] = column + 1;
                }
            }
            gains[row] = line;
        });
        int columns = Arrays.stream(extents).max().orElseThrow();
        for (int row = 0; row < extents.length; row++) {
            gains[row] = Arrays.copyOf(gains[row], columns);
            gains[(width - row) % width] = gains[row];
        }
        return new Filter(gains, columns);
    }

    /** A filter whose gain depends only on the radial frequency, in cycles per pixel. */
    public Filter isotropicFilter(DoubleUnaryOperator gain) {
        return mirroredFilter((fx, fy) -> gain.applyAsDouble(Math.sqrt(fx * fx + fy * fy)));
    }

    /** Transforms {@code picture}, and leaves it undefined. */
    public void forward(ComplexPlane picture, ComplexPlane spectrum) {
        forward(picture, spectrum, height);
    }

    /** Sets {@code picture} to the inverse transform of {@code spectrum} times the filters, keeping the spectrum. */
    public void inverse(ComplexPlane spectrum, ComplexPlane picture, Filter... filters) {
        int columns = Arrays.stream(filters).mapToInt(Filter::columns).min().orElse(height);
        float normalization = 1f / width / height;
        workers.forEachStrip(width, (top, bottom) -> {
            float[] gains = new float[columns];
            for (int row = top; row < bottom; row++) {
                Arrays.fill(gains, normalization);
                for (Filter filter : filters) {
                    multiply(filter.gains()[row], gains, gains);
                }
                multiply(spectrum.re()[row], gains, scratch.re()[row]);
                multiply(spectrum.im()[row], gains, scratch.im()[row]);
            }
        });
        horizontal.forward(scratch.swapped(), columns, workers);
        float[][] re = inColumnOrder(picture.re());
        float[][] im = inColumnOrder(picture.im());
        transpose(scratch.re(), re, width, columns);
        transpose(scratch.im(), im, width, columns);
        for (int column = columns; column < height; column++) {
            Arrays.fill(re[column], 0);
            Arrays.fill(im[column], 0);
        }
        vertical.forward(picture.swapped(), width, workers);
    }

    /** Filters {@code picture} in place. */
    public void convolve(ComplexPlane picture, Filter filter) {
        forward(picture, scratch, filter.columns());
        inverse(scratch, picture, filter);
    }

    private void forward(ComplexPlane picture, ComplexPlane spectrum, int columns) {
        vertical.forward(picture, width, workers);
        transpose(inColumnOrder(picture.re()), spectrum.re(), columns, width);
        transpose(inColumnOrder(picture.im()), spectrum.im(), columns, width);
        horizontal.forward(spectrum, columns, workers);
    }

    private static int verticalCycles(int column) {
        return column % 2 == 1 ? (column + 1) / 2 : -column / 2;
    }

    private float[][] inColumnOrder(float[][] rowsByFrequency) {
        float[][] ordered = new float[height][];
        Arrays.setAll(ordered, column -> rowsByFrequency[Math.floorMod(verticalCycles(column), height)]);
        return ordered;
    }

    private static void multiply(float[] values, float[] gains, float[] product) {
        for (int i = 0; i < gains.length; i++) {
            product[i] = values[i] * gains[i];
        }
    }

    private void transpose(float[][] in, float[][] out, int rows, int columns) {
        workers.forEachStrip(columns, (left, right) -> {
            for (int top = 0; top < rows; top += TILE) {
                int bottom = Math.min(top + TILE, rows);
                for (int column = left; column < right; column++) {
                    float[] line = out[column];
                    for (int row = top; row < bottom; row++) {
                        line[row] = in[row][column];
                    }
                }
            }
        });
    }
}
