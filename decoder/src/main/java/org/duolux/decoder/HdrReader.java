package org.duolux.decoder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import org.duolux.decoder.internal.DecodedFrame;
import org.duolux.decoder.internal.StreamDecoder;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Reads the HDR frames of a Duolux file. One thread at a time may use a reader.
 *
 * <pre>{@code
 * try (var in = HdrReader.open(path)) {
 *     in.seek(Duration.ofSeconds(12));
 *     try (HdrFrame frame = in.read()) {
 *         frame.toLinearRgb(Primaries.BT2020, buffer);
 *     }
 * }
 * }</pre>
 *
 * <p>Damaged or unsupported input gives an {@link InvalidMediaException}.
 */
public final class HdrReader implements Closeable {
    private final StreamDecoder decoder;
    private boolean closed;

    private HdrReader(SeekableByteChannel channel, String name, ReaderSettings settings) throws IOException {
        this.decoder = StreamDecoder.open(channel, name, settings.toOptions());
    }

    public static HdrReader open(Path file) throws IOException {
        return open(file, ReaderSettings.DEFAULT);
    }

    public static HdrReader open(Path file, ReaderSettings settings) throws IOException {
        return new HdrReader(Files.newByteChannel(file), file.toString(), settings);
    }

    /** Reads from the start of a channel, and closes it along with the reader. */
    public static HdrReader open(SeekableByteChannel channel) throws IOException {
        return open(channel, ReaderSettings.DEFAULT);
    }

    public static HdrReader open(SeekableByteChannel channel, ReaderSettings settings) throws IOException {
        return new HdrReader(channel, "the channel", settings);
    }

    /** The width of the first frame, upright. */
    public int width() {
        return decoder.parameters().sequence().shownWidth();
    }

    public int height() {
        return decoder.parameters().sequence().shownHeight();
    }

    /** The nominal frames a second. Where the rate varies, {@link HdrFrame#time()} rules. */
    public Rational frameRate() {
        return decoder.track().frameRate();
    }

    /** A pixel's width over its height. */
    public Rational pixelAspect() {
        Rational stored = decoder.track().pixelAspect();
        return decoder.parameters().sequence().orientation().transpose() ? stored.reciprocal() : stored;
    }

    /** The number of frames, where the container states it: MP4 does, MKV and MPEG-TS do not. */
    public OptionalLong frameCount() {
        return decoder.track().frameCount();
    }

    /** The primaries in which the master was held. */
    public Primaries masterPrimaries() {
        return decoder.parameters().master().primaries();
    }

    /** The cd/m² that 1.0 stood for in the master's files. */
    public double masterNitsPerUnit() {
        return decoder.parameters().master().nitsPerUnit();
    }

    /**
     * The next frame, or null at the end. After an exception for a damaged frame, the next call reads the one after.
     */
    public @Nullable HdrFrame read() throws IOException {
        DecodedFrame frame = opened().read();
        return frame == null ? null : new HdrFrame(frame, decoder.workers());
    }

    /** Makes the next frame the one on show at {@code time}, counted from the first frame. Past the end, none is. */
    public void seek(Duration time) throws IOException {
        if (time.isNegative()) {
            throw new IllegalArgumentException("cannot seek to " + time);
        }
        opened().seek(time);
    }

    /** Makes the next frame number {@code index}, counted from 0. Past the end, none is. */
    public void seekToFrame(long index) throws IOException {
        if (index < 0) {
            throw new IllegalArgumentException("cannot seek to frame " + index);
        }
        opened().seekToFrame(index);
    }

    /** Frames that were read stay usable. */
    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            decoder.close();
        }
    }

    private StreamDecoder opened() {
        if (closed) {
            throw new IllegalStateException("the reader is closed");
        }
        return decoder;
    }
}
