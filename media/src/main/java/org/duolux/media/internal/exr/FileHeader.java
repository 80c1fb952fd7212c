package org.duolux.media.internal.exr;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.Limits;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.StillInput;

/**
 * The start of a file: its magic number, flags and the attributes of each part.
 *
 * @param tablesOffset where the parts' tables of chunk offsets start
 */
record FileHeader(List<Part> parts, boolean multiPart, long tablesOffset) {
    static final int MAGIC = 20_000_630;
    static final int VERSION = 2;
    static final int LONGEST_NAME = 255;

    private static final int VERSION_MASK = 0xff;
    private static final int TILED = 0x200;
    private static final int LONG_NAMES = 0x400;
    private static final int DEEP = 0x800;
    private static final int MULTI_PART = 0x1000;

    private static final int MOST_PARTS = 4096;

    static FileHeader read(StillInput input, Limits limits) throws IOException {
        input.order(ByteOrder.LITTLE_ENDIAN);
        input.skip(Integer.BYTES);
        int flags = input.readInt();
        BadImageException.require(
                (flags & VERSION_MASK) == VERSION
                        && (flags & ~(VERSION_MASK | TILED | LONG_NAMES | DEEP | MULTI_PART)) == 0,
                "it is of an unknown version of OpenEXR");
        boolean multiPart = (flags & MULTI_PART) != 0;
        List<Part> parts = new ArrayList<>();
        for (Attributes attributes = readAttributes(input, limits);
                !attributes.isEmpty();
                attributes = readAttributes(input, limits)) {
            BadImageException.require(parts.size() < MOST_PARTS, "it has more than " + MOST_PARTS + " parts");
            String type = attributes.text("type");
            boolean tiled = multiPart ? type.equals("tiledimage") : (flags & TILED) != 0;
            boolean deep = multiPart ? type.startsWith("deep") : (flags & DEEP) != 0;
            parts.add(new Part(parts.size(), attributes, attributes.channels(), tiled, deep));
            if (!multiPart) {
                break;
            }
        }
        BadImageException.require(!parts.isEmpty(), "its header is empty");
        return new FileHeader(parts, multiPart, input.position());
    }

    /** Where a part's table of chunk offsets starts. */
    long tableOffset(Part part) throws BadImageException {
        long offset = tablesOffset;
        for (Part earlier : parts.subList(0, part.index())) {
            offset += Long.BYTES
                    * Integer.toUnsignedLong(
                            earlier.attributes().required("chunkCount", "int").getInt());
        }
        return offset;
    }

    private static Attributes readAttributes(StillInput input, Limits limits) throws IOException {
        var attributes = new Attributes();
        for (String name = readName(input); !name.isEmpty(); name = readName(input)) {
            String type = readName(input);
            long size = input.readUnsignedInt();
            if (input.position() + size > limits.maxHeaderBytes()) {
                throw BadImageException.headerOver(limits);
            }
            attributes.put(name, type, input.readBuffer((int) size));
        }
        return attributes;
    }

    private static String readName(StillInput input) throws IOException {
        var name = new StringBuilder();
        for (int c = input.readUnsignedByte(); c != 0; c = input.readUnsignedByte()) {
            BadImageException.require(name.length() < LONGEST_NAME, "an attribute's name is too long");
            name.append((char) c);
        }
        return name.toString();
    }
}
