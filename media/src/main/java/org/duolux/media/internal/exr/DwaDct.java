package org.duolux.media.internal.exr;

import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.internal.support.Half;
import org.duolux.media.internal.image.still.Raster;

/**
 * The lossy part of a DWA chunk: 8x8 squares of DCT coefficients, stored as halves, of samples that were first made
 * perceptually even and, in an RGB triple, turned into Y'CbCr.
 */
final class DwaDct {
    private static final int SIDE = 8;
    static final int COEFFICIENTS = SIDE * SIDE;

    /** Words from here up would be NaNs. They count zeros in their low byte, and a count of 0 ends the square. */
    private static final int ZERO_RUN = 0xff00;

    /** The stored curve is a power of 1/2.2 up to 1, and the logarithm that continues it smoothly above. */
    private static final double GAMMA = 2.2;

    /** BT.709, rounded as the format rounds it. */
    private static final float RED_FROM_CR = 1.5747f;

    private static final float GREEN_FROM_CB = -0.1873f;
    private static final float GREEN_FROM_CR = -0.4682f;
    private static final float BLUE_FROM_CB = 1.8556f;

    /** JPEG's order: along the antidiagonals, in alternate directions. */
    private static final int[] ZIGZAG = IntStream.range(0, COEFFICIENTS)
            .boxed()
            .sorted(Comparator.<Integer>comparingInt(i -> i / SIDE + i % SIDE)
                    .thenComparingInt(i -> (i / SIDE + i % SIDE) % 2 == 0 ? -i : i))
            .mapToInt(i -> i)
            .toArray();

    private static final float C1 = halfCosine(1);
    private static final float C2 = halfCosine(2);
    private static final float C3 = halfCosine(3);
    private static final float C4 = halfCosine(4);
    private static final float C5 = halfCosine(5);
    private static final float C6 = halfCosine(6);
    private static final float C7 = halfCosine(7);

    private static final char[] TO_LINEAR = new char[1 << Short.SIZE];

    static {
        for (int half = 0; Half.isFinite(half); half++) {
            double even = Half.toFloat(half);
            double linear = even <= 1 ? Math.pow(even, GAMMA) : Math.exp(GAMMA * (even - 1));
            TO_LINEAR[half] = (char) Half.fromFloat((float) linear);
            TO_LINEAR[half | Half.SIGN] = (char) Half.fromFloat((float) -linear);
        }
    }

    private final Block block;
    private final byte[] dc;
    private final CharBuffer ac;
    private final byte[] planes;
    private final int[] planeStarts;
    private final float[][] squares = new float[Raster.CHANNELS][COEFFICIENTS];

    private int dcUsed;

    /** @param planes where the samples go, laid out as {@link Block#planeStarts()} says */
    DwaDct(Block block, byte[] dc, CharBuffer ac, byte[] planes) {
        this.block = block;
        this.dc = dc;
        this.ac = ac;
        this.planes = planes;
        this.planeStarts = block.planeStarts();
    }

    /** How many squares cover a channel. */
    static int squares(Block block, int channel) {
        return covering(block.columns(channel)) * covering(block.rows(channel));
    }

    /** Decodes the next channel or RGB triple. Its DC values come channel by channel, and its AC square by square. */
    void decode(List<Integer> group) {
        int count = squares(block, group.get(0));
        int across = covering(block.columns(group.get(0)));
        boolean wanted = block.wantsAny(group);
        for (int square = 0; square < count; square++) {
            for (int i = 0; i < group.size(); i++) {
                int rowsUsed = readSquare(dcUsed + i * count + square, squares[i]);
                if (wanted) {
                    invert(squares[i], rowsUsed);
                }
            }
            if (wanted) {
                store(group, square % across * SIDE, square / across * SIDE);
            }
        }
        dcUsed += count * group.size();
    }

    /** Returns how many rows of coefficients are not all zero. */
    private int readSquare(int dcIndex, float[] square) {
        Arrays.fill(square, 0);
        square[0] = Half.toFloat(LittleEndian.getWord(dc, dcIndex * Short.BYTES));
        int furthest = 0;
        for (int i = 1; i < COEFFICIENTS; ) {
            int word = ac.get();
            if (word < ZERO_RUN) {
                furthest = Math.max(furthest, ZIGZAG[i]);
                square[ZIGZAG[i++]] = Half.toFloat(word);
            } else {
                i += word == ZERO_RUN ? COEFFICIENTS : word - ZERO_RUN;
            }
        }
        return furthest / SIDE + 1;
    }

    private void invert(float[] square, int rowsUsed) {
        for (int row = 0; row < rowsUsed; row++) {
            transform(square, row * SIDE, 1);
        }
        for (int column = 0; column < SIDE; column++) {
            transform(square, column, SIDE);
        }
    }

    /** The orthonormal inverse DCT of a line. Even frequencies are symmetric about its middle; odd ones flip. */
    private static void transform(float[] square, int start, int step) {
        float f0 = square[start];
        float f1 = square[start + step];
        float f2 = square[start + 2 * step];
        float f3 = square[start + 3 * step];
        float f4 = square[start + 4 * step];
        float f5 = square[start + 5 * step];
        float f6 = square[start + 6 * step];
        float f7 = square[start + 7 * step];
        float outer = C4 * (f0 + f4);
        float inner = C4 * (f0 - f4);
        float outerSwing = C2 * f2 + C6 * f6;
        float innerSwing = C6 * f2 - C2 * f6;
        putMirrored(square, start, 7 * step, outer + outerSwing, C1 * f1 + C3 * f3 + C5 * f5 + C7 * f7);
        putMirrored(square, start + step, 5 * step, inner + innerSwing, C3 * f1 - C7 * f3 - C1 * f5 - C5 * f7);
        putMirrored(square, start + 2 * step, 3 * step, inner - innerSwing, C5 * f1 - C1 * f3 + C7 * f5 + C3 * f7);
        putMirrored(square, start + 3 * step, step, outer - outerSwing, C7 * f1 - C5 * f3 + C3 * f5 - C1 * f7);
    }

    private static void putMirrored(float[] square, int at, int distance, float even, float odd) {
        square[at] = even + odd;
        square[at + distance] = even - odd;
    }

    private static float halfCosine(int sixteenths) {
        return (float) (Math.cos(sixteenths * Math.PI / (2 * SIDE)) / 2);
    }

    private void store(List<Integer> group, int left, int top) {
        boolean triple = group.size() == Raster.CHANNELS;
        for (int i = 0; triple && i < COEFFICIENTS; i++) {
            float luma = squares[0][i];
            float cb = squares[1][i];
            float cr = squares[2][i];
            squares[0][i] = luma + RED_FROM_CR * cr;
            squares[1][i] = luma + GREEN_FROM_CB * cb + GREEN_FROM_CR * cr;
            squares[2][i] = luma + BLUE_FROM_CB * cb;
        }
        for (int i = 0; i < group.size(); i++) {
            int channel = group.get(i);
            boolean curved = triple || !block.channels().get(channel).perceptuallyLinear();
            storeSquare(squares[i], channel, curved, left, top);
        }
    }

    private void storeSquare(float[] square, int channel, boolean curved, int left, int top) {
        PixelType type = block.type(channel);
        int columns = block.columns(channel);
        int height = Math.min(SIDE, block.rows(channel) - top);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < Math.min(SIDE, columns - left); x++) {
                int stored = Half.fromFloat(square[y * SIDE + x]);
                int half = curved ? TO_LINEAR[stored] : stored;
                int bits = type == PixelType.HALF ? half : Float.floatToRawIntBits(Half.toFloat(half));
                type.putBits(planes, planeStarts[channel], (top + y) * columns + left + x, bits);
            }
        }
    }

    private static int covering(int samples) {
        return (samples + SIDE - 1) / SIDE;
    }
}
