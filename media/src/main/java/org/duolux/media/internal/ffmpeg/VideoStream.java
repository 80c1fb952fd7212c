package org.duolux.media.internal.ffmpeg;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** The first video stream of a container: its packets, its timing, and whether it is all there. */
final class VideoStream {
    private static final Rational UNKNOWN_RATE = new Rational(25, 1);

    /** How far the average rate may lie from the declared one for that still to be the nominal rate. */
    private static final double RATE_TOLERANCE = 0.15;

    private final Container container;
    private final AVStream stream;
    private long lastPosition = -1;
    private boolean fragmentsCutShort;
    private long endTime = Long.MIN_VALUE;

    VideoStream(Container container) throws IOException {
        List<AVStream> videos = container.streams(avutil.AVMEDIA_TYPE_VIDEO);
        if (videos.isEmpty()) {
            throw new InvalidMediaException(container.name(), "it has no video track");
        }
        this.container = container;
        this.stream = videos.get(0);
        if (container.isIndexed() && stream.nb_frames() < indexSize()) {
            listFragments();
        }
        container.keepOnly(List.of(stream));
    }

    /**
     * Given a segment index, FFmpeg lists a fragment's packets only on reaching it. With every stream skipped, one read
     * passes through all the fragments' headers and none of their data.
     */
    private void listFragments() throws IOException {
        long firstTime = entry(0).timestamp();
        container.keepOnly(List.of());
        avformat.av_seek_frame(container.context(), stream.index(), firstTime, avformat.AVSEEK_FLAG_BACKWARD);
        try {
            container.read();
        } catch (EOFException e) {
            fragmentsCutShort = true;
        }
        avformat.av_seek_frame(container.context(), stream.index(), firstTime, avformat.AVSEEK_FLAG_BACKWARD);
    }

    AVStream stream() {
        return stream;
    }

    Rational timeBase() {
        return Ffmpeg.rational(stream.time_base(), Rational.ONE);
    }

    Rational frameRate() {
        Rational average =
                Ffmpeg.rational(stream.avg_frame_rate(), Ffmpeg.rational(stream.r_frame_rate(), UNKNOWN_RATE));
        Rational declared = Ffmpeg.rational(stream.r_frame_rate(), average);
        return Math.abs(declared.doubleValue() / average.doubleValue() - 1) < RATE_TOLERANCE ? declared : average;
    }

    Rational pixelAspect() {
        return Ffmpeg.rational(
                stream.sample_aspect_ratio(), Ffmpeg.rational(stream.codecpar().sample_aspect_ratio(), Rational.ONE));
    }

    /** How many frames are shown, where the header lists them. */
    OptionalLong frameCount() {
        return container.isIndexed()
                ? OptionalLong.of(IntStream.range(0, indexSize())
                        .filter(i -> !isHidden(entry(i)))
                        .count())
                : OptionalLong.empty();
    }

    int indexSize() {
        return avformat.avformat_index_get_entries_count(stream);
    }

    AVIndexEntry entry(int index) {
        return avformat.avformat_index_get_entry(stream, index);
    }

    static boolean isHidden(AVIndexEntry entry) {
        return (entry.flags() & AVIndexEntry.AVINDEX_DISCARD_FRAME) != 0;
    }

    /**
     * The next packet, valid until the next call; null at the end.
     *
     * @throws EOFException if the file ends early
     */
    @Nullable
    AVPacket read() throws IOException {
        AVPacket packet = container.read();
        while (packet != null && packet.stream_index() != stream.index()) {
            packet = container.read();
        }
        boolean partial =
                packet != null && container.isIndexed() && (packet.flags() & avcodec.AV_PKT_FLAG_CORRUPT) != 0;
        if (partial || (packet == null && endedEarly())) {
            throw new EOFException(container.name() + ": the file is cut short");
        }
        if (packet != null) {
            lastPosition = packet.pos();
            endTime = Math.max(endTime, packet.pts() + packet.duration());
        }
        return packet;
    }

    private boolean endedEarly() {
        if (container.isIndexed()) {
            return fragmentsCutShort
                    || container.lacksFragments()
                    || (indexSize() > 0 && entry(indexSize() - 1).pos() != lastPosition);
        }
        // Matroska has no list of packets, but its writers state where each track ends.
        var stated = avutil.av_dict_get(stream.metadata(), "DURATION", null, 0);
        Matcher clock = Pattern.compile("(\\d{1,6}):(\\d\\d):(\\d\\d\\.?\\d*)")
                .matcher(stated == null ? "" : stated.value().getString());
        if (!container.is("matroska") || !clock.matches()) {
            return false;
        }
        double seconds = 3600.0 * Integer.parseInt(clock.group(1))
                + 60.0 * Integer.parseInt(clock.group(2))
                + Double.parseDouble(clock.group(3));
        return endTime * timeBase().doubleValue() < seconds - 1.5 / frameRate().doubleValue();
    }
}
