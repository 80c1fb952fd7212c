package org.duolux.jobs;

import java.io.Serializable;

/**
 * One step of a ladder.
 *
 * @param height in pixels, and even. The width follows from the master's shape.
 * @param bitsPerSecond the average rate of the video, with its HDR data
 */
public record Rendition(int height, long bitsPerSecond) implements Serializable {
    public Rendition {
        if (height < 2 || height % 2 != 0 || bitsPerSecond < 1) {
            throw new IllegalArgumentException(
                    "a rendition needs an even height and a positive rate, not " + height + ":" + bitsPerSecond);
        }
    }
}
