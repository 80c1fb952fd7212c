package org.duolux.viewer.internal;

import java.awt.Rectangle;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.duolux.format.LinearPicture;
import org.jspecify.annotations.Nullable;

/** Turns linear light into sRGB pixels, as a {@link View} asks. */
final class Renderer {
    private static final float RED_WEIGHT = 0.2126f;
    private static final float GREEN_WEIGHT = 0.7152f;
    private static final float BLUE_WEIGHT = 0.0722f;

    /** The luminance at which rods and cones count alike, and the colour that the rods seem to see. */
    private static final float HALF_RODS_NITS = 0.04f;

    private static final float ROD_RED = 1.05f;
    private static final float ROD_GREEN = 0.97f;
    private static final float ROD_BLUE = 1.27f;
    private static final int STRIP_ROWS = 64;
    private static final int WHITE = 255;

    /** Steps of linear light, fine enough for every sRGB code to have its own. */
    private static final int STEPS = 8191;

    private static final int[] SRGB = IntStream.rangeClosed(0, STEPS)
            .map(step -> (int) Math.round(WHITE * srgb((double) step / STEPS)))
            .toArray();
    private static final int[] FALSE_COLOURS = IntStream.range(0, LuminanceKeys.COUNT)
            .map(key -> FalseColour.rgb(LuminanceKeys.nits(key)))
            .toArray();

    private final View view;
    private final double exposure;
    private final float[] gains;
    private final float[] windowGains;

    Renderer(View view, Levels levels) {
        this.exposure = Math.pow(2, view.exposureStops());
        View.Window window = view.window();
        this.view = view;
        double dimming = view.night() ? nightDimming(levels) : 1;
        this.gains = gains(nits -> {
            double shown = view.curve().map(exposure * nits, levels);
            return dimming * shown / (1 - (1 - dimming) * Math.min(shown, 1));
        });
        this.windowGains = window == null ? gains : gains(nits -> linear(window.level(nits)));
    }

    /**
     * @param light in BT.709
     * @param sdrColumns how many columns, from the left, hold the SDR picture already
     */
    void render(LinearPicture light, int sdrColumns, Picture out) {
        int width = light.width();
        View.Window chosen = view.window();
        Rectangle window = chosen == null ? new Rectangle() : chosen.bounds(width, light.height());
        boolean showsLight = view.mode() != View.Mode.FALSE_COLOUR && sdrColumns < width;
        Veil veil = view.glare() && showsLight
                ? new Veil(light, (float) (DisplayCurve.REFERENCE_WHITE_NITS / exposure))
                : null;
        IntStream.range(0, (light.height() + STRIP_ROWS - 1) / STRIP_ROWS)
                .parallel()
                .forEach(strip -> {
                    LinearPicture.RowReader rows = light.rows();
                    var row = new Row(new float[width], new float[width], new float[width], new float[width]);
                    for (int y = strip * STRIP_ROWS; y < Math.min((strip + 1) * STRIP_ROWS, light.height()); y++) {
                        row.read(rows, y);
                        System.arraycopy(row.nits, 0, out.nits(), y * width, width);
                        if (view.mode() == View.Mode.FALSE_COLOUR) {
                            row.falseColour(out.pixels(), y * width);
                        } else {
                            row.see(veil, y, view.night());
                            row.map(gains, sdrColumns, width, out.pixels(), y * width);
                        }
                        if (y >= window.y && y < window.y + window.height) {
                            row.read(rows, y);
                            row.map(windowGains, window.x, window.x + window.width, out.pixels(), y * width);
                        }
                    }
                });
    }

    static float luminance(float red, float green, float blue) {
        return RED_WEIGHT * red + GREEN_WEIGHT * green + BLUE_WEIGHT * blue;
    }

    /** Takes a dark scene down to about the key that Krawczyk et al. 2005 give it. White stays white. */
    private double nightDimming(Levels levels) {
        double keyNits = levels.keyNits();
        return Math.min(
                (1.03 - 2 / (2 + Math.log10(keyNits + 1))) / view.curve().map(keyNits, levels), 1);
    }

    private record Row(float[] red, float[] green, float[] blue, float[] nits) {
        void read(LinearPicture.RowReader rows, int y) {
            rows.read(y, red, green, blue);
            measure();
        }

        void see(@Nullable Veil veil, int y, boolean night) {
            if (veil != null) {
                veil.addTo(y, red, green, blue);
                measure();
            }
            for (int x = 0; x < nits.length && night; x++) {
                float rods = HALF_RODS_NITS / (HALF_RODS_NITS + Math.max(nits[x], 0));
                red[x] += rods * (ROD_RED * nits[x] - red[x]);
                green[x] += rods * (ROD_GREEN * nits[x] - green[x]);
                blue[x] += rods * (ROD_BLUE * nits[x] - blue[x]);
            }
        }

        private void measure() {
            for (int x = 0; x < nits.length; x++) {
                nits[x] = luminance(red[x], green[x], blue[x]);
            }
        }

        void map(float[] gains, int from, int to, int[] pixels, int start) {
            for (int x = from; x < to; x++) {
                float gain = gains[LuminanceKeys.of(nits[x])];
                pixels[start + x] = code(gain * red[x]) << 16 | code(gain * green[x]) << 8 | code(gain * blue[x]);
            }
        }

        void falseColour(int[] pixels, int start) {
            for (int x = 0; x < nits.length; x++) {
                pixels[start + x] = FALSE_COLOURS[LuminanceKeys.of(nits[x])];
            }
        }

        private static int code(float steps) {
            return SRGB[Math.min(Math.max((int) steps, 0), STEPS)];
        }
    }

    /** For each luminance, the factor that takes a channel to steps of display light. */
    private static float[] gains(DoubleUnaryOperator curve) {
        float[] gains = new float[LuminanceKeys.COUNT];
        for (int key = 0; key < gains.length; key++) {
            float nits = LuminanceKeys.nits(key);
            gains[key] = (float) (STEPS * curve.applyAsDouble(nits) / nits);
        }
        return gains;
    }

    /** IEC 61966-2-1. */
    private static double srgb(double light) {
        return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
    }

    private static double linear(double signal) {
        return signal <= 0.04045 ? signal / 12.92 : Math.pow((signal + 0.055) / 1.055, 2.4);
    }
}
