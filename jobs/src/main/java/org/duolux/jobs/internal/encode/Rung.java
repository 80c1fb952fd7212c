package org.duolux.jobs.internal.encode;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.Master;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Window;
import org.duolux.media.internal.video.LeakyBucket;
import org.duolux.media.internal.video.Level;

/**
 * One rendition of a ladder.
 *
 * @param share its rate over the ladder's highest
 */
public record Rung(int height, long bitsPerSecond, double share) implements Serializable {
    /** The peak rate over the mean, unless one is given. It keeps a segment within about twice the mean. */
    private static final double USUAL_PEAK = 1.5;

    /** SVT-AV1 stays far under its cap, and puts much of a segment into its keyframe. */
    private static final double AV1_PEAK = 3;

    private static final int AV1_BUFFER_SECONDS = 2;

    Window windowOn(MasterInfo master) {
        return master.window().scaledTo(new Master.Size(-2, height));
    }

    /** A peak rate and a buffer size in the settings are the highest rendition's, and the others' are in proportion. */
    EncoderSettings applyTo(EncoderSettings settings) {
        List<Level> levels = Level.of(VideoCodec.valueOf(settings.codec().name()));
        Optional<LeakyBucket> level =
                settings.level().map(name -> Level.named(name, levels).buffer());
        EncoderSettings.Builder own = settings.toBuilder().bitrate(bitsPerSecond);
        if (settings.maxRate().isPresent()) {
            own.maxRate((long) Math.ceil(share * settings.maxRate().getAsLong()));
        } else {
            boolean av1 = settings.codec() == EncoderSettings.Codec.AV1;
            long peak = Math.round((av1 ? AV1_PEAK : USUAL_PEAK) * bitsPerSecond);
            long seconds = av1 ? AV1_BUFFER_SECONDS : 1;
            LeakyBucket usual = LeakyBucket.of(OptionalLong.of(peak), OptionalLong.of(seconds * peak), level);
            own.maxRate(Math.max(usual.bitsPerSecond(), bitsPerSecond)).bufferSize(usual.bits());
        }
        settings.bufferSize().ifPresent(bits -> own.bufferSize((long) Math.ceil(share * bits)));
        return own.build();
    }

    /** As {@code --ladder} takes it. */
    @Override
    public String toString() {
        return height + ":" + (bitsPerSecond % 1000 == 0 ? bitsPerSecond / 1000 + "k" : bitsPerSecond);
    }
}
