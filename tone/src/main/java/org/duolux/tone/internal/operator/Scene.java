package org.duolux.tone.internal.operator;

import java.util.function.DoubleUnaryOperator;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Histogram;
import org.jspecify.annotations.Nullable;

/** A frame as the operators see it: luminance, and colour as BT.709 channels over that luminance. */
public final class Scene {
    /** Pixels this dark are black. They count as this, so that each has a logarithm, and stay black. */
    public static final float LEAST_NITS = 1e-4f;

    public static final float MOST_NITS = 1e10f;

    private static final int CURVE_STEPS = 2048;
    private static final Matrix3 TO_XYZ = Matrix3.rgbToXyz(Primaries.BT709);
    private static final float RED_WEIGHT = (float) TO_XYZ.at(1, 0);
    private static final float GREEN_WEIGHT = (float) TO_XYZ.at(1, 1);
    private static final float BLUE_WEIGHT = (float) TO_XYZ.at(1, 2);

    private final float black;
    private final Workers workers;
    private final LinearFrame colour;
    private final FloatPlane nits;
    private final FloatPlane stops;
    private @Nullable Histogram histogram;

    /** Colours outside BT.709 lose saturation until they are inside. A pixel that is not finite counts as black. */
    public Scene(LinearPicture picture, Workers workers) {
        this(picture, LEAST_NITS, workers);
    }

    /** The same with another black, for light that is not in cd/m². */
    public Scene(LinearPicture picture, float black, Workers workers) {
        int width = picture.width();
        this.black = black;
        this.workers = workers;
        this.colour = new LinearFrame(width, picture.height(), Primaries.BT709);
        this.nits = new FloatPlane(width, picture.height());
        this.stops = new FloatPlane(width, picture.height());
        float[] matrix = Matrix3.between(picture.primaries(), Primaries.BT709).toFloats();
        workers.forEachStrip(picture.height(), (top, bottom) -> {
            float[][] row = new float[3][width];
            LinearPicture.RowReader rows = picture.rows();
            for (int y = top; y < bottom; y++) {
                rows.read(y, row[0], row[1], row[2]);
                split(row[0], row[1], row[2], matrix, y * width);
            }
        });
    }

    private void split(float[] first, float[] second, float[] third, float[] m, int start) {
        for (int x = 0, i = start; x < first.length; x++, i++) {
            float red = m[0] * first[x] + m[1] * second[x] + m[2] * third[x];
            float green = m[3] * first[x] + m[4] * second[x] + m[5] * third[x];
            float blue = m[6] * first[x] + m[7] * second[x] + m[8] * third[x];
            float light = luminance(red, green, blue);
            if (light > black && light < Float.POSITIVE_INFINITY) {
                float grey = red < 0 || green < 0 || blue < 0 ? -Math.min(red, Math.min(green, blue)) : 0;
                float scale = 1 / (light + grey);
                colour.red()[i] = (red + grey) * scale;
                colour.green()[i] = (green + grey) * scale;
                colour.blue()[i] = (blue + grey) * scale;
                nits.values()[i] = light < MOST_NITS ? light : MOST_NITS;
            } else {
                nits.values()[i] = black;
            }
            stops.values()[i] = Stops.of(nits.at(i));
        }
    }

    /** The luminance of a BT.709 colour. */
    public static float luminance(float red, float green, float blue) {
        return RED_WEIGHT * red + GREEN_WEIGHT * green + BLUE_WEIGHT * blue;
    }

    public Workers workers() {
        return workers;
    }

    /** Each channel over the luminance: C/Lw. */
    public LinearFrame colour() {
        return colour;
    }

    public FloatPlane nits() {
        return nits;
    }

    /** The base-2 logarithm of {@link #nits()}. */
    public FloatPlane stops() {
        return stops;
    }

    /** The histogram of {@link #stops()}. */
    public Histogram histogram() {
        histogram = histogram == null ? new Histogram(stops) : histogram;
        return histogram;
    }

    /** The mean of {@link #stops()}. Black is left out, or the bars of a letterbox would set the exposure. */
    public double keyStops() {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < nits.size(); i++) {
            if (nits.at(i) > black) {
                sum += stops.at(i);
                count++;
            }
        }
        return count > 0 ? sum / count : stops.at(0);
    }

    public int longerSide() {
        return Math.max(nits.width(), nits.height());
    }

    /** A new field of the picture's size. */
    public FloatPlane derive(FloatPlane.Rule rule) {
        return nits.derive(workers, rule);
    }

    /** A curve's value at each pixel's luminance in cd/m², through a table. */
    public FloatPlane through(DoubleUnaryOperator curve) {
        return through(stops, curve);
    }

    /** The same for other light, given as its base-2 logarithm. */
    FloatPlane through(FloatPlane light, DoubleUnaryOperator curve) {
        float lowest = light.min();
        float stepsPerStop = CURVE_STEPS / Math.max(light.max() - lowest, 1);
        float[] table = new float[CURVE_STEPS + 2];
        for (int step = 0; step < table.length; step++) {
            table[step] = (float) curve.applyAsDouble(Math.pow(2, lowest + step / (double) stepsPerStop));
        }
        return derive(i -> {
            float position = (light.at(i) - lowest) * stepsPerStop;
            int step = (int) position;
            return table[step] + (position - step) * (table[step + 1] - table[step]);
        });
    }

    /** A new picture with this scene's colours, raised to a {@code saturation}, at another luminance. */
    public LinearFrame relit(FloatPlane luminance, float saturation) {
        return paint(
                saturation == 1
                        ? (ratio, i) -> ratio * luminance.at(i)
                        : (ratio, i) -> Stops.power(ratio, saturation) * luminance.at(i));
    }

    /** Gives a channel of a pixel from that channel's C/Lw and the pixel's index. */
    @FunctionalInterface
    interface ChannelRule {
        float at(float ratio, int index);
    }

    LinearFrame paint(ChannelRule rule) {
        int width = nits.width();
        var out = new LinearFrame(width, nits.height(), Primaries.BT709);
        workers.forEachStrip(nits.height(), (top, bottom) -> {
            paint(rule, colour.red(), out.red(), top * width, bottom * width);
            paint(rule, colour.green(), out.green(), top * width, bottom * width);
            paint(rule, colour.blue(), out.blue(), top * width, bottom * width);
        });
        return out;
    }

    private void paint(ChannelRule rule, float[] ratios, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = nits.at(i) > black ? rule.at(ratios[i], i) : 0;
        }
    }
}
