package org.duolux.metrics.internal.clip;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.TabulatedCurve;
import org.duolux.metrics.internal.plane.YCbCrPlanes;
import org.jspecify.annotations.Nullable;

/** A reference frame and its test frame, with the planes that several metrics need, each made at most once. */
final class FramePair {
    private final LinearPicture reference;
    private final LinearPicture test;
    private final Workers workers;
    private final Map<TabulatedCurve, Planes> encoded = new HashMap<>();
    private @Nullable Planes luminance;
    private @Nullable Signals signals;

    /** The same channel of both frames. */
    record Planes(Plane reference, Plane test) {}

    /** Both frames as video. */
    record Signals(YCbCrPlanes reference, YCbCrPlanes test) {}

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

    /** The frames as PQ video. */
    Signals pq() {
        return signals(Transfer.PQ, YCbCrPlanes::ofLight);
    }

    /** Frames of SDR code values as video. */
    Signals sdr() {
        return signals(Transfer.LINEAR, YCbCrPlanes::ofSdrCodes);
    }

    /** Their own samples if both have them in one form. Otherwise both are converted, so that both suffer alike. */
    private Signals signals(Transfer readAs, BiFunction<LinearPicture, Workers, YCbCrPlanes> conversion) {
        if (signals == null) {
            signals = reference instanceof SampledPicture a
                            && test instanceof SampledPicture b
                            && a.format().transfer() == readAs
                            && a.isCodedLike(b)
                    ? new Signals(
                            YCbCrPlanes.ofSamples(a.samples(), workers), YCbCrPlanes.ofSamples(b.samples(), workers))
                    : new Signals(conversion.apply(reference, workers), conversion.apply(test, workers));
        }
        return signals;
    }

    /** Luminance on a perceptual scale. */
    Planes encoded(TabulatedCurve scale) {
        Planes nits = luminance();
        return encoded.computeIfAbsent(
                scale, curve -> new Planes(nits.reference.map(curve, workers), nits.test.map(curve, workers)));
    }
}
