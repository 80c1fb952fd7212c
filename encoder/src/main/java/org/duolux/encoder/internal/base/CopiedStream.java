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
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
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
    private int read;

    private CopiedStream(Demuxer demuxer, String name, List<Packet> packets) throws InvalidMediaException {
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
        this.timeline = new Timeline(demuxer.track().frameRate(), timeBase.denominator());
        Arrays.stream(showTimes).skip(hiddenFirst).forEach(time -> timeline.add(Ticks.toDuration(time, timeBase)));
    }

    /** Reads the file through once, for its times. */
    public static CopiedStream open(Path file, VideoProperties video) throws IOException {
        String name = file.toString();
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
        try (Demuxer scan = demux(file)) {
            for (Packet packet = scan.read(); packet != null; packet = scan.read()) {
                packets.add(new Packet(new byte[0], packet.showTime(), 0, 0, packet.key(), packet.hidden()));
            }
        }
        Demuxer demuxer = demux(file);
        try {
            return new CopiedStream(demuxer, name, packets);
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
        Packet timed = timeline.packet(packet.data(), index, (long) read++ - hiddenFirst - delay, packet.key());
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

    private int place(Packet packet) {
        return Arrays.binarySearch(showTimes, packet.showTime()) - hiddenFirst;
    }

    @Override
    public void close() throws IOException {
        demuxer.close();
    }
}
