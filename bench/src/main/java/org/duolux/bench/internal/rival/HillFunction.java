package org.duolux.bench.internal.rival;

import java.io.IOException;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Track;
import org.duolux.format.internal.support.Stops;

/** A base, a Hill function fitted to expand it, and the master over that expansion (Okuda and Adami 2007). */
final class HillFunction implements Scheme {
    private static final String OPERATOR = "reinhard02";
    private static final String CURVE = "curve";
    private static final String RESIDUAL = "residual";
    private static final float DARKEST = 0.001f;
    private static final float BRIGHTEST = 0.999f;

    /** Under this variance in stops², a base is flat and gives no slope. */
    private static final double LEAST_VARIANCE = 1e-8;

    @Override
    public void encode(Source master, Rates rates, Bundle out) throws IOException {
        SdrBase.encode(out, master, master.toneMapped(OPERATOR), SdrBase.Excess.DARKENED, rates.crf());
        Clip<Picture> display = SdrBase.decode(out).map(SdrBase::luminance).held(Picture::bytes);
        out.store(CURVE, master.nits().zip(display, HillFunction::fit).toList());
        Clip<Picture> residual =
                master.nits().zip(display.zip(out.stored(CURVE), HillFunction::expanded), HillFunction::residual);
        Stretch.encode(out, RESIDUAL, Track.GREY, residual, master.shots(), rates.second());
    }

    @Override
    public Clip<Picture> decode(Bundle in) throws IOException {
        Clip<Picture> predicted = SdrBase.decode(in).zip(in.stored(CURVE), (base, curve) -> {
            Picture display = SdrBase.luminance(base);
            Picture nits = expanded(display, curve);
            return base.channels((channel, i) -> base.at(channel, i) * nits.at(i) / display.at(i));
        });
        return predicted.zip(
                Stretch.decode(in, RESIDUAL, Track.GREY),
                (light, root) -> light.channels((channel, i) -> light.at(channel, i) * root.at(i) * root.at(i)));
    }

    /** 1/n and log2 k of Lw = k·(Ld/(1 - Ld))^(1/n), which is a straight line in logarithms. */
    static float[] fit(Picture nits, Picture display) {
        Picture odds = display.grey(i -> oddsStops(display.at(i)));
        Picture stops = Source.stops(nits);
        double meanOdds = odds.plane().mean();
        double meanStops = stops.plane().mean();
        double variance = 0;
        double covariance = 0;
        for (int i = 0; i < odds.size(); i++) {
            variance += (odds.at(i) - meanOdds) * (odds.at(i) - meanOdds);
            covariance += (odds.at(i) - meanOdds) * (stops.at(i) - meanStops);
        }
        double slope = variance > LEAST_VARIANCE * odds.size() ? covariance / variance : 1;
        return new float[] {(float) slope, (float) (meanStops - slope * meanOdds)};
    }

    /** g(Ld) + ε. */
    private static Picture expanded(Picture display, float[] curve) {
        return display.grey(i -> Stops.toRatio(curve[0] * oddsStops(display.at(i)) + curve[1]) + SdrBase.EPSILON);
    }

    /** R, with γ = 0.5. */
    static Picture residual(Picture nits, Picture expanded) {
        return nits.grey(i -> (float) Math.sqrt(nits.at(i) / expanded.at(i)));
    }

    private static float oddsStops(float display) {
        float held = Picture.clamp(display, DARKEST, BRIGHTEST);
        return Stops.of(held / (1 - held));
    }
}
