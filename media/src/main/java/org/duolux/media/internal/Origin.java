package org.duolux.media.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.format.MasteringDisplay;
import org.jspecify.annotations.Nullable;

/**
 * The file of a master, as the source of all that goes with its frames.
 *
 * @param file null where it can hold nothing but the frames
 * @param retimed whether the frames have another speed than the file's other tracks
 * @param cut whether the file may have frames after the last that is read
 * @param display that on which it was graded, if it says
 * @param window how its pictures were cropped and scaled, if they were
 * @param firstNumber the number in the name of its first file, where it is numbered stills
 */
public record Origin(
        @Nullable Path file,
        boolean retimed,
        boolean cut,
        Optional<MasteringDisplay> display,
        Optional<Window> window,
        OptionalLong firstNumber) {
    public static final Origin NONE = new Origin(null, false, false, Optional.empty());

    public Origin(@Nullable Path file, boolean retimed, boolean cut, Optional<MasteringDisplay> display) {
        this(file, retimed, cut, display, Optional.empty(), OptionalLong.empty());
    }

    public Origin through(Window value) {
        return new Origin(file, retimed, cut, display, Optional.of(value), firstNumber);
    }

    public Origin numberedFrom(OptionalLong number) {
        return new Origin(file, retimed, cut, display, window, number);
    }

    /** The same, for a range of a master that has so many frames. */
    public Origin within(FrameRange range, OptionalLong total) {
        return new Origin(file, retimed, range.last() < total.orElse(FrameRange.END) - 1, display, window, firstNumber);
    }

    /** The file, if its other tracks are on the same clock as the frames. */
    public @Nullable Path inStep() {
        return retimed ? null : file;
    }
}
