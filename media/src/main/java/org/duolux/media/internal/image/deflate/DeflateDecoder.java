package org.duolux.media.internal.image.deflate;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;

/**
 * DEFLATE (RFC 1951) from one array to another. Since it never has to stop and resume, it can move bits and bytes a
 * long at a time, and so outruns the zlib behind {@link java.util.zip.Inflater}. It belongs to one thread.
 */
public final class DeflateDecoder {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int STORED = 0;
    private static final int FIXED = 1;
    private static final int DYNAMIC = 2;
    private static final int END_SYMBOL = 256;
    private static final int LITERAL_SYMBOLS = 288;
    private static final int DISTANCE_SYMBOLS = 32;
    private static final int LONGEST_MATCH = 258;
    private static final int[] CODE_LENGTH_ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

    // Above its length, an entry holds a count of extra bits, a value, and one of two flags. With neither it is a
    // match.
    private static final int EXTRA_SHIFT = 8;
    private static final int EXTRA_MASK = 0xf;
    private static final int VALUE_SHIFT = 12;
    private static final int LITERAL = 1 << 31;
    private static final int SPECIAL = 1 << 30;

    private static final int TABLE_BITS = 12;

    /** A refill leaves at least this many bits: enough for the longest match. */
    private static final int REFILLED_BITS = 56;

    /** The most that one round of the quick loop writes. */
    private static final int QUICK_MARGIN_BYTES = LONGEST_MATCH + Long.BYTES;

    private final PrefixCode literals =
            new PrefixCode(TABLE_BITS, meanings(LITERAL_SYMBOLS, DeflateDecoder::literalMeaning));
    private final PrefixCode distances =
            new PrefixCode(10, meanings(DISTANCE_SYMBOLS, DeflateDecoder::distanceMeaning));
    private final PrefixCode codeLengths = new PrefixCode(7, meanings(CODE_LENGTH_ORDER.length, s -> s << VALUE_SHIFT));
    private final byte[] lengths = new byte[LITERAL_SYMBOLS + DISTANCE_SYMBOLS];

    private byte[] source = {};
    private long bitPosition;

    /**
     * Decodes one stream, leaves {@code packed} at its end, and returns its size. The target may be changed anywhere
     * within the capacity.
     *
     * @throws BufferOverflowException if the stream holds more than {@code capacity} bytes
     */
    public int decode(ByteBuffer packed, byte[] target, int capacity) throws DataFormatException {
        source = packed.array();
        bitPosition = (long) (packed.arrayOffset() + packed.position()) * Byte.SIZE;
        int end = packed.arrayOffset() + packed.limit();
        int size = 0;
        for (boolean last = false; !last; ) {
            last = read(1) == 1;
            int type = read(2);
            switch (type) {
                case STORED -> size = copyStored(end, target, size, capacity);
                case FIXED -> assignFixedCodes();
                case DYNAMIC -> readCodes();
                default -> throw new DataFormatException("an unknown kind of block");
            }
            size = type == STORED ? size : decodeSymbols(target, size, capacity);
            check(nextWholeByte() <= end, "the data ends early");
        }
        packed.position(nextWholeByte() - packed.arrayOffset());
        return size;
    }

    private int copyStored(int end, byte[] target, int size, int capacity) throws DataFormatException {
        bitPosition = (long) nextWholeByte() * Byte.SIZE;
        int count = read(Short.SIZE);
        check(count == (char) ~read(Short.SIZE) && count <= end - nextWholeByte(), "a stored block's size is wrong");
        checkRoom(count, capacity - size);
        System.arraycopy(source, nextWholeByte(), target, size, count);
        bitPosition += (long) count * Byte.SIZE;
        return size + count;
    }

    /** Section 3.2.6. */
    private void assignFixedCodes() throws DataFormatException {
        Arrays.fill(lengths, 0, LITERAL_SYMBOLS, (byte) 8);
        Arrays.fill(lengths, 144, END_SYMBOL, (byte) 9);
        Arrays.fill(lengths, END_SYMBOL, 280, (byte) 7);
        Arrays.fill(lengths, LITERAL_SYMBOLS, lengths.length, (byte) 5);
        literals.assign(lengths, 0, LITERAL_SYMBOLS);
        distances.assign(lengths, LITERAL_SYMBOLS, DISTANCE_SYMBOLS);
    }

    /** Section 3.2.7: symbol 16 repeats the last length, and 17 and 18 are runs of zeros. */
    private void readCodes() throws DataFormatException {
        int literalCount = END_SYMBOL + 1 + read(5);
        int total = literalCount + 1 + read(5);
        int stated = 4 + read(4);
        for (int i = 0; i < CODE_LENGTH_ORDER.length; i++) {
            lengths[CODE_LENGTH_ORDER[i]] = (byte) (i < stated ? read(3) : 0);
        }
        codeLengths.assign(lengths, 0, CODE_LENGTH_ORDER.length);
        for (int done = 0; done < total; ) {
            int symbol = readSymbol(codeLengths) >> VALUE_SHIFT;
            int run =
                    switch (symbol) {
                        case 16 -> 3 + read(2);
                        case 17 -> 3 + read(3);
                        case 18 -> 11 + read(7);
                        default -> 1;
                    };
            check(run <= total - done && (symbol != 16 || done > 0), "a run of code lengths is out of place");
            Arrays.fill(
                    lengths, done, done + run, symbol == 16 ? lengths[done - 1] : (byte) (symbol < 16 ? symbol : 0));
            done += run;
        }
        literals.assign(lengths, 0, literalCount);
        distances.assign(lengths, literalCount, total - literalCount);
    }

    /** Decodes to the end of the block, taking one at a time the symbols that the quick loop leaves. */
    private int decodeSymbols(byte[] target, int start, int capacity) throws DataFormatException {
        int size = start;
        while (true) {
            size = decodeQuickly(target, size, capacity - QUICK_MARGIN_BYTES);
            int entry = readSymbol(literals);
            if (entry < 0) {
                checkRoom(1, capacity - size);
                target[size++] = (byte) (entry >> VALUE_SHIFT);
            } else if (entry < SPECIAL) {
                int length = (entry >> VALUE_SHIFT) + read(extraBits(entry));
                int far = readSymbol(distances);
                int distance = (far >> VALUE_SHIFT) + read(extraBits(far));
                check(far < SPECIAL && distance <= size, "a match reaches too far back");
                checkRoom(length, capacity - size);
                for (int end = size + length; size < end; size++) {
                    target[size] = target[size - distance];
                }
            } else {
                check((char) (entry >> VALUE_SHIFT) == END_SYMBOL, "an unused symbol");
                return size;
            }
        }
    }

    /**
     * Decodes valid literals and matches with short codes, away from the arrays' ends, and stops before anything else.
     * The loop calls nothing that is not inlined, so its bits stay in registers.
     */
    private int decodeQuickly(byte[] target, int start, int limit) {
        byte[] bytes = source;
        int[] table = literals.table();
        int[] distanceTable = distances.table();
        int size = start;
        int next = (int) (bitPosition / Byte.SIZE);
        int held = Byte.SIZE - (int) (bitPosition % Byte.SIZE);
        long window = peek() & ((1 << held) - 1);
        for (next++; size < limit && next < bytes.length - Long.BYTES; ) {
            // Takes as many whole bytes as fit. The bits of a partial one are the same when it is taken again.
            window |= (long) LONG.get(bytes, next) << held;
            next += (Long.SIZE - 1 - held) >> 3;
            held |= REFILLED_BITS;
            int entry = table[(int) window & (table.length - 1)];
            if (entry < 0) {
                // Two literals to a refill, written out: an inner loop here compiles to slower code.
                target[size++] = (byte) (entry >> VALUE_SHIFT);
                window >>>= entry;
                held -= entry & PrefixCode.LENGTH_MASK;
                entry = table[(int) window & (table.length - 1)];
                if (entry < 0) {
                    target[size++] = (byte) (entry >> VALUE_SHIFT);
                    window >>>= entry;
                    held -= entry & PrefixCode.LENGTH_MASK;
                }
                continue;
            }
            long rest = window >>> entry;
            int length = withExtraBits(entry, rest);
            rest >>>= extraBits(entry);
            int far = distanceTable[(int) rest & (distanceTable.length - 1)];
            rest >>>= far;
            int distance = withExtraBits(far, rest);
            if (entry == 0 || far == 0 || (entry | far) >= SPECIAL || distance > size) {
                break;
            }
            window = rest >>> extraBits(far);
            held -= ((entry + far) & PrefixCode.LENGTH_MASK) + extraBits(entry) + extraBits(far);
            copyMatch(target, size, distance, length);
            size += length;
        }
        bitPosition = (long) next * Byte.SIZE - held;
        return size;
    }

    /** Each store is right for its first {@code step} bytes, and may write up to a long beyond the match. */
    private static void copyMatch(byte[] target, int to, int distance, int length) {
        int step = Math.min(distance, Long.BYTES);
        int at = to;
        do {
            LONG.set(target, at, (long) LONG.get(target, at - distance));
            at += step;
        } while (at < to + length);
    }

    private static int extraBits(int entry) {
        return entry >> EXTRA_SHIFT & EXTRA_MASK;
    }

    private static int withExtraBits(int entry, long window) {
        return (entry >> VALUE_SHIFT) + ((int) window & ((1 << extraBits(entry)) - 1));
    }

    private int readSymbol(PrefixCode code) throws DataFormatException {
        int entry = code.decode(peek());
        bitPosition += entry & PrefixCode.LENGTH_MASK;
        return entry;
    }

    private int read(int bits) {
        int value = (int) peek() & ((1 << bits) - 1);
        bitPosition += bits;
        return value;
    }

    private long peek() {
        return load((int) (bitPosition / Byte.SIZE)) >>> (bitPosition % Byte.SIZE);
    }

    /** Eight bytes, with zeros for any beyond the array. */
    private long load(int offset) {
        if (offset <= source.length - Long.BYTES) {
            return (long) LONG.get(source, offset);
        }
        long bytes = 0;
        for (int i = source.length - 1; i >= offset; i--) {
            bytes = bytes << Byte.SIZE | Byte.toUnsignedLong(source[i]);
        }
        return bytes;
    }

    private int nextWholeByte() {
        return (int) ((bitPosition + Byte.SIZE - 1) / Byte.SIZE);
    }

    /** Section 3.2.5: from symbol 265 on, each four lengths take one more extra bit. */
    private static int literalMeaning(int symbol) {
        int rank = symbol - END_SYMBOL - 1;
        if (symbol < END_SYMBOL) {
            return LITERAL | symbol << VALUE_SHIFT;
        }
        if (symbol == END_SYMBOL || rank > 28) {
            return SPECIAL | symbol << VALUE_SHIFT;
        }
        return rank == 28 ? LONGEST_MATCH << VALUE_SHIFT : rangeMeaning(rank, 4, 3);
    }

    private static int distanceMeaning(int symbol) {
        return symbol < 30 ? rangeMeaning(symbol, 2, 1) : SPECIAL;
    }

    private static int rangeMeaning(int rank, int perDoubling, int least) {
        int extra = Math.max(rank / perDoubling - 1, 0);
        return (least + ((rank - extra * perDoubling) << extra)) << VALUE_SHIFT | extra << EXTRA_SHIFT;
    }

    private static int[] meanings(int symbols, IntUnaryOperator meaning) {
        return IntStream.range(0, symbols).map(meaning).toArray();
    }

    private static void checkRoom(int needed, int room) {
        if (needed > room) {
            throw new BufferOverflowException();
        }
    }

    private static void check(boolean condition, String fault) throws DataFormatException {
        if (!condition) {
            throw new DataFormatException(fault);
        }
    }
}
