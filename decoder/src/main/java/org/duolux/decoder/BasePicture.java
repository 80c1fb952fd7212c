package org.duolux.decoder;

import org.duolux.format.internal.support.frame.Planes;

/**
 * A picture from a player's own video decoder, after the stream's cropping and before any rotation, scaling or colour
 * conversion. Its chroma format is the stream's: 4:2:0 in every two-layer file.
 */
public record BasePicture(int width, int height, int bitDepth, BasePlane luma, BasePlane cb, BasePlane cr) {
    /** @throws IllegalArgumentException if it is empty, or the depth is not from 8 to 12 */
    public BasePicture {
        if (width < 1 || height < 1 || bitDepth < Byte.SIZE || bitDepth > Planes.BITS) {
            throw new IllegalArgumentException(
                    width + "x" + height + " at " + bitDepth + " bits cannot be a base picture");
        }
    }
}
