package org.duolux.encoder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ServiceLoader;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.encoder.internal.writer.FrameWriter;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.Rational;

/**
 * Encodes HDR frames to a Duolux file. One thread at a time may use a writer.
 *
 * <pre>{@code
 * try (var out = HdrWriter.create(path, EncoderSettings.builder().crf(18).build())) {
 *     out.write(linearFrame);
 *     out.finish();
 * }
 * }</pre>
 *
 * <p>The file takes its name only in {@link #finish()}. Closing without that leaves no file, and any earlier one
 * intact.
 */
public final class HdrWriter implements Closeable {
    private final FrameWriter encoding;
    private final Rational framePeriod;
    private long frames;
    private boolean closed;

    private HdrWriter(FrameWriter encoding, Rational frameRate) {
        this.encoding = encoding;
        this.framePeriod = frameRate.reciprocal();
    }

    /** @throws FileAlreadyExistsException if the file exists and the settings do not allow it to be replaced */
    public static HdrWriter create(Path file, EncoderSettings settings) throws IOException {
        FrameWriter.Provider provider = ServiceLoader.load(FrameWriter.Provider.class, HdrWriter.class.getClassLoader())
                .findFirst()
                .orElseThrow();
        return new HdrWriter(provider.open(file, settings), settings.frameRate());
    }

    /** Adds a frame at the settings' rate. The picture may be reused as soon as this returns. */
    public void write(LinearPicture picture) throws IOException {
        write(picture, Ticks.toDuration(frames, framePeriod));
    }

    /**
     * Adds a frame that is shown at a given time, on the clock of any sound. The file starts with the first frame.
     *
     * @throws IllegalArgumentException if the time is not after the last frame's
     * @throws InvalidMediaException if the picture's size is not the first frame's; the writer is then closed
     */
    public void write(LinearPicture picture, Duration time) throws IOException {
        checkOpen();
        try {
            encoding.add(picture, time);
            frames++;
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** How many samples so far were NaN or infinite. Each was replaced by a neighbour. */
    public long replacedSamples() {
        return encoding.replacedSamples();
    }

    /**
     * Completes the file, gives it its name and closes the writer.
     *
     * @throws IllegalStateException if no frame was written
     */
    public void finish() throws IOException {
        checkOpen();
        try {
            encoding.finish();
            encoding.commit();
        } finally {
            close();
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        encoding.close();
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the writer is closed");
        }
    }
}
