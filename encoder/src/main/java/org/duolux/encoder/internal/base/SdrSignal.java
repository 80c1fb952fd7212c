package org.duolux.encoder.internal.base;

import java.util.Arrays;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Planes;

/** Turns display light into the 12-bit limited-range BT.709 Y'CbCr of a base, with 4:2:0 chroma sited to the left. */
public final class SdrSignal {
    private static final float INVERSE_GAMMA = 1 / 2.4f;
    private static final int UNIT = 1 << (Planes.BITS - Byte.SIZE);
    private static final float BLACK = 16 * UNIT + 0.5f;
    private static final float NEUTRAL = 128 * UNIT + 0.5f;
    private static final float[] MATRIX = Matrix3.diagonal(219 * UNIT, 224 * UNIT, 224 * UNIT)
            .times(YCbCrMatrix.BT709.fromRgb())
            .toFloats();

    /** The sum of the weights 1, 2, 1 over two rows. */
    private static final float CHROMA_WEIGHT = 8;

    private SdrSignal() {}

    /** Clips each channel at white, and repeats the last column and row where the planes are larger. */
    public static void write(LinearPicture display, Planes out, Workers workers) {
        int width = out.geometry().width();
        workers.forEachStrip(out.geometry().height(), (top, bottom) -> {
            float[][] rgb = new float[3][width];
            float[][] chroma = new float[2][width];
            LinearPicture.RowReader rows = display.rows();
            for (int y = top; y < bottom; y++) {
                rows.read(Math.min(y, display.height() - 1), rgb[0], rgb[1], rgb[2]);
                for (float[] channel : rgb) {
                    Arrays.fill(channel, display.width(), width, channel[display.width() - 1]);
                }
                addRow(rgb, out.luma(), y * width, chroma);
                if (y % 2 == 1) {
                    halve(chroma[0], out.plane(1), y / 2 * (width / 2));
                    halve(chroma[1], out.plane(2), y / 2 * (width / 2));
                }
            }
        });
    }

    private static void addRow(float[][] rgb, short[] luma, int start, float[][] chroma) {
        for (int x = 0; x < rgb[0].length; x++) {
            float red = signal(rgb[0][x]);
            float green = signal(rgb[1][x]);
            float blue = signal(rgb[2][x]);
            luma[start + x] = (short) (BLACK + MATRIX[0] * red + MATRIX[1] * green + MATRIX[2] * blue);
            chroma[0][x] += MATRIX[3] * red + MATRIX[4] * green + MATRIX[5] * blue;
            chroma[1][x] += MATRIX[6] * red + MATRIX[7] * green + MATRIX[8] * blue;
        }
    }

    private static float signal(float light) {
        return light >= 1 ? 1 : Stops.power(light, INVERSE_GAMMA);
    }

    private static void halve(float[] sums, short[] out, int start) {
        for (int x = 0; x < sums.length; x += 2) {
            float sum = sums[Math.max(x - 1, 0)] + 2 * sums[x] + sums[x + 1];
            out[start + x / 2] = (short) (NEUTRAL + sum / CHROMA_WEIGHT);
        }
        Arrays.fill(sums, 0);
    }
}
