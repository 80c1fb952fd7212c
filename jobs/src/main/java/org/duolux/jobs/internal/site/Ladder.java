package org.duolux.jobs.internal.site;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.ffmpeg.SideTracks;
import org.duolux.media.internal.ffmpeg.TrackLabel;

/** Renditions that show the same frames at the same times, so that a player may switch between them. */
final class Ladder {
    /** Matroska's times are rounded to milliseconds. */
    private static final Duration SAME_TIME = Duration.ofMillis(1);

    /** Scaling to even sides changes a small picture's shape by less than this. */
    private static final double SAME_SHAPE = 0.03;

    private static final Duration USUAL_SEGMENT = Duration.ofSeconds(2);
    private static final Duration SHORTEST_CHOSEN_SEGMENT = Duration.ofSeconds(1);

    private final List<Rendition> renditions;

    private Ladder(List<Rendition> renditions) {
        this.renditions = renditions;
    }

    static Ladder read(List<Path> files, Monitor monitor) throws IOException {
        List<Rendition> renditions = new ArrayList<>();
        for (Path file : files) {
            Rendition next = Rendition.read(file, monitor);
            for (Rendition earlier : renditions) {
                if (Files.isSameFile(earlier.file(), file)) {
                    throw new UsageException(file + " is given twice");
                }
            }
            renditions.add(next);
            checkKind(renditions.get(0), next);
            checkTimes(renditions.get(0), next);
        }
        var ladder = new Ladder(List.copyOf(renditions));
        renditions.forEach(rendition -> ladder.remarkOn(rendition, monitor));
        return ladder;
    }

    private static void checkKind(Rendition first, Rendition other) throws InvalidMediaException {
        if (other.layers() != first.layers()) {
            throw new InvalidMediaException(
                    other.file().toString(),
                    "it has " + (other.layers() < 2 ? "no" : "an") + " SDR picture, unlike " + first.file()
                            + "; encode all renditions with the same --layers");
        }
        if (other.gainCurve() != first.gainCurve()) {
            throw new InvalidMediaException(
                    other.file().toString(),
                    "it has " + (other.gainCurve() ? "a" : "no") + " gain curve, unlike " + first.file()
                            + "; encode all renditions with --gain-curve, or none");
        }
    }

    private static void checkTimes(Rendition first, Rendition other) throws InvalidMediaException {
        int shared = Math.min(first.frames().count(), other.frames().count());
        for (int frame = 0; frame < shared; frame++) {
            Duration own = other.frames().time(frame);
            Duration wanted = first.frames().time(frame);
            if (own.minus(wanted).abs().compareTo(SAME_TIME) > 0) {
                throw misaligned(
                        other,
                        frame,
                        "it is shown at " + seconds(own) + " here, and at " + seconds(wanted) + " in " + first.file());
            }
        }
        if (other.frames().count() != first.frames().count()) {
            throw misaligned(
                    other,
                    shared,
                    "this has " + other.frames().count() + " frames, and " + first.file() + " has "
                            + first.frames().count());
        }
    }

    private static InvalidMediaException misaligned(Rendition rendition, int frame, String cause) {
        return new InvalidMediaException(rendition.file().toString(), frame, "the renditions do not align: " + cause);
    }

    private static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.3f s", time.toNanos() / 1e9);
    }

    /** Gives a notice of whatever a viewer will miss. */
    private void remarkOn(Rendition rendition, Monitor monitor) {
        String name = rendition.file() + ": ";
        if (rendition.layers() < 2) {
            monitor.notice(
                    name + "it has one layer, so a browser that cannot decode its HDR has no picture to fall back on");
        } else if (renditions.stream().noneMatch(any -> any.track().codec() == VideoCodec.H264)) {
            monitor.notice(name + "its base is " + rendition.track().codec()
                    + ", which only some browsers decode; H.264 plays in all of them");
        }
        int hidden = rendition.frames().places() - rendition.frames().count();
        if (hidden > 0) {
            monitor.notice(name + "a stream cannot hide the " + hidden
                    + " pictures that its edit list does, so they pass in an instant");
        }
        if (Math.abs(shape(rendition) / shape(renditions.get(0)) - 1) > SAME_SHAPE) {
            monitor.notice(name + "its picture has another shape than that of "
                    + renditions.get(0).file() + ", which will show at a switch");
        }
        if (rendition.contents().chapters()) {
            monitor.notice(name + "its chapters are left out of the site");
        }
        remarkOnTracks(rendition, "sound", SideTracks.Contents::sounds, monitor);
        remarkOnTracks(rendition, "subtitle", SideTracks.Contents::subtitles, monitor);
    }

    private static double shape(Rendition rendition) {
        return (double) rendition.shownWidth() / rendition.shownHeight();
    }

    private void remarkOnTracks(
            Rendition rendition, String kind, Function<SideTracks.Contents, List<TrackLabel>> tracks, Monitor monitor) {
        Rendition source = richestIn(tracks);
        if (!tracks.apply(source.contents()).containsAll(tracks.apply(rendition.contents()))) {
            monitor.notice(rendition.file() + ": its " + kind + " tracks are left out, and those of " + source.file()
                    + " serve every rendition");
        }
    }

    List<Rendition> renditions() {
        return renditions;
    }

    /** The first that has most tracks of a kind. */
    Rendition richestIn(Function<SideTracks.Contents, List<TrackLabel>> tracks) {
        return renditions.stream()
                .min(Comparator.comparingInt(
                        rendition -> -tracks.apply(rendition.contents()).size()))
                .orElseThrow();
    }

    private Frames clock() {
        return renditions.get(0).frames();
    }

    /** The first frame at or after each multiple of a length, where every rendition must have a keyframe. */
    List<Integer> startsEvery(Duration length) throws InvalidMediaException {
        List<Integer> starts = IntStream.range(0, clock().count())
                .filter(frame -> frame == 0 || period(frame, length) > period(frame - 1, length))
                .boxed()
                .toList();
        List<NavigableSet<Integer>> keyframes =
                renditions.stream().map(this::keyframesOf).toList();
        for (int frame : starts) {
            for (int i = 0; i < renditions.size(); i++) {
                if (!keyframes.get(i).contains(frame)) {
                    throw new InvalidMediaException(
                            renditions.get(i).file().toString(),
                            frame,
                            "it does not align with segments of " + seconds(length)
                                    + ", which need a keyframe here; encode it with the same --segment");
                }
            }
        }
        return starts;
    }

    private long period(int frame, Duration length) {
        return clock().time(frame).toNanos() / length.toNanos();
    }

    /** Keyframes that all renditions share, about two seconds apart where there are enough. */
    List<Integer> chosenStarts() throws InvalidMediaException {
        NavigableSet<Integer> shared = keyframesOf(renditions.get(0));
        renditions.forEach(rendition -> shared.retainAll(keyframesOf(rendition)));
        checkShared(shared);
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int frame : shared) {
            int last = starts.get(starts.size() - 1);
            if (period(frame, USUAL_SEGMENT) > period(last, USUAL_SEGMENT)
                    && clock().time(frame).minus(clock().time(last)).compareTo(SHORTEST_CHOSEN_SEGMENT) >= 0) {
                starts.add(frame);
            }
        }
        return starts;
    }

    /** A switch needs a closed group of pictures. One rendition alone may be cut at an open one too. */
    private NavigableSet<Integer> keyframesOf(Rendition rendition) {
        var frames = new TreeSet<Integer>();
        rendition.frames().cuts().forEach((frame, cut) -> {
            if (cut.closed() || renditions.size() == 1) {
                frames.add(frame);
            }
        });
        return frames;
    }

    /**
     * A rendition may have keyframes of its own, as at cuts. But those that all share must come as often as the
     * sparsest rendition has any, and there must be one after the start if any rendition has one.
     */
    private void checkShared(NavigableSet<Integer> shared) throws InvalidMediaException {
        int longest = renditions.stream()
                .map(this::keyframesOf)
                .flatMapToInt(own -> own.stream().mapToInt(frame -> after(own, frame) - frame))
                .max()
                .orElseThrow();
        for (int frame : shared) {
            if (after(shared, frame) - frame > longest || shared.size() == 1) {
                refuseKeyframeAfter(frame);
            }
        }
    }

    private void refuseKeyframeAfter(int start) throws InvalidMediaException {
        Comparator<Rendition> byNextKeyframe = Comparator.comparingInt(one -> after(keyframesOf(one), start));
        Rendition earliest = renditions.stream().min(byNextKeyframe).orElseThrow();
        int frame = after(keyframesOf(earliest), start);
        if (frame < clock().count()) {
            throw misaligned(
                    renditions.stream().max(byNextKeyframe).orElseThrow(),
                    frame,
                    earliest.file() + " has a keyframe here, and this has none; encode them with the same --segment");
        }
    }

    private int after(NavigableSet<Integer> keyframes, int frame) {
        return Objects.requireNonNullElse(keyframes.higher(frame), clock().count());
    }
}
