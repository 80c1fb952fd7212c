package org.duolux.media.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.duolux.format.Limits;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.StillInput;

/** A file's first image directory. Values are fetched when they are asked for. */
final class Directory {
    static final int CLASSIC = 42;

    private static final int LITTLE_ENDIAN_MARK = 0x4949;
    private static final int MOST_ENTRIES = 0xffff;

    private final StillInput input;
    private final Limits limits;
    private final Map<Integer, Entry> entries = new HashMap<>();

    private record Entry(FieldType type, long count, long offset) {}

    Directory(StillInput input, Limits limits) throws IOException {
        this.input = input;
        this.limits = limits;
        input.order(input.readUnsignedShort() == LITTLE_ENDIAN_MARK ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        boolean big = input.readUnsignedShort() != CLASSIC;
        int offsetBytes = big ? Long.BYTES : Integer.BYTES;
        input.seek(offsetBytes);
        input.seek(readOffset(big));
        long entryCount = big ? input.readLong() : input.readUnsignedShort();
        for (int i = 0; i < Math.min(entryCount, MOST_ENTRIES); i++) {
            int tag = input.readUnsignedShort();
            Optional<FieldType> known = FieldType.of(input.readUnsignedShort());
            long count = readOffset(big);
            long inlineOffset = input.position();
            long offset = readOffset(big);
            // Values that fit in the place of their offset stand there.
            known.filter(type -> count > 0)
                    .map(type -> new Entry(type, count, count <= offsetBytes / type.bytes() ? inlineOffset : offset))
                    .ifPresent(entry -> entries.putIfAbsent(tag, entry));
        }
    }

    boolean has(Field field) {
        return entries.containsKey(field.tag());
    }

    /** A field's values as stored; none if it is absent. */
    ByteBuffer bytes(Field field) throws IOException {
        Entry entry = entries.get(field.tag());
        if (entry == null) {
            return ByteBuffer.allocate(0);
        }
        if (entry.count > limits.maxHeaderBytes() / entry.type.bytes()) {
            throw BadImageException.headerOver(limits);
        }
        input.seek(entry.offset);
        return input.readBuffer((int) entry.count * entry.type.bytes());
    }

    /** A field's values; none if it is absent. */
    double[] numbers(Field field) throws IOException {
        Entry entry = entries.get(field.tag());
        if (entry == null) {
            return new double[0];
        }
        ByteBuffer stored = bytes(field);
        double[] numbers = new double[(int) entry.count];
        Arrays.setAll(numbers, i -> entry.type.get(stored));
        return numbers;
    }

    /** A field's one value, or the one that all its values share. It saturates at the largest int. */
    int integer(Field field, int absent) throws IOException {
        double[] numbers = numbers(field);
        if (Arrays.stream(numbers).anyMatch(number -> number != numbers[0])) {
            throw new BadImageException("its channels differ in field " + field.tag() + ", which is not supported");
        }
        return numbers.length == 0 ? absent : (int) numbers[0];
    }

    private long readOffset(boolean big) throws IOException {
        return big ? input.readLong() : input.readUnsignedInt();
    }
}
