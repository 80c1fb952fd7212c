package org.duolux.tone.internal.operator;

import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Stops;

/** Gives a tone-mapped picture the hue and the saturation of its scene, in the IPT space (Pouli et al. 2013). */
final class Pouli13 {
    private static final float IPT_EXPONENT = 0.43f;

    /** Ebner and Fairchild 1998. */
    private static final Matrix3 RGB_TO_LMS = Matrix3.ofRows(
                    0.4002, 0.7075, -0.0807, -0.2280, 1.1500, 0.0612, 0, 0, 0.9184)
            .times(Matrix3.rgbToXyz(Primaries.BT709));

    private static final Matrix3 LMS_TO_IPT =
            Matrix3.ofRows(0.4, 0.4, 0.2, 4.455, -4.851, 0.396, 0.8056, 0.3572, -1.1628);
    private static final float[] TO_LMS = RGB_TO_LMS.toFloats();
    private static final float[] TO_IPT = LMS_TO_IPT.toFloats();
    private static final float[] FROM_IPT = LMS_TO_IPT.inverse().toFloats();
    private static final float[] FROM_LMS = RGB_TO_LMS.inverse().toFloats();

    private Pouli13() {}

    /** Corrects {@code display} in place, and returns it. */
    static LinearFrame correct(Scene scene, LinearFrame display, double peakNits) {
        int width = display.width();
        scene.workers().forEachStrip(display.height(), (top, bottom) -> {
            float[] world = new float[3];
            float[] shown = new float[3];
            for (int i = top * width; i < bottom * width; i++) {
                readIpt(scene.colour(), i, (float) (scene.nits().at(i) / peakNits), world);
                readIpt(display, i, 1, shown);
                if (takeColour(world, shown)) {
                    convert(shown, FROM_IPT, 1 / IPT_EXPONENT, FROM_LMS);
                    display.red()[i] = shown[0];
                    display.green()[i] = shown[1];
                    display.blue()[i] = shown[2];
                }
            }
        });
        return display;
    }

    /** False for a grey or a black, which has no hue to correct. */
    private static boolean takeColour(float[] world, float[] shown) {
        double worldChroma = length(world[1], world[2]);
        if (worldChroma == 0 || shown[0] <= 0) {
            return false;
        }
        double scaled = length(shown[1], shown[2]) * world[0] / shown[0];
        // The paper's C'·sat(Cw, Iw)/sat(C', Id), over Cw. Both C' and Cw cancel.
        double gain = length(scaled, shown[0]) / length(worldChroma, world[0]);
        shown[1] = (float) (world[1] * gain);
        shown[2] = (float) (world[2] * gain);
        return true;
    }

    private static double length(double a, double b) {
        return Math.sqrt(a * a + b * b);
    }

    private static void readIpt(LinearFrame frame, int index, float scale, float[] out) {
        out[0] = frame.red()[index] * scale;
        out[1] = frame.green()[index] * scale;
        out[2] = frame.blue()[index] * scale;
        convert(out, TO_LMS, IPT_EXPONENT, TO_IPT);
    }

    private static void convert(float[] colour, float[] before, float exponent, float[] after) {
        float l = Stops.power(before[0] * colour[0] + before[1] * colour[1] + before[2] * colour[2], exponent);
        float m = Stops.power(before[3] * colour[0] + before[4] * colour[1] + before[5] * colour[2], exponent);
        float s = Stops.power(before[6] * colour[0] + before[7] * colour[1] + before[8] * colour[2], exponent);
        for (int row = 0; row < colour.length; row++) {
            colour[row] = after[3 * row] * l + after[3 * row + 1] * m + after[3 * row + 2] * s;
        }
    }
}
