package org.duolux.encoder.internal.writer;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.duolux.format.LinearPicture;

/**
 * Frames in, a file out. The encoder's stages read the public settings, so the public writer beside those settings
 * cannot name the stages without a cycle; it finds them as a service.
 */
public interface FrameWriter extends Closeable {
    /** Opens writers. */
    interface Provider {
        /** @param settings the public settings */
        FrameWriter open(Path file, Object settings) throws IOException;
    }

    /** Takes the next frame, which is not used once this returns. */
    void add(LinearPicture picture, Duration time) throws IOException;

    /** How many samples so far were NaN or infinite. */
    long replacedSamples();

    /** Completes the temporary file. */
    void finish() throws IOException;

    /** Gives the finished file its name. */
    void commit() throws IOException;
}
