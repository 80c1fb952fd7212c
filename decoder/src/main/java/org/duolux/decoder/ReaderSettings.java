package org.duolux.decoder;

import org.duolux.format.Limits;

/** How a {@link HdrReader} works. Immutable: each {@code with} method gives a changed copy. */
public final class ReaderSettings {
    /** All processors, the default limits, and an exception for any damaged frame. */
    public static final ReaderSettings DEFAULT =
            new ReaderSettings(Runtime.getRuntime().availableProcessors(), Limits.DEFAULT, false);

    private final int threads;
    private final Limits limits;
    private final boolean conceal;

    private ReaderSettings(int threads, Limits limits, boolean conceal) {
        if (threads < 1) {
            throw new IllegalArgumentException("the thread count must be at least 1, not " + threads);
        }
        this.threads = threads;
        this.limits = limits;
        this.conceal = conceal;
    }

    /** The decoded frames do not depend on the count. */
    public ReaderSettings withThreads(int count) {
        return new ReaderSettings(count, limits, conceal);
    }

    public ReaderSettings withLimits(Limits newLimits) {
        return new ReaderSettings(threads, newLimits, conceal);
    }

    /**
     * Whether a damaged frame is given as an estimate, marked by {@link HdrFrame#damage()}, in place of an exception.
     * Frames are exact again from the next keyframe.
     */
    public ReaderSettings withConcealment(boolean on) {
        return new ReaderSettings(threads, limits, on);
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
}
