package org.duolux.media.internal.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** Builds the header and the one directory of a little-endian classic TIFF file. */
final class DirectoryWriter {
    static final int HEADER_BYTES = 8;

    private static final int ENTRY_BYTES = 12;

    private final Map<Field, Values> fields = new EnumMap<>(Field.class);

    private record Values(FieldType type, double[] numbers) {
        /** Values must start at even offsets. */
        int paddedBytes() {
            return (numbers.length * type.bytes() + 1) & ~1;
        }
    }

    static ByteBuffer header(long directoryOffset) {
        return buffer(HEADER_BYTES)
                .put((byte) 'I')
                .put((byte) 'I')
                .putShort((short) Directory.CLASSIC)
                .putInt((int) directoryOffset);
    }

    DirectoryWriter put(Field field, FieldType type, double... numbers) {
        fields.put(field, new Values(type, numbers));
        return this;
    }

    DirectoryWriter putText(Field field, String ascii) {
        return put(
                field, FieldType.ASCII, (ascii + '\0').chars().asDoubleStream().toArray());
    }

    /** The directory, and after it the values that do not fit in their entries, for a given place in the file. */
    ByteBuffer at(long offset) {
        int tableBytes = Short.BYTES + fields.size() * ENTRY_BYTES + Integer.BYTES;
        ByteBuffer table = buffer(tableBytes
                + fields.values().stream().mapToInt(Values::paddedBytes).sum());
        table.putShort((short) fields.size());
        int free = tableBytes;
        for (Map.Entry<Field, Values> field : fields.entrySet()) {
            Values values = field.getValue();
            table.putShort((short) field.getKey().tag())
                    .putShort((short) values.type.code())
                    .putInt(values.numbers.length);
            int nextEntry = table.position() + Integer.BYTES;
            if (values.paddedBytes() > Integer.BYTES) {
                table.putInt((int) (offset + free)).position(free);
                free += values.paddedBytes();
            }
            Arrays.stream(values.numbers).forEach(number -> values.type.put(table, number));
            table.position(nextEntry);
        }
        return table.position(free);
    }

    static ByteBuffer buffer(int capacity) {
        return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }
}
