package org.duolux.encoder.internal.mapping;

/**
 * How a chunk's tone mapping ends where that of the next chunk starts. The next chunk knows a long shot only from its
 * own lead-in, so this one runs the same from there, as a successor, and fades to it. Frames are counted from this
 * chunk's first.
 *
 * @param start the first frame that the successor sees; it may lie in the lead-in
 * @param fadeStart the first frame in which the successor has a share
 * @param last the last frame, which is all the successor's
 */
public record Handover(long start, long fadeStart, long last) {
    /** For frames that nothing follows, or whose successor sees all that they do. */
    public static final Handover NONE = new Handover(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

    /** The successor's share of a frame. It rises from 0 to 1 with no jerk at either end. */
    public double share(long frame) {
        if (frame < fadeStart) {
            return 0;
        }
        double way = Math.min(1, (frame - fadeStart + 1.0) / (last - fadeStart + 1));
        return way * way * (3 - 2 * way);
    }
}
