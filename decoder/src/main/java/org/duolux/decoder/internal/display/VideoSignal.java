package org.duolux.decoder.internal.display;

import java.util.Arrays;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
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
    private final SignalEncoder curve;
    private final MappedPicture.RowMap toYCbCr;
    private final Workers workers;
    private @Nullable YuvPicture samples;

    /** Takes the codes. Several threads call it at once, for different rows. */
    @FunctionalInterface
    public interface CodeSink {
        void put(int plane, int x, int y, int code);
    }

    /** @param geometry with left or centred chroma; where it is larger than a picture, the edges are repeated */
    public VideoSignal(Geometry geometry, Primaries primaries, Transfer transfer, Workers workers) {
        this.geometry = geometry;
        this.primaries = primaries;
        this.curve = new SignalEncoder(primaries, transfer, 1);
        this.toYCbCr = MappedPicture.product(ColourTags.usualMatrix(primaries).fromRgb());
        this.workers = workers;
    }

    /** The result is valid until the next call. */
    public YuvPicture encode(LinearPicture picture) {
        YuvPicture out = samples == null ? new YuvPicture(geometry, BITS) : samples;
        samples = out;
        encode(picture, (plane, x, y, code) -> out.setSample(plane, y * geometry.width(plane) + x, code));
        return out;
    }

    public void encode(LinearPicture picture, CodeSink out) {
        LinearPicture light = MappedPicture.inPrimaries(picture, primaries);
        int width = geometry.width();
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            LinearPicture.RowReader rows = light.rows();
            float[][] pair = new float[2 * Geometry.PLANES][];
            Arrays.setAll(pair, slot -> ROWS.floats(slot, width + 1));
            for (int y = top; y < bottom; y += 2) {
                readRow(light, rows, y, pair[0], pair[1], pair[2]);
                readRow(light, rows, y + 1, pair[3], pair[4], pair[5]);
                storeLuma(pair[0], y, out);
                if (y + 1 < bottom) {
                    storeLuma(pair[3], y + 1, out);
                }
                storeChroma(pair[1], pair[4], 1, y / 2, out);
                storeChroma(pair[2], pair[5], 2, y / 2, out);
            }
        });
    }

    private void readRow(LinearPicture light, LinearPicture.RowReader rows, int y, float[]... planes) {
        int width = light.width();
        rows.read(Math.min(y, light.height() - 1), planes[0], planes[1], planes[2]);
        curve.apply(planes[0], planes[1], planes[2], width);
        toYCbCr.apply(planes[0], planes[1], planes[2], width);
        for (float[] row : planes) {
            Arrays.fill(row, width, geometry.width() + 1, row[width - 1]);
        }
    }

    private void storeLuma(float[] row, int y, CodeSink out) {
        int width = geometry.width();
        for (int x = 0; x < width; x++) {
            out.put(0, x, y, Math.round(BLACK_CODE + LUMA_SPAN * row[x]));
        }
    }

    /** A centred sample is the mean of two columns; one on the left column takes three, weighted 1, 2, 1. */
    private void storeChroma(float[] upper, float[] lower, int plane, int y, CodeSink out) {
        int width = geometry.chromaWidth();
        boolean centred = geometry.chroma().centredX();
        for (int x = 0; x < width; x++) {
            int before = centred ? 2 * x + 1 : Math.max(2 * x - 1, 0);
            float sides = upper[before] + lower[before] + upper[2 * x + 1] + lower[2 * x + 1];
            float mean = (upper[2 * x] + lower[2 * x]) / 4 + sides / 8;
            out.put(plane, x, y, Math.round(NEUTRAL_CODE + CHROMA_SPAN * mean));
        }
    }
}
