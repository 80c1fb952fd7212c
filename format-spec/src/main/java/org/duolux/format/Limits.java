package org.duolux.format;

import java.io.Serializable;

/**
 * The most that a reader accepts from a file. Each is checked before any memory is set aside for it.
 *
 * @param maxDimension the largest width or height, in pixels
 * @param maxPayloadBytes the most HDR data for one frame
 * @param maxHeaderBytes the longest header of an image file
 */
public record Limits(int maxDimension, int maxPayloadBytes, int maxHeaderBytes) implements Serializable {
    /** 16384 pixels a side, 256 MiB of HDR data a frame and 16 MiB of header. */
    public static final Limits DEFAULT = new Limits(16_384, 256 << 20, 16 << 20);

    /** @throws IllegalArgumentException unless every limit is positive and the dimension is at most 32767 */
    public Limits {
        if (maxDimension < 1 || maxDimension > Short.MAX_VALUE || maxPayloadBytes < 1 || maxHeaderBytes < 1) {
            throw new IllegalArgumentException("limits must be positive, and the dimension at most 32767");
        }
    }

    /** Refuses a picture that is empty or larger than {@link #maxDimension()}, naming {@code file}. */
    public void checkSize(String file, long width, long height) throws InvalidMediaException {
        if (width < 1 || height < 1 || width > maxDimension || height > maxDimension) {
            throw new InvalidMediaException(
                    file, "the picture is " + width + "x" + height + "; each side must be from 1 to " + maxDimension);
        }
    }
}
