package org.duolux.media.internal.ffmpeg;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/**
 * A keyframe whose number among the frames shown was found without decoding. That takes each packet to be one frame,
 * so there is none in video that may be coded as fields, or that has no times.
 *
 * @param frame its number, from 0
 * @param seekTime what to ask the container for, in ticks
 * @param showTime its time stamp, in ticks
 * @param position where its packet lies in the file
 */
record SeekPoint(long frame, long seekTime, long showTime, long position) {
    /** The most pictures that H.264 and HEVC can reorder. */
    static final int REORDERED = 16;

    /** A keyframe by its place in decoding order, where only packets that are shown count. */
    private record Key(long place, long seekTime, long position) {}

    private record Scan(long packets, Key lastKey) {}

    /** A late keyframe that is shown before {@code frame}. An MP4 or MOV file lists them; others are read. */
    static Optional<SeekPoint> before(Path file, long frame) throws IOException {
        try (Container container = Container.probed(file, "a video")) {
            var video = new VideoStream(container);
            if (!isProgressive(video)) {
                return Optional.empty();
            }
            long lastPlace = frame - REORDERED - 1;
            Key key = container.isIndexed() ? listed(video, lastPlace) : scanned(container, video, lastPlace);
            AVPacket packet = key == null || key.place == 0 ? null : find(container, video, key.seekTime, key.position);
            if (key == null || packet == null) {
                return Optional.empty();
            }
            // In an open group of pictures, some that follow the keyframe are shown before it.
            long showTime = packet.pts();
            long leading = 0;
            for (int i = 0; i < REORDERED && (packet = video.read()) != null; i++) {
                leading += packet.pts() < showTime && !isHidden(packet) ? 1 : 0;
            }
            return Optional.of(new SeekPoint(key.place + leading, key.seekTime, showTime, key.position));
        } catch (EOFException cutShort) {
            // Decoding reports it, with the frame.
            return Optional.empty();
        }
    }

    /** How many frames the file shows, where its packets tell. */
    static OptionalLong countFrames(Path file) throws IOException {
        try (Container container = Container.probed(file, "a video")) {
            var video = new VideoStream(container);
            Scan scan = isProgressive(video) ? scan(video, Long.MAX_VALUE) : null;
            return scan == null ? OptionalLong.empty() : OptionalLong.of(scan.packets);
        }
    }

    /** Reads the keyframe's packet from another opening of the file; null if the container cannot get to it. */
    @Nullable
    AVPacket packetIn(Container container, VideoStream video) throws IOException {
        return find(container, video, seekTime, position);
    }

    static boolean isProgressive(VideoStream video) {
        int order = video.stream().codecpar().field_order();
        return order == avcodec.AV_FIELD_PROGRESSIVE || order == avcodec.AV_FIELD_UNKNOWN;
    }

    static boolean isHidden(AVPacket packet) {
        return (packet.flags() & avcodec.AV_PKT_FLAG_DISCARD) != 0;
    }

    private static @Nullable Key listed(VideoStream video, long lastPlace) {
        if (!video.startsWithKeyframe()) {
            return null;
        }
        Key key = null;
        long shown = 0;
        long position = -1;
        // An edit list that goes back lists a packet twice, and its position then no longer tells which is meant.
        for (int i = 0;
                i < video.indexSize() && shown <= lastPlace && video.entry(i).pos() > position;
                i++) {
            AVIndexEntry entry = video.entry(i);
            position = entry.pos();
            if (!VideoStream.isHidden(entry)) {
                key = (entry.flags() & AVIndexEntry.AVINDEX_KEYFRAME) != 0
                        ? new Key(shown, entry.timestamp(), position)
                        : key;
                shown++;
            }
        }
        return key;
    }

    /** A reader that seeks past a jump of the clock could not know of it. */
    private static @Nullable Key scanned(Container container, VideoStream video, long lastPlace) throws IOException {
        Scan scan = scan(video, lastPlace);
        return scan == null || container.clockJumps() > 0 ? null : scan.lastKey;
    }

    /** Null unless the stream starts with the first picture that it shows, and its clock runs on from there. */
    private static @Nullable Scan scan(VideoStream video, long lastPlace) throws IOException {
        Key key = null;
        long firstTime = 0;
        long packets = 0;
        for (AVPacket packet = video.read(); packet != null && packets <= lastPlace; packet = video.read()) {
            long time = packet.pts();
            firstTime = packets == 0 ? time : firstTime;
            if ((packet.flags() & avcodec.AV_PKT_FLAG_KEY) != 0) {
                if (key != null && time <= key.seekTime) {
                    return null;
                }
                key = new Key(packets, time, packet.pos());
            }
            if (key == null || time == avutil.AV_NOPTS_VALUE || time < firstTime || isHidden(packet)) {
                return null;
            }
            packets++;
        }
        return key == null ? null : new Scan(packets, key);
    }

    private static @Nullable AVPacket find(Container container, VideoStream video, long time, long position)
            throws IOException {
        container.seek(video.stream(), time, position);

        AVPacket packet = video.read();
        while (packet != null && packet.pos() < position) {
            packet = video.read();
        }
        return packet != null && packet.pos() == position && packet.pts() != avutil.AV_NOPTS_VALUE ? packet : null;
    }
}
