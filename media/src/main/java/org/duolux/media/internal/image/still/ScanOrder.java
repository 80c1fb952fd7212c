package org.duolux.media.internal.image.still;

/**
 * Where a file's rows go in the upright picture.
 *
 * @param transposed whether each stored row is a column of the picture
 * @param fromRight whether the first stored pixel is on the picture's right
 * @param fromBottom whether it is at the picture's bottom
 */
public record ScanOrder(boolean transposed, boolean fromRight, boolean fromBottom) {
    public static final ScanOrder TOP_DOWN = new ScanOrder(false, false, false);
    public static final ScanOrder BOTTOM_UP = new ScanOrder(false, false, true);

    /** A still that is stored as {@code rows} rows of {@code columns} pixels. */
    public Still still(int columns, int rows, Tags tags, Still.Samples samples) {
        return transposed ? new Still(rows, columns, tags, samples) : new Still(columns, rows, tags, samples);
    }

    /** Places a whole stored row of interleaved samples: grey if it has one or two channels, and RGB otherwise. */
    public void placeRow(Raster raster, int row, float[] samples, int channels) {
        int columns = transposed ? raster.height() : raster.width();
        for (int plane = 0; plane < Raster.CHANNELS; plane++) {
            place(raster, plane, new Run(row, 0, columns), samples, channels < Raster.CHANNELS ? 0 : plane, channels);
        }
    }

    /** Places in one plane every {@code step}th sample, from index {@code first} on. */
    public void place(Raster raster, int plane, Run run, float[] samples, int first, int step) {
        int width = raster.width();
        int across = fromRight ? -1 : 1;
        int down = fromBottom ? -width : width;
        int corner = (fromRight ? width - 1 : 0) + (fromBottom ? (raster.height() - 1) * width : 0);
        int stride = transposed ? down : across;
        int start = corner + run.row * (transposed ? across : down) + run.firstColumn * stride;
        float[] target = raster.plane(plane);
        for (int i = 0; i < run.columns; i++) {
            target[start + i * stride] = samples[first + i * step];
        }
    }

    /** Neighbouring pixels of one stored row. */
    public record Run(int row, int firstColumn, int columns) {}
}
