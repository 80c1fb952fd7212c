package org.duolux.media.internal.tiff;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Zlib;

/** Undoes the compression of a strip or a tile. It keeps its working memory, so it belongs to one thread. */
final class SegmentDecompressor {
    static final int NONE = 1;
    static final int SGI_LOG = 34_676;

    /** In spite of its place among the methods, this stores three plain bytes a pixel. */
    static final int SGI_LOG_24 = 34_677;

    private static final int LZW = 5;
    private static final int DEFLATE = 8;
    private static final int PACK_BITS = 32_773;
    private static final int OLD_DEFLATE = 32_946;
    private static final int SGI_RUN_FLAG = 128;
    private static final int SGI_SHORTEST_RUN = 2;
    private static final String OVERRUN = "a chunk inflates past its stated size";

    private final Zlib zlib = new Zlib();
    private final Lzw lzw = new Lzw();
    private final Scratch expanded = new Scratch();

    static boolean isStored(int method) {
        return method == NONE || method == SGI_LOG_24;
    }

    static void checkSupported(int method) throws BadImageException {
        if (!isStored(method)
                && !List.of(LZW, DEFLATE, OLD_DEFLATE, PACK_BITS, SGI_LOG).contains(method)) {
            throw new BadImageException(
                    "its compression (method " + method + ") is not LZW, Deflate, PackBits or SGILog");
        }
    }

    /**
     * Returns at least {@code size} bytes.
     *
     * @param capacity the size of a whole segment, to which the last one may be padded
     */
    byte[] decompress(int method, ByteBuffer packed, int size, int capacity, SampleLayout layout, int columns)
            throws BadImageException {
        byte[] target = expanded.bytes(capacity);
        try {
            switch (method) {
                case LZW -> lzw.expand(packed, target, size);
                case PACK_BITS -> unpackBits(packed, target, size);
                case SGI_LOG -> {
                    int rowBytes = layout.rowBytes(columns);
                    for (int row = 0; row < size; row += rowBytes) {
                        expandSgiRow(packed, target, row, row + rowBytes, rowBytes / columns);
                    }
                }
                default ->
                    BadImageException.require(
                            zlib.inflateAtMost(packed, target, capacity) >= size,
                            "a chunk inflates to less than its stated size");
            }
        } catch (BufferUnderflowException e) {
            throw new BadImageException("a strip or tile ends early");
        }
        return target;
    }

    /** A signed byte n is followed by n + 1 literal bytes, or by one that occurs 1 − n times; −128 is padding. */
    private static void unpackBits(ByteBuffer packed, byte[] target, int size) throws BadImageException {
        for (int done = 0; done < size; ) {
            int code = packed.get();
            int count = code == Byte.MIN_VALUE ? 0 : Math.abs(code) + 1;
            BadImageException.require(count <= size - done, OVERRUN);
            if (code >= 0) {
                packed.get(target, done, count);
            } else if (count > 0) {
                Arrays.fill(target, done, done + count, packed.get());
            }
            done += count;
        }
    }

    /** Each byte of the pixels is run-length coded along the row in its turn, the highest first. */
    private static void expandSgiRow(ByteBuffer packed, byte[] target, int start, int end, int pixelBytes)
            throws BadImageException {
        for (int first = start; first < start + pixelBytes; first++) {
            for (int at = first; at < end; ) {
                int code = Byte.toUnsignedInt(packed.get());
                boolean run = code >= SGI_RUN_FLAG;
                byte repeated = run ? packed.get() : 0;
                for (int left = run ? code - SGI_RUN_FLAG + SGI_SHORTEST_RUN : code;
                        left > 0;
                        left--, at += pixelBytes) {
                    BadImageException.require(at < end, OVERRUN);
                    target[at] = run ? repeated : packed.get();
                }
            }
        }
    }
}
