package org.duolux.encoder.internal.base;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.FrameClock;
import org.duolux.media.internal.video.ParameterSets;
import org.duolux.media.internal.video.Timeline;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** An H.264, HEVC or AV1 stream that is to be the base as it stands, with the place of each packet in display order. */
public final class CopiedStream implements Closeable {
    private final Demuxer demuxer;
    private final String name;
    private final long[] showTimes;
    private final int hiddenFirst;
    private final int hiddenLast;
    private final int delay;
    private final Timeline timeline;
    private final Duration start;
    private final ParameterSets sets;

    /** Whether the stream changes its parameter sets anywhere, and whether it has done so yet. */
    private final boolean setsVary;

    private boolean setsChanged;
    private int read;

    private CopiedStream(Demuxer demuxer, String name, List<Packet> packets, boolean setsVary, VideoProperties video)
            throws InvalidMediaException {
        this.sets = new ParameterSets(demuxer.track().codec(), demuxer.track().configuration());
        this.setsVary = setsVary;
        this.demuxer = demuxer;
        this.name = name;
        this.showTimes = packets.stream().mapToLong(Packet::showTime).sorted().toArray();
        long firstShown = packets.stream()
                .filter(packet -> !packet.hidden())
                .mapToLong(Packet::showTime)
                .min()
                .orElse(0);
        this.hiddenFirst = (int) packets.stream()
                .filter(packet -> packet.hidden() && packet.showTime() < firstShown)
                .count();
        this.hiddenLast = (int) packets.stream().filter(Packet::hidden).count() - hiddenFirst;
        boolean hiddenOnlyAtEnds = packets.stream()
                .allMatch(packet -> packet.hidden() == (place(packet) < 0 || place(packet) >= frames()));
        if (!hiddenOnlyAtEnds
                || Arrays.stream(showTimes).distinct().count() < showTimes.length
                || !packets.get(0).key()) {
            throw new InvalidMediaException(
                    name, "it does not run straight through from a keyframe, so it cannot be copied; give it as --sdr");
        }
        this.delay = IntStream.range(0, packets.size())
                .map(i -> i - hiddenFirst - place(packets.get(i)))
                .max()
                .orElse(0);
        Rational timeBase = demuxer.track().timeBase();
        this.start = Ticks.toDuration(firstShown, timeBase);
        this.timeline = new Timeline(video.frameRate(), video.timescale());
        var clock = new FrameClock(video.frameRate(), timeBase);
        Arrays.stream(showTimes)
                .skip(hiddenFirst)
                .forEach(time -> timeline.add(clock.next(Ticks.toDuration(time, timeBase))));
    }

    /** Reads the file through once, for its times. */
    public static CopiedStream open(Path file, VideoProperties video, InputOptions options) throws IOException {
        String name = file.toString();
        VideoProperties stored = Videos.describeStored(file, options.limits());
        if (!stored.geometry().sameSizes(video.geometry())
                || !stored.frameRate().equals(video.frameRate())) {
            throw new InvalidMediaException(
                    name,
                    "it is cropped by its container or split into fields, so it cannot be copied; give it as --sdr");
        }
        if (options.samples().deinterlace() != Master.Deinterlace.OFF && Videos.isInterlaced(file, options.limits())) {
            options.notices()
                    .accept(name
                            + ": it is interlaced, and is copied so; --deinterlace off keeps the master's fields too");
        }
        Geometry geometry = video.geometry();
        if (!SequenceHeader.supports(geometry.chroma())
                || geometry.chroma().shiftY() == 0
                || video.bitDepth() > Planes.BITS) {
            throw new InvalidMediaException(
                    name,
                    "it is " + geometry.chroma() + " at " + video.bitDepth()
                            + " bits; only 4:2:0 can be copied, so give it as --sdr");
        }
        List<Packet> packets = new ArrayList<>();
        boolean setsVary = false;
        try (Demuxer scan = demux(file)) {
            var sets = new ParameterSets(scan.track().codec(), scan.track().configuration());
            for (Packet packet = scan.read(); packet != null; packet = scan.read()) {
                setsVary |= sets.areChangedBy(scan.track().framing(), packet.data());
                packets.add(new Packet(new byte[0], packet.showTime(), 0, 0, packet.key(), packet.hidden()));
            }
        }
        Demuxer demuxer = demux(file);
        try {
            return new CopiedStream(demuxer, name, packets, setsVary, video);
        } catch (IOException | RuntimeException e) {
            demuxer.close();
            throw e;
        }
    }

    private static Demuxer demux(Path file) throws IOException {
        try {
            return FfmpegEngine.demux(file);
        } catch (InvalidMediaException e) {
            throw new InvalidMediaException(
                    file.toString(), "only H.264, HEVC or AV1 in MP4, MKV or MPEG-TS can be copied; give it as --sdr");
        }
    }

    /** A packet, timed for the new file, and its frame's number: negative or past the end where it is hidden. */
    record Numbered(Packet packet, long index) {}

    public Track track() {
        return demuxer.track();
    }

    /** When the first frame is shown on the file's own clock. */
    public Duration start() {
        return start;
    }

    String name() {
        return name;
    }

    /** How many frames are shown. */
    int frames() {
        return showTimes.length - hiddenFirst - hiddenLast;
    }

    /** The next packet in decoding order, or null at the end. */
    @Nullable
    Numbered next() throws IOException {
        Packet packet = demuxer.read();
        if (packet == null) {
            return null;
        }
        int index = place(packet);
        Packet timed = timeline.packet(withSets(packet), index, (long) read++ - hiddenFirst - delay, packet.key());
        return new Numbered(
                new Packet(
                        timed.data(),
                        timed.showTime(),
                        timed.decodeTime(),
                        timed.duration(),
                        timed.key(),
                        packet.hidden()),
                index);
    }

    /** Parameter sets that never change belong in the header alone. Where they do, each keyframe needs its own. */
    private byte[] withSets(Packet packet) {
        Framing framing = track().framing();
        byte[] data = packet.data();
        if (!setsVary) {
            return sets.removedFrom(framing, data);
        }
        setsChanged |= sets.areChangedBy(framing, data);
        return packet.key() && !setsChanged ? sets.addedTo(framing, sets.removedFrom(framing, data)) : data;
    }

    private int place(Packet packet) {
        return Arrays.binarySearch(showTimes, packet.showTime()) - hiddenFirst;
    }

    @Override
    public void close() throws IOException {
        demuxer.close();
    }
}
