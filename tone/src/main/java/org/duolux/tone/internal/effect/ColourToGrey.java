package org.duolux.tone.internal.effect;

import java.util.List;
import java.util.function.Function;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.tone.internal.operator.ContrastPyramid;
import org.duolux.tone.internal.plane.FloatPlane;

/**
 * A grey picture that keeps the edges between colours of equal lightness (Mantiuk 2006, section 6.6, after Gooch et al.
 * 2005). CIELAB is kept in hundreds, so that its contrasts have about the size of those in log10 units.
 */
final class ColourToGrey {
    /** No difference of colour becomes more than this difference of lightness. */
    private static final double MOST_CONTRAST = 0.1;

    private static final double KNEE = 6.0 / 29;
    private static final double OFFSET = 4.0 / 29;
    private static final float LIGHTNESS_SCALE = 1.16f;

    private ColourToGrey() {}

    /** The difference of lightness to aim for. Of two colours, the warmer one becomes the lighter. */
    static float target(float lightness, float a, float b) {
        float colour = (float) (MOST_CONTRAST * Math.tanh(Math.sqrt(a * a + b * b) / MOST_CONTRAST));
        return Math.abs(lightness) >= colour ? lightness : Math.copySign(colour, a + b);
    }

    /** Changes a tone-mapped picture, whose white is 1. */
    static void apply(Light shown) {
        FloatPlane x = compressed(shown, 0);
        FloatPlane y = compressed(shown, 1);
        FloatPlane z = compressed(shown, 2);
        FloatPlane lightness = y.derive(shown.workers(), i -> LIGHTNESS_SCALE * y.at(i));
        var contrasts = new ContrastPyramid(lightness);
        var a = new ContrastPyramid(y.derive(shown.workers(), i -> 5 * (x.at(i) - y.at(i))));
        var b = new ContrastPyramid(y.derive(shown.workers(), i -> 2 * (y.at(i) - z.at(i))));
        List<Function<ContrastPyramid.Level, FloatPlane>> directions =
                List.of(ContrastPyramid.Level::across, ContrastPyramid.Level::down);
        for (int level = 0; level < contrasts.levels().size(); level++) {
            for (Function<ContrastPyramid.Level, FloatPlane> direction : directions) {
                FloatPlane ofLightness = direction.apply(contrasts.levels().get(level));
                FloatPlane ofA = direction.apply(a.levels().get(level));
                FloatPlane ofB = direction.apply(b.levels().get(level));
                shown.set(ofLightness, i -> target(ofLightness.at(i), ofA.at(i), ofB.at(i)));
            }
        }
        double mean = lightness.mean();
        FloatPlane grey = contrasts.solve(lightness, shown.workers());
        double shift = mean - grey.mean();
        for (FloatPlane channel : shown.channels()) {
            shown.set(channel, i -> expanded((grey.at(i) + shift) / LIGHTNESS_SCALE));
        }
    }

    /** X, Y or Z over that of white, through the curve of CIELAB. */
    private static FloatPlane compressed(Light shown, int component) {
        LinearFrame frame = shown.frame();
        Matrix3 m = Matrix3.rgbToXyz(frame.primaries());
        double red = m.at(component, 0);
        double green = m.at(component, 1);
        double blue = m.at(component, 2);
        return shown.channels().get(0).derive(shown.workers(), i -> {
            double t =
                    (red * frame.red()[i] + green * frame.green()[i] + blue * frame.blue()[i]) / (red + green + blue);
            return (float) (t > KNEE * KNEE * KNEE ? Math.cbrt(t) : t / (3 * KNEE * KNEE) + OFFSET);
        });
    }

    private static float expanded(double f) {
        return (float) (f > KNEE ? f * f * f : 3 * KNEE * KNEE * (f - OFFSET));
    }
}
