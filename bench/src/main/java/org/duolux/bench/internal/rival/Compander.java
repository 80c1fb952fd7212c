package org.duolux.bench.internal.rival;

import java.io.IOException;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Track;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.frame.ChromaLayout;

/**
 * One viewable 8-bit stream whose subbands are turned down where they are busy, and up again by the decoder (Li,
 * Sharan and Adelson 2005). It works on ln V of HSV, and keeps H and S.
 */
final class Compander implements Scheme {
    /** How often the encoder expands its own result, and feeds the error back. */
    static final int ROUNDS = 3;

    private static final float GAMMA = 0.6f;
    private static final float EPSILON = 0.002f;
    private static final float DELTA_PER_ACTIVITY = 0.2f;
    private static final float FEEDBACK = 0.5f;
    private static final float LN_2 = (float) Math.log(2);

    /** A colour is a ratio to V, so V must keep off black. */
    private static final float LEAST_CODE = 0.5f;

    private static final String STREAM = "companded";
    private static final String LEVELS = "levels";
    private static final String RANGE = "range";
    private static final Track TRACK = Track.ofRgb(Byte.SIZE, ChromaLayout.FULL, YCbCrMatrix.BT2020);

    /** The gain rule, which follows from the mean activity and the mean of ln V. */
    record Gains(float delta, float lowGain, float mean) {
        static Gains of(float[] statistics) {
            float delta = DELTA_PER_ACTIVITY * Math.max(statistics[0], EPSILON);
            return new Gains(delta, Stops.power((statistics[0] + EPSILON) / delta, GAMMA - 1), statistics[1]);
        }

        Picture compress(Picture logarithm) {
            var bands = new Subbands(logarithm);
            Picture gain = gain(bands, GAMMA - 1);
            return gain.grey(i -> gain.at(i) * bands.detail(i) + lowGain * (bands.low(i) - mean));
        }

        Picture expand(Picture compressed) {
            var bands = new Subbands(compressed);
            return expand(bands, estimatedGain(bands));
        }

        /** The compressed picture, changed so that its rounded codes expand to nearly {@code logarithm}. */
        Picture codes(Picture logarithm, Stretch stretch, int rounds) {
            Picture compressed = compress(logarithm);
            for (int round = 0; round < rounds; round++) {
                Picture before = compressed;
                var bands = new Subbands(before.grey(i -> stretch.value(Math.round(stretch.code(before.at(i))))));
                Picture gain = estimatedGain(bands);
                Picture reached = expand(bands, gain);
                var error = new Subbands(reached.grey(i -> logarithm.at(i) - reached.at(i)));
                compressed = before.grey(
                        i -> before.at(i) + FEEDBACK * (gain.at(i) * error.detail(i) + lowGain * error.low(i)));
            }
            Picture last = compressed;
            return last.grey(i -> Picture.clamp(stretch.code(last.at(i)), 0, stretch.maxCode()));
        }

        private Picture expand(Subbands bands, Picture gain) {
            return gain.grey(i -> bands.detail(i) / gain.at(i) + bands.low(i) / lowGain + mean);
        }

        /** The decoder lacks the encoder's gain, and finds it from the activity that is left. */
        private Picture estimatedGain(Subbands compressed) {
            return gain(compressed, (GAMMA - 1) / GAMMA);
        }

        private Picture gain(Subbands bands, float exponent) {
            Picture activity = bands.activity();
            return activity.grey(i -> Stops.power((activity.at(i) + EPSILON) / delta, exponent));
        }
    }

    /** What {@link Gains#of} takes. */
    static float[] statistics(Picture logarithm) {
        return new float[] {
            (float) new Subbands(logarithm).activity().plane().mean(),
            (float) logarithm.plane().mean()
        };
    }

    @Override
    public void encode(Source master, Rates rates, Bundle out) throws IOException {
        Clip<Picture> logarithms = master.light().map(Compander::value).map(v -> v.grey(i -> LN_2 * Stops.of(v.at(i))));
        out.store(LEVELS, master.shots().mean(logarithms.map(Compander::statistics)));
        Clip<Picture> compressed = out.stored(LEVELS).map(Gains::of).zip(logarithms, Gains::compress);
        out.store(RANGE, master.shots().highest(compressed.map(Stretch::extremes)));
        Clip<Picture> values =
                logarithms.zip(shotRules(out), (logarithm, shot) -> shot.gains.codes(logarithm, shot.stretch, ROUNDS));
        out.code(STREAM, TRACK, master.light().zip(values, Compander::withValue), rates.crf());
    }

    @Override
    public Clip<Picture> decode(Bundle in) throws IOException {
        return in.decoded(STREAM, TRACK).zip(shotRules(in), (decoded, shot) -> {
            Picture codes = decoded.channels((channel, i) -> Math.max(decoded.at(channel, i), LEAST_CODE));
            Picture value = value(codes);
            Picture logarithm = shot.gains.expand(value.grey(i -> shot.stretch.value(value.at(i))));
            return withValue(codes, logarithm.grey(i -> Stops.toRatio(logarithm.at(i) / LN_2)));
        });
    }

    private record ShotRule(Gains gains, Stretch stretch) {}

    private static Clip<ShotRule> shotRules(Bundle in) throws IOException {
        return in.stored(LEVELS)
                .zip(
                        in.stored(RANGE),
                        (levels, range) -> new ShotRule(Gains.of(levels), Stretch.of(range, 0, Track.WHITE)));
    }

    private static Picture value(Picture rgb) {
        return rgb.grey(i -> Math.max(rgb.at(0, i), Math.max(rgb.at(1, i), rgb.at(2, i))));
    }

    /** The same H and S with another V. */
    private static Picture withValue(Picture rgb, Picture value) {
        Picture own = value(rgb);
        return rgb.channels((channel, i) -> rgb.at(channel, i) / own.at(i) * value.at(i));
    }
}
