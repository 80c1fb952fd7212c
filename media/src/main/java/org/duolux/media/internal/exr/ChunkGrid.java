package org.duolux.media.internal.exr;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.duolux.format.Limits;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.StillInput;

/**
 * How a part's data window is cut into chunks. Scan lines are a grid one chunk wide. Of a tiled part only the full-size
 * level is read, which comes first in its table.
 */
record ChunkGrid(Window data, int chunkWidth, int chunkHeight, boolean tiled) {
    static ChunkGrid of(Part part, Compression compression, Limits limits) throws IOException {
        Window data = Window.read(part.attributes().required("dataWindow", "box2i"), limits);
        for (Channel channel : part.channels()) {
            if (!divides(channel.xSampling(), data.left(), data.width())
                    || !divides(channel.ySampling(), data.top(), data.height())
                    || (part.tiled() && channel.isSubsampled())) {
                throw new BadImageException("the sampling of channel " + BadImageException.quote(channel.name())
                        + " does not fit the data window");
            }
        }
        if (!part.tiled()) {
            return new ChunkGrid(data, data.width(), compression.rowsPerChunk(), false);
        }
        ByteBuffer tiles = part.attributes().required("tiles", "tiledesc");
        int width = tiles.getInt();
        int height = tiles.getInt();
        BadImageException.require(width > 0 && height > 0, "its tiles have no size");
        return new ChunkGrid(data, Math.min(width, data.width()), Math.min(height, data.height()), true);
    }

    private static boolean divides(int sampling, int start, int length) {
        return sampling > 0 && start % sampling == 0 && length % sampling == 0;
    }

    int count() {
        return columns() * ((data.height() + chunkHeight - 1) / chunkHeight);
    }

    Window area(int chunk) {
        int left = data.left() + chunk % columns() * chunkWidth;
        int top = data.top() + chunk / columns() * chunkHeight;
        return new Window(
                left, top, Math.min(chunkWidth, data.right() - left), Math.min(chunkHeight, data.bottom() - top));
    }

    /** Reads the coordinates that start a chunk, and tells whether they are those of {@code chunk}. */
    boolean readCoordinates(StillInput input, int chunk) throws IOException {
        if (!tiled) {
            return input.readInt() == area(chunk).top();
        }
        int column = input.readInt();
        int row = input.readInt();
        long levels = input.readLong();
        return column == chunk % columns() && row == chunk / columns() && levels == 0;
    }

    private int columns() {
        return (data.width() + chunkWidth - 1) / chunkWidth;
    }
}
