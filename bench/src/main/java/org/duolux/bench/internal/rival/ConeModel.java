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
 * One viewable 8-bit stream of the steady response of a cone, for each of R, G and B (van Hateren 2006). The response
 * z to I trolands solves z·(1 + (a·z)⁴) = 1/(c + k·I).
 */
final class ConeModel implements Scheme {
    private static final double A = 0.09;
    private static final double C = 2.8e-3;
    private static final double K = 1.6e-4;
    private static final int BISECTIONS = 40;
    private static final double DARK_RESPONSE = response(0);

    /** Each shot's geometric mean is scaled to this, which has code 128. */
    private static final float KEY_TROLANDS = 277;

    /** 255 stands for infinite light. */
    private static final float HIGHEST_CODE = 254;

    /** The table covers the codes from under 0.01 to over 254. */
    private static final int LOWEST_STOP = -10;

    private static final int STOPS = 28;
    private static final int STEPS_PER_STOP = 32;
    private static final float[] CODES = new float[STOPS * STEPS_PER_STOP + 2];

    private static final String STREAM = "cones";
    private static final String KEY = "key";
    private static final Track TRACK = Track.ofRgb(Byte.SIZE, ChromaLayout.CENTRE, YCbCrMatrix.BT2020);

    static {
        for (int step = 0; step < CODES.length; step++) {
            double trolands = Math.pow(2, LOWEST_STOP + (double) step / STEPS_PER_STOP);
            CODES[step] = (float) (Track.WHITE * (1 - response(trolands) / DARK_RESPONSE));
        }
    }

    static double response(double trolands) {
        double low = 0;
        double high = 1 / C;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (leftSide(middle) < 1 / (C + K * trolands)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private static double leftSide(double response) {
        double squared = A * response * A * response;
        return response * (1 + squared * squared);
    }

    static float code(float trolands) {
        float position = Picture.clamp(Stops.of(trolands) - LOWEST_STOP, 0, STOPS) * STEPS_PER_STOP;
        int step = (int) position;
        return CODES[step] + (position - step) * (CODES[step + 1] - CODES[step]);
    }

    static float trolands(float code) {
        double response = DARK_RESPONSE * (1 - Picture.clamp(code, 0, HIGHEST_CODE) / Track.WHITE);
        return (float) ((1 / leftSide(response) - C) / K);
    }

    @Override
    public void encode(Source master, Rates rates, Bundle out) throws IOException {
        out.store(KEY, master.keyStops());
        Clip<Picture> codes = master.light().zip(out.stored(KEY), (light, keyStops) -> {
            float perNit = trolandsPerNit(keyStops);
            return light.channels((channel, i) -> Math.min(code(perNit * light.at(channel, i)), HIGHEST_CODE));
        });
        out.code(STREAM, TRACK, codes, rates.crf());
    }

    @Override
    public Clip<Picture> decode(Bundle in) throws IOException {
        return in.decoded(STREAM, TRACK).zip(in.stored(KEY), (codes, keyStops) -> {
            float perNit = trolandsPerNit(keyStops);
            return codes.channels((channel, i) -> trolands(codes.at(channel, i)) / perNit);
        });
    }

    private static float trolandsPerNit(float[] keyStops) {
        return KEY_TROLANDS / Stops.toRatio(keyStops[0]);
    }
}
