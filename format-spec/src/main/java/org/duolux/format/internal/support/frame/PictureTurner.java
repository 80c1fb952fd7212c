package org.duolux.format.internal.support.frame;

import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** Applies an {@link Orientation} to linear pictures, through a frame that it reuses. */
public final class PictureTurner {
    /** Rows turned together, so that a transposed write fills a cache line. */
    private static final int BAND_ROWS = 16;

    private static final RowBuffers ROWS = new RowBuffers();

    private final Orientation orientation;
    private final Workers workers;
    private @Nullable LinearFrame frame;

    public PictureTurner(Orientation orientation, Workers workers) {
        this.orientation = orientation;
        this.workers = workers;
    }

    /** The picture as shown. It is valid until the next call. */
    public LinearPicture turn(LinearPicture stored) {
        if (orientation.equals(Orientation.UPRIGHT)) {
            return stored;
        }
        int width = orientation.width(stored.width(), stored.height());
        int height = orientation.height(stored.width(), stored.height());
        if (frame == null
                || frame.width() != width
                || frame.height() != height
                || !frame.primaries().equals(stored.primaries())) {
            frame = new LinearFrame(width, height, stored.primaries());
        }
        LinearFrame shown = frame;
        workers.forEachStrip(stored.height(), (top, bottom) -> {
            for (int y = top; y < bottom; y += BAND_ROWS) {
                turnBand(stored, y, Math.min(BAND_ROWS, bottom - y), shown);
            }
        });
        return shown;
    }

    private void turnBand(LinearPicture stored, int top, int count, LinearFrame shown) {
        int width = stored.width();
        float[][] row = {ROWS.floats(0, width), ROWS.floats(1, width), ROWS.floats(2, width)};
        float[] band = ROWS.floats(3, 3 * BAND_ROWS * width);
        LinearPicture.RowReader rows = stored.rows();
        for (int y = 0; y < count; y++) {
            rows.read(top + y, row[0], row[1], row[2]);
            for (int channel = 0; channel < 3; channel++) {
                System.arraycopy(row[channel], 0, band, (channel * BAND_ROWS + y) * width, width);
            }
        }
        int origin = orientation.shownIndex(0, top, width, stored.height());
        int across = orientation.shownIndex(1, top, width, stored.height()) - origin;
        int down = orientation.shownIndex(0, top + 1, width, stored.height()) - origin;
        float[][] planes = {shown.red(), shown.green(), shown.blue()};
        for (int channel = 0; channel < 3; channel++) {
            float[] plane = planes[channel];
            for (int x = 0; x < width; x++) {
                for (int y = 0; y < count; y++) {
                    plane[origin + x * across + y * down] = band[(channel * BAND_ROWS + y) * width + x];
                }
            }
        }
    }
}
