package org.duolux.jobs.internal.encode;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One file that the frames are encoded to.
 *
 * @param name what to call it in messages
 * @param rung its size and rate, where it is one of a ladder
 * @param accompanied whether it gets the sound and the other tracks
 * @param search what chooses its rate factor, if the settings do not
 */
public record Destination(
        Path file,
        String name,
        @Nullable Rung rung,
        boolean accompanied,
        @Nullable TargetSearch search) {
    public static Destination of(Path file) {
        return new Destination(file, file.toString(), null, true, null);
    }

    Destination searching(TargetSearch target) {
        return new Destination(file, name, rung, accompanied, target);
    }
}
