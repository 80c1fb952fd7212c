package org.duolux.conformance.internal.decoding;

import java.util.Set;
import org.duolux.conformance.internal.vector.Manifest;
import org.duolux.conformance.internal.vector.PlaneBytes;
import org.duolux.decoder.internal.DecodedFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvPicture;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.metrics.internal.clip.ClipMeter;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * A frame as our decoder gave it.
 *
 * @param result the final planes, as {@link PlaneBytes}
 */
record Stages(Manifest.Exact digests, SequenceHeader sequence, byte[] result) {
    static Stages of(DecodedFrame frame) {
        SequenceHeader sequence = frame.parameters().sequence();
        var shown = new Geometry(sequence.width(), sequence.height(), sequence.chroma());
        YuvPicture base = frame.base();
        byte[] result = PlaneBytes.of(frame.luv(), shown);
        var digests = new Manifest.Exact(
                shown.width(),
                shown.height(),
                shown.chroma().toString(),
                PlaneBytes.digest(base.plane(0), base.plane(1), base.plane(2)),
                PlaneBytes.digest(PlaneBytes.of(frame.prediction().get(), shown)),
                PlaneBytes.digest(result));
        return new Stages(digests, sequence, result);
    }

    /** Where a viewer would tell other planes of the same size from these. */
    ProbabilityMap visibleDifferences(byte[] other) {
        var meter = new ClipMeter(Set.of(Metric.VDP), ViewingConditions.DEFAULT, Rational.ONE, Workers.NONE);
        meter.add(picture(result), picture(other));
        return meter.worstMap().orElseThrow();
    }

    private LinearPicture picture(byte[] bytes) {
        Planes planes =
                PlaneBytes.toPlanes(bytes, new Geometry(sequence.width(), sequence.height(), sequence.chroma()));
        return new LuvPicture(planes, sequence.lumaFit(), sequence.width(), sequence.height(), Primaries.BT2020);
    }
}
