package org.duolux.format.internal.support;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** The CRC-32C of RFC 3720. The platform's own is much faster, and is used everywhere but on Android before 14. */
public final class Crc32c {
    private static final int POLYNOMIAL = 0x82F6_3B78;
    private static final boolean PLATFORM = platformHasIt();

    /** Row n holds the remainder of each byte when n zero bytes follow it, so that four bytes go in one step. */
    private static final int[][] TABLES = tables();

    private Crc32c() {}

    /** The CRC of the first {@code length} bytes. */
    public static int of(byte[] bytes, int length) {
        return of(ByteBuffer.wrap(bytes, 0, length));
    }

    /** The CRC of what remains of the buffers, one after another. Their positions are left anywhere. */
    public static int of(ByteBuffer... parts) {
        return PLATFORM ? byPlatform(parts) : byTables(parts);
    }

    @NotOnAndroid
    static int byPlatform(ByteBuffer... parts) {
        var crc = new CRC32C();
        for (ByteBuffer part : parts) {
            crc.update(part);
        }
        return (int) crc.getValue();
    }

    static int byTables(ByteBuffer... parts) {
        int crc = -1;
        for (ByteBuffer part : parts) {
            ByteBuffer bytes = part.slice().order(ByteOrder.LITTLE_ENDIAN);
            while (bytes.remaining() >= Integer.BYTES) {
                crc ^= bytes.getInt();
                crc = TABLES[3][crc & 0xFF]
                        ^ TABLES[2][crc >>> 8 & 0xFF]
                        ^ TABLES[1][crc >>> 16 & 0xFF]
                        ^ TABLES[0][crc >>> 24];
            }
            while (bytes.hasRemaining()) {
                crc = crc >>> 8 ^ TABLES[0][(crc ^ bytes.get()) & 0xFF];
            }
        }
        return ~crc;
    }

    private static int[][] tables() {
        int[][] tables = new int[Integer.BYTES][1 << Byte.SIZE];
        for (int value = 0; value < 1 << Byte.SIZE; value++) {
            int remainder = value;
            for (int[] table : tables) {
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    remainder = remainder >>> 1 ^ (remainder & 1) * POLYNOMIAL;
                }
                table[value] = remainder;
            }
        }
        return tables;
    }

    private static boolean platformHasIt() {
        try {
            Class.forName("java.util.zip.CRC32C");
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
