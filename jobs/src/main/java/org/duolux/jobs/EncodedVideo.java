package org.duolux.jobs;

import java.time.Duration;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What an {@link EncodeJob} made of a file, or of one rendition.
 *
 * @param baseBytes the video that every player shows
 * @param hdrBytes the HDR data within that track
 * @param passes how often it was encoded; empty where it was made in chunks, which each have their own
 * @param crf the rate factor, or for a bit rate the one that it came to; empty likewise
 * @param score what was measured for a target
 */
public record EncodedVideo(
        int width,
        int height,
        long frames,
        long keyframes,
        Duration duration,
        long baseBytes,
        long hdrBytes,
        OptionalInt passes,
        OptionalDouble crf,
        OptionalDouble score) {
    /** The average rate of the video, with its HDR data. */
    public double bitsPerSecond() {
        return (baseBytes + hdrBytes) * (Byte.SIZE * 1e9) / duration.toNanos();
    }
}
