package org.duolux.media.internal.input;

import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalLong;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A slow pan across a lake at sunset, with a row of coloured lanterns. It runs from 0.05 cd/m² in the hills' shadow to
 * 9000 in the sun, and the lanterns lie outside BT.709.
 */
public final class DemoScene implements MasterSource {
    private static final Rational RATE = new Rational(24, 1);
    private static final double HORIZON = 0.58;
    private static final double SUN_X = 1.15;
    private static final double SUN_RADIUS = 0.035;
    private static final double LANTERN_SPACING = 0.27;
    private static final double[][] LANTERNS = {
        {1, 0.03, 0.01}, {0.03, 0.75, 0.05}, {1, 0.45, 0.02}, {0.04, 0.1, 1.6}, {0.9, 0.04, 0.7}
    };

    private final MasterInfo info;
    private final int frames;
    private int index;

    public DemoScene(int width, int height, int frames) {
        this.frames = frames;
        this.info = new MasterInfo(
                "the demo scene",
                width,
                height,
                RATE,
                RATE.numerator(),
                Rational.ONE,
                OptionalLong.of(frames),
                Primaries.BT2020,
                100,
                0,
                Origin.NONE);
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    @Override
    public @Nullable MasterFrame read() {
        if (index == frames) {
            return null;
        }
        Duration time = Ticks.toDuration(index++, RATE.reciprocal());
        return new MasterFrame(new View(info.width(), info.height(), time.toNanos() / 1e9), time);
    }

    @Override
    public void close() {}

    private record View(int width, int height, double seconds) implements LinearPicture {
        @Override
        public Primaries primaries() {
            return Primaries.BT2020;
        }

        @Override
        public RowReader rows() {
            double[] rgb = new double[3];
            return (y, red, green, blue) -> {
                for (int x = 0; x < width; x++) {
                    shade((x + 0.5) / height, (y + 0.5) / height, rgb);
                    red[x] = (float) rgb[0];
                    green[x] = (float) rgb[1];
                    blue[x] = (float) rgb[2];
                }
            };
        }

        /** Positions are in picture heights, from the top left. */
        private void shade(double x, double y, double[] rgb) {
            double far = x + 0.02 * seconds;
            if (y < HORIZON) {
                land(far, y, rgb);
            } else {
                double depth = y - HORIZON;
                double ripple = Math.sin(9 / (depth + 0.06) + 3 * seconds + 2 * Math.sin(11 * far - seconds));
                land(far + 0.05 * depth * ripple, HORIZON - depth * (1 + 0.12 * ripple), rgb);
                scale(rgb, 0.55 / (1 + 9 * depth));
            }
            lantern(x + 0.09 * seconds, y, rgb);
        }

        private void land(double x, double y, double[] rgb) {
            double altitude = HORIZON - y;
            double fromSun = Math.hypot(x - SUN_X, altitude - 0.17 + 0.004 * seconds);
            double glow =
                    900 * Math.exp(-fromSun * 9) + 170 * Math.exp(-altitude * 6) + 8000 * edge(SUN_RADIUS - fromSun);
            double cloud =
                    Math.max(0, Math.sin(34 * y + 2.2 * Math.sin(3.1 * x)) * Math.sin(2.3 * x + 9 * y + 0.2 * seconds));
            glow += 130 * cloud * cloud * Math.exp(-fromSun * 1.5);
            rgb[0] = 9 + glow;
            rgb[1] = 17 + 0.56 * glow;
            rgb[2] = 48 + 0.2 * glow;
            double farRidge = 0.1 + 0.035 * Math.sin(4.3 * x + 1) + 0.012 * Math.sin(13 * x) + 0.004 * Math.sin(41 * x);
            double nearRidge =
                    0.04 + 0.045 * Math.sin(2.6 * x + 1.2) + 0.008 * Math.sin(23 * x) + 0.003 * Math.sin(97 * x);
            cover(rgb, edge(farRidge - altitude), 9, 7.5, 12);
            double shadow =
                    0.05 + 0.5 * Math.pow(Math.sin(70 * x + 3 * Math.sin(90 * y)) * Math.sin(150 * y + 17 * x), 2);
            cover(rgb, edge(nearRidge - altitude), shadow, 1.3 * shadow, 0.9 * shadow);
        }

        private void lantern(double x, double y, double[] rgb) {
            int number = (int) (x / LANTERN_SPACING);
            double distance = Math.hypot(
                    x - (number + 0.5) * LANTERN_SPACING, y - 0.84 - 0.012 * Math.sin(2 * seconds + 1.7 * number));
            double core = 500 * edge(0.022 - distance) * (1 - 900 * Math.min(distance * distance, 0.001));
            double halo = 40 * Math.max(0, Math.exp(-distance * 45) - Math.exp(-LANTERN_SPACING / 2 * 45));
            for (int channel = 0; channel < rgb.length; channel++) {
                rgb[channel] += (core + halo) * LANTERNS[number % LANTERNS.length][channel];
            }
        }

        /** How much of a pixel lies inside an edge, given the distance of its centre. */
        private double edge(double inside) {
            return Math.min(Math.max(inside * height / 1.5 + 0.5, 0), 1);
        }

        private static void cover(double[] rgb, double share, double red, double green, double blue) {
            scale(rgb, 1 - share);
            rgb[0] += share * red;
            rgb[1] += share * green;
            rgb[2] += share * blue;
        }

        private static void scale(double[] rgb, double factor) {
            Arrays.setAll(rgb, channel -> rgb[channel] * factor);
        }
    }
}
