package org.duolux.media.internal.ffmpeg;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Ticks;

/** When a video's frames are shown and how they are labelled, found without decoding. */
public final class FrameTimes {
    private FrameTimes() {}

    /** The timecode of the first frame, if the file has one. */
    public static Optional<String> timecode(Path file) throws IOException {
        try (Container container = Container.probed(file, "a video")) {
            return VideoStream.chosenIn(container).flatMap(video -> timecode(container, video));
        }
    }

    static Optional<String> timecode(Container container, AVStream video) {
        return Stream.concat(
                        Stream.of(video.metadata(), container.context().metadata()),
                        container.streams(avutil.AVMEDIA_TYPE_DATA).stream().map(AVStream::metadata))
                .flatMap(tags -> Ffmpeg.tag(tags, "timecode").stream())
                .findFirst();
    }

    /**
     * How many frames start before a time, which is counted from the first. It is empty where the nominal rate has to
     * tell: where the frames are evenly spaced, or the packets do not say. Past the video's end it is one too many.
     *
     * @param inclusive whether a frame that starts just then counts
     */
    public static OptionalLong countBefore(Path file, Duration time, boolean inclusive) throws IOException {
        try (Container container = Container.probed(file, "a video")) {
            var video = new VideoStream(container);
            if (!SeekPoint.isProgressive(video) || container.isRaw() || (container.isIndexed() && isEven(video))) {
                return OptionalLong.empty();
            }
            return countBefore(video, Ticks.of(time, video.timeBase()) + (inclusive ? 1 : 0));
        } catch (EOFException cutShort) {
            // Decoding reports it, with the frame.
            return OptionalLong.empty();
        }
    }

    private static OptionalLong countBefore(VideoStream video, long ticks) throws IOException {
        AVPacket packet = video.read();
        while (packet != null && (packet.flags() & avcodec.AV_PKT_FLAG_KEY) == 0) {
            packet = video.read();
        }
        // Decoding leaves out whatever is shown before the first keyframe.
        long earliest = packet == null ? 0 : packet.pts();
        long first = Long.MAX_VALUE;
        long end = Long.MIN_VALUE;
        LongStream.Builder times = LongStream.builder();
        int past = 0;
        for (; packet != null && past <= SeekPoint.REORDERED; packet = video.read()) {
            if (packet.pts() == avutil.AV_NOPTS_VALUE) {
                return OptionalLong.empty();
            }
            if (packet.pts() >= earliest && !SeekPoint.isHidden(packet)) {
                times.add(packet.pts());
                first = Math.min(first, packet.pts());
                end = Math.max(end, packet.pts() + packet.duration());
                past += packet.pts() - first >= ticks ? 1 : 0;
            }
        }
        long origin = first;
        long count = times.build().filter(shown -> shown - origin < ticks).count();
        return OptionalLong.of(past == 0 && ticks > end - first ? count + 1 : count);
    }

    private static boolean isEven(VideoStream video) {
        return video.indexSize() > 2
                && IntStream.range(1, video.indexSize())
                                .mapToLong(i -> video.entry(i).timestamp()
                                        - video.entry(i - 1).timestamp())
                                .distinct()
                                .count()
                        == 1;
    }
}
