package org.duolux.decoder;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.duolux.decoder.internal.engine.SoundUnit;

/** One packet of coded sound, as the container holds it. */
public final class SoundPacket {
    private final SoundUnit unit;
    private final Duration time;

    SoundPacket(SoundUnit unit, Duration firstFrameTime) {
        this.unit = unit;
        this.time = unit.time().minus(firstFrameTime);
    }

    /** The place of its track in {@link HdrReader#soundTracks()}. */
    public int track() {
        return unit.track();
    }

    /** When its first sample is heard, on the clock of {@link HdrFrame#time()}. It may be negative. */
    public Duration time() {
        return time;
    }

    /** Zero where the container does not say. */
    public Duration duration() {
        return unit.duration();
    }

    /** A read-only view of the coded bytes. */
    public ByteBuffer data() {
        return ByteBuffer.wrap(unit.data()).asReadOnlyBuffer();
    }
}
