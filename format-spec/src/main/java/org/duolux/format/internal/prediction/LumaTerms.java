package org.duolux.format.internal.prediction;

import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;

/** What each chroma sample's colour does to luma: a gain before the reconstruction function, and an offset after it. */
public record LumaTerms(short[] gains, short[] offsets) {
    public LumaTerms(Geometry geometry) {
        this(new short[geometry.samples(1)], new short[geometry.samples(1)]);
    }

    /**
     * Blurs both planes, since the fine detail of chroma is what a video codec loses, and here that would reach luma.
     *
     * @param spare at least as long as either
     */
    public void smooth(int levels, Geometry geometry, short[] spare, Workers workers) {
        var blur = new Debanding(levels, Debanding.ALWAYS);
        blur.apply(gains, spare, geometry.chromaWidth(), geometry.chromaHeight(), workers);
        blur.apply(offsets, spare, geometry.chromaWidth(), geometry.chromaHeight(), workers);
    }
}
