package org.duolux.media.internal.radiance;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.StillInput;

/**
 * The coding of a row of four-byte pixels. Each row is either marked and then run-length coded a component at a time,
 * or stored pixel by pixel with the older runs, in which (1, 1, 1, n) repeats the last pixel.
 */
final class Scanlines {
    static final int PIXEL_BYTES = 4;

    /** A marked row starts with 2, 2 and its length, which no normalized pixel can look like. */
    private static final int MARK = 0x0202_0000;

    private static final int SHORTEST_MARKED = 8;
    private static final int LONGEST_MARKED = 0x7fff;
    private static final int OLD_RUN = 0x01_0101;
    private static final int RUN_FLAG = 128;
    private static final int LONGEST_RUN = 127;
    private static final int SHORTEST_USEFUL_RUN = 4;
    private static final String OVERRUN = "a run goes past the end of its row";

    private Scanlines() {}

    /** Reads a row into pixels that hold their first component in the top byte. */
    static void read(StillInput input, int[] pixels) throws IOException {
        int first = input.readInt();
        if (!canBeMarked(pixels.length) || (first & ~LONGEST_MARKED) != MARK) {
            readPixels(input, first, pixels);
            return;
        }
        BadImageException.require(first - MARK == pixels.length, "a row's length is not the picture's");
        for (int component = 0; component < PIXEL_BYTES; component++) {
            for (int x = 0; x < pixels.length; ) {
                int code = input.readUnsignedByte();
                boolean run = code > RUN_FLAG;
                int end = x + (run ? code - RUN_FLAG : code);
                BadImageException.require(end <= pixels.length, OVERRUN);
                int repeated = run ? input.readUnsignedByte() : 0;
                for (; x < end; x++) {
                    pixels[x] = pixels[x] << Byte.SIZE | (run ? repeated : input.readUnsignedByte());
                }
            }
        }
    }

    /** The most that {@link #write} puts for a row. */
    static int mostBytes(int columns) {
        return PIXEL_BYTES * (2 * columns + 1);
    }

    static void write(int[] pixels, ByteBuffer target) {
        if (!canBeMarked(pixels.length)) {
            Arrays.stream(pixels).forEach(target::putInt);
            return;
        }
        target.putInt(MARK | pixels.length);
        for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            int written = 0;
            for (int x = 0; x < pixels.length; ) {
                int run = runLength(pixels, shift, x);
                if (run >= SHORTEST_USEFUL_RUN) {
                    writeLiterals(pixels, shift, written, x, target);
                    target.put((byte) (RUN_FLAG + run)).put((byte) (pixels[x] >> shift));
                    written = x + run;
                }
                x += run;
            }
            writeLiterals(pixels, shift, written, pixels.length, target);
        }
    }

    /** Consecutive old runs are the bytes of one count, the lowest first. */
    private static void readPixels(StillInput input, int first, int[] pixels) throws IOException {
        BadImageException.require(first >>> Byte.SIZE != OLD_RUN, "a row starts with a run of nothing");
        pixels[0] = first;
        int shift = 0;
        for (int x = 1; x < pixels.length; ) {
            int pixel = input.readInt();
            if (pixel >>> Byte.SIZE == OLD_RUN) {
                int count = (pixel & 0xff) << shift;
                BadImageException.require(shift <= Short.SIZE && count <= pixels.length - x, OVERRUN);
                Arrays.fill(pixels, x, x + count, pixels[x - 1]);
                x += count;
                shift += Byte.SIZE;
            } else {
                pixels[x++] = pixel;
                shift = 0;
            }
        }
    }

    private static int runLength(int[] pixels, int shift, int from) {
        int end = from + 1;
        while (end < Math.min(pixels.length, from + LONGEST_RUN)
                && (byte) ((pixels[end] ^ pixels[from]) >> shift) == 0) {
            end++;
        }
        return end - from;
    }

    private static void writeLiterals(int[] pixels, int shift, int from, int to, ByteBuffer target) {
        for (int x = from; x < to; x++) {
            if ((x - from) % RUN_FLAG == 0) {
                target.put((byte) Math.min(RUN_FLAG, to - x));
            }
            target.put((byte) (pixels[x] >> shift));
        }
    }

    private static boolean canBeMarked(int columns) {
        return columns >= SHORTEST_MARKED && columns <= LONGEST_MARKED;
    }
}
