package org.duolux.media.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.PictureSink;

/** Takes timed frames in the output's primaries. Closing it without {@link #finish} leaves no file behind. */
interface FrameSink extends Closeable {
    /** Writes the next frame, which is not used once this returns. */
    void write(MasterFrame frame) throws IOException;

    /** Gives the output its final name or names. */
    void finish(Optional<Duration> heldUntil) throws IOException;

    /** A sink for a format that has no place for the frames' times. */
    static FrameSink untimed(PictureSink pictures) {
        return new FrameSink() {
            @Override
            public void write(MasterFrame frame) throws IOException {
                pictures.write(frame.picture());
            }

            @Override
            public void finish(Optional<Duration> heldUntil) throws IOException {
                pictures.finish();
            }

            @Override
            public void close() throws IOException {
                pictures.close();
            }
        };
    }
}
