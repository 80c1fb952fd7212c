package org.duolux.media.internal;

import java.io.Closeable;
import java.io.IOException;
import org.duolux.format.LinearPicture;

/** Takes a sequence of pictures. Closing it without {@link #finish()} leaves no file behind. */
public interface PictureSink extends Closeable {
    /** Writes the next picture, which is not used once this returns. Its primaries are the output's. */
    void write(LinearPicture picture) throws IOException;

    /** Gives the output its final name or names. */
    void finish() throws IOException;
}
