package org.duolux.decoder.internal;

import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Keyframe;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.SoundUnit;
import org.duolux.decoder.internal.engine.Ticks;
import org.jspecify.annotations.Nullable;

/** Gives a demuxer's video packets in order, holding those that had to be read early to reach the header or sound. */
final class PacketFeed {
    /** The most video that is held for the sake of sound: half a minute at 16 Mbit/s. */
    private static final int MAX_AHEAD_BYTES = 64 << 20;

    private final Demuxer demuxer;
    private final SoundQueue sound;
    private final Deque<Packet> unread = new ArrayDeque<>();
    private long unreadBytes;
    private long latestTime;
    private boolean cutShort;

    /** @param opening the packets that have been read already */
    PacketFeed(Demuxer demuxer, SoundQueue sound, List<Packet> opening) {
        this.demuxer = demuxer;
        this.sound = sound;
        opening.forEach(this::hold);
    }

    /** Whether the file has been found to end early. */
    boolean isCutShort() {
        return cutShort;
    }

    /** Null at the end. */
    @Nullable
    Packet next() throws IOException {
        if (unread.isEmpty()) {
            sound.checkRoom();
            if (!readOne()) {
                return null;
            }
        }
        unreadBytes -= unread.element().data().length;
        return unread.remove();
    }

    /** Goes to a keyframe, and gives its packet without taking it. Null if the file ends there. */
    @Nullable
    Packet restartAt(Keyframe keyframe) throws IOException {
        unread.clear();
        unreadBytes = 0;
        cutShort = false;
        sound.clear();
        demuxer.seek(keyframe);
        return readOne() ? unread.element() : null;
    }

    /** Reads ahead as far as sound that starts before {@code time}, on the file's own clock, can lie, and takes it. */
    List<SoundUnit> soundBefore(Duration time) throws IOException {
        long lastTime = Ticks.of(time.plus(Demuxer.SOUND_LEAD), demuxer.track().timeBase());
        List<SoundUnit> taken = sound.takeBefore(time);
        while (!sound.reaches(time, demuxer.sounds().size())
                && latestTime <= lastTime
                && unreadBytes < MAX_AHEAD_BYTES
                && readOne()) {
            taken.addAll(sound.takeBefore(time));
        }
        taken.addAll(sound.takeBefore(time));
        return taken;
    }

    private boolean readOne() throws IOException {
        try {
            Packet packet = cutShort ? null : demuxer.read();
            if (packet != null) {
                hold(packet);
            }
            return packet != null;
        } catch (EOFException e) {
            cutShort = true;
            return false;
        }
    }

    private void hold(Packet packet) {
        unread.add(packet);
        unreadBytes += packet.data().length;
        latestTime = packet.showTime();
    }
}
