package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** Reads the packets of one type of track from some {@link Companions.Part parts} in turn, on the movie's clock. */
final class PartReader implements Closeable {
    /** The packets of all tracks are this close to the order of their times. */
    private static final Duration INTERLEAVING = Duration.ofSeconds(10);

    private final List<Companions.Part> parts;
    private final int type;
    private final Container first;
    private final List<AVStream> tracks;
    private Container source;
    private List<AVStream> current;
    private int part;

    /**
     * A packet, which is valid until the next is read.
     *
     * @param track its place among the {@link #tracks()}
     * @param time when it is shown in the movie
     */
    record Timed(int track, AVPacket packet, Duration time, Duration length) {
        Duration end() {
            return time.plus(length);
        }
    }

    /** @param type an AVMediaType */
    PartReader(List<Companions.Part> parts, int type) throws IOException {
        this.parts = parts;
        this.type = type;
        this.first = open(parts.get(0).file());
        this.source = first;
        this.tracks = select(first);
        this.current = tracks;
    }

    /** The header of an MP4 file says enough, except of sound. */
    private Container open(Path file) throws IOException {
        Container container = Container.openSource(Files.newByteChannel(file), file.toString(), "a file with sound");
        try {
            if (container.isIndexed()) {
                TrackNames.tag(file, container.streams(type));
            }
            if (!container.isIndexed()
                    || (type == avutil.AVMEDIA_TYPE_AUDIO
                            && !container.streams(type).isEmpty())) {
                container.probeStreams();
            }
            return container;
        } catch (IOException | RuntimeException e) {
            container.close();
            throw e;
        }
    }

    private List<AVStream> select(Container container) {
        List<AVStream> streams = type == avutil.AVMEDIA_TYPE_VIDEO
                ? VideoStream.chosenIn(container).stream().toList()
                : container.streams(type);
        container.keepOnly(streams);
        return streams;
    }

    /** That of the first part. */
    Container container() {
        return first;
    }

    /** Those of the first part. */
    List<AVStream> tracks() {
        return tracks;
    }

    /** The next packet that has a time, or null at the end. */
    @Nullable
    Timed read() throws IOException {
        while (!tracks.isEmpty()) {
            AVPacket packet = source.read();
            Timed timed = packet == null ? null : timed(packet);
            Duration end = part + 1 < parts.size() ? parts.get(part + 1).at() : null;
            if (timed != null && (end == null || timed.time.compareTo(end) < 0)) {
                return timed;
            }
            if (packet == null || (timed != null && end != null && timed.time.compareTo(end.plus(INTERLEAVING)) > 0)) {
                if (end == null) {
                    break;
                }
                nextPart();
            }
        }
        return null;
    }

    private @Nullable Timed timed(AVPacket packet) {
        for (int track = 0; track < Math.min(current.size(), tracks.size()); track++) {
            AVStream stream = current.get(track);
            if (stream.index() == packet.stream_index() && packet.pts() != avutil.AV_NOPTS_VALUE) {
                Rational timeBase = Ffmpeg.timeBase(stream);
                Companions.Part own = parts.get(part);
                return new Timed(
                        track,
                        packet,
                        Ticks.toDuration(packet.pts(), timeBase)
                                .minus(own.start())
                                .plus(own.at()),
                        Ticks.toDuration(packet.duration(), timeBase));
            }
        }
        return null;
    }

    private void nextPart() throws IOException {
        closeLaterPart();
        source = open(parts.get(++part).file());
        current = select(source);
        for (int track = 0; track < current.size(); track++) {
            if (track >= tracks.size()
                    || current.get(track).codecpar().codec_id()
                            != tracks.get(track).codecpar().codec_id()) {
                throw new InvalidMediaException(source.name(), "its tracks are not those of " + first.name());
            }
        }
    }

    private void closeLaterPart() throws IOException {
        Container later = source;
        source = first;
        if (!later.equals(first)) {
            later.close();
        }
    }

    @Override
    public void close() throws IOException {
        try (first) {
            closeLaterPart();
        }
    }
}
