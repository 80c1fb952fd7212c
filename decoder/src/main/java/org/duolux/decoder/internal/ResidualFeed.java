package org.duolux.decoder.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.decoder.internal.engine.ReadAhead;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.payload.ResidualPacket;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Decodes the residual packets and gives each picture to the slot that it belongs to. */
final class ResidualFeed implements Closeable {
    private final Engine engine;
    private final int threads;
    private final Limits limits;
    private final PicturePool pool;
    private final Map<Long, Slot> waiting = new HashMap<>();
    private final NavigableMap<Long, YuvPicture> early = new TreeMap<>();
    private @Nullable PictureDecoder decoder;
    private boolean running;

    ResidualFeed(Engine engine, int threads, Limits limits, PicturePool pool) {
        this.engine = engine;
        this.threads = threads;
        this.limits = limits;
        this.pool = pool;
    }

    /** Takes each slot in decoding order. */
    void accept(Slot slot) throws IOException {
        ResidualPacket packet = slot.payload == null ? null : slot.payload.residual();
        if (packet == null || packet.first()) {
            finishRun();
        }
        if (packet == null || !(running || packet.first())) {
            return;
        }
        if (decoder == null) {
            // A residual takes about half of the base's time.
            PictureDecoder own = engine.decoder(VideoCodec.H264, new byte[0], Math.max(1, threads / 2), limits, pool);
            decoder = ReadAhead.of(own, threads, pool);
        }
        running = true;
        slot.residual = early.remove(slot.serial);
        if (slot.residual == null) {
            waiting.put(slot.serial, slot);
        }
        early.headMap(slot.serial).clear();
        decoder.decode(packet.data(), slot.serial + packet.offset(), this::deliver);
    }

    /** Whether a slot's residual may yet come. */
    boolean isAwaited(Slot slot) {
        return waiting.containsKey(slot.serial);
    }

    void forget(Slot slot) {
        waiting.remove(slot.serial);
    }

    /** Ends the current run of residual pictures, delivering those still held. */
    void finishRun() throws IOException {
        if (running && decoder != null) {
            decoder.drain(this::deliver);
        }
        running = false;
        waiting.clear();
        early.clear();
    }

    void reset() {
        if (decoder != null) {
            decoder.reset();
        }
        running = false;
        waiting.clear();
        early.clear();
    }

    private void deliver(long serial, YuvPicture picture) {
        Slot slot = waiting.remove(serial);
        if (slot != null) {
            slot.residual = picture;
        } else {
            early.put(serial, picture);
        }
    }

    @Override
    public void close() throws IOException {
        if (decoder != null) {
            decoder.close();
        }
    }
}
