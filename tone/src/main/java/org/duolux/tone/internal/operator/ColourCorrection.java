package org.duolux.tone.internal.operator;

import java.util.List;
import java.util.OptionalDouble;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.FloatPlane;

/** Gives a mapped luminance its colour, less saturated as contrast is lower (Mantiuk et al. 2009). */
final class ColourCorrection implements Operator {
    /** Odd and prime, so that the samples fall in no columns. */
    private static final int SAMPLE_STEP = 7;

    /** Where a curve is flatter than this, it is clipping and not compressing. */
    private static final double LEAST_SLOPE = 0.1;

    private static final float DARKEST_SHOWN = 1e-4f;

    private final LuminanceOperator operator;
    private final Form form;
    private final OptionalDouble saturation;

    /** What the correction keeps, with the constants that the paper fitted for it. */
    enum Form {
        HUE(1.6774, 0.9925),
        LUMINANCE(2.3892, 0.8552),
        /** {@link Pouli13}, which finds each pixel's saturation for itself. */
        POULI(0, 0);

        private final double k1;
        private final double k2;

        Form(double k1, double k2) {
            this.k1 = k1;
            this.k2 = k2;
        }

        /** The saturation that suits a tone curve of this log-log slope. */
        double saturation(double slope) {
            double power = Math.pow(slope, k2);
            return (1 + k1) * power / (1 + k1 * power);
        }
    }

    ColourCorrection(LuminanceOperator operator, MethodParameters parameters) {
        this.operator = operator;
        this.form = parameters.choice("colour", List.of(Form.values()));
        this.saturation = parameters.number("saturation", 0, 2);
    }

    @Override
    public LinearFrame map(LinearPicture master, Adaptation adaptation, Workers workers) {
        var scene = new Scene(master, workers);
        FloatPlane display = operator.map(scene, adaptation);
        float s =
                (float) saturation.orElseGet(() -> form.saturation(adaptation.follow("slope", slope(scene, display))));
        return switch (form) {
            case HUE -> scene.relit(display, s);
            case LUMINANCE -> scene.paint((ratio, i) -> ((ratio - 1) * s + 1) * display.at(i));
            case POULI -> Pouli13.correct(scene, scene.relit(display, s), adaptation.peak(scene));
        };
    }

    /** The regression of log display luminance on log scene luminance, which local operators have too. */
    private static double slope(Scene scene, FloatPlane display) {
        double mean = 0;
        int count = 0;
        for (int i = 0; i < display.size(); i += SAMPLE_STEP, count++) {
            mean += scene.stops().at(i);
        }
        mean /= count;
        double variance = 0;
        double covariance = 0;
        for (int i = 0; i < display.size(); i += SAMPLE_STEP) {
            double deviation = scene.stops().at(i) - mean;
            variance += deviation * deviation;
            covariance += deviation * Stops.of(Math.max(display.at(i), DARKEST_SHOWN));
        }
        return variance > 0 ? Math.min(Math.max(covariance / variance, LEAST_SLOPE), 1) : 1;
    }
}
