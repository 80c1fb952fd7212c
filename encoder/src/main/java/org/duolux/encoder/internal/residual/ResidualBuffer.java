package org.duolux.encoder.internal.residual;

import java.util.Map;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.rate.BufferPlan;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.LeakyBucket;

/** The residual's share of a decoder's buffer, followed from one run of residual pictures to the next. */
final class ResidualBuffer {
    /** A run starts with a keyframe and its parameter sets, so it waits until this many bits are there. */
    private static final double STARTING_BITS = 4000;

    /** Even an empty picture takes about this many bits. */
    private static final double PICTURE_BITS = 200;

    private final LeakyBucket share;
    private final double bitsPerPicture;
    private double fillBits;

    ResidualBuffer(BufferPlan plan, Rational frameRate) {
        this.share = plan.residual();
        this.bitsPerPicture = share.bitsPerSecond() / frameRate.doubleValue();
        this.fillBits = plan.startFill() * share.bits();
    }

    boolean allowsRun() {
        return fillBits >= STARTING_BITS && bitsPerPicture >= PICTURE_BITS;
    }

    /** What keeps a run that starts now within the share. */
    Map<String, String> parameters() {
        return CodecProfile.of(VideoCodec.H264).bufferParameters(share, fillBits / share.bits());
    }

    /** Takes the next picture in decoding order. */
    void see(Enhanced picture) {
        int bytes = picture.packet() == null ? 0 : picture.packet().data().length;
        fillBits = Math.min(fillBits - (double) Byte.SIZE * bytes + bitsPerPicture, (double) share.bits());
    }
}
