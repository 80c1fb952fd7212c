package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** The titles of an MP4 file's tracks, which FFmpeg 7.1 writes in {@code udta/name} but does not read back. */
final class TrackNames {
    private static final int HEADER_BYTES = 8;
    private static final int LONGEST_NAME_BYTES = 1024;

    /** The bytes of a box's body, from {@code start} up to {@code end}. */
    private record Span(long start, long end) {}

    private TrackNames() {}

    /** Gives the streams of that file their names. */
    static void tag(Path file, List<AVStream> streams) throws IOException {
        try (FileChannel in = FileChannel.open(file)) {
            for (Span track : find(in, new Span(0, in.size()), "moov", "trak")) {
                for (Span name : find(in, track, "udta", "name")) {
                    int id = idOf(in, track);
                    ByteBuffer text = read(in, name.start, (int) Math.min(name.end - name.start, LONGEST_NAME_BYTES));
                    String title =
                            StandardCharsets.UTF_8.decode(text).toString().trim();
                    streams.stream()
                            .filter(stream -> stream.id() == id)
                            .forEach(stream -> Muxer.tag(stream, "name", title));
                }
            }
        }
    }

    /** It follows the version and two times, which are longer in version 1. No track has the number 0. */
    private static int idOf(FileChannel in, Span track) throws IOException {
        List<Span> headers = find(in, track, "tkhd");
        ByteBuffer fields = read(in, headers.isEmpty() ? in.size() : headers.get(0).start, 3 * Long.BYTES);
        return fields.getInt(Integer.BYTES + 2 * (fields.get(0) == 0 ? Integer.BYTES : Long.BYTES));
    }

    private static List<Span> find(FileChannel in, Span parent, String type, String childType) throws IOException {
        List<Span> found = find(in, parent, type);
        return found.isEmpty() ? found : find(in, found.get(0), childType);
    }

    /** A box whose length cannot be right ends the search. */
    private static List<Span> find(FileChannel in, Span parent, String type) throws IOException {
        List<Span> found = new ArrayList<>();
        for (long at = parent.start; at + HEADER_BYTES <= parent.end; ) {
            ByteBuffer header = read(in, at, HEADER_BYTES + Long.BYTES);
            boolean wide = header.getInt(0) == 1;
            long length = wide ? header.getLong(HEADER_BYTES) : Integer.toUnsignedLong(header.getInt(0));
            int headerBytes = HEADER_BYTES + (wide ? Long.BYTES : 0);
            if (length < headerBytes || length > parent.end - at) {
                break;
            }
            if (header.slice(Integer.BYTES, Integer.BYTES).equals(StandardCharsets.ISO_8859_1.encode(type))) {
                found.add(new Span(at + headerBytes, at + length));
            }
            at += length;
        }
        return found;
    }

    /** What lies past the end of the file reads as zeros. */
    private static ByteBuffer read(FileChannel in, long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        in.read(bytes, position);
        return bytes.clear();
    }
}
