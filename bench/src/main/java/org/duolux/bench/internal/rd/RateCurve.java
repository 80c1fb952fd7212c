package org.duolux.bench.internal.rd;

import java.util.Comparator;
import java.util.List;

/**
 * The logarithm of rate as a function of quality, through measured points. It is a monotone piecewise cubic (Fritsch
 * and Butland 1984, known as PCHIP), since one cubic through all the points can swing between them.
 */
public final class RateCurve {
    public static final int FEWEST_POINTS = 4;

    private final double[] qualities;
    private final double[] logRates;
    private final double[] slopes;

    /** One encoding: its rate in any unit, and a quality for which higher is better. */
    public record Point(double rate, double quality) {}

    /** @throws IllegalArgumentException if there are too few points, or the quality does not rise with the rate */
    public RateCurve(List<Point> points) {
        if (points.size() < FEWEST_POINTS) {
            throw new IllegalArgumentException("a curve needs " + FEWEST_POINTS + " points, not " + points.size());
        }
        List<Point> sorted =
                points.stream().sorted(Comparator.comparingDouble(Point::rate)).toList();
        qualities = sorted.stream().mapToDouble(Point::quality).toArray();
        logRates = sorted.stream().mapToDouble(point -> Math.log(point.rate())).toArray();
        int last = qualities.length - 1;
        for (int i = 0; i < last; i++) {
            if (!(width(i) > 0 && secant(i) > 0 && Double.isFinite(secant(i)))) {
                throw new IllegalArgumentException("the quality does not rise with the rate");
            }
        }
        slopes = new double[qualities.length];
        slopes[0] = endSlope(0, 1);
        slopes[last] = endSlope(last - 1, last - 2);
        for (int i = 1; i < last; i++) {
            double before = 2 * width(i) + width(i - 1);
            double after = width(i) + 2 * width(i - 1);
            slopes[i] = (before + after) / (before / secant(i - 1) + after / secant(i));
        }
    }

    public double lowestQuality() {
        return qualities[0];
    }

    public double highestQuality() {
        return qualities[qualities.length - 1];
    }

    /** The rate that reaches {@code quality}. Outside the measured range the end pieces are continued. */
    public double rateAt(double quality) {
        int piece = 0;
        while (piece < qualities.length - 2 && quality > qualities[piece + 1]) {
            piece++;
        }
        return Math.exp(logRate(piece, quality));
    }

    /** The mean of the natural logarithm of the rate, between two qualities in the measured range. */
    double meanLogRate(double low, double high) {
        double integral = 0;
        for (int piece = 0; piece < qualities.length - 1; piece++) {
            double from = Math.max(low, qualities[piece]);
            double to = Math.min(high, qualities[piece + 1]);
            if (to > from) {
                // Simpson's rule is exact for a cubic.
                double sum = logRate(piece, from) + 4 * logRate(piece, (from + to) / 2) + logRate(piece, to);
                integral += (to - from) * sum / 6;
            }
        }
        return integral / (high - low);
    }

    private double logRate(int piece, double quality) {
        double t = (quality - qualities[piece]) / width(piece);
        double bend = (1 - t) * (slopes[piece] - secant(piece)) - t * (slopes[piece + 1] - secant(piece));
        return logRates[piece] + width(piece) * t * (secant(piece) + (1 - t) * bend);
    }

    private double endSlope(int end, int next) {
        double slope =
                ((2 * width(end) + width(next)) * secant(end) - width(end) * secant(next)) / (width(end) + width(next));
        return Math.max(slope, 0);
    }

    private double width(int piece) {
        return qualities[piece + 1] - qualities[piece];
    }

    private double secant(int piece) {
        return (logRates[piece + 1] - logRates[piece]) / width(piece);
    }
}
