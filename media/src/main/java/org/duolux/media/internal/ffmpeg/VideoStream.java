package org.duolux.media.internal.ffmpeg;

import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** The default video stream of a container: its packets, its timing, and whether it is all there. */
final class VideoStream {
    static final Rational UNKNOWN_RATE = new Rational(25, 1);

    /** How far the average rate may lie from the declared one for that still to be the nominal rate. */
    private static final double RATE_TOLERANCE = 0.15;

    private final Container container;
    private final AVStream stream;
    private final boolean fragmentsCutShort;
    private Consumer<AVPacket> others = packet -> {};
    private byte[] description = new byte[0];
    private long lastPosition = -1;
    private long endTime = Long.MIN_VALUE;

    VideoStream(Container container) throws IOException {
        this.container = container;
        this.stream = chosenIn(container)
                .orElseThrow(() -> new InvalidMediaException(container.name(), "it has no video track"));
        this.fragmentsCutShort = container.isIndexed()
                && container.isSeekable()
                && stream.nb_frames() < indexSize()
                && !container.listFragments();
        container.keepOnly(List.of(stream));
    }

    /** The first that is marked as the default, or else the first. A still beside a moving picture is its poster. */
    static Optional<AVStream> chosenIn(Container container) {
        return container.streams(avutil.AVMEDIA_TYPE_VIDEO).stream()
                .min(Comparator.comparing((AVStream each) -> each.nb_frames() == 1)
                        .thenComparing(each -> (each.disposition() & avformat.AV_DISPOSITION_DEFAULT) == 0));
    }

    /** Reads these streams too, and passes on each of their packets, which is valid only during the call. */
    void alsoRead(List<AVStream> streams, Consumer<AVPacket> sink) {
        container.keepOnly(Stream.concat(Stream.of(stream), streams.stream()).toList());
        others = sink;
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

    /** The configuration of the last packet's sample description. It is empty while only the first has been in use. */
    byte[] description() {
        return description;
    }

    /** When the last frame ends, where the container says. */
    Optional<Duration> end() {
        return container.isIndexed() && stream.duration() > 0 && stream.start_time() != avutil.AV_NOPTS_VALUE
                ? Optional.of(Ticks.toDuration(stream.start_time() + stream.duration(), timeBase()))
                : statedEnd();
    }

    /** How many frames are shown, where the header lists them. */
    OptionalLong frameCount() {
        return container.isIndexed()
                ? OptionalLong.of(IntStream.range(0, indexSize())
                        .filter(i -> !isHidden(entry(i)))
                        .count())
                : OptionalLong.empty();
    }

    /** How long the frames that are shown last, where the container says. */
    Optional<Duration> duration(long firstTime) {
        if (container.isIndexed()) {
            return Optional.of(Ticks.toDuration(listedTicks(), timeBase()));
        }
        if (!container.is("matroska")) {
            return Optional.of(stream.duration())
                    .filter(ticks -> ticks > 0)
                    .map(ticks -> Ticks.toDuration(ticks, timeBase()));
        }
        // The file's own duration is that of its longest track, so it is the second choice.
        return statedEnd()
                .or(() -> Optional.of(container.context().duration())
                        .filter(micros -> micros > 0)
                        .map(micros -> Duration.of(micros, ChronoUnit.MICROS)))
                .map(end -> end.minus(Ticks.toDuration(firstTime, timeBase())))
                .filter(length -> !length.isNegative());
    }

    /** The index has no duration for its last packet, which is taken to last as long as the one before. */
    private long listedTicks() {
        long total = 0;
        long ticks = Ticks.of(Ticks.toDuration(1, frameRate().reciprocal()), timeBase());
        for (int i = 0, count = indexSize(); i < count; i++) {
            ticks = i + 1 < count ? entry(i + 1).timestamp() - entry(i).timestamp() : ticks;
            total += isHidden(entry(i)) ? 0 : ticks;
        }
        return total;
    }

    /** False only where an index says otherwise. */
    boolean startsWithKeyframe() {
        return !container.isIndexed() || indexSize() == 0 || (entry(0).flags() & AVIndexEntry.AVINDEX_KEYFRAME) != 0;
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
            others.accept(packet);
            packet = container.read();
        }
        boolean partial =
                packet != null && container.isIndexed() && (packet.flags() & avcodec.AV_PKT_FLAG_CORRUPT) != 0;
        if (partial || (packet == null && endedEarly())) {
            throw new EOFException(container.name() + ": the file is cut short");
        }
        if (packet != null) {
            byte[] changed = Ffmpeg.sideData(packet, avcodec.AV_PKT_DATA_NEW_EXTRADATA);
            description = changed.length > 0 ? changed : description;
            lastPosition = packet.pos();
            endTime = Math.max(endTime, packet.pts() + packet.duration());
        }
        return packet;
    }

    private boolean endedEarly() {
        if (container.isIndexed()) {
            return fragmentsCutShort
                    || container.isShort()
                    || (indexSize() > 0 && entry(indexSize() - 1).pos() != lastPosition);
        }
        // In a file that is whole, a stated end that the packets do not reach is that of a last frame that is held.
        return (container.isShort() || container.hasStumbled())
                && statedEnd()
                        .filter(end -> endTime * timeBase().doubleValue()
                                < end.toMillis() / 1e3 - 1.5 / frameRate().doubleValue())
                        .isPresent();
    }

    /** Matroska has no list of packets, but its writers state where each track ends. */
    private Optional<Duration> statedEnd() {

        Matcher clock = Pattern.compile("(\\d{1,6}):(\\d\\d):(\\d\\d[.,]?\\d*)")
                .matcher(Ffmpeg.tag(stream.metadata(), "DURATION").orElse(""));
        if (!container.is("matroska") || !clock.matches()) {
            return Optional.empty();
        }
        return Optional.of(Duration.ofHours(Integer.parseInt(clock.group(1)))
                .plusMinutes(Integer.parseInt(clock.group(2)))
                .plusNanos(Math.round(1e9 * Double.parseDouble(clock.group(3).replace(',', '.')))));
    }
}
