package org.duolux.tone.internal.operator;

import java.util.OptionalDouble;
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.plane.BilateralGrid;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Histogram;

/** Compresses a bilaterally filtered base layer and keeps the detail above it (Durand and Dorsey 2002). */
final class Durand02 implements LuminanceOperator {
    private static final double USUAL_SIGMA_PER_SIDE = 0.02;

    /** The share of the base, at each end, that is left out of its range. A few lamps would set it otherwise. */
    private static final double OUTLIERS = 0.01;

    private final double contrastStops;
    private final OptionalDouble sigmaPixels;
    private final double sigmaStops;

    Durand02(MethodParameters parameters) {
        this.contrastStops = Stops.exact(parameters.number("contrast", 50, 1, 10_000));
        this.sigmaPixels = parameters.number("sigma-s", 4, 1000);
        this.sigmaStops = Stops.PER_DECADE * parameters.number("sigma-r", 0.4, 0.05, 10);
    }

    /** The factor on a base layer of this range. It never stretches one. */
    float compression(double rangeStops) {
        return rangeStops > contrastStops ? (float) (contrastStops / rangeStops) : 1;
    }

    /** All but the factor are in stops. */
    static float luminance(float pixel, float base, float top, float compression) {
        return Stops.toRatio(compression * (base - top) + (pixel - base));
    }

    @Override
    public FloatPlane map(Scene scene, Adaptation adaptation) {
        FloatPlane stops = scene.stops();
        double sigma = sigmaPixels.orElse(USUAL_SIGMA_PER_SIDE * scene.longerSide());
        FloatPlane base = BilateralGrid.filter(stops, stops, sigma, sigmaStops, scene.workers());
        var levels = new Histogram(base);
        float top = (float) adaptation.follow("top", levels.quantile(1 - OUTLIERS));
        float compression = compression(top - adaptation.follow("bottom", levels.quantile(OUTLIERS)));
        return scene.derive(i -> luminance(stops.at(i), base.at(i), top, compression));
    }
}
