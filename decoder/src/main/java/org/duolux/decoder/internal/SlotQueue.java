package org.duolux.decoder.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.Limits;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.PayloadReader;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * Takes access units in decoding order and gives them back in display order with their decoded pictures. Every unit
 * comes back: one whose picture the video decoder dropped has none.
 */
final class SlotQueue implements Closeable {
    /** More than any conforming stream and any number of decoding threads hold back. */
    private static final int MAX_HELD = 96;

    private final PayloadReader payloads;
    private final ResidualFeed residuals;
    private final PicturePool basePool = new PicturePool();
    private final PicturePool residualPool = new PicturePool();
    private final List<Slot> decoding = new ArrayList<>();
    private final Deque<Slot> ready = new ArrayDeque<>();
    private @Nullable Slot lastDue;
    private @Nullable SharedBase lastShown;
    private boolean finished;
    private long run;
    private long serial;
    private int epoch;
    private long lastKeyTime = Long.MIN_VALUE;

    SlotQueue(Engine engine, int threads, Limits limits) {
        this.payloads = new PayloadReader(limits);
        this.residuals = new ResidualFeed(engine, threads, limits, residualPool);
    }

    /** Takes the next access unit and its payload, if it has one. Returns the tag by which to deliver its base. */
    long add(Packet packet, byte @Nullable [] payload) throws IOException {
        var slot = new Slot(serial++, packet);
        parse(slot, payload);
        if (packet.key() || (slot.payload != null && slot.payload.key())) {
            boolean overlaps =
                    lastDue != null && lastDue.epoch == epoch && packet.showTime() < lastDue.packet.showTime();
            epoch += packet.showTime() <= lastKeyTime || overlaps ? 1 : 0;
            lastKeyTime = packet.showTime();
        }
        run += slot.payload != null && slot.payload.key() ? 1 : 0;
        slot.run = run;
        finished = false;
        slot.epoch = epoch;
        slot.late = lastDue != null && slot.showsBefore(lastDue);
        residuals.accept(slot);
        int at = decoding.size();
        while (at > 0 && slot.showsBefore(decoding.get(at - 1))) {
            at--;
        }
        decoding.add(at, slot);
        if (decoding.size() > MAX_HELD) {
            ready.add(decoding.remove(0));
        }
        return slot.serial;
    }

    /** No more access units will come. */
    void finish() throws IOException {
        residuals.finishRun();
        finished = true;
        ready.addAll(decoding);
        decoding.clear();
    }

    /** The next slot to show, or null if more access units are needed first. */
    @Nullable
    Slot poll() {
        Slot next = ready.peek();
        if (next == null || (residuals.isAwaited(next) && ready.size() <= MAX_HELD)) {
            return null;
        }
        if (!next.linked && next.followsMotion() && ready.size() == 1 && !finished) {
            return null;
        }
        residuals.forget(next);
        ready.remove();
        if (!next.linked) {
            link(next, ready.peek());
        }
        return next;
    }

    /** Gives a slot the bases that are shown before and after it, if it draws on them. */
    private void link(Slot slot, @Nullable Slot following) {
        slot.linked = true;
        if (slot.followsMotion()) {
            slot.before = lastShown == null ? null : lastShown.retain();
            slot.after = following == null || following.base == null ? null : following.base.retain();
        }
        remember(slot.base);
    }

    private void remember(@Nullable SharedBase shown) {
        if (lastShown != null) {
            lastShown.release();
        }
        lastShown = shown == null ? null : shown.retain();
    }

    /** Undoes a {@link #poll}. */
    void putBack(Slot slot) {
        ready.addFirst(slot);
    }

    PicturePool basePool() {
        return basePool;
    }

    PicturePool residualPool() {
        return residualPool;
    }

    void release(Slot slot) {
        slot.release(residualPool);
    }

    /** Forgets everything, before a seek. */
    void reset() {
        residuals.reset();
        payloads.reset();
        decoding.clear();
        ready.forEach(this::release);
        ready.clear();
        remember(null);
        lastDue = null;
        lastKeyTime = Long.MIN_VALUE;
        epoch = 0;
    }

    private void parse(Slot slot, byte @Nullable [] bytes) {
        if (bytes == null) {
            payloads.reset();
            return;
        }
        try {
            slot.payload = payloads.read(bytes);
        } catch (BadPayloadException e) {
            slot.fault = e.reason();
        }
    }

    /** The first slot that is to be shown at {@code showTime} and has no base yet. */
    @Nullable
    Slot awaiting(long showTime) {
        return decoding.stream()
                .filter(slot -> slot.packet.showTime() == showTime)
                .findFirst()
                .orElse(null);
    }

    /** Takes the base pictures in display order. */
    void deliver(long tag, YuvPicture picture) {
        for (int i = 0; i < decoding.size(); i++) {
            if (decoding.get(i).serial == tag) {
                Slot slot = decoding.get(i);
                slot.base = new SharedBase(picture, slot.run, slot.payload, basePool);
                // Whatever should have been shown earlier has been lost.
                List<Slot> due = decoding.subList(0, i + 1);
                lastDue = slot;
                ready.addAll(due);
                due.clear();
                return;
            }
        }
    }

    @Override
    public void close() throws IOException {
        residuals.close();
    }
}
