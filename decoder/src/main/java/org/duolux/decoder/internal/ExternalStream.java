package org.duolux.decoder.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.duolux.decoder.BasePicture;
import org.duolux.decoder.BasePlane;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** Decodes a stream whose container and base are someone else's job. Its ticks are nanoseconds. */
public final class ExternalStream implements Closeable {
    private static final String NAME = "the stream";

    private final Limits limits;
    private final SlotQueue slots;
    private final Workers workers;
    private final FrameBuilder builder;
    private ChromaLayout chroma = ChromaLayout.LEFT;
    private long nextIndex;

    public ExternalStream(ReaderSettings settings) throws IOException {
        this.limits = settings.limits();
        Engine engine = Engine.of(settings);
        this.slots = new SlotQueue(engine, settings.threads(), limits);
        this.workers = new Workers(settings.threads());
        this.builder = new FrameBuilder(NAME, settings.concealment(), engine.advice(), slots.basePool(), workers);
    }

    public Workers workers() {
        return workers;
    }

    public void add(Duration time, byte @Nullable [] payload) throws IOException {
        slots.add(new Packet(new byte[0], time.toNanos(), 0, 0, false, false), payload);
    }

    public void deliver(Duration time, BasePicture picture) throws IOException {
        Slot slot = slots.awaiting(time.toNanos());
        if (slot == null) {
            throw new IllegalArgumentException("no access unit of the time " + time + " is waiting for its picture");
        }
        limits.checkSize(NAME, picture.width(), picture.height());
        chroma = slot.payload == null
                ? chroma
                : slot.payload.parameters().sequence().chroma();
        YuvPicture base =
                slots.basePool().take(new Geometry(picture.width(), picture.height(), chroma), picture.bitDepth());
        copy(picture.luma(), base, 0);
        copy(picture.cb(), base, 1);
        copy(picture.cr(), base, 2);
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
            return builder.build(slot, nextIndex++, Duration.ofNanos(slot.packet.showTime()));
        } finally {
            slots.release(slot);
        }
    }

    public void reset() {
        slots.reset();
        nextIndex = 0;
    }

    private static void copy(BasePlane from, YuvPicture to, int plane) {
        int width = to.geometry().width(plane);
        int height = to.geometry().height(plane);
        int size = to.bytesPerSample();
        ByteBuffer in = from.samples().slice();
        long needed = (height - 1L) * from.rowStride() + (width - 1L) * from.pixelStride() + size;
        if (in.remaining() < needed) {
            throw new IllegalArgumentException("plane " + plane + " of a " + to.geometry() + " picture needs " + needed
                    + " bytes, not " + in.remaining());
        }
        byte[] out = to.plane(plane);
        for (int y = 0; y < height; y++) {
            if (from.pixelStride() == size) {
                in.get(y * from.rowStride(), out, y * width * size, width * size);
                continue;
            }
            for (int x = 0; x < width; x++) {
                for (int part = 0; part < size; part++) {
                    out[(y * width + x) * size + part] = in.get(y * from.rowStride() + x * from.pixelStride() + part);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (workers) {
            slots.close();
        }
    }
}
