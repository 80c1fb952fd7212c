package org.duolux.bench.internal.rival;

import java.io.IOException;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Track;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.Histogram;

/** The viewable stream of the schemes that send a ratio beside it: 8-bit BT.709 with the master's colours. */
final class SdrBase {
    /** Added to the base's light, so that black can be divided by and multiplied up. */
    static final float EPSILON = 1e-4f;

    private static final float GAMMA = 2.2f;
    private static final Track TRACK = Track.ofRgb(Byte.SIZE, ChromaLayout.CENTRE, YCbCrMatrix.BT709);
    private static final Matrix3 TO_BT709 = Matrix3.between(Primaries.BT2020, Primaries.BT709);
    private static final String SATURATION = "saturation";

    /** α is 0.8 unless a shot has colours that need less, and β is 1. */
    private static final float USUAL_ALPHA = 0.8f;

    /** The share of a frame's colours that α must bring inside the base. The rest are mostly noise in the dark. */
    private static final double FITTED_SHARE = 0.99;

    private SdrBase() {}

    /** What is done with a pixel that is too bright for the base. */
    enum Excess {
        /** Keeps its colour, which no ratio can restore. A ratio of full size restores its light. */
        DARKENED,
        /** Keeps more of its light, which a reduced ratio cannot restore. */
        CLIPPED
    }

    /** Brings wide colours into the base, and keeps their luminance (Ward and Simmons 2005). */
    record Desaturation(float alpha, float beta) {
        void apply(float[] rgb) {
            float saturation = saturation(rgb);
            if (saturation > 0) {
                scaleColour(rgb, alpha * Stops.power(saturation, beta) / saturation);
            }
        }

        void undo(float[] rgb) {
            float reduced = saturation(rgb);
            if (reduced > 0) {
                scaleColour(rgb, Stops.power(reduced / alpha, 1 / beta) / reduced);
            }
        }

        private static float saturation(float[] rgb) {
            float luminance = Scene.luminance(rgb[0], rgb[1], rgb[2]);
            return luminance > 0 ? 1 - Math.min(rgb[0], Math.min(rgb[1], rgb[2])) / luminance : 0;
        }

        private static void scaleColour(float[] rgb, float factor) {
            float luminance = Scene.luminance(rgb[0], rgb[1], rgb[2]);
            for (int channel = 0; channel < Picture.CHANNELS; channel++) {
                rgb[channel] = luminance + factor * (rgb[channel] - luminance);
            }
        }
    }

    /** Codes the master's colours at a display luminance. */
    static void encode(Bundle out, Source master, Clip<Picture> display, Excess excess, double crf) throws IOException {
        out.store(SATURATION, master.shots().highest(master.light().map(SdrBase::highSaturation)));
        Clip<Picture> shown = master.light().zip(display, SdrBase::relit);
        out.code(
                Scheme.BASE,
                TRACK,
                shown.zip(desaturations(out), (light, desaturation) -> codes(light, desaturation, excess)),
                crf);
    }

    private static float[] highSaturation(Picture light) {
        Picture saturation = light.times(TO_BT709).pixels((rgb, i) -> rgb[0] = Desaturation.saturation(rgb));
        return new float[] {(float) new Histogram(saturation.plane()).quantile(FITTED_SHARE)};
    }

    private static Clip<Desaturation> desaturations(Bundle in) throws IOException {
        return in.stored(SATURATION).map(high -> new Desaturation(1 / Math.max(high[0], 1 / USUAL_ALPHA), 1));
    }

    private static Picture relit(Picture light, Picture display) {
        Picture nits = Source.nits(light);
        return light.channels((channel, i) -> light.at(channel, i) * display.at(i) / nits.at(i));
    }

    static Picture codes(Picture shown, Desaturation desaturation, Excess excess) {
        return shown.times(TO_BT709).pixels((rgb, i) -> {
            desaturation.apply(rgb);
            float peak = excess == Excess.CLIPPED ? 1 : Math.max(Math.max(rgb[0], rgb[1]), Math.max(rgb[2], 1));
            for (int channel = 0; channel < Picture.CHANNELS; channel++) {
                rgb[channel] = Track.WHITE * Stops.power(Math.min(rgb[channel] / peak, 1), 1 / GAMMA);
            }
        });
    }

    /** The decoded base plus {@link #EPSILON}, as linear BT.2020 with its saturation restored. */
    static Clip<Picture> decode(Bundle in) throws IOException {
        return in.decoded(Scheme.BASE, TRACK).zip(desaturations(in), SdrBase::light);
    }

    static Picture light(Picture codes, Desaturation desaturation) {
        Picture bt709 = codes.pixels((rgb, i) -> {
            for (int channel = 0; channel < Picture.CHANNELS; channel++) {
                rgb[channel] = Stops.power(Math.min(rgb[channel] / Track.WHITE, 1), GAMMA) + EPSILON;
            }
            desaturation.undo(rgb);
        });
        return bt709.times(TO_BT709.inverse());
    }

    /** Ld + ε, of a {@link #decode decoded} base. */
    static Picture luminance(Picture base) {
        return base.luminance(Primaries.BT2020, EPSILON);
    }
}
