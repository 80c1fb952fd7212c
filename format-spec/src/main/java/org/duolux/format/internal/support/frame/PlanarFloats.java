package org.duolux.format.internal.support.frame;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;

/** Stores a picture as its whole red plane, then the green and the blue. Lu'v' planes are converted straight there. */
public final class PlanarFloats {
    private static final RowBuffers ROWS = new RowBuffers();

    private PlanarFloats() {}

    /** Stores cd/m² from the buffer's position, which does not move. */
    public static void store(LinearPicture picture, FloatBuffer out, Workers workers) {
        if (picture instanceof LuvPicture luv) {
            luv.toPlanes(out, workers);
        } else {
            copyRows(picture, 1, out, workers);
        }
    }

    /** Stores multiples of {@code unitNits} in a little-endian buffer whose position is 0. */
    public static void store(LinearPicture picture, double unitNits, ByteBuffer out, Workers workers) {
        if (picture instanceof LuvPicture luv) {
            luv.inUnitsOf(unitNits).toPlanes(out.asFloatBuffer(), workers);
        } else {
            copyRows(picture, (float) (1 / unitNits), out.asFloatBuffer(), workers);
        }
    }

    private static void copyRows(LinearPicture picture, float scale, FloatBuffer out, Workers workers) {
        int width = picture.width();
        int pixels = width * picture.height();
        int start = out.position();
        LuvPicture.readOnce(picture, workers, rows -> (top, bottom) -> {
            float[][] row = {ROWS.floats(0, width), ROWS.floats(1, width), ROWS.floats(2, width)};
            FloatBuffer own = out.duplicate();
            Buffer marks = own;
            for (int y = top; y < bottom; y++) {
                rows.read(y, row[0], row[1], row[2]);
                for (int channel = 0; channel < row.length; channel++) {
                    multiply(row[channel], scale, scale == 1 ? 0 : width);
                    marks.position(start + channel * pixels + y * width);
                    own.put(row[channel], 0, width);
                }
            }
        });
    }

    private static void multiply(float[] row, float scale, int count) {
        for (int i = 0; i < count; i++) {
            row[i] *= scale;
        }
    }
}
