package org.duolux.media.internal.png;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.Cicp;
import org.duolux.media.internal.image.still.IccProfile;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.Tags;
import org.duolux.media.internal.image.still.Zlib;
import org.jspecify.annotations.Nullable;

/**
 * What a file's chunks say of its pixels. Reading it checks every chunk's CRC, which the JDK's decoder does not.
 *
 * @param narrowRange whether black and white are at the levels of video
 */
record PngHeader(int width, int height, Tags tags, boolean narrowRange) {
    static final long SIGNATURE = 0x8950_4e47_0d0a_1a0aL;

    /** Chromaticities and gamma are stored in hundred-thousandths. */
    static final int FIXED_ONE = 100_000;

    private static final Set<String> DESCRIBING = Set.of("IHDR", "cICP", "iCCP", "sRGB", "cHRM", "gAMA", "pHYs");
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int LARGEST_PROFILE_BYTES = 1 << 20;

    /** Deflate shrinks nothing by more than this. */
    private static final int LARGEST_RATIO = 1032;

    static PngHeader read(StillInput input, Limits limits, Zlib zlib, Scratch scratch) throws IOException {
        input.skip(Long.BYTES);
        Map<String, ByteBuffer> chunks = readChunks(input, limits, scratch.bytes(BUFFER_BYTES));
        try {
            ByteBuffer header = chunks.getOrDefault("IHDR", ByteBuffer.allocate(0));
            long width = Integer.toUnsignedLong(header.getInt());
            long height = Integer.toUnsignedLong(header.getInt());
            int bits = header.get();
            limits.checkSize("", width, height);
            BadImageException.require(
                    width * height * bits / Byte.SIZE / LARGEST_RATIO <= input.size(), "it is too short for its size");
            // In the order of precedence that the specification gives.
            Tags tags = Tags.NONE;
            boolean narrowRange = false;
            ByteBuffer cicp = chunks.get("cICP");
            if (cicp != null) {
                tags = Cicp.read(cicp);
                BadImageException.require(cicp.get() == 0, "its cICP chunk names a matrix, which PNG forbids");
                narrowRange = cicp.get() == 0;
            }
            tags = tags.or(profileTags(chunks.get("iCCP"), zlib, scratch)).or(olderTags(chunks));
            return new PngHeader((int) width, (int) height, tags.or(Tags.forIntegers(bits)), narrowRange);
        } catch (BufferUnderflowException e) {
            throw new BadImageException("a chunk is missing or too short for its type");
        }
    }

    private static Map<String, ByteBuffer> readChunks(StillInput input, Limits limits, byte[] buffer)
            throws IOException {
        Map<String, ByteBuffer> chunks = new HashMap<>();
        var crc = new CRC32();
        for (String type = ""; !type.equals("IEND"); ) {
            long length = input.readUnsignedInt();
            ByteBuffer name = input.readBuffer(Integer.BYTES);
            type = StandardCharsets.ISO_8859_1.decode(name.duplicate()).toString();
            input.expect(length);
            crc.reset();
            crc.update(name);
            if (DESCRIBING.contains(type)) {
                if (length > limits.maxHeaderBytes()) {
                    throw BadImageException.headerOver(limits);
                }
                ByteBuffer data = input.readBuffer((int) length);
                crc.update(data.duplicate());
                chunks.putIfAbsent(type, data);
            } else {
                for (long left = length; left > 0; left -= buffer.length) {
                    int count = (int) Math.min(left, buffer.length);
                    input.readFully(buffer, 0, count);
                    crc.update(buffer, 0, count);
                }
            }
            if (input.readUnsignedInt() != crc.getValue()) {
                throw new BadImageException("its " + BadImageException.quote(type) + " chunk is damaged");
            }
        }
        return chunks;
    }

    /** A profile that cannot be inflated states only what its name does. */
    private static Tags profileTags(@Nullable ByteBuffer chunk, Zlib zlib, Scratch scratch) {
        if (chunk == null) {
            return Tags.NONE;
        }
        var name = new StringBuilder();
        for (byte letter = chunk.get(); letter != 0; letter = chunk.get()) {
            name.append((char) letter);
        }
        Tags named = IccProfile.named(name.toString());
        // The compression method comes next.
        chunk.get();
        byte[] profile = scratch.bytes(LARGEST_PROFILE_BYTES);
        try {
            return named.or(IccProfile.read(
                    ByteBuffer.wrap(profile, 0, zlib.inflateAtMost(chunk, profile, LARGEST_PROFILE_BYTES))));
        } catch (BadImageException e) {
            return named;
        }
    }

    /** Programs write a gamma of 1/2.2 whatever the content, so only a gamma of 1 is believed. */
    private static Tags olderTags(Map<String, ByteBuffer> chunks) {
        ByteBuffer points = chunks.get("cHRM");
        Primaries primaries = null;
        if (points != null) {
            double[] xy = new double[Chromaticities.COUNT];
            for (int i = 0; i < xy.length; i++) {
                xy[indexOfPoint(i)] = (double) points.getInt() / FIXED_ONE;
            }
            primaries = Chromaticities.toPrimaries(xy);
        }
        ByteBuffer gamma = chunks.get("gAMA");
        Transfer transfer = gamma != null && gamma.getInt() == FIXED_ONE ? Transfer.LINEAR : null;
        ByteBuffer density = chunks.get("pHYs");
        Rational aspect = density == null ? null : Tags.ratio(1.0 / density.getInt() * density.getInt());
        Tags tags = new Tags(primaries, transfer, null, null, aspect);
        return chunks.containsKey("sRGB")
                ? Tags.colour(Primaries.BT709, Transfer.SRGB).or(tags)
                : tags;
    }

    /** cHRM puts white first, where {@link Chromaticities} puts it last. */
    static int indexOfPoint(int indexInChunk) {
        return Math.floorMod(indexInChunk - 2, Chromaticities.COUNT);
    }
}
