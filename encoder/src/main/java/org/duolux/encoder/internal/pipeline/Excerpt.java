package org.duolux.encoder.internal.pipeline;

import org.duolux.media.internal.FrameRange;
import org.jspecify.annotations.Nullable;

/**
 * Where the frames that are coded lie in a longer master.
 *
 * @param gradeFrames the part of a supplied grade that goes with them
 * @param midStream whether they are to follow others in one stream
 * @param comment what the file's metadata is to say of it
 */
public record Excerpt(
        FrameRange gradeFrames,
        Surroundings surroundings,
        boolean midStream,
        @Nullable String comment) {
    public static Excerpt alone(FrameRange gradeFrames, @Nullable String comment) {
        return new Excerpt(gradeFrames, Surroundings.none(), false, comment);
    }
}
