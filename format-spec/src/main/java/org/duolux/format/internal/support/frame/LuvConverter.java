package org.duolux.format.internal.support.frame;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.LumaTables;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.support.Lookups;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;

/**
 * Turns linear light into Lu'v' planes.
 *
 * <p>Chroma is averaged with each pixel weighted by the fourth root of its brightness, so that the colour of a lamp is
 * not diluted by the meaningless colour of the black beside it.
 */
public final class LuvConverter {
    private static final RowBuffers ROWS = new RowBuffers();

    private final short[] codeByKey;
    private final Workers workers;

    public LuvConverter(JndLuma fit, Workers workers) {
        this.codeByKey = LumaTables.codeByKey(fit);
        this.workers = workers;
    }

    /**
     * Converts a picture, repeating its last column and row where the planes are larger. 4:2:0 planes have even sides.
     *
     * @return how many samples were NaN or infinite; each takes the value of a neighbour in its row
     */
    public long convert(LinearPicture picture, Planes out) {
        float[] matrix =
                Uv.FROM_XYZ.times(Matrix3.rgbToXyz(picture.primaries())).toFloats();
        var replaced = new LongAdder();
        workers.forEachStrip(
                out.geometry().height(),
                (top, bottom) -> replaced.add(new Strip(picture, matrix, out).convert(top, bottom)));
        return replaced.sum();
    }

    /** One thread's work on some rows. */
    private final class Strip {
        private final LinearPicture picture;
        private final LinearPicture.RowReader rows;
        private final float[] matrix;
        private final Planes out;
        private final int width;
        private final float[][] rgb = new float[3][];
        private final float[][] sums = new float[3][];
        private final int[] keys;

        Strip(LinearPicture picture, float[] matrix, Planes out) {
            this.picture = picture;
            this.rows = picture.rows();
            this.matrix = matrix;
            this.out = out;
            this.width = out.geometry().width();
            Arrays.setAll(rgb, i -> ROWS.floats(i, width));
            Arrays.setAll(sums, i -> ROWS.floats(3 + i, width));
            this.keys = ROWS.ints(0, width);
        }

        long convert(int top, int bottom) {
            ChromaLayout layout = out.geometry().chroma();
            long replaced = 0;
            for (int y = top; y < bottom; y += 1 << layout.shiftY()) {
                for (float[] sum : sums) {
                    Arrays.fill(sum, 0, width, 0);
                }
                replaced += addRow(y, 2, true);
                if (layout.shiftY() > 0) {
                    replaced += addRow(y + 1, layout.centredY() ? 2 : 1, true);
                    if (!layout.centredY()) {
                        addRow(Math.max(y - 1, 0), 1, false);
                    }
                }
                storeChroma(y >> layout.shiftY());
            }
            return replaced;
        }

        private int addRow(int y, float weight, boolean storeLuma) {
            rows.read(Math.min(y, picture.height() - 1), rgb[0], rgb[1], rgb[2]);
            int replaced = 0;
            for (float[] channel : rgb) {
                if (!ColourKernels.CHOSEN.allFinite(channel, 0, picture.width())) {
                    replaced += replaceNonFinite(channel, picture.width());
                }
                Arrays.fill(channel, picture.width(), width, channel[picture.width() - 1]);
            }
            ColourKernels.CHOSEN.rgbToLuv(rgb, matrix, weight, keys, sums, 0, width);
            if (storeLuma) {
                Lookups.shorts(codeByKey, keys, out.luma(), y * width, width);
            }
            return y < picture.height() ? replaced : 0;
        }

        private void storeChroma(int row) {
            ChromaLayout layout = out.geometry().chroma();
            int chromaWidth = out.geometry().chromaWidth();
            float[][] chroma = sums;
            if (layout.shiftX() > 0) {
                chroma = rgb;
                for (int i = 0; i < 3; i++) {
                    halve(sums[i], layout.centredX(), chroma[i], chromaWidth);
                }
            }
            ColourKernels.CHOSEN.divideToCodes(chroma[0], chroma[2], out.plane(1), row * chromaWidth, 0, chromaWidth);
            ColourKernels.CHOSEN.divideToCodes(chroma[1], chroma[2], out.plane(2), row * chromaWidth, 0, chromaWidth);
        }
    }

    private static void halve(float[] row, boolean centred, float[] out, int count) {
        float previous = row[0];
        for (int i = 0; i < count; i++) {
            float even = row[2 * i];
            float odd = row[2 * i + 1];
            out[i] = even + odd + (centred ? 0 : even + previous);
            previous = odd;
        }
    }

    private static int replaceNonFinite(float[] channel, int width) {
        int first = 0;
        while (first < width && !Float.isFinite(channel[first])) {
            first++;
        }
        float neighbour = first < width ? channel[first] : 0;
        int replaced = 0;
        for (int x = 0; x < width; x++) {
            if (Float.isFinite(channel[x])) {
                neighbour = channel[x];
            } else {
                channel[x] = neighbour;
                replaced++;
            }
        }
        return replaced;
    }
}
