package org.duolux.encoder.internal.chunk;

import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.mapping.Handover;
import org.duolux.format.Rational;
import org.duolux.media.internal.FrameRange;

/**
 * How far before a chunk its tone mapping starts. It depends on the chunk's first frame alone, so the chunk before can
 * work it out too.
 *
 * @param frames how many are mapped and thrown away; 0 where the base does not depend on other frames
 * @param fadeFrames the length of a {@link Handover}
 */
public record LeadIn(long frames, long fadeFrames) {
    public static final LeadIn NONE = new LeadIn(0, 0);

    /**
     * The default curve stands still for as long as it can, so only a cut wipes its memory. This reaches back to the
     * cut in most shots, and needs only each frame's statistics.
     */
    private static final double CURVE_SECONDS = 10;

    /** An operator has to map each frame, but so many of its smoothing times leave under 2 % of an older change. */
    private static final double OPERATOR_SMOOTHINGS = 3;

    private static final double FADE_SECONDS = 3;

    /** The cut detector halves the weight of a frame with each that follows, so it needs few. */
    private static final int DETECTOR_FRAMES = 8;

    /** @param smoothingSeconds how far the statistics of the settings' operator, if any, lag behind the picture */
    public static LeadIn of(EncoderSettings settings, double smoothingSeconds, Rational frameRate) {
        if (settings.layers() == 1
                || settings.sdrGrade().isPresent()
                || (settings.gradedPeak().isPresent() && settings.toneOperator().isEmpty())) {
            return NONE;
        }
        double seconds = settings.toneOperator().isPresent()
                ? OPERATOR_SMOOTHINGS * Math.max(smoothingSeconds, 1)
                : CURVE_SECONDS;
        return new LeadIn((long) Math.ceil(seconds * frameRate.doubleValue()), (long)
                Math.ceil(FADE_SECONDS * frameRate.doubleValue()));
    }

    /** The first frame that is mapped for a chunk that starts at {@code first}. */
    long firstMapped(long first) {
        return Math.max(0, first - frames);
    }

    /** The first frame that is read for it. */
    public long firstRead(long first) {
        return frames == 0 ? first : Math.max(0, firstMapped(first) - DETECTOR_FRAMES);
    }

    /** For a chunk that another follows. */
    Handover handover(FrameRange chunk) {
        long start = firstMapped(chunk.last() + 1);
        long last = chunk.last() - chunk.first();
        return frames == 0 || start == 0
                ? Handover.NONE
                : new Handover(start - chunk.first(), Math.max(0, last + 1 - fadeFrames), last);
    }
}
