package org.duolux.jobs.internal.join;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.StreamOpening;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.FrameClock;

/** Copies a Duolux file's tracks into another file, which the caller commits. No picture is re-encoded. */
public final class Remuxer {
    private Remuxer() {}

    /** Leaves the HDR data out, and any gain curve with it. The data need not be sound. */
    public static void strip(Path input, PendingFile output, Limits limits, Monitor monitor) throws IOException {
        long startTime;
        List<Long> showTimes = new ArrayList<>();
        try (Demuxer demuxer = FfmpegEngine.demux(input)) {
            StreamOpening opening = StreamOpening.read(demuxer, input.toString(), limits, true);
            if (opening.parameters().sequence().layers() < 2) {
                throw new InvalidMediaException(input.toString(), "it has one layer, so there is no SDR video to keep");
            }
            startTime = opening.startTime();
            opening.packets().forEach(packet -> showTimes.add(packet.showTime()));
            for (Packet packet = demuxer.read(); packet != null; packet = demuxer.read()) {
                showTimes.add(packet.showTime());
            }
        }
        try (Demuxer demuxer = FfmpegEngine.demux(input)) {
            Track track = demuxer.track();
            Duration start = Ticks.toDuration(startTime, track.timeBase());
            var video = MovieWriter.Video.copying(track, Videos.describeStored(input, limits));
            var clock = new FrameClock(video.format().frameRate(), track.timeBase());
            clock.startAt(start);
            LongUnaryOperator ticks = time -> Ticks.of(
                    clock.onGrid(Ticks.toDuration(time, track.timeBase())).minus(start),
                    new Rational(1, video.timescale()));
            Companions companions = Companions.of(
                            new Origin(input, false, false, Optional.empty()), null, monitor::notice)
                    .startingAt(start);

            try (MovieWriter movie = MovieWriter.create(
                            output, MovieFormat.of(output.target(), false), video, companions, null);
                    Monitor.Task progress = monitor.start("strip", OptionalLong.of(showTimes.size()))) {
                for (long decodeTime : decodeTimes(
                        input, showTimes.stream().map(ticks::applyAsLong).toList())) {
                    Packet packet = Objects.requireNonNull(demuxer.read());
                    long show = ticks.applyAsLong(packet.showTime());
                    movie.write(
                            new Packet(
                                    packet.data(),
                                    show,
                                    decodeTime,
                                    ticks.applyAsLong(packet.showTime() + packet.duration()) - show,
                                    packet.key(),
                                    packet.hidden()),
                            AccessUnits.withoutPayload(track.framing(), packet.data()));
                    progress.step();
                }
                movie.finish();
            }
        }
    }

    /** Matroska keeps no decoding times. The show times in rising order serve, moved back until none is late. */
    private static long[] decodeTimes(Path input, List<Long> showTimes) throws InvalidMediaException {
        long[] rising = showTimes.stream()
                .mapToLong(Long::longValue)
                .sorted()
                .distinct()
                .toArray();
        if (rising.length < showTimes.size()) {
            throw new InvalidMediaException(input.toString(), "two of its frames have the same time stamp");
        }
        long lead = IntStream.range(0, rising.length)
                .mapToLong(i -> rising[i] - showTimes.get(i))
                .max()
                .orElse(0);
        return Arrays.stream(rising).map(time -> time - lead).toArray();
    }
}
