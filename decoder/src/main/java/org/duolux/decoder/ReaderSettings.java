package org.duolux.decoder;

import java.util.Optional;
import org.duolux.decoder.internal.DecodeOptions;
import org.duolux.format.Limits;
import org.jspecify.annotations.Nullable;

/** How a {@link HdrReader} works. Immutable: each {@code with} method gives a changed copy. */
public final class ReaderSettings {
    /** All processors, the default limits, and an exception for any damaged frame. */
    public static final ReaderSettings DEFAULT =
            new ReaderSettings(Runtime.getRuntime().availableProcessors(), Limits.DEFAULT, false, null, false);

    private final int threads;
    private final Limits limits;
    private final boolean conceal;
    private final @Nullable String engine;
    private final boolean sound;

    private ReaderSettings(int threads, Limits limits, boolean conceal, @Nullable String engine, boolean sound) {
        if (threads < 1) {
            throw new IllegalArgumentException("the thread count must be at least 1, not " + threads);
        }
        this.threads = threads;
        this.limits = limits;
        this.conceal = conceal;
        this.engine = engine;
        this.sound = sound;
    }

    /** The decoded frames do not depend on the count. */
    public ReaderSettings withThreads(int count) {
        return new ReaderSettings(count, limits, conceal, engine, sound);
    }

    public ReaderSettings withLimits(Limits newLimits) {
        return new ReaderSettings(threads, newLimits, conceal, engine, sound);
    }

    /**
     * Whether a damaged frame is given as an estimate, marked by {@link HdrFrame#damage()}, in place of an exception.
     * Frames are exact again from the next keyframe.
     */
    public ReaderSettings withConcealment(boolean on) {
        return new ReaderSettings(threads, limits, on, engine, sound);
    }

    /**
     * Chooses what reads the container and decodes the video. {@code "jcodec"} is pure Java and reads H.264 in MP4.
     * {@code "ffmpeg"} is much faster, reads every Duolux file, and is the default when duolux-media is on the class
     * path. Both give the same bits. Opening a file fails if there is no such engine.
     */
    public ReaderSettings withEngine(String name) {
        return new ReaderSettings(threads, limits, conceal, name, sound);
    }

    /**
     * Whether the reader gives the sound's packets too. It then keeps them until {@link HdrReader#readSound} takes
     * them. The default is to skip the sound.
     */
    public ReaderSettings withSound(boolean on) {
        return new ReaderSettings(threads, limits, conceal, engine, on);
    }

    public boolean sound() {
        return sound;
    }

    /** Empty for the default. */
    public Optional<String> engine() {
        return Optional.ofNullable(engine);
    }

    public int threads() {
        return threads;
    }

    public Limits limits() {
        return limits;
    }

    public boolean concealment() {
        return conceal;
    }

    DecodeOptions toOptions() {
        return new DecodeOptions(engine(), threads, limits, conceal, sound);
    }
}
