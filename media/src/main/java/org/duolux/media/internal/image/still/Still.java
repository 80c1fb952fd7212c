package org.duolux.media.internal.image.still;

import java.io.IOException;

/** An image file whose header has been read and found within the limits. Its size is that of the upright picture. */
public record Still(int width, int height, Tags tags, Samples samples) {
    /** The part of the file that is yet to be read. */
    @FunctionalInterface
    public interface Samples {
        /** Sets every sample of a raster of the still's size. Integer codes are scaled so that white is 1. */
        void readInto(Raster raster) throws IOException;
    }
}
