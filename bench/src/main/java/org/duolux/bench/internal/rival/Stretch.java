package org.duolux.bench.internal.rival;

import java.io.IOException;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Shots;
import org.duolux.bench.internal.stream.Track;

/** Spreads the values from {@code low} to {@code high} over the codes from 0 to {@code maxCode}. */
record Stretch(float low, float high, float maxCode) {
    private static final String RANGE = ".range";

    /** A flat picture still needs a range to divide by. */
    private static final float LEAST_SPAN = 1e-3f;

    /** That of a channel, from pooled {@link #extremes}. */
    static Stretch of(float[] extremes, int channel, float maxCode) {
        return new Stretch(-extremes[2 * channel], extremes[2 * channel + 1], maxCode);
    }

    /** Each channel's lowest value, negated so that {@link Shots#highest} can pool it, and its highest. */
    static float[] extremes(Picture picture) {
        float[] extremes = new float[2 * picture.planes().size()];
        for (int channel = 0; channel < picture.planes().size(); channel++) {
            extremes[2 * channel] = -picture.planes().get(channel).min();
            extremes[2 * channel + 1] = picture.planes().get(channel).max();
        }
        return extremes;
    }

    float code(float value) {
        return (value - low) * maxCode / span();
    }

    float value(float code) {
        return low + Picture.clamp(code, 0, maxCode) * span() / maxCode;
    }

    private float span() {
        return Math.max(high - low, LEAST_SPAN);
    }

    /** Codes a stream with each channel stretched between its extremes in each shot, which are stored too. */
    static void encode(Bundle out, String name, Track track, Clip<Picture> values, Shots shots, double crf)
            throws IOException {
        Clip<Picture> held = values.held(Picture::bytes);
        out.store(name + RANGE, shots.highest(held.map(Stretch::extremes)));
        Clip<Picture> codes = held.zip(
                out.stored(name + RANGE),
                (picture, range) -> picture.channels(
                        (channel, i) -> of(range, channel, track.maxSample()).code(picture.at(channel, i))));
        out.code(name, track, codes, crf);
    }

    /** The values of a stream that {@link #encode} made. */
    static Clip<Picture> decode(Bundle in, String name, Track track) throws IOException {
        return in.decoded(name, track)
                .zip(
                        in.stored(name + RANGE),
                        (codes, range) -> codes.channels((channel, i) ->
                                of(range, channel, track.maxSample()).value(codes.at(channel, i))));
    }
}
