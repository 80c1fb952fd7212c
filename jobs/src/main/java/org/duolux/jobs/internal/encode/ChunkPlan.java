package org.duolux.jobs.internal.encode;

import java.io.Serializable;
import java.util.List;
import org.duolux.format.internal.support.PortablePath;
import org.duolux.media.internal.FrameRange;

/**
 * One chunk's share of a job.
 *
 * @param last {@link FrameRange#END} for the end of the master
 * @param gradeOffset the number in the master of a supplied grade's first frame
 * @param files one for each rendition
 */
public record ChunkPlan(long first, long last, long gradeOffset, List<PortablePath> files) implements Serializable {
    FrameRange frames() {
        return new FrameRange(first, last);
    }

    FrameRange gradeFrames() {
        return new FrameRange(first - gradeOffset, last == FrameRange.END ? last : last - gradeOffset);
    }

    /** Its frames, as {@code --frames} takes them. */
    @Override
    public String toString() {
        return first + ":" + (last == FrameRange.END ? "" : last);
    }
}
