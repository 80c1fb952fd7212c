package org.duolux.bench.internal.rival;

import java.io.IOException;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Track;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.tone.internal.plane.BilateralGrid;
import org.duolux.tone.internal.plane.FloatPlane;

/** A grey stream of smoothed luminance, and a colour stream of the master over it (Banterle et al. 2018, §9.8.1). */
final class BaseAndDetail implements Scheme {
    private static final String SMOOTH = "smooth";
    private static final String KEY = "key";
    private static final String DETAIL = "detail";
    private static final String PEAK = "peak";
    private static final Track DETAIL_TRACK = Track.ofRgb(Byte.SIZE, ChromaLayout.CENTRE, YCbCrMatrix.BT2020);
    private static final double SIGMA_PER_SIDE = 0.02;
    private static final double SIGMA_STOPS = 0.4 * Stops.PER_DECADE;
    private static final float GAMMA = 2.2f;

    /** The sigmoid's inverse is zero at 0 and infinite at 255. */
    private static final float LOWEST_CODE = 0.5f;

    private static final float HIGHEST_CODE = 254;

    static float smoothCode(float nits, float keyNits) {
        return Math.min(Track.WHITE * nits / (nits + keyNits), HIGHEST_CODE);
    }

    static float smoothNits(float code, float keyNits) {
        float held = Picture.clamp(code, LOWEST_CODE, HIGHEST_CODE);
        return keyNits * held / (Track.WHITE - held);
    }

    static float detailCode(float detail, float peak) {
        return Track.WHITE * Stops.power(detail / peak, 1 / GAMMA);
    }

    static float detail(float code, float peak) {
        return peak * Stops.power(code / Track.WHITE, GAMMA);
    }

    /** The detail is the main stream, so any offset goes to the smooth one. */
    @Override
    public void encode(Source master, Rates rates, Bundle out) throws IOException {
        out.store(KEY, master.keyStops());
        out.code(SMOOTH, Track.GREY, master.nits().zip(out.stored(KEY), BaseAndDetail::smoothCodes), rates.second());
        Clip<Picture> detail = master.light()
                .zip(smooth(out), (light, nits) -> light.channels((channel, i) -> light.at(channel, i) / nits.at(i)))
                .held(Picture::bytes);
        out.store(PEAK, master.shots().highest(detail.map(BaseAndDetail::peak)));
        Clip<Picture> codes = detail.zip(
                out.stored(PEAK),
                (ratios, peak) -> ratios.channels((channel, i) -> detailCode(ratios.at(channel, i), peak[0])));
        out.code(DETAIL, DETAIL_TRACK, codes, rates.crf());
    }

    @Override
    public Clip<Picture> decode(Bundle in) throws IOException {
        return in.decoded(DETAIL, DETAIL_TRACK)
                .zip(
                        in.stored(PEAK),
                        (codes, peak) -> codes.channels((channel, i) -> detail(codes.at(channel, i), peak[0])))
                .zip(smooth(in), (ratios, nits) -> ratios.channels((channel, i) -> ratios.at(channel, i) * nits.at(i)));
    }

    private static Picture smoothCodes(Picture nits, float[] keyStops) {
        FloatPlane stops = Source.stops(nits).plane();
        double sigmaPixels = SIGMA_PER_SIDE * Math.max(stops.width(), stops.height());
        FloatPlane smooth = BilateralGrid.filter(stops, stops, sigmaPixels, SIGMA_STOPS, nits.workers());
        float keyNits = Stops.toRatio(keyStops[0]);
        return nits.grey(i -> smoothCode(Stops.toRatio(smooth.at(i)), keyNits));
    }

    private static Clip<Picture> smooth(Bundle in) throws IOException {
        return in.decoded(SMOOTH, Track.GREY).zip(in.stored(KEY), (codes, keyStops) -> {
            float keyNits = Stops.toRatio(keyStops[0]);
            return codes.grey(i -> smoothNits(codes.at(i), keyNits));
        });
    }

    private static float[] peak(Picture detail) {
        return new float[] {detail.planes().stream().map(FloatPlane::max).reduce(0f, Math::max)};
    }
}
