package org.duolux.bench.internal.report;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plot's axis: a range a little wider than the data, and round values at which to label it. */
record Axis(boolean logarithmic, double low, double high) {
    private static final double MARGIN = 0.06;
    private static final int MOST_TICKS = 8;
    private static final int FEWEST_TICKS = 3;

    static Axis covering(DoubleStream values, boolean logarithmic) {
        DoubleSummaryStatistics range =
                values.map(value -> logarithmic ? Math.log10(value) : value).summaryStatistics();
        double margin = range.getMax() > range.getMin() ? MARGIN * (range.getMax() - range.getMin()) : 1;
        return new Axis(logarithmic, range.getMin() - margin, range.getMax() + margin);
    }

    /** Where a value lies, from 0 at the low end to 1 at the high end. */
    double position(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    List<BigDecimal> ticks() {
        if (!logarithmic) {
            return evenTicks(low, high);
        }
        List<BigDecimal> round = roundNumbers(low, high)
                .filter(tick -> position(tick.doubleValue()) >= 0 && position(tick.doubleValue()) <= 1)
                .toList();
        if (round.size() > MOST_TICKS) {
            return round.stream()
                    .filter(tick -> tick.unscaledValue().equals(BigInteger.ONE))
                    .toList();
        }
        return round.size() >= FEWEST_TICKS ? round : evenTicks(Math.pow(10, low), Math.pow(10, high));
    }

    private static List<BigDecimal> evenTicks(double from, double to) {
        double smallestStep = (to - from) / MOST_TICKS;
        BigDecimal step = roundNumbers(Math.log10(smallestStep), Math.log10(smallestStep) + 1)
                .filter(candidate -> candidate.doubleValue() >= smallestStep)
                .findFirst()
                .orElseThrow();
        return Stream.iterate(
                        step.multiply(BigDecimal.valueOf((long) Math.ceil(from / step.doubleValue()))),
                        tick -> tick.doubleValue() <= to,
                        step::add)
                .toList();
    }

    /** 1, 2 and 5 times each power of ten from the decade of one logarithm to that of another. */
    private static Stream<BigDecimal> roundNumbers(double lowLogarithm, double highLogarithm) {
        return IntStream.rangeClosed((int) Math.floor(lowLogarithm), (int) Math.floor(highLogarithm))
                .boxed()
                .flatMap(power -> Stream.of(1, 2, 5).map(digit -> BigDecimal.valueOf(digit, -power)));
    }
}
