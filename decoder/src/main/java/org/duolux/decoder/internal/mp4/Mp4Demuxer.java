package org.duolux.decoder.internal.mp4;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.channels.SeekableByteChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.ForwardChannel;
import org.duolux.decoder.internal.engine.Keyframe;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.ReadFailures;
import org.duolux.decoder.internal.engine.SoundFormat;
import org.duolux.decoder.internal.engine.SoundUnit;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.jspecify.annotations.Nullable;

/** Reads the H.264 track and the sound of an MP4 file, plain or fragmented. */
public final class Mp4Demuxer implements Demuxer {
    private final SeekableByteChannel channel;
    private final String name;
    private final Consumer<SoundUnit> sound;
    private final boolean forward;
    private final MovieIndex index;
    private final Mp4Track video;
    private final Track track;

    /** @throws UnreadableMp4Exception if the file is anything else */
    public Mp4Demuxer(SeekableByteChannel channel, String name, @Nullable Consumer<SoundUnit> sound)
            throws IOException {
        this.channel = channel;
        this.name = name;
        this.sound = sound == null ? unit -> {} : sound;
        this.forward = channel instanceof ForwardChannel;
        try {
            this.index = new MovieIndex(channel, sound != null);
            this.video = index.video;
            // A stream's fragments are listed as they come, and a file's at once.
            for (boolean more = !forward; more; ) {
                more = index.addFragment();
            }
            if (forward) {
                upcoming();
            }
            this.track = VideoEntry.describe(video);
        } catch (BufferUnderflowException e) {
            throw UnreadableMp4Exception.damaged();
        } catch (UnreadableMp4Exception e) {
            throw e;
        } catch (IOException e) {
            throw ReadFailures.named(name, e);
        }
    }

    @Override
    public Track track() {
        return track;
    }

    @Override
    public List<SoundFormat> sounds() {
        return index.soundFormats;
    }

    @Override
    public Optional<Duration> duration(long firstTime) {
        long ticks = video.samples().stream()
                .filter(sample -> !video.edit.hides(sample))
                .mapToLong(Sample::duration)
                .sum();
        return Optional.of(Ticks.toDuration(ticks, video.timeBase));
    }

    @Override
    public @Nullable Packet read() throws IOException {
        try {
            return next();
        } catch (BufferUnderflowException | UnreadableMp4Exception e) {
            throw new InvalidMediaException(name, "the index of one of its fragments is damaged or unsupported");
        } catch (IOException e) {
            throw ReadFailures.named(name, e);
        }
    }

    private @Nullable Packet next() throws IOException {
        Sample sample = upcoming();
        if (sample == null) {
            if (index.isCutShort()) {
                throw new EOFException("the file is cut short");
            }
            return null;
        }
        passSoundBefore(sample);
        byte[] bytes = index.bytesOf(sample);
        video.next++;
        Edit edit = video.edit;
        return new Packet(
                bytes,
                sample.showTime() + edit.shift(),
                sample.decodeTime() + edit.shift(),
                sample.duration(),
                sample.key(),
                edit.hides(sample));
    }

    /** The next picture, from a later fragment if need be. Null at the end, by when all the sound has been passed. */
    private @Nullable Sample upcoming() throws IOException {
        while (video.peek() == null) {
            passSoundBefore(null);
            if (!forward || !index.addFragment()) {
                return null;
            }
            video.forgetRead();
            index.sounds.forEach(Mp4Track::forgetRead);
        }
        return video.peek();
    }

    /** Passes on the sound that comes before a picture, or all that is listed. */
    private void passSoundBefore(@Nullable Sample picture) throws IOException {
        long limit = picture == null ? Long.MAX_VALUE : order(video, picture);
        for (Mp4Track from = earliestSound(limit); from != null; from = earliestSound(limit)) {
            Sample sample = from.samples().get(from.next);
            // What lies before the edit is kept, since a decoder needs it to settle.
            if (sample.showTime() < from.edit.start() || !from.edit.hides(sample)) {
                sound.accept(new SoundUnit(
                        index.sounds.indexOf(from),
                        from.movieTime(sample.showTime()),
                        Ticks.toDuration(sample.duration(), from.timeBase),
                        index.bytesOf(sample)));
            }
            from.next++;
        }
    }

    private @Nullable Mp4Track earliestSound(long limit) {
        Mp4Track earliest = null;
        long least = limit;
        for (Mp4Track each : index.sounds) {
            Sample sample = each.peek();
            if (sample != null && order(each, sample) < least) {
                least = order(each, sample);
                earliest = each;
            }
        }
        return earliest;
    }

    /** A stream must be read as it lies. A file is read by time, however its tracks are interleaved. */
    private long order(Mp4Track owner, Sample sample) {
        return forward
                ? sample.position()
                : owner.movieTime(sample.decodeTime()).toNanos();
    }

    @Override
    public List<Keyframe> keyframes() {
        List<Keyframe> keyframes = new ArrayList<>();
        long shown = 0;
        for (int i = 0; i < video.samples().size(); i++) {
            Sample sample = video.samples().get(i);
            if (sample.key()) {
                keyframes.add(new Keyframe(shown, sample.showTime() + video.edit.shift(), i));
            }
            shown += video.edit.hides(sample) ? 0 : 1;
        }
        return keyframes;
    }

    @Override
    public void seek(Keyframe keyframe) {
        video.next = (int) keyframe.position();
        Duration from = Ticks.toDuration(keyframe.time(), video.timeBase).minus(SOUND_LEAD);
        for (Mp4Track each : index.sounds) {
            long ticks = Ticks.of(from, each.timeBase) - each.edit.shift();
            each.next = (int) each.samples().stream()
                    .filter(sample -> sample.showTime() + sample.duration() <= ticks)
                    .count();
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
