package org.duolux.jobs.internal.join;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.video.FrameClock;
import org.duolux.media.internal.video.ParameterSets;
import org.duolux.media.internal.video.Timeline;

/**
 * Files that can be joined, in the order in which they play: either chunks of one master that leave no gap, in the
 * master's order, or whole files, in the order given.
 */
record JoinList(List<JoinInput> pieces) {
    /** @throws InvalidMediaException naming the first file that does not fit */
    static JoinList of(List<Path> files, Limits limits) throws IOException {
        List<JoinInput> pieces = new ArrayList<>();
        for (Path file : files) {
            pieces.add(JoinInput.read(file, limits));
            checkAlike(pieces.get(pieces.size() - 1), pieces.get(0));
        }
        if (pieces.get(0).label() != null) {
            pieces.sort(Comparator.comparingLong(piece -> label(piece).frames().first()));
            for (int i = 1; i < pieces.size(); i++) {
                checkFollows(pieces.get(i), pieces.get(i - 1));
            }
        }
        return new JoinList(pieces);
    }

    private static void checkAlike(JoinInput piece, JoinInput first) throws InvalidMediaException {
        Optional<String> difference = difference(piece, first);
        if (difference.isPresent()) {
            throw piece.refusal("it does not belong with " + first.file() + ": " + difference.get());
        }
    }

    private static Optional<String> difference(JoinInput piece, JoinInput first) {
        if ((piece.label() == null) != (first.label() == null)) {
            return Optional.of("one is a chunk of a master, and the other a whole file");
        }
        if (piece.label() != null && !piece.label().recipe().equals(label(first).recipe())) {
            return piece.label().recipe().differenceFrom(label(first).recipe());
        }
        if (!size(piece).equals(size(first))) {
            return Optional.of("it is " + size(piece) + " against " + size(first));
        }
        // A track has one set of parameter sets, and one orientation.
        boolean same = piece.sequence().orientation().equals(first.sequence().orientation())
                && piece.track().codec() == first.track().codec()
                && Arrays.equals(withoutLevel(piece.track()), withoutLevel(first.track()));
        return same
                ? Optional.empty()
                : Optional.of("its video has another codec, container, frame rate, orientation or set of options");
    }

    /** The joined file gets the level that its own rate needs. */
    private static byte[] withoutLevel(Track track) {
        return new ParameterSets(track.codec(), track.configuration()).withLevel(0);
    }

    private static String size(JoinInput piece) {
        return piece.sequence().shownWidth() + "x" + piece.sequence().shownHeight();
    }

    private static void checkFollows(JoinInput piece, JoinInput before) throws InvalidMediaException {
        long first = label(piece).frames().first();
        long wanted = label(before).frames().first() + before.frames();
        if (first > wanted) {
            throw piece.refusal(
                    "frames " + wanted + ":" + (first - 1) + " are missing between " + before.file() + " and it");
        }
        if (first < wanted) {
            long last = Math.min(wanted, first + piece.frames()) - 1;
            throw piece.refusal("it overlaps " + before.file() + " in frames " + first + ":" + last);
        }
    }

    static ChunkLabel label(JoinInput chunk) {
        return Objects.requireNonNull(chunk.label());
    }

    JoinInput first() {
        return pieces.get(0);
    }

    JoinInput last() {
        return pieces.get(pieces.size() - 1);
    }

    /** Where each file comes in. Chunks keep their master's times; a whole file starts where the one before ends. */
    List<Companions.Part> parts() {
        List<Companions.Part> parts = new ArrayList<>();
        Duration end = Duration.ZERO;
        for (JoinInput piece : pieces) {
            Duration at = piece.label() == null
                    ? end
                    : piece.label().start().minus(label(first()).start());
            parts.add(new Companions.Part(
                    piece.file(),
                    Ticks.toDuration(piece.showTimes()[0], piece.track().timeBase()),
                    at));
            end = at.plus(piece.elapsed(piece.endTime()));
        }
        return parts;
    }

    /** The times of all the frames. */
    Timeline timeline(Rational frameRate, int timescale) throws InvalidMediaException {
        var timeline = new Timeline(frameRate, timescale);
        var clock = new FrameClock(frameRate, first().track().timeBase());
        clock.startAt(Duration.ZERO);
        List<Companions.Part> parts = parts();
        for (int i = 0; i < pieces.size(); i++) {
            JoinInput piece = pieces.get(i);
            Duration start = clock.onGrid(parts.get(i).at());
            try {
                Arrays.stream(piece.showTimes())
                        .forEach(time -> timeline.add(clock.onGrid(start.plus(piece.elapsed(time)))));
            } catch (IllegalArgumentException e) {
                throw piece.refusal("its times do not follow on from those of the file before it");
            }
        }
        return timeline;
    }

    /** When the joined file ends, if its last frame is held. */
    Optional<Duration> heldUntil(Rational frameRate) {
        JoinInput last = last();
        Duration at = parts().get(pieces.size() - 1).at();
        var clock = new FrameClock(frameRate, last.track().timeBase());
        clock.next(at.plus(last.elapsed(last.showTimes()[last.frames() - 1])));
        return clock.heldUntil(Optional.of(at.plus(last.elapsed(last.endTime()))));
    }
}
