package org.duolux.decoder.internal.display;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.ByteViews;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvPicture;
import org.duolux.format.internal.support.frame.RowCache;
import org.duolux.format.internal.support.frame.SignalKernels;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Linear light to 10-bit limited-range 4:2:0 Y'CbCr under PQ or HLG (BT.2100, non-constant luminance). */
public final class VideoSignal {
    public static final int BITS = 10;

    private static final int BLACK_CODE = 64;
    private static final int LUMA_SPAN = 876;
    private static final int NEUTRAL_CODE = 512;
    private static final int CHROMA_SPAN = 896;
    private static final RowBuffers ROWS = new RowBuffers();

    private final Geometry geometry;
    private final Primaries primaries;
    private final SignalEncoder scene;
    private final SignalTable curve;
    private final float[][] weights = new float[Geometry.PLANES][];
    private final Workers workers;
    private @Nullable YuvPicture samples;

    /** Takes the codes, which last only for the call. Several threads call it at once, for different rows. */
    interface RowSink {
        void luma(int y, short[] codes);

        void chroma(int y, short[] cb, short[] cr);
    }

    /** @param geometry with left or centred chroma; where it is larger than a picture, the edges are repeated */
    public VideoSignal(Geometry geometry, Primaries primaries, Transfer transfer, Workers workers) {
        this.geometry = geometry;
        this.primaries = primaries;
        this.scene = new SignalEncoder(primaries, transfer, 1);
        this.curve = SignalTable.of(transfer);
        this.workers = workers;
        float[] matrix = ColourTags.usualMatrix(primaries).fromRgb().toFloats();
        Arrays.setAll(weights, plane -> weights(matrix, plane));
    }

    /** The result is valid until the next call. */
    public YuvPicture encode(LinearPicture picture) {
        YuvPicture out = samples == null ? new YuvPicture(geometry, BITS) : samples;
        samples = out;
        encode(picture, ByteBuffer.wrap(out.plane(0)), ByteBuffer.wrap(out.plane(1)), ByteBuffer.wrap(out.plane(2)));
        return out;
    }

    /** Stores the planes as little-endian words, from the buffers' positions, which do not move. */
    public void encode(LinearPicture picture, ByteBuffer luma, ByteBuffer blue, ByteBuffer red) {
        encode(picture, 0, new RowSink() {
            @Override
            public void luma(int y, short[] codes) {
                put(codes, geometry.width(), luma, Short.BYTES * geometry.width() * y);
            }

            @Override
            public void chroma(int y, short[] cb, short[] cr) {
                put(cb, geometry.chromaWidth(), blue, Short.BYTES * geometry.chromaWidth() * y);
                put(cr, geometry.chromaWidth(), red, Short.BYTES * geometry.chromaWidth() * y);
            }
        });
    }

    /** Stores little-endian words some bytes after a buffer's position. */
    static void put(short[] words, int count, ByteBuffer out, int offset) {
        ByteViews.slice(out, out.position() + offset, Short.BYTES * count)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer()
                .put(words, 0, count);
    }

    /** @param shift how far left each code is moved in its word */
    void encode(LinearPicture picture, int shift, RowSink out) {
        LinearPicture light = MappedPicture.inPrimaries(picture, primaries);
        LuvPicture.readOnce(light, workers, reader -> {
            var rows = new Rows(light, reader, shift, out);
            return (top, bottom) -> {
                for (int y = top; y < (bottom == light.height() ? geometry.height() : bottom); y += 2) {
                    rows.encodePair(y);
                }
            };
        });
    }

    /** For {@link SignalKernels#mix}. A sample of chroma is mixed from sums of eight signals. */
    private static float[] weights(float[] matrix, int plane) {
        float scale = (plane == 0 ? LUMA_SPAN : CHROMA_SPAN / 8f) / SignalKernels.WHITE;
        return new float[] {
            scale * matrix[3 * plane],
            scale * matrix[3 * plane + 1],
            scale * matrix[3 * plane + 2],
            plane == 0 ? BLACK_CODE : NEUTRAL_CODE
        };
    }

    /** One thread's buffers. Its rows of R'G'B' start at their second element, after a copy of the edge. */
    private final class Rows {
        private final LinearPicture light;
        private final LinearPicture.RowReader reader;
        private final int shift;
        private final RowSink out;
        private final float[][] rgb = new float[Geometry.PLANES][];
        private final float[][] upper = new float[Geometry.PLANES][];
        private final float[][] lower = new float[Geometry.PLANES][];
        private final float[][] halved = new float[Geometry.PLANES][];
        private final short[][] codes = new short[2][];
        private final int[] spare;

        Rows(LinearPicture light, LinearPicture.RowReader reader, int shift, RowSink out) {
            this.light = light;
            this.reader = reader;
            this.shift = shift;
            this.out = out;
            int length = Math.max(geometry.width(), light.width()) + RowCache.ROOM;
            this.spare = ROWS.ints(0, length);
            Arrays.setAll(codes, plane -> ROWS.shorts(plane, length));
            int slot = 0;
            for (float[][] rows : List.of(rgb, upper, lower, halved)) {
                for (int channel = 0; channel < Geometry.PLANES; channel++) {
                    rows[channel] = ROWS.floats(slot++, length);
                }
            }
        }

        /** A centred chroma sample is the mean of two columns; one on the left column takes three, weighted 1, 2, 1. */
        void encodePair(int y) {
            encodeLuma(y, upper);
            encodeLuma(y + 1, lower);
            int width = geometry.chromaWidth();
            int back = geometry.chroma().centredX() ? 0 : 1;
            for (int channel = 0; channel < Geometry.PLANES; channel++) {
                SignalKernels.CHOSEN.halve(upper[channel], lower[channel], back, halved[channel], width);
            }
            SignalKernels.CHOSEN.mix(halved, 0, weights[1], shift, codes[0], width);
            SignalKernels.CHOSEN.mix(halved, 0, weights[2], shift, codes[1], width);
            out.chroma(y / 2, codes[0], codes[1]);
        }

        private void encodeLuma(int y, float[][] signals) {
            int width = light.width();
            reader.read(Math.min(y, light.height() - 1), rgb[0], rgb[1], rgb[2]);
            scene.toSceneLight(rgb[0], rgb[1], rgb[2], width);
            for (int channel = 0; channel < Geometry.PLANES; channel++) {
                float[] row = signals[channel];
                curve.apply(rgb[channel], spare, row, width);
                row[0] = row[1];
                Arrays.fill(row, width + 1, geometry.width() + 2, row[width]);
            }
            if (y < geometry.height()) {
                SignalKernels.CHOSEN.mix(signals, 1, weights[0], shift, codes[0], geometry.width());
                out.luma(y, codes[0]);
            }
        }
    }
}
