package org.duolux.metrics.internal.plane;

import java.util.Arrays;
import org.duolux.format.internal.support.Workers;

/** A sum over a picture's rows, shared among threads, whose rounding does not depend on how many there are. */
@FunctionalInterface
public interface StripSum {
    /** The part of the sum from row {@code top} up to but not including {@code bottom}. */
    double of(int top, int bottom);

    static double over(int rows, Workers workers, StripSum strip) {
        double[] parts = new double[rows];
        workers.forEachStrip(rows, (top, bottom) -> parts[top] = strip.of(top, bottom));
        return Arrays.stream(parts).sum();
    }
}
