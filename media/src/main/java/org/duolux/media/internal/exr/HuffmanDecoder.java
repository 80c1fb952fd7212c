package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.duolux.media.internal.image.still.BadImageException;

/**
 * The Huffman coder of PIZ and DWA. Its symbols are 16-bit words and one more, which repeats the last word. The code is
 * canonical, with the longest codes numbered from zero, so only the lengths are stored.
 */
final class HuffmanDecoder {
    private static final int SYMBOLS = (1 << Short.SIZE) + 1;
    private static final int LENGTH_BITS = 6;
    private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

    /** In the table of lengths, 59 to 62 stand for 2 to 5 unused symbols, and 63 with a byte for 6 or more. */
    private static final int SHORT_GAP = 59;

    private static final int LONG_GAP = 63;
    private static final int SHORTEST_GAP = 2;
    private static final int SHORTEST_LONG_GAP = 6;

    /** What one fetch is sure to hold. The format allows 58, which would take a chunk of 10^12 words to need. */
    private static final int LONGEST_CODE = Long.SIZE - (Byte.SIZE - 1);

    private static final int LOOKUP_BITS = 13;
    private static final String DAMAGED = "a chunk's Huffman data is damaged";

    /** An entry is a symbol above a code length. Zero sends the search to {@link #findSlowly}. */
    private final int[] lookup = new int[1 << LOOKUP_BITS];

    private final int[] entriesBySymbol = new int[SYMBOLS];
    private final int[] entriesByCode = new int[SYMBOLS];
    private final int[] countByLength = new int[LONGEST_CODE + 1];
    private final int[] firstIndexByLength = new int[LONGEST_CODE + 1];
    private final long[] firstCodeByLength = new long[LONGEST_CODE + 1];

    /** Decodes exactly {@code count} words. The array behind {@code packed} must be padded. */
    void decode(ByteBuffer packed, char[] words, int count) throws BadImageException {
        int firstSymbol = packed.getInt();
        int repeatSymbol = packed.getInt();
        packed.getInt(); // The table's size, which its own end also tells.
        long dataBits = Integer.toUnsignedLong(packed.getInt());
        packed.getInt(); // Reserved.
        BadImageException.require(firstSymbol >= 0 && firstSymbol <= repeatSymbol && repeatSymbol < SYMBOLS, DAMAGED);
        int used = readLengths(packed, firstSymbol, repeatSymbol);
        assignCodes(used, repeatSymbol);
        BadImageException.require(dataBits <= (long) packed.remaining() * Byte.SIZE, DAMAGED);
        long start = (long) (packed.arrayOffset() + packed.position()) * Byte.SIZE;
        long position = start;
        long end = start + dataBits;
        byte[] bytes = packed.array();
        int done = 0;
        while (done < count && position < end) {
            long window = fetch(bytes, position);
            int entry = lookup[(int) (window >>> -LOOKUP_BITS)];
            if (entry != 0) {
                // One fetch holds four short codes.
                int last = Math.min(count, done + LONGEST_CODE / LOOKUP_BITS);
                do {
                    words[done++] = (char) (entry >>> LENGTH_BITS);
                    position += entry & LENGTH_MASK;
                    window <<= entry;
                    entry = lookup[(int) (window >>> -LOOKUP_BITS)];
                } while (entry != 0 && done < last);
                continue;
            }
            entry = findSlowly(window);
            position += entry & LENGTH_MASK;
            if (entry >>> LENGTH_BITS == repeatSymbol) {
                int repeats = (int) (fetch(bytes, position) >>> -Byte.SIZE);
                position += Byte.SIZE;
                BadImageException.require(done > 0 && repeats <= count - done, DAMAGED);
                Arrays.fill(words, done, done + repeats, words[done - 1]);
                done += repeats;
            } else {
                words[done++] = (char) (entry >>> LENGTH_BITS);
            }
        }
        BadImageException.require(done == count && position == end, DAMAGED);
    }

    /** Fills {@link #entriesBySymbol} and returns how many symbols have a code. */
    private int readLengths(ByteBuffer packed, int firstSymbol, int lastSymbol) throws BadImageException {
        Arrays.fill(countByLength, 0);
        long start = (long) (packed.arrayOffset() + packed.position()) * Byte.SIZE;
        long end = start + (long) packed.remaining() * Byte.SIZE;
        long position = start;
        int used = 0;
        for (int symbol = firstSymbol; symbol <= lastSymbol; ) {
            BadImageException.require(position < end, DAMAGED);
            long window = fetch(packed.array(), position);
            int length = (int) (window >>> -LENGTH_BITS);
            position += LENGTH_BITS;
            if (length == LONG_GAP) {
                symbol += (int) (window << LENGTH_BITS >>> -Byte.SIZE) + SHORTEST_LONG_GAP;
                position += Byte.SIZE;
            } else if (length >= SHORT_GAP) {
                symbol += length - SHORT_GAP + SHORTEST_GAP;
            } else {
                BadImageException.require(length <= LONGEST_CODE, DAMAGED);
                if (length > 0) {
                    countByLength[length]++;
                    entriesBySymbol[used++] = symbol << LENGTH_BITS | length;
                }
                symbol++;
            }
        }
        LittleEndian.take(packed, (position - start + Byte.SIZE - 1) / Byte.SIZE);
        return used;
    }

    private void assignCodes(int used, int repeatSymbol) throws BadImageException {
        long code = 0;
        int index = 0;
        for (int length = LONGEST_CODE; length > 0; length--) {
            firstCodeByLength[length] = code;
            firstIndexByLength[length] = index;
            index += countByLength[length];
            code += countByLength[length];
            BadImageException.require(code <= 1L << length, DAMAGED);
            code >>= 1;
        }
        Arrays.fill(lookup, 0);
        int[] assigned = new int[LONGEST_CODE + 1];
        for (int i = 0; i < used; i++) {
            int entry = entriesBySymbol[i];
            int length = entry & LENGTH_MASK;
            int rank = assigned[length]++;
            entriesByCode[firstIndexByLength[length] + rank] = entry;
            if (length <= LOOKUP_BITS && entry >>> LENGTH_BITS != repeatSymbol) {
                int first = ((int) firstCodeByLength[length] + rank) << (LOOKUP_BITS - length);
                Arrays.fill(lookup, first, first + (1 << (LOOKUP_BITS - length)), entry);
            }
        }
    }

    /** The entry of a long code, or of the repeat symbol. */
    private int findSlowly(long window) throws BadImageException {
        boolean isLong = window >>> -LOOKUP_BITS < firstCodeByLength[LOOKUP_BITS];
        for (int length = isLong ? LOOKUP_BITS + 1 : 1; length <= LONGEST_CODE; length++) {
            long rank = (window >>> -length) - firstCodeByLength[length];
            if (rank >= 0 && rank < countByLength[length]) {
                return entriesByCode[firstIndexByLength[length] + (int) rank];
            }
        }
        throw new BadImageException(DAMAGED);
    }

    /** The bits from {@code position} on, at the top of a long. A shift right by {@code -n} leaves the first n. */
    private static long fetch(byte[] bytes, long position) {
        return Long.reverseBytes(LittleEndian.getLong(bytes, (int) (position >>> 3))) << (position & 7);
    }
}
