package org.duolux.metrics.internal.clip;

import java.util.HashMap;
import java.util.Map;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.TabulatedCurve;
import org.jspecify.annotations.Nullable;

/** A reference frame and its test frame, with the planes that several metrics need, each made at most once. */
final class FramePair {
    private final LinearPicture reference;
    private final LinearPicture test;
    private final Workers workers;
    private final Map<TabulatedCurve, Planes> encoded = new HashMap<>();
    private @Nullable Planes luminance;

    /** The same channel of both frames. */
    record Planes(Plane reference, Plane test) {}

    FramePair(LinearPicture reference, LinearPicture test, Workers workers) {
        this.reference = reference;
        this.test = test;
        this.workers = workers;
    }

    LinearPicture reference() {
        return reference;
    }

    LinearPicture test() {
        return test;
    }

    Planes luminance() {
        if (luminance == null) {
            luminance = new Planes(Plane.luminanceOf(reference, workers), Plane.luminanceOf(test, workers));
        }
        return luminance;
    }

    /** Luminance on a perceptual scale. */
    Planes encoded(TabulatedCurve scale) {
        Planes nits = luminance();
        return encoded.computeIfAbsent(
                scale, curve -> new Planes(nits.reference.map(curve, workers), nits.test.map(curve, workers)));
    }
}
