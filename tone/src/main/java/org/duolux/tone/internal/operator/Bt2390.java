package org.duolux.tone.internal.operator;

import java.util.OptionalDouble;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.plane.FloatPlane;

/** The EETF of Report ITU-R BT.2390: each pixel's brightest channel is kept up to a knee, and then rolls off in PQ. */
final class Bt2390 implements LuminanceOperator {
    /** HDR reference white (Report ITU-R BT.2408). */
    private static final double USUAL_WHITE_NITS = 203;

    private final double whiteNits;
    private final OptionalDouble sourcePeakNits;

    Bt2390(MethodParameters parameters) {
        this.whiteNits = parameters.number("white", USUAL_WHITE_NITS, 10, Pq.PEAK_NITS);
        this.sourcePeakNits = parameters.number("peak", 10, Pq.PEAK_NITS);
    }

    /** The luminance that is shown, in cd/m². Both blacks are taken as zero. */
    double curve(double nits, double peakNits) {
        if (peakNits <= whiteNits) {
            return nits;
        }
        double peak = Pq.encode(peakNits);
        double white = Pq.encode(whiteNits) / peak;
        double knee = 1.5 * white - 0.5;
        double t = (Math.min(Pq.encode(nits) / peak, 1) - knee) / (1 - knee);
        if (!(t > 0)) {
            return nits;
        }
        double t2 = t * t;
        double t3 = t2 * t;
        return Pq.decode(
                peak * ((2 * t3 - 3 * t2 + 1) * knee + (t3 - 2 * t2 + t) * (1 - knee) + (3 * t2 - 2 * t3) * white));
    }

    @Override
    public FloatPlane map(Scene scene, Adaptation adaptation) {
        double peakNits = sourcePeakNits.orElseGet(() -> adaptation.peak(scene));
        LinearFrame colour = scene.colour();
        FloatPlane lead = scene.derive(
                i -> Math.max(Math.max(colour.red()[i], 1), Math.max(colour.green()[i], colour.blue()[i])));
        FloatPlane brightest = scene.through(
                scene.derive(i -> scene.stops().at(i) + Stops.of(lead.at(i))),
                nits -> curve(nits, peakNits) / whiteNits);
        return scene.derive(i -> brightest.at(i) / lead.at(i));
    }
}
