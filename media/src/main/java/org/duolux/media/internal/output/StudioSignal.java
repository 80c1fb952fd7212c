package org.duolux.media.internal.output;

import org.duolux.decoder.internal.display.MappedPicture;
import org.duolux.decoder.internal.display.SignalEncoder;
import org.duolux.decoder.internal.display.VideoSignal;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;

/** Linear light to 10-bit limited-range Y'CbCr with chroma in every row: 4:2:2 sited on the left, or 4:4:4. */
final class StudioSignal {
    private static final int[] ZERO_CODES = {64, 512, 512};
    private static final int[] SPANS = {876, 896, 896};

    private final YuvPicture samples;
    private final SignalEncoder curve;
    private final MappedPicture.RowMap toYCbCr;
    private final Workers workers;

    StudioSignal(Geometry geometry, Primaries primaries, Transfer transfer, Workers workers) {
        this.samples = new YuvPicture(geometry, VideoSignal.BITS);
        this.curve = new SignalEncoder(primaries, transfer, 1);
        this.toYCbCr = MappedPicture.product(ColourTags.usualMatrix(primaries).fromRgb());
        this.workers = workers;
    }

    /** Takes a picture in the signal's primaries. The result is valid until the next call. */
    YuvPicture encode(LinearPicture picture) {
        workers.forEachStrip(picture.height(), (top, bottom) -> {
            LinearPicture.RowReader rows = picture.rows();
            float[][] row = new float[Geometry.PLANES][picture.width()];
            for (int y = top; y < bottom; y++) {
                rows.read(y, row[0], row[1], row[2]);
                curve.apply(row[0], row[1], row[2], picture.width());
                toYCbCr.apply(row[0], row[1], row[2], picture.width());
                for (int plane = 0; plane < Geometry.PLANES; plane++) {
                    store(row[plane], plane, y);
                }
            }
        });
        return samples;
    }

    private void store(float[] row, int plane, int y) {
        int width = samples.geometry().width(plane);
        for (int x = 0; x < width; x++) {
            float value = width == row.length
                    ? row[x]
                    : (row[Math.max(2 * x - 1, 0)] + 2 * row[2 * x] + row[Math.min(2 * x + 1, row.length - 1)]) / 4;
            samples.setSample(plane, y * width + x, Math.round(ZERO_CODES[plane] + SPANS[plane] * value));
        }
    }
}
