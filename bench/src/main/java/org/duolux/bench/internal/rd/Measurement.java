package org.duolux.bench.internal.rd;

/** A point, and pictures of what was lost at it. */
public record Measurement(String codec, RatePoint point, SampleMap map, WorstCrop crop) {
    /** A painted HDR-VDP map, and the percentage of its pixels at a probability of 0.75 or more. */
    public record SampleMap(long frame, double percentVisible, byte[] png) {}
}
