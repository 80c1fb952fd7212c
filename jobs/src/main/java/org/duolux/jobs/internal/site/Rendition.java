package org.duolux.jobs.internal.site;

import io.netty.buffer.Unpooled;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.duolux.decoder.internal.StreamDecoder;
import org.duolux.decoder.internal.StreamOpening;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.GainTrack;
import org.duolux.media.internal.ffmpeg.SideTracks;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.FrameClock;
import org.duolux.media.internal.video.ParameterSets;
import org.duolux.media.internal.video.VideoProperties;

/**
 * One input, as a first reading finds it.
 *
 * @param start when its first frame is shown, on its own clock
 * @param setsInSamples whether its sample entry must allow parameter sets among the pictures
 */
record Rendition(
        Path file,
        Track track,
        VideoProperties video,
        Duration start,
        Frames frames,
        int layers,
        boolean gainCurve,
        boolean setsInSamples,
        SideTracks.Contents contents) {

    /** Refuses what is not a whole Duolux file. */
    static Rendition read(Path file, Monitor monitor) throws IOException {
        StreamOpening opening;
        try (Demuxer demuxer = FfmpegEngine.demux(file)) {
            opening = StreamOpening.read(demuxer, file.toString(), Limits.DEFAULT, true);
        }
        VideoProperties video = Videos.describeStored(file, Limits.DEFAULT);
        List<Frames.Coded> coded = new ArrayList<>();
        try (Demuxer demuxer = FfmpegEngine.demux(file);
                Monitor.Task task = monitor.start("read", demuxer.track().frameCount())) {
            Track track = demuxer.track();
            Duration start = Ticks.toDuration(opening.startTime(), track.timeBase());
            var clock = new FrameClock(video.frameRate(), track.timeBase());
            clock.startAt(start);
            var tick = new Rational(1, video.timescale());
            boolean setsInSamples = false;
            for (Packet packet = demuxer.read(); packet != null; packet = demuxer.read()) {
                Duration show = clock.onGrid(Ticks.toDuration(packet.showTime(), track.timeBase()));
                Duration end = clock.onGrid(Ticks.toDuration(packet.showTime() + packet.duration(), track.timeBase()));
                coded.add(new Frames.Coded(
                        Ticks.of(show.minus(start), tick),
                        Ticks.of(packet.duration() > 0 ? end.minus(show) : period(video), tick),
                        sampleOf(track, packet).length,
                        packet.key(),
                        packet.hidden()));
                setsInSamples |= packet.key() && hasOwnSets(track, packet);
                task.step();
            }
            return new Rendition(
                    file,
                    track,
                    video,
                    start,
                    new Frames(file.toString(), coded, video.timescale()),
                    opening.parameters().sequence().layers(),
                    GainTrack.isIn(file),
                    setsInSamples,
                    SideTracks.contentsOf(file));
        } catch (EOFException e) {
            throw new InvalidMediaException(file.toString(), coded.size(), StreamDecoder.CUT_SHORT);
        }
    }

    private static Duration period(VideoProperties video) {
        return Ticks.toDuration(1, video.frameRate().reciprocal());
    }

    /** H.264 may repeat the sets of its sample entry, and HEVC may not. */
    private static boolean hasOwnSets(Track track, Packet packet) {
        var sets = new ParameterSets(track.codec(), track.configuration());
        return track.codec() == VideoCodec.HEVC
                ? !sets.in(track.framing(), packet.data()).isEmpty()
                : sets.areChangedBy(track.framing(), packet.data());
    }

    /** An access unit as MP4 holds it: a transport stream's start codes become lengths. */
    static byte[] sampleOf(Track track, Packet packet) {
        Framing framing = track.framing();
        if (framing.lengthBytes() > 0 || track.codec() == VideoCodec.AV1) {
            return packet.data();
        }
        return AccessUnits.drain(AccessUnits.join(
                new Framing(track.codec(), Integer.BYTES),
                framing.split(packet.data()).stream()
                        .map(Unpooled::wrappedBuffer)
                        .toList()));
    }

    /** The width on a screen, in square pixels. */
    int shownWidth() {
        return video.orientation().width(unsqueezedWidth(), video.geometry().height());
    }

    int shownHeight() {
        return video.orientation().height(unsqueezedWidth(), video.geometry().height());
    }

    private int unsqueezedWidth() {
        return (int) Math.round(video.geometry().width() * video.pixelAspect().doubleValue());
    }
}
