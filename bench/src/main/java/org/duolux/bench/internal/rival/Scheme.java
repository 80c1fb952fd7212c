package org.duolux.bench.internal.rival;

import java.io.IOException;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;

/** A published way to carry HDR video in ordinary video streams. */
interface Scheme {
    /** The name of a stream that plays as SDR, in a scheme that has one beside another. */
    String BASE = "base";

    void encode(Source master, Rates rates, Bundle out) throws IOException;

    /** Linear BT.2020 light in cd/m². */
    Clip<Picture> decode(Bundle in) throws IOException;

    /**
     * The rate factors of one point.
     *
     * @param offset what a second stream adds to the rate factor that its scheme would give it
     */
    record Rates(double crf, int offset) {
        private static final double HIGHEST_CRF = 51;

        double second() {
            return second(crf);
        }

        double second(double usualCrf) {
            return Math.min(Math.max(usualCrf + offset, 0), HIGHEST_CRF);
        }
    }
}
