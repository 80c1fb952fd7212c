package org.duolux.decoder.internal;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Decodes a stream whose container and base are someone else's job. Its ticks are nanoseconds. */
public final class ExternalStream implements Closeable {
    private static final String NAME = "the stream";

    private final Limits limits;
    private final SlotQueue slots;
    private final Workers workers;
    private final FrameBuilder builder;
    private ChromaLayout chroma = ChromaLayout.LEFT;
    private ColourTags tags = ColourTags.NONE;
    private long nextIndex;

    public ExternalStream(DecodeOptions options) throws IOException {
        this.limits = options.limits();
        Engine engine = Engines.of(options);
        this.slots = new SlotQueue(engine, options.threads(), limits);
        this.workers = new Workers(options.threads());
        this.builder = new FrameBuilder(NAME, options.concealment(), engine.advice(), slots, workers);
    }

    public Workers workers() {
        return workers;
    }

    /** Says how the pictures delivered from now on are to be shown as SDR. */
    public void setTags(ColourTags value) throws InvalidMediaException {
        value.knownMatrix(NAME, YCbCrMatrix.BT709);
        tags = value;
    }

    public void add(Duration time, byte @Nullable [] payload) throws IOException {
        slots.add(new Packet(new byte[0], time.toNanos(), 0, 0, false, false), payload);
    }

    /** @param fill copies the samples into a picture of that size and depth */
    public void deliver(Duration time, int width, int height, int bitDepth, Consumer<YuvPicture> fill)
            throws IOException {
        Slot slot = slots.awaiting(time.toNanos());
        if (slot == null) {
            throw new IllegalArgumentException("no access unit of the time " + time + " is waiting for its picture");
        }
        limits.checkSize(NAME, width, height);
        chroma = slot.payload == null
                ? chroma
                : slot.payload.parameters().sequence().chroma();
        YuvPicture base = slots.basePool().take(new Geometry(width, height, chroma), bitDepth);
        fill.accept(base);
        base.setTags(tags);
        slots.deliver(slot.serial, base);
    }

    public void finish() throws IOException {
        slots.finish();
    }

    public @Nullable DecodedFrame poll() throws InvalidMediaException {
        Slot slot = slots.poll();
        if (slot == null) {
            return null;
        }
        try {
            return builder.build(
                    slot,
                    nextIndex++,
                    Duration.ofNanos(slot.packet.showTime()),
                    slot.payload != null && slot.payload.key());
        } finally {
            slots.release(slot);
        }
    }

    public void reset() {
        slots.reset();
        nextIndex = 0;
    }

    @Override
    public void close() throws IOException {
        try (workers) {
            slots.close();
        }
    }
}
