package org.duolux.encoder.internal.chunk;

import java.io.Serializable;
import org.duolux.media.internal.FrameRange;

/**
 * One piece of work for a {@link ChunkEncoder}, in a form that can be sent to another machine.
 *
 * @param last {@link FrameRange#END} for the end of the master
 * @param gradeOffset the number in the master of a supplied grade's first frame
 * @param file where it is to be written
 */
public record Chunk(long first, long last, long gradeOffset, String file) implements Serializable {
    FrameRange frames() {
        return new FrameRange(first, last);
    }

    FrameRange gradeFrames() {
        return new FrameRange(first - gradeOffset, last == FrameRange.END ? last : last - gradeOffset);
    }
}
