package org.duolux.media.internal.exr;

import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.duolux.media.internal.image.still.BadImageException;

/** Numbers in byte arrays, each moved by a single instruction. */
final class LittleEndian {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private LittleEndian() {}

    static char getWord(byte[] bytes, int offset) {
        return (char) WORD.get(bytes, offset);
    }

    static void putWord(byte[] bytes, int offset, int value) {
        WORD.set(bytes, offset, (char) value);
    }

    static int getInt(byte[] bytes, int offset) {
        return (int) INT.get(bytes, offset);
    }

    static void putInt(byte[] bytes, int offset, int value) {
        INT.set(bytes, offset, value);
    }

    static long getLong(byte[] bytes, int offset) {
        return (long) LONG.get(bytes, offset);
    }

    /** Takes the next {@code length} bytes of {@code buffer} as a buffer of their own. */
    static ByteBuffer take(ByteBuffer buffer, long length) {
        if (length < 0 || length > buffer.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer section = buffer.slice(buffer.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + (int) length);
        return section;
    }

    /** Takes a name in UTF-8 and the zero byte that ends it. */
    static String takeName(ByteBuffer buffer) throws BadImageException {
        var text = new ByteArrayOutputStream();
        for (byte b = buffer.get(); b != 0; b = buffer.get()) {
            BadImageException.require(text.size() < FileHeader.LONGEST_NAME, "a channel's name is too long");
            text.write(b);
        }
        return text.toString(StandardCharsets.UTF_8);
    }
}
