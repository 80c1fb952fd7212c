package org.duolux.jobs.internal.join;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.jspecify.annotations.Nullable;

/**
 * A Duolux file that is to be joined to others, with each of its payloads checked.
 *
 * @param label null for a whole file
 * @param showTimes of its frames, rising, in the track's ticks
 * @param delay by how many places a frame's showing can come before its decoding
 * @param endTime when its last frame ends, in the same ticks
 */
public record JoinInput(
        Path file,
        @Nullable ChunkLabel label,
        Track track,
        SequenceHeader sequence,
        long[] showTimes,
        int delay,
        long endTime) {
    public static JoinInput read(Path file, Limits limits) throws IOException {
        String name = file.toString();
        ChunkLabel label = ChunkLabel.read(file).orElse(null);
        List<Packet> packets = new ArrayList<>();
        StreamSurvey survey = StreamSurvey.of(file, limits, unit -> {});
        try (Demuxer demuxer = FfmpegEngine.demux(file)) {
            for (Packet packet = demuxer.read(); packet != null; packet = demuxer.read()) {
                packets.add(packet.withData(new byte[0]));
            }
        }
        long[] times =
                packets.stream().mapToLong(Packet::showTime).sorted().distinct().toArray();
        if (times.length < packets.size() || packets.stream().anyMatch(Packet::hidden)) {
            throw new InvalidMediaException(
                    name, "some of its frames are hidden or share a time, so it cannot be joined");
        }
        if (packets.get(0).showTime() != times[0]) {
            throw new InvalidMediaException(name, "it starts in an open group of pictures, so it cannot be joined");
        }
        long stated = label == null ? times.length : label.frameCount().orElse(times.length);
        if (stated != times.length) {
            throw new InvalidMediaException(
                    name, "it holds " + times.length + " frames, but was encoded as a chunk of " + stated);
        }
        int delay = IntStream.range(0, times.length)
                .map(i -> i - Arrays.binarySearch(times, packets.get(i).showTime()))
                .max()
                .orElseThrow();
        long end = packets.stream()
                .mapToLong(packet -> packet.showTime() + Math.max(packet.duration(), 1))
                .max()
                .orElseThrow();
        return new JoinInput(file, label, survey.track(), survey.parameters().sequence(), times, delay, end);
    }

    int frames() {
        return showTimes.length;
    }

    /** A time in its ticks, as the time since its first frame. */
    Duration elapsed(long ticks) {
        return Ticks.toDuration(ticks - showTimes[0], track.timeBase());
    }

    /** The number of the frame that a packet codes. */
    int place(Packet packet) {
        return Arrays.binarySearch(showTimes, packet.showTime());
    }

    InvalidMediaException refusal(String reason) {
        return new InvalidMediaException(file.toString(), reason);
    }
}
