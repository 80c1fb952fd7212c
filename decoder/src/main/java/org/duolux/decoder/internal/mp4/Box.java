package org.duolux.decoder.internal.mp4;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.duolux.format.internal.support.ByteViews;
import org.jspecify.annotations.Nullable;

/** A box held in memory. Reading past its end gives a {@link BufferUnderflowException}. */
final class Box {
    static final int HEADER_BYTES = 8;

    private final String type;
    private final ByteBuffer body;
    private int version;
    private int flags;

    Box(String type, ByteBuffer body) {
        this.type = type;
        this.body = body;
    }

    /** Reads four characters. */
    static String type(ByteBuffer in) {
        byte[] name = new byte[Integer.BYTES];
        in.get(name);
        return new String(name, StandardCharsets.ISO_8859_1);
    }

    String type() {
        return type;
    }

    /** The boxes from here to the end. */
    List<Box> children() throws UnreadableMp4Exception {
        List<Box> children = new ArrayList<>();
        for (ByteBuffer in = body.slice(); in.remaining() >= HEADER_BYTES; ) {
            int length = in.getInt() - HEADER_BYTES;
            String name = type(in);
            if (length < 0 || length > in.remaining()) {
                throw UnreadableMp4Exception.damaged();
            }
            children.add(new Box(name, ByteViews.slice(in, in.position(), length)));
            in = ByteViews.from(in, in.position() + length);
        }
        return children;
    }

    List<Box> all(String name) throws UnreadableMp4Exception {
        return children().stream().filter(child -> child.type.equals(name)).collect(Collectors.toList());
    }

    /** The first box at the end of a path of types. */
    @Nullable
    Box find(String... path) throws UnreadableMp4Exception {
        Box box = this;
        for (String name : path) {
            List<Box> found = box.all(name);
            if (found.isEmpty()) {
                return null;
            }
            box = found.get(0);
        }
        return box;
    }

    Box get(String... path) throws UnreadableMp4Exception {
        Box box = find(path);
        if (box == null) {
            throw UnreadableMp4Exception.damaged();
        }
        return box;
    }

    /** Reads the version and the flags with which a full box starts. */
    Box full() {
        int word = body.getInt();
        version = word >>> 24;
        flags = word;
        return this;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    Box skip(int count) {
        take(count);
        return this;
    }

    /** Skips fields that take 32 bits in version 0 and 64 in version 1. */
    Box skipTimes(int count) {
        return skip(count * (version == 0 ? Integer.BYTES : Long.BYTES));
    }

    long time() {
        return version == 0 ? unsigned() : body.getLong();
    }

    long signedTime() {
        return version == 0 ? signed() : body.getLong();
    }

    /** Reads four characters. */
    String code() {
        return type(body);
    }

    int unsignedByte() {
        return body.get() & 0xFF;
    }

    int unsignedShort() {
        return body.getChar();
    }

    /** The rest of the first child of a type, if there is one. */
    Optional<byte[]> bytesOf(String name) throws UnreadableMp4Exception {
        return Optional.ofNullable(find(name)).map(Box::rest);
    }

    int signed() {
        return body.getInt();
    }

    long unsigned() {
        return Integer.toUnsignedLong(body.getInt());
    }

    long wide() {
        return body.getLong();
    }

    byte[] rest() {
        return take(body.remaining());
    }

    byte[] take(int count) {
        if (count < 0 || count > body.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[count];
        body.get(bytes);
        return bytes;
    }
}
