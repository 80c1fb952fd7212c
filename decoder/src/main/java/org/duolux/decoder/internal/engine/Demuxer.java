package org.duolux.decoder.internal.engine;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the packets of one video track in decoding order. */
public interface Demuxer extends Closeable {
    Track track();

    /**
     * The next packet, or null at the end.
     *
     * @throws EOFException if the file ends before its last packet does
     */
    @Nullable
    Packet read() throws IOException;

    /** Where decoding can start, in order. Finding them may read the whole file, so a {@link #seek} must follow. */
    List<Keyframe> keyframes() throws IOException;

    /** Makes {@code keyframe} the next packet. */
    void seek(Keyframe keyframe) throws IOException;
}
