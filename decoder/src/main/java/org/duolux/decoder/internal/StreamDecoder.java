package org.duolux.decoder.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.ForwardChannel;
import org.duolux.decoder.internal.engine.Keyframe;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.decoder.internal.engine.ReadAhead;
import org.duolux.decoder.internal.engine.ReadFailures;
import org.duolux.decoder.internal.engine.SoundFormat;
import org.duolux.decoder.internal.engine.SoundUnit;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.decoder.internal.mp4.StreamHead;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Decodes a file frame by frame, and seeks in it. */
public final class StreamDecoder implements Closeable {
    public static final String CUT_SHORT = "the file is cut short";

    private final String name;
    private final boolean conceal;
    private final Engine engine;
    private final Demuxer demuxer;
    private final StreamState first;
    private final long startTime;
    private final SlotQueue slots;
    private final PictureDecoder bases;
    private final Workers workers;
    private final FrameBuilder builder;
    private final SoundQueue sound;
    private final PacketFeed packets;
    private final boolean seekable;
    private final OptionalLong frameCount;
    private final Optional<Duration> duration;
    private final StatedLight statedLight;
    private @Nullable Slot upcoming;
    private long nextIndex;
    private boolean ended;

    /** Pictures to be shown before the keyframe at which decoding started lack their references. */
    private long earliestTime;

    /** When the last frame that was read or skipped is shown. */
    private long passedTime = Long.MIN_VALUE;

    private StreamDecoder(
            Engine engine,
            Demuxer demuxer,
            SoundQueue sound,
            SeekableByteChannel channel,
            String name,
            DecodeOptions options)
            throws IOException {
        this.conceal = options.concealment();
        StreamOpening opening = StreamOpening.read(demuxer, name, options.limits(), conceal);
        this.name = name;
        this.engine = engine;
        this.demuxer = demuxer;
        this.first = opening.parameters();
        this.startTime = opening.startTime();
        this.sound = sound;
        this.packets = new PacketFeed(demuxer, sound, opening.packets());
        this.earliestTime = opening.packets().get(0).showTime();
        this.slots = new SlotQueue(engine, options.threads(), options.limits());
        Track track = demuxer.track();
        this.seekable = !(channel instanceof ForwardChannel);
        // The fragments of a stream are still to come, and the demuxer has counted only the first.
        boolean listed = !(channel instanceof ForwardChannel stream && stream.isFragmented());
        this.frameCount = listed ? track.frameCount() : OptionalLong.empty();
        this.duration = listed ? demuxer.duration(startTime) : Optional.empty();
        this.statedLight =
                StatedLight.in(track.framing(), opening.packets().get(0).data()).orElse(track.light());
        sound.startAt(Ticks.toDuration(startTime, track.timeBase()));
        try {
            PictureDecoder decoder = engine.decoder(
                    track.codec(), track.configuration(), options.threads(), options.limits(), slots.basePool());
            this.bases = ReadAhead.of(decoder, options.threads(), slots.basePool());
        } catch (IOException e) {
            throw new InvalidMediaException(name, "its video header is damaged or unsupported: " + e.getMessage());
        }
        this.workers = new Workers(options.threads());
        this.builder = new FrameBuilder(name, conceal, engine.advice(), slots, workers);
        builder.assume(first);
    }

    /** The decoder owns the channel, and closes it even if this fails. */
    public static StreamDecoder open(SeekableByteChannel channel, String name, DecodeOptions options)
            throws IOException {
        Closeable opened = channel;
        try {
            Engine engine = Engines.of(options);
            var sound = new SoundQueue();
            Demuxer demuxer = engine.demux(channel, name, options.sound() ? sound::add : null);
            opened = demuxer;
            return new StreamDecoder(engine, demuxer, sound, channel, name, options);
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** A channel over a stream that cannot seek, for {@link #open}. It owns the stream, even if this fails. */
    public static SeekableByteChannel channelOf(InputStream stream, String name) throws IOException {
        var pumped = new PumpedStream(stream);
        try {
            return StreamHead.open(pumped, name);
        } catch (IOException e) {
            pumped.close();
            throw e instanceof InvalidMediaException ? e : ReadFailures.named(name, e);
        }
    }

    public boolean isSeekable() {
        return seekable;
    }

    public OptionalLong frameCount() {
        return frameCount;
    }

    public Optional<Duration> duration() {
        return duration;
    }

    /** The bitstream's word, or else the container's. */
    public StatedLight statedLight() {
        return statedLight;
    }

    public List<SoundFormat> sounds() {
        return demuxer.sounds();
    }

    /** Takes the sound that starts before {@code time}, which is counted from the first frame. */
    public List<SoundUnit> readSound(Duration time) throws IOException {
        // Durations overflow, and no file's clock runs this far.
        Duration longest = Duration.ofNanos(Long.MAX_VALUE);
        return packets.soundBefore(startTime().plus(time.compareTo(longest) < 0 ? time : longest));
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
        return packets.isCutShort();
    }

    /** Whether no frame is left. */
    public boolean isAtEnd() throws IOException {
        return peek() == null;
    }

    /** The next frame, or null at the end. */
    public @Nullable DecodedFrame read() throws IOException {
        Slot slot = peek();
        if (slot == null) {
            if (isCutShort() && !conceal) {
                throw new InvalidMediaException(name, nextIndex, CUT_SHORT);
            }
            return null;
        }
        try {
            return builder.build(
                    slot,
                    nextIndex,
                    Ticks.toDuration(slot.packet.showTime() - startTime, track().timeBase()),
                    slot.packet.key());
        } finally {
            skip(slot);
        }
    }

    /** Makes {@code index} the next frame, or goes to the end if there is no such frame. */
    public void seekToFrame(long index) throws IOException {
        if (seekable) {
            List<Keyframe> keyframes = demuxer.keyframes();
            int key = lastBefore(keyframes, keyframe -> keyframe.framesBefore() <= index);
            restart(keyframes, key);
            while (key > 0 && (peek() == null || nextIndex > index)) {
                restart(keyframes, --key);
            }
        } else if (index < nextIndex) {
            throw cannotGoBack();
        }
        for (Slot slot = peek(); slot != null && nextIndex < index; slot = peek()) {
            startSoundAt(slot);
            skip(slot);
        }
        startSoundAt(upcoming);
    }

    /** Makes the frame that is on show at {@code time} the next, or goes to the end if the last is over by then. */
    public void seek(Duration time) throws IOException {
        long target = startTime + Math.min(Ticks.of(time, track().timeBase()), Long.MAX_VALUE / 2);
        if (seekable) {
            List<Keyframe> keyframes = demuxer.keyframes();
            int key = lastBefore(keyframes, keyframe -> keyframe.time() <= target);
            restart(keyframes, key);
            while (key > 0 && earliestTime > target) {
                restart(keyframes, --key);
            }
        } else if (target <= passedTime) {
            throw cannotGoBack();
        }
        // A frame's end is known only from the one after it, so the frames are counted and then one is put back.
        Slot onShow = null;
        for (Slot slot = peek(); slot != null && slot.packet.showTime() <= target; slot = peek()) {
            if (onShow != null) {
                pass(onShow);
            }
            startSoundAt(slot);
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
        } else if (onShow != null) {
            pass(onShow);
        }
        startSoundAt(upcoming);
    }

    /** Past the last frame there is no sound to play. */
    private void startSoundAt(@Nullable Slot slot) {
        sound.startAt(Ticks.toDuration(slot == null ? Long.MAX_VALUE : slot.packet.showTime(), track().timeBase()));
    }

    private IOException cannotGoBack() {
        return new IOException(name + ": it is read as a stream, which cannot go back; the next frame is " + nextIndex);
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
        upcoming = null;
        ended = false;
        int from = key;
        Packet packet = packets.restartAt(keyframes.get(from));
        while (from > 0 && packet != null && !engine.canStartAt(track().framing(), packet.data())) {
            packet = packets.restartAt(keyframes.get(--from));
        }
        nextIndex = keyframes.get(from).framesBefore();
        earliestTime = packet == null ? Long.MAX_VALUE : packet.showTime();
    }

    private void pass(Slot slot) {
        passedTime = slot.packet.showTime();
        slots.release(slot);
    }

    private void skip(Slot slot) {
        pass(slot);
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
        Packet packet = packets.next();
        if (packet != null) {
            long tag = slots.add(packet, PayloadCarriage.extract(track().framing(), packet.data()));
            bases.decode(packet.data(), tag, this::deliver);
        } else {
            bases.drain(this::deliver);
            slots.finish();
            ended = true;
        }
    }

    private void deliver(long tag, YuvPicture picture) {
        picture.setTags(picture.tags().orElse(track().tags()));
        slots.deliver(tag, picture);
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
