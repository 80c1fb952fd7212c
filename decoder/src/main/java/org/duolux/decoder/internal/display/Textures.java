package org.duolux.decoder.internal.display;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Half;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvPicture;

/** Stores pictures in the little-endian layouts that graphics APIs upload. Buffers' positions do not move. */
public final class Textures {
    private static final int RGBA_CHANNELS = 4;
    private static final short HALF_ONE = (short) Half.fromFloat(1);

    /** P010 holds its ten bits at the top of sixteen. */
    private static final int P010_SHIFT = Short.SIZE - VideoSignal.BITS;

    private static final RowBuffers ROWS = new RowBuffers();

    private Textures() {}

    /** Red, green, blue and an alpha of 1, each a half float. What is too large for one is clipped. */
    public static void storeRgbaHalf(LinearPicture picture, ByteBuffer pixels, int rowStride, Workers workers) {
        int width = picture.width();
        int rowBytes = width * RGBA_CHANNELS * Short.BYTES;
        ByteBuffer out = checked("pixel", pixels, rowBytes, picture.height(), rowStride);
        LuvPicture.readOnce(picture, workers, rows -> (top, bottom) -> {
            float[][] rgb = {ROWS.floats(0, width), ROWS.floats(1, width), ROWS.floats(2, width)};
            short[] halves = ROWS.shorts(0, RGBA_CHANNELS * width);
            for (int y = top; y < bottom; y++) {
                rows.read(y, rgb[0], rgb[1], rgb[2]);
                for (int x = 0; x < width; x++) {
                    halves[RGBA_CHANNELS * x] = half(rgb[0][x]);
                    halves[RGBA_CHANNELS * x + 1] = half(rgb[1][x]);
                    halves[RGBA_CHANNELS * x + 2] = half(rgb[2][x]);
                    halves[RGBA_CHANNELS * x + 3] = HALF_ONE;
                }
                VideoSignal.put(halves, RGBA_CHANNELS * width, out, y * rowStride);
            }
        });
    }

    private static short half(float value) {
        return (short) Half.fromFloat(Math.abs(value) > Half.MAX_VALUE ? Math.copySign(Half.MAX_VALUE, value) : value);
    }

    /** A plane of Y', and one of Cb and Cr by turns. An odd side is made even by repeating the edge. */
    public static void storeP010(
            LinearPicture light,
            Transfer transfer,
            ByteBuffer luma,
            ByteBuffer chroma,
            int rowStride,
            Workers workers) {
        Geometry geometry = Geometry.padded(light.width(), light.height(), ChromaLayout.LEFT);
        int rowBytes = geometry.width() * Short.BYTES;
        ByteBuffer first = checked("luma", luma, rowBytes, geometry.height(), rowStride);
        ByteBuffer second = checked("chroma", chroma, rowBytes, geometry.chromaHeight(), rowStride);
        new VideoSignal(geometry, light.primaries(), transfer, workers)
                .encode(light, P010_SHIFT, new VideoSignal.RowSink() {
                    @Override
                    public void luma(int y, short[] codes) {
                        VideoSignal.put(codes, geometry.width(), first, y * rowStride);
                    }

                    @Override
                    public void chroma(int y, short[] cb, short[] cr) {
                        short[] both = ROWS.shorts(0, geometry.width());
                        for (int x = 0; x < geometry.chromaWidth(); x++) {
                            both[2 * x] = cb[x];
                            both[2 * x + 1] = cr[x];
                        }
                        VideoSignal.put(both, geometry.width(), second, y * rowStride);
                    }
                });
    }

    private static ByteBuffer checked(String name, ByteBuffer buffer, int rowBytes, int rows, int rowStride) {
        if (rowStride < rowBytes) {
            throw new IllegalArgumentException(
                    "a row takes " + rowBytes + " bytes, so the stride cannot be " + rowStride);
        }
        long needed = (rows - 1L) * rowStride + rowBytes;
        if (buffer.remaining() < needed) {
            throw new IllegalArgumentException(
                    "the " + name + " buffer has room for " + buffer.remaining() + " bytes, not " + needed);
        }
        return buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
    }
}
