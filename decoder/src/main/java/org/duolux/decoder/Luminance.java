package org.duolux.decoder;

import java.util.Optional;
import org.duolux.decoder.internal.StreamSurvey;
import org.jspecify.annotations.Nullable;

/** The darkest, the mean and the brightest luminance of the master, in cd/m², as the encoder measured them. */
public record Luminance(double minNits, double meanNits, double maxNits) {
    static Optional<Luminance> of(StreamSurvey.@Nullable Light light) {
        return Optional.ofNullable(light)
                .map(known -> new Luminance(known.minNits(), known.meanNits(), known.maxNits()));
    }
}
