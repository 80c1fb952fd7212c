package org.duolux.tone.internal.operator;

import java.util.function.DoubleUnaryOperator;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.FloatPlane;

/**
 * Time-dependent visual adaptation (Pattanaik et al. 2000): shows the responses of rods and cones that are still
 * adapting to the scene. It depends on absolute luminance, so a dim scene comes out dark and grey.
 */
final class Pattanaik00 implements Operator {
    private static final double N = 0.73;
    private static final double CONE_SECONDS = 0.08;
    private static final double ROD_SECONDS = 0.15;
    private static final Pigment CONE_PIGMENT = new Pigment("cone pigment", 110, 2.2e8);
    private static final Pigment ROD_PIGMENT = new Pigment("rod pigment", 400, 16);
    private static final double WHITE_OVER_ADAPTATION = 5;
    private static final double WHITE_OVER_BLACK = 32;
    private static final double DISPLAY_ADAPTATION_NITS = 25;
    private static final double DISPLAY_WHITE_NITS = WHITE_OVER_ADAPTATION * DISPLAY_ADAPTATION_NITS;
    private static final Receptor DISPLAY = new Receptor(coneSigma(DISPLAY_ADAPTATION_NITS), 1);

    static final double DISPLAY_WHITE = DISPLAY.response(DISPLAY_WHITE_NITS);
    static final double DISPLAY_BLACK = DISPLAY.response(DISPLAY_WHITE_NITS / WHITE_OVER_BLACK);

    private static final double DISPLAY_SPAN = DISPLAY_WHITE - DISPLAY_BLACK;
    private static final double DISPLAY_COLOUR_STRENGTH = DISPLAY_SPAN / Math.log10(WHITE_OVER_BLACK);

    /** The inverse response has a pole at 1. This is far above white. */
    private static final double HIGHEST_RESPONSE = 0.99;

    private final double goalOverKey;

    /** @param pigment the share that is not bleached */
    private record Receptor(double sigmaNits, double pigment) {
        double response(double nits) {
            return pigment / (1 + Math.pow(sigmaNits / nits, N));
        }

        /** The slope of the response against the natural logarithm of luminance. */
        double slope(double nits) {
            double response = response(nits);
            return N * response * (1 - response / pigment);
        }
    }

    /** dB/dt = (1 - B)/τ - G·B/c, integrated exactly: for rods in daylight a plain step would diverge. */
    private record Pigment(String name, double regenerationSeconds, double depletion) {
        double next(Adaptation adaptation, double goalNits) {
            double rate = 1 / regenerationSeconds + goalNits / depletion;
            return adaptation.approach(name, 1 / (regenerationSeconds * rate), 1 / rate);
        }
    }

    Pattanaik00(MethodParameters parameters) {
        this.goalOverKey = parameters.number("adaptation", 1, 0.01, 100);
    }

    static double coneSigma(double adaptationNits) {
        double k4 = Math.pow(5 * adaptationNits + 1, -4);
        return 12.9223
                * adaptationNits
                / (k4 * adaptationNits + 0.171 * Math.pow(1 - k4, 2) * Math.cbrt(adaptationNits));
    }

    static double rodSigma(double adaptationNits) {
        double j2 = Math.pow(5e5 * adaptationNits + 1, -2);
        return 2.5874
                * adaptationNits
                / (19_000 * j2 * adaptationNits + 0.2615 * Math.pow(1 - j2, 4) * Math.pow(adaptationNits, 1.0 / 6));
    }

    @Override
    public LinearFrame map(LinearPicture master, Adaptation adaptation, Workers workers) {
        var scene = new Scene(master, workers);
        double goalNits = goalOverKey * adaptation.key(scene);
        double coneNits = adaptation.approach("cones", goalNits, CONE_SECONDS);
        double rodNits = adaptation.approach("rods", goalNits, ROD_SECONDS);
        var cones = new Receptor(coneSigma(coneNits), CONE_PIGMENT.next(adaptation, goalNits));
        var rods = new Receptor(rodSigma(rodNits), ROD_PIGMENT.next(adaptation, goalNits));
        DoubleUnaryOperator atLevel = factor -> cones.response(factor * coneNits) + rods.response(factor * rodNits);
        DoubleUnaryOperator fit = appearance(
                atLevel.applyAsDouble(WHITE_OVER_ADAPTATION),
                atLevel.applyAsDouble(WHITE_OVER_ADAPTATION / WHITE_OVER_BLACK));

        FloatPlane luminance =
                scene.through(nits -> shown(fit.applyAsDouble(cones.response(nits) + rods.response(nits))));
        FloatPlane coneShare = scene.through(nits -> 1 / (1 + rods.response(nits) / cones.response(nits)));
        FloatPlane saturation = scene.through(nits -> cones.slope(nits) / DISPLAY_COLOUR_STRENGTH);
        return scene.paint((ratio, i) ->
                luminance.at(i) * (1 + coneShare.at(i) * (Stops.power(ratio, saturation.at(i)) - 1)));
    }

    /** Moves and shrinks the scene's responses no more than is needed to fit the display's. */
    private static DoubleUnaryOperator appearance(double white, double black) {
        double gain = Math.min(1, DISPLAY_SPAN / (white - black));
        if (white > DISPLAY_WHITE) {
            return response -> DISPLAY_WHITE + gain * (response - white);
        }
        return black < DISPLAY_BLACK ? response -> DISPLAY_BLACK + gain * (response - black) : response -> response;
    }

    private static double shown(double response) {
        double held = Math.min(Math.max(response, 0), HIGHEST_RESPONSE);
        return DISPLAY.sigmaNits * Math.pow(held / (1 - held), 1 / N) / DISPLAY_WHITE_NITS;
    }
}
