package org.duolux.media.internal.ffmpeg;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns the stand-in track of a finished MP4 file into a {@link GainTrack}. The new boxes take less room than the old,
 * and the rest is marked free, so nothing else in the file moves.
 */
final class GainTrackBoxes {
    static final String STAND_IN = "gpmd";

    private static final int HEADER = 8;
    private static final int VIDEO_TRACK_ID = 1;
    private static final Set<String> PARENTS = Set.of("mdia", "minf", "stbl");

    /** After the index of its data reference come a length and the ITU-T T.35 prefix of SMPTE ST 2094-50. */
    private static final byte[] SAMPLE_ENTRY = {0, 0, 0, 0, 0, 0, 0, 1, 5, (byte) 0xB5, 0, (byte) 0x90, 0, 1};

    private GainTrackBoxes() {}

    /** @param track counted from 0 */
    static void rename(Path file, int track) throws IOException {
        try (var movie = new RandomAccessFile(file.toFile(), "rw")) {
            skipTo(movie, "moov");
            for (int i = 0; i < track; i++) {
                int length = skipTo(movie, "trak");
                movie.seek(movie.getFilePointer() + length);
            }
            byte[] old = new byte[skipTo(movie, "trak")];
            long start = movie.getFilePointer();
            movie.readFully(old);
            byte[] renamed = rewritten(ByteBuffer.wrap(old));
            if (renamed.length + HEADER > old.length) {
                throw new IOException(file + ": the muxer left no room for the gain curve's boxes");
            }
            movie.seek(start);
            movie.write(joined(renamed, box("free", new byte[old.length - renamed.length - HEADER])));
        }
    }

    /** Goes to the body of the next box of a type, and gives its length. No box before the index has a long size. */
    private static int skipTo(RandomAccessFile movie, String type) throws IOException {
        byte[] name = new byte[Integer.BYTES];
        while (true) {
            int length = movie.readInt() - HEADER;
            movie.readFully(name);
            if (type.equals(new String(name, StandardCharsets.ISO_8859_1))) {
                return length;
            }
            movie.seek(movie.getFilePointer() + Math.max(length, 0));
        }
    }

    private static byte[] rewritten(ByteBuffer boxes) {
        var out = new ByteArrayOutputStream();
        byte[] name = new byte[Integer.BYTES];
        while (boxes.hasRemaining()) {
            byte[] body = new byte[boxes.getInt() - HEADER];
            boxes.get(name).get(body);
            String type = new String(name, StandardCharsets.ISO_8859_1);
            out.writeBytes(
                    switch (type) {
                        case "tkhd" -> joined(box(type, body), box("tref", box("rndr", ints(VIDEO_TRACK_ID))));
                        case "hdlr" ->
                            box(type, joined(ints(0, 0), ascii("meta"), ints(0, 0, 0), ascii("Gain curve\0")));
                        // The muxer points every track at the chapters, and a track may have only one such box.
                        case "tref" -> new byte[0];
                        case "gmhd" -> box("nmhd", ints(0));
                        case "stsd" -> box(type, joined(ints(0, 1), box(GainTrack.SAMPLE_ENTRY, SAMPLE_ENTRY)));
                        default -> box(type, PARENTS.contains(type) ? rewritten(ByteBuffer.wrap(body)) : body);
                    });
        }
        return out.toByteArray();
    }

    private static byte[] box(String type, byte[] body) {
        return joined(ints(HEADER + body.length), ascii(type), body);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static byte[] ints(int... values) {
        ByteBuffer out = ByteBuffer.allocate(Integer.BYTES * values.length);
        out.asIntBuffer().put(values);
        return out.array();
    }

    private static byte[] joined(byte[]... pieces) {
        var out = new ByteArrayOutputStream();
        Stream.of(pieces).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
