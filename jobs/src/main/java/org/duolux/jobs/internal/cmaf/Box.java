package org.duolux.jobs.internal.cmaf;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A box of ISO/IEC 14496-12, held whole. Only files that we have just written are read this way. */
record Box(String type, byte[] body) {
    static final int HEADER_BYTES = 8;

    static Box of(String type, byte[]... pieces) {
        return new Box(type, joined(pieces));
    }

    static Box holding(String type, List<Box> children) {
        return of(type, children.stream().map(Box::bytes).toArray(byte[][]::new));
    }

    static Box holding(String type, Box... children) {
        return holding(type, List.of(children));
    }

    /** The index of an MP4 file that has it before its media. */
    static Box movieIn(Path file) throws IOException {
        try (var in = new DataInputStream(Files.newInputStream(file))) {
            while (true) {
                int length = in.readInt() - HEADER_BYTES;
                var box = new Box(
                        new String(in.readNBytes(Integer.BYTES), StandardCharsets.ISO_8859_1), in.readNBytes(length));
                if (box.type.equals("moov")) {
                    return box;
                }
            }
        }
    }

    /** The boxes that follow so many bytes of the box's own fields. */
    List<Box> children(int fieldBytes) {
        List<Box> children = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(body).position(fieldBytes);
        byte[] name = new byte[Integer.BYTES];
        while (in.remaining() >= HEADER_BYTES) {
            byte[] content = new byte[in.getInt() - HEADER_BYTES];
            in.get(name).get(content);
            children.add(new Box(new String(name, StandardCharsets.ISO_8859_1), content));
        }
        return children;
    }

    Stream<Box> all(String childType) {
        return children(0).stream().filter(child -> child.type.equals(childType));
    }

    /** The first box at the end of this path of types. */
    Box find(String... path) {
        Box box = this;
        for (String step : path) {
            box = box.all(step).findFirst().orElseThrow();
        }
        return box;
    }

    byte[] lastBytes(int count) {
        return Arrays.copyOfRange(body, body.length - count, body.length);
    }

    byte[] bytes() {
        return joined(ints(HEADER_BYTES + body.length), ascii(type), body);
    }

    static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static byte[] ints(int... values) {
        ByteBuffer out = ByteBuffer.allocate(Integer.BYTES * values.length);
        out.asIntBuffer().put(values);
        return out.array();
    }

    static byte[] wide(long value) {
        return ByteBuffer.allocate(Long.BYTES).putLong(value).array();
    }

    static byte[] joined(byte[]... pieces) {
        var out = new ByteArrayOutputStream();
        Stream.of(pieces).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
