package org.duolux.decoder.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.Keyframe;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.decoder.internal.engine.ReadAhead;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.carriage.SeiCarriage;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** Decodes a file frame by frame, and seeks in it. */
public final class StreamDecoder implements Closeable {
    public static final String CUT_SHORT = "the file is cut short";

    private final String name;
    private final boolean conceal;
    private final Demuxer demuxer;
    private final StreamState first;
    private final long startTime;
    private final SlotQueue slots;
    private final PictureDecoder bases;
    private final Workers workers;
    private final FrameBuilder builder;
    private final Deque<Packet> unread;
    private @Nullable Slot upcoming;
    private long nextIndex;
    private boolean ended;
    private boolean cutShort;

    /** Pictures to be shown before the keyframe at which decoding started lack their references. */
    private long earliestTime;

    private StreamDecoder(Engine engine, Demuxer demuxer, String name, DecodeOptions options) throws IOException {
        this.conceal = options.concealment();
        StreamOpening opening = StreamOpening.read(demuxer, name, options.limits(), conceal);
        this.name = name;
        this.demuxer = demuxer;
        this.first = opening.parameters();
        this.startTime = opening.startTime();
        this.unread = new ArrayDeque<>(opening.packets());
        this.earliestTime = opening.packets().get(0).showTime();
        this.slots = new SlotQueue(engine, options.threads(), options.limits());
        Track track = demuxer.track();
        try {
            PictureDecoder decoder = engine.decoder(
                    track.codec(), track.configuration(), options.threads(), options.limits(), slots.basePool());
            this.bases = ReadAhead.of(decoder, options.threads(), slots.basePool());
        } catch (IOException e) {
            throw new InvalidMediaException(name, "its video header is damaged or unsupported: " + e.getMessage());
        }
        this.workers = new Workers(options.threads());
        this.builder = new FrameBuilder(name, conceal, engine.advice(), slots.basePool(), workers);
        builder.assume(first);
    }

    /** The decoder owns the channel, and closes it even if this fails. */
    public static StreamDecoder open(SeekableByteChannel channel, String name, DecodeOptions options)
            throws IOException {
        Closeable opened = channel;
        try {
            Engine engine = Engines.of(options);
            Demuxer demuxer = engine.demux(channel, name);
            opened = demuxer;
            return new StreamDecoder(engine, demuxer, name, options);
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    public Track track() {
        return demuxer.track();
    }

    /** The parameters of the first frame. */
    public StreamState parameters() {
        return first;
    }

    /** When the first frame is shown on the file's own clock, which its sound shares. */
    public Duration startTime() {
        return Ticks.toDuration(startTime, track().timeBase());
    }

    public Workers workers() {
        return workers;
    }

    /** The number of the next frame; at the end, how many there are. */
    public long nextIndex() {
        return nextIndex;
    }

    /** Whether reading has met an early end of the file, which a concealing {@link #read} passes over. */
    public boolean isCutShort() {
        return cutShort;
    }

    /** The next frame, or null at the end. */
    public @Nullable DecodedFrame read() throws IOException {
        Slot slot = peek();
        if (slot == null) {
            if (cutShort && !conceal) {
                throw new InvalidMediaException(name, nextIndex, CUT_SHORT);
            }
            return null;
        }
        try {
            return builder.build(
                    slot, nextIndex, Ticks.toDuration(slot.packet.showTime() - startTime, track().timeBase()));
        } finally {
            skip(slot);
        }
    }

    /** Makes {@code index} the next frame, or goes to the end if there is no such frame. */
    public void seekToFrame(long index) throws IOException {
        List<Keyframe> keyframes = demuxer.keyframes();
        int key = lastBefore(keyframes, keyframe -> keyframe.framesBefore() <= index);
        restart(keyframes, key);
        while (key > 0 && (peek() == null || nextIndex > index)) {
            restart(keyframes, --key);
        }
        for (Slot slot = peek(); slot != null && nextIndex < index; slot = peek()) {
            skip(slot);
        }
    }

    /** Makes the frame that is on show at {@code time} the next, or goes to the end if the last is over by then. */
    public void seek(Duration time) throws IOException {
        long target = startTime + Math.min(Ticks.of(time, track().timeBase()), Long.MAX_VALUE / 2);
        List<Keyframe> keyframes = demuxer.keyframes();
        int key = lastBefore(keyframes, keyframe -> keyframe.time() <= target);
        restart(keyframes, key);
        while (key > 0 && earliestTime > target) {
            restart(keyframes, --key);
        }
        // A frame's end is known only from the one after it, so the frames are counted and then one is put back.
        Slot onShow = null;
        for (Slot slot = peek(); slot != null && slot.packet.showTime() <= target; slot = peek()) {
            if (onShow != null) {
                slots.release(onShow);
            }
            onShow = slot;
            upcoming = null;
            nextIndex++;
        }
        if (onShow != null
                && (upcoming != null || target < onShow.packet.showTime() + Math.max(onShow.packet.duration(), 1))) {
            if (upcoming != null) {
                slots.putBack(upcoming);
            }
            upcoming = onShow;
            nextIndex--;
        }
    }

    private static int lastBefore(List<Keyframe> keyframes, Predicate<Keyframe> early) {
        int key = 0;
        while (key + 1 < keyframes.size() && early.test(keyframes.get(key + 1))) {
            key++;
        }
        return key;
    }

    private void restart(List<Keyframe> keyframes, int key) throws IOException {
        if (keyframes.isEmpty()) {
            throw new InvalidMediaException(name, "it has no keyframe to seek to");
        }
        bases.reset();
        slots.reset();
        unread.clear();
        upcoming = null;
        ended = false;
        cutShort = false;
        nextIndex = keyframes.get(key).framesBefore();
        demuxer.seek(keyframes.get(key));
        Packet packet = nextPacket();
        earliestTime = packet == null ? Long.MAX_VALUE : packet.showTime();
        if (packet != null) {
            unread.add(packet);
        }
    }

    private void skip(Slot slot) {
        slots.release(slot);
        upcoming = null;
        nextIndex++;
    }

    private @Nullable Slot peek() throws IOException {
        while (upcoming == null) {
            Slot slot = slots.poll();
            if (slot == null) {
                if (ended) {
                    return null;
                }
                feed();
            } else if (slot.packet.hidden()) {
                slots.release(slot);
            } else if (slot.epoch == 0 && slot.packet.showTime() < earliestTime && slot.base == null) {
                // A leading picture of an open group: at the start of a file it is no frame, and after a seek it is one
                // that came before.
                slots.release(slot);
                nextIndex += earliestTime > startTime ? 1 : 0;
            } else {
                upcoming = slot;
            }
        }
        return upcoming;
    }

    private void feed() throws IOException {
        Packet packet = unread.isEmpty() ? nextPacket() : unread.remove();
        if (packet != null) {
            long tag = slots.add(packet, SeiCarriage.extract(track().framing(), packet.data()));
            bases.decode(packet.data(), tag, slots::deliver);
        } else {
            bases.drain(slots::deliver);
            slots.finish();
            ended = true;
        }
    }

    private @Nullable Packet nextPacket() throws IOException {
        try {
            return cutShort ? null : demuxer.read();
        } catch (EOFException e) {
            cutShort = true;
            return null;
        }
    }

    @Override
    public void close() throws IOException {
        try (demuxer;
                bases;
                workers) {
            slots.close();
        }
    }
}
