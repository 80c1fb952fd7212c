package org.duolux.bench.internal.rival;

import java.io.IOException;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Track;
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Pyramid;

/** JPEG-HDR for video: a tone-mapped base, and the logarithm of the master over it (Ward and Simmons 2004, 2005). */
record JpegHdr(Mode mode) implements Scheme {
    static final String RATIO = "ratio";

    private static final String OPERATOR = "durand02";

    /** Precorrection brightens the light side of each edge, which would clip in a base that had no room above white. */
    private static final float PRE_WHITE = 0.5f;

    /** The size of the ratio, and what makes up for a reduced one. */
    enum Mode {
        FULL,
        /** A quarter of each side. The base is made last, as the master over the decoded ratio. */
        PRE,
        /** A quarter of each side. The decoder takes the ratio's detail from the base. */
        POST
    }

    @Override
    public void encode(Source master, Rates rates, Bundle out) throws IOException {
        Clip<Picture> display = master.toneMapped(OPERATOR);
        SdrBase.Excess excess = mode == Mode.FULL ? SdrBase.Excess.DARKENED : SdrBase.Excess.CLIPPED;
        if (mode == Mode.PRE) {
            Clip<Picture> uncoded =
                    display.map(shown -> shown.grey(i -> PRE_WHITE * Math.min(shown.at(i), 1) + SdrBase.EPSILON));
            Clip<Picture> ratio = master.nits().zip(uncoded, JpegHdr::ratioStops);
            Stretch.encode(out, RATIO, Track.GREY, ratio.map(JpegHdr::reduced), master.shots(), rates.second());
            Clip<Picture> corrected = master.nits().zip(Stretch.decode(out, RATIO, Track.GREY), JpegHdr::precorrected);
            SdrBase.encode(out, master, corrected, excess, rates.crf());
        } else {
            SdrBase.encode(out, master, display, excess, rates.crf());
            Clip<Picture> full = ratioToBase(master, out);
            Clip<Picture> ratio = mode == Mode.FULL ? full : full.map(JpegHdr::reduced);
            Stretch.encode(out, RATIO, Track.GREY, ratio, master.shots(), rates.second());
        }
    }

    @Override
    public Clip<Picture> decode(Bundle in) throws IOException {
        return SdrBase.decode(in).zip(Stretch.decode(in, RATIO, Track.GREY), (base, coded) -> {
            Picture ratio =
                    switch (mode) {
                        case FULL -> coded;
                        case PRE -> enlarged(coded, base);
                        case POST -> {
                            Picture display = Source.stops(SdrBase.luminance(base));
                            yield postcorrected(coded, display, exponents(coded, reduced(display)));
                        }
                    };
            return base.channels((channel, i) -> base.at(channel, i) * Stops.toRatio(ratio.at(i)));
        });
    }

    /** The master over the base as it is after coding, in stops. */
    static Clip<Picture> ratioToBase(Source master, Bundle out) throws IOException {
        return master.nits().zip(SdrBase.decode(out).map(SdrBase::luminance), JpegHdr::ratioStops);
    }

    static Picture ratioStops(Picture nits, Picture display) {
        return nits.grey(i -> Stops.of(nits.at(i) / display.at(i)));
    }

    /** The means of 4x4 pixels. */
    static Picture reduced(Picture fine) {
        return fine.with(Pyramid.reduce(Pyramid.reduce(fine.plane())));
    }

    static Picture enlarged(Picture coarse, Picture like) {
        var half = new FloatPlane((like.plane().width() + 1) / 2, (like.plane().height() + 1) / 2);
        return coarse.with(Pyramid.enlarge(Pyramid.enlarge(coarse.plane(), half), like.plane()));
    }

    /** The display luminance from which the reduced ratio gives the master. */
    static Picture precorrected(Picture nits, Picture reducedStops) {
        Picture ratio = enlarged(reducedStops, nits);
        return nits.grey(i -> nits.at(i) / Stops.toRatio(ratio.at(i)) - SdrBase.EPSILON);
    }

    /** The ratio times (Ld/Lr)^σ, where Lr is the base as blurred as the ratio. All but σ are in stops. */
    static Picture postcorrected(Picture reducedStops, Picture displayStops, Picture exponents) {
        Picture ratio = enlarged(reducedStops, displayStops);
        Picture blurred = enlarged(reduced(displayStops), displayStops);
        Picture sigma = enlarged(exponents, displayStops);
        return ratio.grey(i -> ratio.at(i) + sigma.at(i) * (displayStops.at(i) - blurred.at(i)));
    }

    /** σ: the local spread of the ratio over that of the base, both reduced. */
    static Picture exponents(Picture ratioStops, Picture displayStops) {
        return ratioStops.grey(i -> {
            float ofBase = spread(displayStops.plane(), i);
            return ofBase > 0 ? Math.min(spread(ratioStops.plane(), i) / ofBase, 1) : 0;
        });
    }

    /** (max - min)/centre in linear light, over 3x3 pixels. */
    private static float spread(FloatPlane stops, int index) {
        float centre = stops.at(index);
        float lowest = centre;
        float highest = centre;
        for (int down = -1; down <= 1; down++) {
            for (int across = -1; across <= 1; across++) {
                float value = stops.at(index % stops.width() + across, index / stops.width() + down);
                lowest = Math.min(lowest, value);
                highest = Math.max(highest, value);
            }
        }
        return Stops.toRatio(highest - centre) - Stops.toRatio(lowest - centre);
    }
}
