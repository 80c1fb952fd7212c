package org.duolux.decoder;

import java.nio.ByteBuffer;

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
}
