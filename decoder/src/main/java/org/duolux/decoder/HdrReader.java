package org.duolux.decoder;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.duolux.decoder.internal.DecodedFrame;
import org.duolux.decoder.internal.GrowingFile;
import org.duolux.decoder.internal.Probe;
import org.duolux.decoder.internal.StreamDecoder;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.decoder.internal.engine.ReadFailures;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Reads the HDR frames of a Duolux file, and the packets of its sound. Any thread may call a reader, and calls take
 * turns.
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
 * <p>Damaged or unsupported input gives an {@link InvalidMediaException}, and an interrupt gives an
 * {@link InterruptedIOException}.
 */
public final class HdrReader implements Closeable {
    private static final String CHANNEL = "the channel";
    private static final String STREAM = "the stream";

    private final String name;
    private final StreamDecoder decoder;
    private final boolean sound;
    private final Guard guard;

    private HdrReader(SeekableByteChannel channel, String name, ReaderSettings settings) throws IOException {
        this.name = name;
        this.decoder = StreamDecoder.open(channel, name, settings.toOptions());
        this.sound = settings.sound();
        this.guard = new Guard("the reader", decoder, channel);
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
        return new HdrReader(channel, CHANNEL, settings);
    }

    /**
     * Reads a stream, such as standard input, as its bytes arrive, and closes it along with the reader. An MP4 file
     * must have its index first or be fragmented, as the encoder's are. The reader can seek only forwards.
     */
    public static HdrReader open(InputStream stream, ReaderSettings settings) throws IOException {
        return new HdrReader(StreamDecoder.channelOf(stream, STREAM), STREAM, settings);
    }

    /**
     * Reads a file that is still being written or downloaded, as a stream. At the file's present end the reader waits
     * for more.
     *
     * @param complete says whether the file has all its bytes; it is asked on another thread, at each wait
     */
    public static HdrReader follow(Path file, BooleanSupplier complete, ReaderSettings settings) throws IOException {
        String name = file.toString();
        return new HdrReader(StreamDecoder.channelOf(new GrowingFile(file, complete), name), name, settings);
    }

    /**
     * Tells a Duolux file from plain video, by its first frames.
     *
     * @throws IOException only if the bytes cannot be read, or the settings name an engine that is absent
     */
    public static FileKind probe(Path file, ReaderSettings settings) throws IOException {
        return FileKind.of(Probe.of(Files.newByteChannel(file), file.toString(), settings.toOptions()));
    }

    /** The same for a channel, which is then closed. */
    public static FileKind probe(SeekableByteChannel channel, ReaderSettings settings) throws IOException {
        return FileKind.of(Probe.of(channel, CHANNEL, settings.toOptions()));
    }

    /**
     * The master's luminance over the whole file, if the file states it. This reads every packet and decodes no
     * picture.
     */
    public static Optional<Luminance> scanLuminance(Path file, ReaderSettings settings) throws IOException {
        return Luminance.of(
                StreamSurvey.of(file, settings.toOptions(), unit -> {}).light());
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

    /**
     * The number of frames, where the container states it: MP4 does, MKV and MPEG-TS do not. Nor does fragmented MP4
     * that is read as a stream.
     */
    public OptionalLong frameCount() {
        return decoder.frameCount();
    }

    /** From the start of the first frame to the end of the last, where the container says. A stream may not. */
    public Optional<Duration> duration() {
        return decoder.duration();
    }

    /**
     * When the first frame is shown on the container's own clock. A player that reads the sound with its own demuxer
     * subtracts this from the sound's times.
     */
    public Duration startTime() {
        return decoder.startTime();
    }

    /** Whether the reader can seek backwards, which that of a stream cannot. */
    public boolean isSeekable() {
        return decoder.isSeekable();
    }

    /** The first frame's {@link HdrFrame#layers()}. */
    public int layers() {
        return decoder.parameters().sequence().layers();
    }

    /** The first frame's {@link HdrFrame#rotation()}. */
    public Rotation rotation() {
        return Rotation.of(decoder.parameters().sequence().orientation());
    }

    /** The first frame's {@link HdrFrame#chromaSiting()}. */
    public ChromaSiting chromaSiting() {
        return ChromaSiting.of(decoder.parameters().sequence().chroma());
    }

    /** The mastering display, if the first frame's SEI or the container states one. Duolux's own data does not. */
    public Optional<MasteringDisplay> masteringDisplay() {
        return decoder.statedLight().display();
    }

    /** MaxCLL and MaxFALL, if they are stated in the same way. {@link #scanLuminance} gives Duolux's own levels. */
    public Optional<ContentLightLevel> contentLightLevel() {
        return decoder.statedLight().levels();
    }

    /** @throws IllegalStateException unless the settings are {@linkplain ReaderSettings#withSound with sound} */
    public List<SoundTrack> soundTracks() {
        checkSound();
        return decoder.sounds().stream().map(SoundTrack::new).collect(Collectors.toList());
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
        DecodedFrame frame = call(() -> Optional.ofNullable(decoder.read())).orElse(null);
        return frame == null ? null : new HdrFrame(frame, decoder.workers());
    }

    /**
     * Takes the packets of every sound track that start before {@code until} and have not been taken yet. After opening
     * or a seek they start about 100 ms before the next frame, so that a decoder can settle: decode them all, and drop
     * the samples before that frame's time. The reader goes at most 64 MiB of video ahead of the frames to find sound,
     * and a later call gives the rest.
     *
     * @param until counted from the first frame
     * @throws IllegalStateException unless the settings are {@linkplain ReaderSettings#withSound with sound}
     */
    public List<SoundPacket> readSound(Duration until) throws IOException {
        checkSound();
        return call(() -> decoder.readSound(until)).stream()
                .map(unit -> new SoundPacket(unit, startTime()))
                .collect(Collectors.toList());
    }

    /**
     * Makes the next frame the one on show at {@code time}, counted from the first frame. Past the end, none is.
     *
     * @throws IOException also if the reader is not {@linkplain #isSeekable() seekable} and has passed that frame
     */
    public void seek(Duration time) throws IOException {
        if (time.isNegative()) {
            throw new IllegalArgumentException("cannot seek to " + time);
        }
        run(() -> decoder.seek(time));
    }

    /** Makes the next frame number {@code index}, counted from 0. Past the end, none is. */
    public void seekToFrame(long index) throws IOException {
        if (index < 0) {
            throw new IllegalArgumentException("cannot seek to frame " + index);
        }
        run(() -> decoder.seekToFrame(index));
    }

    /**
     * Frames that were read stay usable. This does not wait for a call that is running on another thread: that call
     * ends with an {@link IllegalStateException}, as every later one does.
     */
    @Override
    public void close() throws IOException {
        guard.close();
    }

    private <T> T call(Guard.Call<T> call) throws IOException {
        return guard.call(() -> {
            checkInterrupt();
            return call.run();
        });
    }

    private void run(Guard.Action action) throws IOException {
        guard.run(() -> {
            checkInterrupt();
            action.run();
        });
    }

    /** An interrupt closes a file's channel for good, so it is better met before the channel is touched. */
    private void checkInterrupt() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw ReadFailures.interrupted(name);
        }
    }

    private void checkSound() {
        if (!sound) {
            throw new IllegalStateException(
                    "the sound is skipped; open the reader with ReaderSettings.withSound(true)");
        }
    }
}
