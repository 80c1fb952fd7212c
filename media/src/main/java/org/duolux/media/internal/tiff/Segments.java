package org.duolux.media.internal.tiff;

import java.io.IOException;
import org.duolux.format.Limits;
import org.duolux.media.internal.image.still.BadImageException;

/**
 * How an image is cut into strips or tiles, and where they are. A strip is a tile as wide as the image, except that the
 * last one need not be padded. Where planes are stored apart, each has its own run of segments.
 *
 * @param byteCounts empty where the file leaves them out
 */
record Segments(int columns, int rows, int width, int height, double[] offsets, double[] byteCounts) {
    /** A small image may be padded to a tile of up to this size. */
    private static final int USUAL_TILE = 2048;

    static Segments of(Directory directory, Limits limits) throws IOException {
        int columns = directory.integer(Field.IMAGE_WIDTH, 0);
        int rows = directory.integer(Field.IMAGE_LENGTH, 0);
        limits.checkSize("", columns, rows);
        int width = directory.integer(Field.TILE_WIDTH, columns);
        int height =
                directory.integer(Field.TILE_LENGTH, Math.min(rows, directory.integer(Field.ROWS_PER_STRIP, rows)));
        BadImageException.require(
                Math.min(width, height) > 0
                        && width <= Math.max(2 * columns, USUAL_TILE)
                        && height <= Math.max(2 * rows, USUAL_TILE),
                "its strips or tiles are of no credible size");
        boolean tileFields = directory.has(Field.TILE_OFFSETS);
        return new Segments(
                columns,
                rows,
                width,
                height,
                directory.numbers(tileFields ? Field.TILE_OFFSETS : Field.STRIP_OFFSETS),
                directory.numbers(tileFields ? Field.TILE_BYTE_COUNTS : Field.STRIP_BYTE_COUNTS));
    }

    int perPlane() {
        return across() * ((rows + height - 1) / height);
    }

    int left(int segment) {
        return segment % perPlane() % across() * width;
    }

    int top(int segment) {
        return segment % perPlane() / across() * height;
    }

    /** How many of a segment's rows lie within the image. */
    int rowsIn(int segment) {
        return Math.min(height, rows - top(segment));
    }

    private int across() {
        return (columns + width - 1) / width;
    }
}
