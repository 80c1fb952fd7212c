package org.duolux.format.internal.support.frame;

import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * How a video's samples stand for light.
 *
 * @param matrix null where the planes are G', B' and R'
 * @param nitsPerUnit the cd/m² of white, for transfers that do not fix it
 */
public record SignalFormat(
        @Nullable YCbCrMatrix matrix, boolean fullRange, Transfer transfer, Primaries primaries, double nitsPerUnit) {
    /** Every two-layer file's base. */
    public static final SignalFormat SDR =
            new SignalFormat(YCbCrMatrix.BT709, false, Transfer.BT709, Primaries.BT709, 100);

    private static final Matrix3 FROM_GBR = Matrix3.ofRows(0, 0, 1, 1, 0, 0, 0, 1, 0);

    /**
     * The affine map from samples to R'G'B' times {@code scale}: three rows of three factors and an offset.
     *
     * @param bitDepth the samples' own depth
     * @param bits the depth to which they have been shifted
     */
    public float[] samplesToRgb(int bitDepth, int bits, double scale) {
        double unit = 1 << (bits - Byte.SIZE);
        double fullSpan = Math.scalb((double) (1 << bitDepth) - 1, bits - bitDepth);
        double lumaZero = fullRange ? 0 : 16 * unit;
        double lumaSpan = fullRange ? fullSpan : 219 * unit;
        double chromaZero = matrix == null ? lumaZero : 128 * unit;
        double chromaSpan = matrix == null || fullRange ? lumaSpan : 224 * unit;
        Matrix3 factors = (matrix == null ? FROM_GBR : matrix.toRgb())
                .times(Matrix3.diagonal(scale / lumaSpan, scale / chromaSpan, scale / chromaSpan));
        double[] offsets = factors.apply(-lumaZero, -chromaZero, -chromaZero);
        float[] map = new float[12];
        for (int i = 0; i < map.length; i++) {
            map[i] = (float) (i % 4 == 3 ? offsets[i / 4] : factors.at(i / 4, i % 4));
        }
        return map;
    }
}
