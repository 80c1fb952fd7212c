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
 * One 4:4:4 stream of each channel's logarithm, stretched between its extremes (Xu et al. 2005). The paper's JPEG 2000
 * has a colour transform of its own, for which Y'CbCr stands here.
 */
record LogRgb(int bits) implements Scheme {
    private static final String STREAM = "logarithms";
    private static final float EPSILON = 1e-6f;

    static float logarithm(float nits) {
        return Stops.of(nits + EPSILON);
    }

    static float nits(float logarithm) {
        return Stops.toRatio(logarithm) - EPSILON;
    }

    @Override
    public void encode(Source master, Rates rates, Bundle out) throws IOException {
        Clip<Picture> logarithms =
                master.light().map(light -> light.channels((channel, i) -> logarithm(light.at(channel, i))));
        Stretch.encode(out, STREAM, track(), logarithms, master.shots(), rates.crf());
    }

    @Override
    public Clip<Picture> decode(Bundle in) throws IOException {
        return Stretch.decode(in, STREAM, track())
                .map(logarithms -> logarithms.channels((channel, i) -> nits(logarithms.at(channel, i))));
    }

    private Track track() {
        return Track.ofRgb(bits, ChromaLayout.FULL, YCbCrMatrix.BT2020);
    }
}
