package org.duolux.jobs.internal.site;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.jobs.internal.cmaf.Fragment;
import org.duolux.jobs.internal.cmaf.Header;
import org.duolux.jobs.internal.cmaf.TrackBoxes;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.SideTracks;

/** Copies a rendition's pictures into segments. Any gain curve goes with them, as a browser applies it only then. */
final class VideoSegmenter {
    private static final int VIDEO_ID = 1;
    private static final int GAIN_ID = 2;

    private final Rendition rendition;
    private final Frames frames;
    private final String name;
    private final SiteFolder folder;

    /** The gain curve's messages, by the tick from which each holds. */
    private final NavigableMap<Long, byte[]> curves = new TreeMap<>();

    VideoSegmenter(Rendition rendition, String name, SiteFolder folder) {
        this.rendition = rendition;
        this.frames = rendition.frames();
        this.name = name;
        this.folder = folder;
    }

    /** @param starts the first frame of each segment */
    Presentation.Video write(Outline outline, List<Integer> starts, Monitor monitor) throws IOException {
        TrackBoxes described = outline.tracks("vide").get(0);
        TrackBoxes video = rendition.setsInSamples() ? described.withSetsInSamples() : described;
        String dashHeader = Segments.headerFile(rendition.gainCurve() ? name + "-dash" : name);
        if (rendition.gainCurve()) {
            TrackBoxes gain = outline.tracks("meta").get(0);
            writeHeader(Segments.headerFile(name), video, gain);
            writeHeader(dashHeader, video, gain.passedOverByFfmpeg());
            readCurves();
        } else {
            writeHeader(dashHeader, video);
        }

        List<Frames.Cut> cuts = starts.stream()
                .map(frame -> Objects.requireNonNull(frames.cuts().get(frame)))
                .toList();
        List<Segments.Segment> segments = new ArrayList<>();
        try (Demuxer demuxer = FfmpegEngine.demux(rendition.file());
                Monitor.Task task = monitor.start("package", OptionalLong.of(frames.places()))) {
            for (int i = 0; i < cuts.size(); i++) {
                int end = i + 1 < cuts.size() ? cuts.get(i + 1).place() : frames.places();
                segments.add(writeSegment(i + 1, cuts.get(i).place(), end, demuxer, task));
            }
        }
        return new Presentation.Video(
                rendition,
                video.codec(),
                dashHeader,
                cuts.stream().allMatch(Frames.Cut::closed),
                new Segments(name, frames.timescale(), segments));
    }

    private void writeHeader(String file, TrackBoxes... tracks) throws IOException {
        folder.write(file, Header.of(List.of(tracks), frames.timescale(), frames.delay()));
    }

    private void readCurves() throws IOException {
        try (SideTracks track = SideTracks.gainCurveOf(rendition.file(), rendition.start())) {
            for (SideTracks.Sample sample = track.read(); sample != null; sample = track.read()) {
                long time = Ticks.of(sample.time(), new Rational(1, frames.timescale()));
                curves.put(curves.isEmpty() ? 0 : Math.max(time, 0), sample.data());
            }
        }
    }

    private Segments.Segment writeSegment(int number, int first, int end, Demuxer demuxer, Monitor.Task task)
            throws IOException {
        long startTime = frames.ticksAt(first);
        long endTime = frames.ticksAt(end);
        var pictures = new Fragment.Run(
                VIDEO_ID,
                startTime,
                IntStream.range(first, end).mapToObj(frames::sample).toList());
        if (pictures.bytes() > Fragment.MOST_BYTES) {
            throw new InvalidMediaException(
                    rendition.file().toString(),
                    first,
                    "the segment that starts here would be over 1 GiB; encode it with a shorter --segment");
        }
        NavigableMap<Long, byte[]> messages = new TreeMap<>(curves.subMap(startTime, endTime));
        if (!curves.isEmpty()) {
            messages.put(startTime, curves.floorEntry(startTime).getValue());
        }
        List<Fragment.Run> runs = messages.isEmpty() ? List.of(pictures) : List.of(runOf(messages, endTime), pictures);
        byte[] head = Fragment.head(number, runs);
        try (OutputStream out = folder.open(Segments.segmentFile(name, number))) {
            out.write(head);
            for (byte[] message : messages.values()) {
                out.write(message);
            }
            for (Fragment.Sample expected : pictures.samples()) {
                out.write(next(demuxer, expected));
                task.step();
            }
        }
        return new Segments.Segment(
                startTime,
                endTime,
                head.length + runs.stream().mapToLong(Fragment.Run::bytes).sum());
    }

    private static Fragment.Run runOf(NavigableMap<Long, byte[]> messages, long endTime) {
        List<Fragment.Sample> samples = new ArrayList<>();
        messages.forEach((time, message) -> samples.add(new Fragment.Sample(
                message.length, Objects.requireNonNullElse(messages.higherKey(time), endTime) - time, 0, true)));
        return new Fragment.Run(GAIN_ID, messages.firstKey(), samples);
    }

    private byte[] next(Demuxer demuxer, Fragment.Sample expected) throws IOException {
        Packet packet = demuxer.read();
        byte[] sample = packet == null ? null : Rendition.sampleOf(rendition.track(), packet);
        if (sample == null || sample.length != expected.bytes()) {
            throw new InvalidMediaException(rendition.file().toString(), "it changed while it was being read");
        }
        return sample;
    }
}
