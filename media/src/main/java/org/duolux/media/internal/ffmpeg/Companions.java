package org.duolux.media.internal.ffmpeg;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.duolux.media.internal.Origin;
import org.jspecify.annotations.Nullable;

/**
 * What goes into a movie beside its pictures, and where it comes from.
 *
 * @param sound the files whose sound tracks are played in turn
 * @param master those that give the subtitles, captions and chapters. The first gives the tags too.
 * @param retimed whether the pictures have another speed than the master's tracks, which are then left out
 * @param cut whether those files go on after the last picture
 * @param notices takes a line for each thing that is converted or left out
 */
public record Companions(List<Part> sound, List<Part> master, boolean retimed, boolean cut, Consumer<String> notices) {
    public static final Companions NONE = none(notice -> {});

    /**
     * A file, which is used up to where the next one comes in.
     *
     * @param start the time on its own clock that goes with time {@code at} of the movie
     */
    public record Part(Path file, Duration start, Duration at) {
        public Part(Path file, Duration start) {
            this(file, start, Duration.ZERO);
        }
    }

    /**
     * All that a master has. The files' clocks are taken to start with the movie, until {@link #startingAt} says more.
     *
     * @param sound in place of the master's own
     */
    public static Companions of(Origin master, @Nullable Path sound, Consumer<String> notices) {
        return new Companions(
                partsOf(sound != null ? sound : master.inStep()),
                partsOf(master.file()),
                master.retimed(),
                master.cut(),
                notices);
    }

    public static Companions none(Consumer<String> notices) {
        return new Companions(List.of(), List.of(), false, false, notices);
    }

    private static List<Part> partsOf(@Nullable Path file) {
        return file == null ? List.of() : List.of(new Part(file, Duration.ZERO));
    }

    /** The same, where the first picture has this time on the files' clocks. */
    public Companions startingAt(Duration time) {
        return new Companions(moved(sound, time), moved(master, time), retimed, cut, notices);
    }

    /** The same with other sound. */
    public Companions withSound(List<Part> parts) {
        return new Companions(parts, master, retimed, cut, notices);
    }

    private static List<Part> moved(List<Part> parts, Duration time) {
        return parts.stream().map(part -> new Part(part.file, time, part.at)).toList();
    }
}
