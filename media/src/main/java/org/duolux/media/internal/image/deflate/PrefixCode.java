package org.duolux.media.internal.image.deflate;

import java.util.Arrays;
import java.util.zip.DataFormatException;

/**
 * A canonical Huffman code of DEFLATE (RFC 1951, 3.2.2), whose first bit is a window's lowest. A symbol is decoded to
 * an entry: the meaning that the owner gave it, with the code's length in the low byte.
 */
final class PrefixCode {
    static final int LENGTH_MASK = 0xff;

    private static final int LONGEST = 15;

    /** Zero where the code is longer than the table reaches, or unassigned. */
    private final int[] table;

    private final int[] meanings;
    private final int[] entriesByCode;
    private final int[] countByLength = new int[LONGEST + 1];
    private final int[] nextIndex = new int[LONGEST + 1];

    PrefixCode(int tableBits, int[] meanings) {
        this.table = new int[1 << tableBits];
        this.meanings = meanings;
        this.entriesByCode = new int[meanings.length];
    }

    /** The entries of the short codes, indexed by a window's low bits. */
    int[] table() {
        return table;
    }

    /** Sets up the code from the lengths of {@code count} symbols. */
    void assign(byte[] lengths, int from, int count) throws DataFormatException {
        Arrays.fill(countByLength, 0);
        for (int symbol = 0; symbol < count; symbol++) {
            countByLength[lengths[from + symbol]]++;
        }
        int unassigned = 1;
        for (int length = 1, index = 0; length <= LONGEST; index += countByLength[length++]) {
            nextIndex[length] = index;
            unassigned = 2 * unassigned - countByLength[length];
        }
        if (unassigned < 0) {
            throw new DataFormatException("too many codes");
        }
        for (int symbol = 0; symbol < count; symbol++) {
            int length = lengths[from + symbol];
            if (length > 0) {
                entriesByCode[nextIndex[length]++] = meanings[symbol] | length;
            }
        }
        fillTable();
    }

    int decode(long window) throws DataFormatException {
        int entry = table[(int) window & (table.length - 1)];
        return entry != 0 ? entry : decodeBitByBit(window);
    }

    /** The table for each length is two copies of the one before, with that length's codes added. */
    private void fillTable() {
        table[0] = 0;
        for (int length = 1, code = 0, index = 0; 1 << length <= table.length; length++, code <<= 1) {
            System.arraycopy(table, 0, table, 1 << (length - 1), 1 << (length - 1));
            for (int i = 0; i < countByLength[length]; i++) {
                table[Integer.reverse(code++) >>> -length] = entriesByCode[index++];
            }
        }
    }

    private int decodeBitByBit(long window) throws DataFormatException {
        int rank = 0;
        for (int length = 1, index = 0; length <= LONGEST; index += countByLength[length++]) {
            rank = 2 * rank + ((int) (window >>> (length - 1)) & 1);
            if (rank < countByLength[length]) {
                return entriesByCode[index + rank];
            }
            rank -= countByLength[length];
        }
        throw new DataFormatException("an unassigned code");
    }
}
