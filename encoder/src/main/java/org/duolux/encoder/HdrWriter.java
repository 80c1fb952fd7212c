package org.duolux.encoder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.encoder.internal.writer.FrameWriter;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Guard;

/**
 * Encodes HDR frames to a Duolux file. Any thread may call a writer, and calls take turns.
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
    private final Guard guard;
    private long frames;

    private HdrWriter(FrameWriter encoding, Rational frameRate) {
        this.encoding = encoding;
        this.framePeriod = frameRate.reciprocal();
        this.guard = new Guard("the writer", encoding, () -> {});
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
        add(picture, () -> Ticks.toDuration(frames, framePeriod));
    }

    /**
     * Adds a frame that is shown at a given time, on the clock of any sound. The file starts with the first frame.
     *
     * @throws IllegalArgumentException if the time is not after the last frame's
     * @throws InvalidMediaException if the picture's size is not the first frame's; the writer is then closed
     */
    public void write(LinearPicture picture, Duration time) throws IOException {
        add(picture, () -> time);
    }

    private void add(LinearPicture picture, Supplier<Duration> time) throws IOException {
        try {
            guard.run(() -> {
                encoding.add(picture, time.get());
                frames++;
            });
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
        try {
            guard.run(() -> {
                encoding.finish();
                guard.checkOpen();
                encoding.commit();
            });
        } finally {
            close();
        }
    }

    /**
     * Does not wait for a call that is running on another thread. That call removes the unfinished file as it ends, and
     * throws {@link IllegalStateException}.
     */
    @Override
    public void close() throws IOException {
        guard.close();
    }
}
