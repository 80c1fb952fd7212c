package org.duolux.decoder.internal.mp4;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import org.duolux.decoder.internal.engine.ForwardChannel;
import org.duolux.format.InvalidMediaException;

/** Looks at the first boxes of a stream, for what a demuxer that cannot go back must know beforehand. */
public final class StreamHead {
    /** A header and a segment index come among the first few. */
    private static final int BOXES_SEARCHED = 8;

    private StreamHead() {}

    /**
     * The whole stream as a channel, whatever its container.
     *
     * @throws InvalidMediaException if it is an MP4 file whose index comes after its video
     */
    public static ForwardChannel open(InputStream stream, String name) throws IOException {
        var in = new BufferedInputStream(stream);
        in.mark(Integer.MAX_VALUE);
        ForwardChannel channel;
        try {
            channel = examine(in, name);
        } catch (UnreadableMp4Exception | BufferUnderflowException e) {
            throw new InvalidMediaException(name, "its MP4 index is damaged");
        }
        in.reset();
        in.mark(0);
        return channel;
    }

    private static ForwardChannel examine(InputStream in, String name) throws IOException {
        boolean fragmented = false;
        TopBox header = TopBox.read(in, 0, Long.MAX_VALUE);
        boolean more = header != null && header.type().equals("ftyp");
        for (int count = 0; more && header != null && count < BOXES_SEARCHED; count++) {
            boolean media = header.type().equals("mdat") || header.type().equals("moof");
            if (media && !fragmented) {
                throw new InvalidMediaException(
                        name,
                        "its MP4 index comes after its video, so it cannot be read as a stream; open the whole file");
            }
            Box box = media ? null : header.load(in);
            if (box == null) {
                break;
            }
            if (box.type().equals("sidx")) {
                return new ForwardChannel(in, fragmented, header.indexedEnd(box));
            }
            if (box.type().equals("moov")) {
                fragmented = box.find("mvex") != null;
                more = fragmented;
            }
            header = more ? TopBox.read(in, header.end(), Long.MAX_VALUE) : null;
        }
        return new ForwardChannel(in, fragmented, 0);
    }
}
