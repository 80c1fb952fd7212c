package org.duolux.metrics.internal.fourier;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.duolux.format.internal.support.Workers;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Two-dimensional transforms of one size, for one caller at a time. All filtering wraps around the picture's edges.
 *
 * <p>The rows of a spectrum are the vertical frequencies in the order 0, 1, −1, 2, −2…, so that a low-pass filter needs
 * only the first few.
 */
public final class Fft2d {
    /** Neighbouring columns are transformed together, so that each cache line is fetched once. */
    private static final int COLUMNS_AT_ONCE = 16;

    private final int width;
    private final int height;
    private final Workers workers;
    private final FloatFFT_1D horizontal;
    private final FloatFFT_1D vertical;
    private final ComplexPlane scratch;

    public Fft2d(int width, int height, Workers workers) {
        this.width = width;
        this.height = height;
        this.workers = workers;
        horizontal = new FloatFFT_1D(width);
        vertical = new FloatFFT_1D(height);
        scratch = newPicture();
    }

    /** A plane for a picture or for its spectrum. */
    public ComplexPlane newPicture() {
        return new ComplexPlane(height, width);
    }

    /** A filter with any gain, given the horizontal and the vertical frequency in cycles per pixel. */
    public Filter filter(DoubleBinaryOperator gain) {
        float[][] gains = new float[height][width];
        workers.forEach(height, row -> {
            for (int x = 0; x < width; x++) {
                double fx = (double) (2 * x <= width ? x : x - width) / width;
                gains[row][x] = (float) gain.applyAsDouble(fx, (double) verticalCycles(row) / height);
            }
        });
        return new Filter(gains, height);
    }

    /** A filter whose gain ignores the signs of both frequencies. It takes a quarter of the time to make. */
    public Filter mirroredFilter(DoubleBinaryOperator gain) {
        float[][] byCycles = new float[height / 2 + 1][];
        int[] extents = new int[byCycles.length];
        float[] zeros = new float[width];
        workers.forEach(byCycles.length, cycles -> {
            float[] line = new float[width];
            for (int x = 0; x <= width / 2; x++) {
                line[x] = (float) gain.applyAsDouble((double) x / width, (double) cycles / height);
                line[(width - x) % width] = line[x];
                extents[cycles] = line[x] != 0 ? Math.min(2 * cycles + 1, height) : extents[cycles];
            }
            byCycles[cycles] = extents[cycles] == 0 ? zeros : line;
        });
        float[][] gains = new float[height][];
        Arrays.setAll(gains, row -> byCycles[Math.abs(verticalCycles(row))]);
        return new Filter(gains, Arrays.stream(extents).max().orElseThrow());
    }

    /** A filter whose gain depends only on the radial frequency, in cycles per pixel. */
    public Filter isotropicFilter(DoubleUnaryOperator gain) {
        return mirroredFilter((fx, fy) -> gain.applyAsDouble(Math.sqrt(fx * fx + fy * fy)));
    }

    public void forward(ComplexPlane picture, ComplexPlane spectrum) {
        forward(picture, spectrum, height);
    }

    /** Sets {@code picture} to the inverse transform of {@code spectrum} times the filters, keeping the spectrum. */
    public void inverse(ComplexPlane spectrum, ComplexPlane picture, Filter... filters) {
        int rows = rowsPassed(filters);
        transformRows(spectrum, scratch, rows, true, filters);
        transformColumns(scratch, picture, rows, true);
    }

    /** Filters {@code picture} in place. */
    public void convolve(ComplexPlane picture, Filter... filters) {
        forward(picture, scratch, rowsPassed(filters));
        inverse(scratch, picture, filters);
    }

    private int rowsPassed(Filter... filters) {
        return Arrays.stream(filters).mapToInt(Filter::rows).min().orElse(height);
    }

    private void forward(ComplexPlane picture, ComplexPlane spectrum, int rows) {
        transformColumns(picture, spectrum, rows, false);
        transformRows(spectrum, spectrum, rows, false);
    }

    private void transformRows(ComplexPlane in, ComplexPlane out, int rows, boolean inverse, Filter... filters) {
        workers.forEachStrip(rows, (top, bottom) -> {
            float[] line = new float[2 * width];
            float[] gains = new float[width];
            for (int row = top; row < bottom; row++) {
                Arrays.fill(gains, inverse ? 1f / width / height : 1);
                for (Filter filter : filters) {
                    float[] own = filter.gains()[row];
                    for (int x = 0; x < width; x++) {
                        gains[x] *= own[x];
                    }
                }
                for (int x = 0; x < width; x++) {
                    line[2 * x] = in.re()[row][x] * gains[x];
                    line[2 * x + 1] = in.im()[row][x] * gains[x];
                }
                transform(horizontal, line, inverse);
                for (int x = 0; x < width; x++) {
                    out.re()[row][x] = line[2 * x];
                    out.im()[row][x] = line[2 * x + 1];
                }
            }
        });
    }

    /** Of the spectrum, whichever side that is, only the first {@code rows} are used. */
    private void transformColumns(ComplexPlane in, ComplexPlane out, int rows, boolean inverse) {
        workers.forEachStrip(width, (left, right) -> {
            float[][] columns = new float[COLUMNS_AT_ONCE][2 * height];
            for (int first = left; first < right; first += COLUMNS_AT_ONCE) {
                int count = Math.min(COLUMNS_AT_ONCE, right - first);
                for (int row = 0; row < height; row++) {
                    int at = 2 * (inverse ? place(row) : row);
                    boolean used = !inverse || row < rows;
                    for (int i = 0; i < count; i++) {
                        columns[i][at] = used ? in.re()[row][first + i] : 0;
                        columns[i][at + 1] = used ? in.im()[row][first + i] : 0;
                    }
                }
                Arrays.stream(columns, 0, count).forEach(column -> transform(vertical, column, inverse));
                for (int row = 0; row < (inverse ? height : rows); row++) {
                    int at = 2 * (inverse ? row : place(row));
                    for (int i = 0; i < count; i++) {
                        out.re()[row][first + i] = columns[i][at];
                        out.im()[row][first + i] = columns[i][at + 1];
                    }
                }
            }
        });
    }

    private static void transform(FloatFFT_1D fft, float[] line, boolean inverse) {
        if (inverse) {
            fft.complexInverse(line, false);
        } else {
            fft.complexForward(line);
        }
    }

    private static int verticalCycles(int row) {
        return row % 2 == 1 ? (row + 1) / 2 : -row / 2;
    }

    /** Where the library keeps the frequency of a spectrum's row. */
    private int place(int row) {
        return Math.floorMod(verticalCycles(row), height);
    }
}
