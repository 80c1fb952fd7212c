package org.duolux.bench.internal.rival;

import java.io.IOException;
import java.util.function.BiFunction;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Track;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.frame.ChromaLayout;

/**
 * One 4:2:0 stream of luma and 8-bit u'v'. Three schemes have this form, and differ only in their luma.
 *
 * @param bits the stream's depth, to which the luma is scaled
 */
record LumaUv(Luma luma, int bits) implements Scheme {
    static final float CODES_PER_UV = 410;

    private static final String STREAM = "luv";
    private static final String RANGE = "range";
    private static final Stretch UNUSED_RANGE = new Stretch(0, 1, 1);

    /** Chroma is scaled as luma of this depth is, so that the codec's steps are as many codes in both. */
    private static final int USUAL_LUMA_BITS = 11;

    private static final Matrix3 TO_XYZ = Matrix3.rgbToXyz(Primaries.BT2020);

    /** A luma scale. Only the last needs the range of the shot, in stops. */
    enum Luma {
        /** Luma HDRv (Eilertsen et al. 2016). */
        PQ(11),
        /** HDRV (Mantiuk et al. 2004), with its author's later curve. */
        JND(11),
        /** Adaptive LogLuv (Garbas and Thoma 2011). */
        LOGARITHM(12);

        private final int bits;

        Luma(int bits) {
            this.bits = bits;
        }

        float maxCode() {
            return (1 << bits) - 1;
        }

        /** To be rounded. The paper's logarithm is rounded down, and decoded at the middle of its step. */
        float code(float nits, Stretch range) {
            return switch (this) {
                case PQ -> maxCode() * (float) Pq.encode(nits);
                case JND -> (float) JndLuma.CSF.encode(nits);
                case LOGARITHM -> range.code(Stops.of(nits)) - 0.5f;
            };
        }

        float nits(float code, Stretch range) {
            return switch (this) {
                case PQ -> (float) Pq.decode(code / maxCode());
                case JND -> (float) JndLuma.CSF.decode(code);
                case LOGARITHM -> Stops.toRatio(range.value(code + 0.5f));
            };
        }
    }

    @Override
    public void encode(Source master, Rates rates, Bundle out) throws IOException {
        if (luma == Luma.LOGARITHM) {
            out.store(
                    RANGE,
                    master.shots().highest(master.nits().map(Source::stops).map(Stretch::extremes)));
        }
        out.code(STREAM, track(), withRange(master.light(), out, this::codes), rates.crf());
    }

    @Override
    public Clip<Picture> decode(Bundle in) throws IOException {
        return withRange(in.decoded(STREAM, track()), in, this::light);
    }

    private Clip<Picture> withRange(Clip<Picture> pictures, Bundle in, BiFunction<Picture, Stretch, Picture> rule)
            throws IOException {
        if (luma != Luma.LOGARITHM) {
            return pictures.map(picture -> rule.apply(picture, UNUSED_RANGE));
        }
        return pictures.zip(in.stored(RANGE).map(extremes -> Stretch.of(extremes, 0, luma.maxCode())), rule);
    }

    Picture codes(Picture light, Stretch range) {
        return light.times(TO_XYZ).pixels((xyz, i) -> {
            float nits = xyz[1];
            float scale = CODES_PER_UV / (xyz[0] + 15 * nits + 3 * xyz[2]);
            xyz[2] = 9 * nits * scale;
            xyz[1] = 4 * xyz[0] * scale;
            xyz[0] = luma.code(nits, range);
        });
    }

    Picture light(Picture codes, Stretch range) {
        return codes.pixels((luv, i) -> {
                    float nits = luma.nits(luv[0], range);
                    float u = luv[1] / CODES_PER_UV;
                    float v = Math.max(luv[2], 1) / CODES_PER_UV;
                    luv[0] = nits * 9 * u / (4 * v);
                    luv[1] = nits;
                    luv[2] = nits * (12 - 3 * u - 20 * v) / (4 * v);
                })
                .times(TO_XYZ.inverse());
    }

    private Track track() {
        return new Track(
                bits,
                Picture.CHANNELS,
                ChromaLayout.CENTRE,
                null,
                Math.scalb(1f, bits - luma.bits),
                Math.scalb(1f, Math.max(bits - USUAL_LUMA_BITS, 0)));
    }
}
