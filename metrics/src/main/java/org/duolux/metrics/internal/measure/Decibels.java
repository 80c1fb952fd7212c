package org.duolux.metrics.internal.measure;

/** Ratios of signal to noise in decibels, kept finite so that JSON can hold them and a script can compare them. */
public final class Decibels {
    /** What identical pictures score: beyond the precision of a float. */
    public static final double CEILING = 160;

    private Decibels() {}

    public static double of(double signalPower, double noisePower) {
        if (noisePower == 0) {
            return CEILING;
        }
        return Math.min(Math.max(10 * Math.log10(signalPower / noisePower), -CEILING), CEILING);
    }

    /** The noise power for a signal power of 1. */
    public static double toNoise(double decibels) {
        return Math.pow(10, -decibels / 10);
    }
}
