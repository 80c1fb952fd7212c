package org.duolux.metrics.internal.fourier;

import static org.duolux.metrics.internal.fourier.FourierKernels.LINES;
import static org.duolux.metrics.internal.fourier.FourierKernels.STRIDE;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;

/**
 * Two-dimensional transforms of one size, for one caller at a time. All filtering wraps around the picture's edges.
 *
 * <p>The rows of a spectrum are the vertical frequencies in the order 0, 1, −1, 2, −2…, so that a low-pass filter needs
 * only the first few.
 */
public final class Fft2d {
    /** Rows are turned into lanes this many elements at a time, which fit the fastest cache. */
    private static final int TILE = 64;

    private static final RowBuffers ROWS = new RowBuffers();

    private final int width;
    private final int height;
    private final Workers workers;
    private final BlockFft horizontal;
    private final BlockFft vertical;
    private final ComplexPlane scratch;

    /** Where a transform keeps the frequency of each of a spectrum's rows. */
    private final int[] places;

    public Fft2d(int width, int height, Workers workers) {
        this.width = width;
        this.height = height;
        this.workers = workers;
        horizontal = new BlockFft(width);
        vertical = new BlockFft(height);
        scratch = newPicture();
        places = IntStream.range(0, height)
                .map(row -> Math.floorMod(verticalCycles(row), height))
                .toArray();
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
        transformRows(swapped(spectrum), swapped(scratch), rows, 1f / width / height, filters);
        transformColumns(swapped(scratch), swapped(picture), rows, true);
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
        transformRows(spectrum, spectrum, rows, 1);
    }

    /** With the two parts swapped before and after, the forward transform is the inverse. */
    private static ComplexPlane swapped(ComplexPlane plane) {
        return new ComplexPlane(plane.im(), plane.re());
    }

    private void transformRows(ComplexPlane in, ComplexPlane out, int rows, float scale, Filter... filters) {
        workers.forEachStrip(rows, (top, bottom) -> {
            float[] block = horizontal.block();
            for (int first = top; first < bottom; first += LINES) {
                int count = Math.min(LINES, bottom - first);
                for (int left = 0; left < width; left += TILE) {
                    load(in, first, count, left, block, scale, filters);
                }
                horizontal.transform(block);
                for (int left = 0; left < width; left += TILE) {
                    for (int line = 0; line < count; line++) {
                        gather(block, line, out.re()[first + line], out.im()[first + line], left);
                    }
                }
            }
        });
    }

    /** Puts one tile of some rows into a block, times the filters. */
    private void load(ComplexPlane in, int first, int count, int left, float[] block, float scale, Filter[] filters) {
        int right = Math.min(left + TILE, width);
        float[] gains = ROWS.floats(0, width);
        float[] tile = ROWS.floats(1, TILE * STRIDE);
        for (int line = 0; line < count; line++) {
            Arrays.fill(gains, left, right, scale);
            for (Filter filter : filters) {
                multiply(gains, filter.gains()[first + line], left, right);
            }
            scatter(in.re()[first + line], in.im()[first + line], gains, left, tile, line);
        }
        for (int x = left; x < right; x++) {
            System.arraycopy(tile, (x - left) * STRIDE, block, horizontal.inputs()[x], STRIDE);
        }
    }

    private static void multiply(float[] product, float[] factors, int from, int to) {
        for (int x = from; x < to; x++) {
            product[x] *= factors[x];
        }
    }

    private static void scatter(float[] re, float[] im, float[] gains, int left, float[] tile, int line) {
        int origin = line - left * STRIDE;
        for (int x = left, right = Math.min(left + TILE, re.length); x < right; x++) {
            tile[x * STRIDE + origin] = re[x] * gains[x];
            tile[x * STRIDE + origin + LINES] = im[x] * gains[x];
        }
    }

    private static void gather(float[] block, int line, float[] re, float[] im, int left) {
        for (int x = left, right = Math.min(left + TILE, re.length); x < right; x++) {
            re[x] = block[x * STRIDE + line];
            im[x] = block[x * STRIDE + line + LINES];
        }
    }

    /** Of the spectrum, whichever side that is, only the first {@code rows} are used. */
    private void transformColumns(ComplexPlane in, ComplexPlane out, int rows, boolean inverse) {
        int[] inputs = vertical.inputs();
        workers.forEachStrip(width, (left, right) -> {
            float[] block = vertical.block();
            for (int first = left; first < right; first += LINES) {
                int count = Math.min(LINES, right - first);
                int given = inverse ? rows : height;
                if (given < height) {
                    Arrays.fill(block, 0, inputs.length * STRIDE, 0);
                }
                for (int row = 0; row < given; row++) {
                    int at = inputs[inverse ? places[row] : row];
                    System.arraycopy(in.re()[row], first, block, at, count);
                    System.arraycopy(in.im()[row], first, block, at + LINES, count);
                }
                vertical.transform(block);
                for (int row = 0; row < (inverse ? height : rows); row++) {
                    int at = STRIDE * (inverse ? row : places[row]);
                    System.arraycopy(block, at, out.re()[row], first, count);
                    System.arraycopy(block, at + LINES, out.im()[row], first, count);
                }
            }
        });
    }

    private static int verticalCycles(int row) {
        return row % 2 == 1 ? (row + 1) / 2 : -row / 2;
    }
}
