package org.duolux.decoder;

import java.nio.ByteBuffer;
import org.duolux.format.internal.support.ByteViews;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * One plane of a picture from a player's own video decoder. It is read from the buffer's position, which does not move.
 * A sample of over 8 bits is two bytes, the low one first, with its value in the low bits.
 *
 * @param rowStride the bytes from one row to the next
 * @param pixelStride the bytes from one sample to the next: 1 for planar 8-bit video, 2 for the chroma of NV12
 */
public record BasePlane(ByteBuffer samples, int rowStride, int pixelStride) {
    /** @throws IllegalArgumentException unless both strides are positive */
    public BasePlane {
        if (rowStride < 1 || pixelStride < 1) {
            throw new IllegalArgumentException(
                    "the strides must be positive, not " + rowStride + " and " + pixelStride);
        }
    }

    void copyTo(YuvPicture to, int plane) {
        int width = to.geometry().width(plane);
        int height = to.geometry().height(plane);
        int size = to.bytesPerSample();
        ByteBuffer in = samples.slice();
        long needed = (height - 1L) * rowStride + (width - 1L) * pixelStride + size;
        if (in.remaining() < needed) {
            throw new IllegalArgumentException("plane " + plane + " of a " + to.geometry() + " picture needs " + needed
                    + " bytes, not " + in.remaining());
        }
        byte[] out = to.plane(plane);
        for (int y = 0; y < height; y++) {
            if (pixelStride == size) {
                ByteViews.from(in, y * rowStride).get(out, y * width * size, width * size);
                continue;
            }
            for (int x = 0; x < width; x++) {
                for (int part = 0; part < size; part++) {
                    out[(y * width + x) * size + part] = in.get(y * rowStride + x * pixelStride + part);
                }
            }
        }
    }
}
