package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;

/** Takes one sound track into a movie. */
interface SoundRoute extends Closeable {
    /** Takes the next packet over. */
    void accept(PartReader.Timed next) throws IOException;

    void finish() throws IOException;

    @Override
    void close();
}
