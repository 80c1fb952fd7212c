package org.duolux.encoder.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.duolux.format.internal.prediction.Restoration;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.restoration.FilterWindow;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.junit.jupiter.api.Test;

/** The decoded picture is noise about a flat grey, in every plane. */
class ClassedFilterFitterTest {
    private static final Geometry SIZE = new Geometry(256, 96, ChromaLayout.LEFT);

    private final YuvPicture noisy = new YuvPicture(SIZE, Byte.SIZE);

    ClassedFilterFitterTest() {
        var random = new Random(1);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            for (int at = 0; at < SIZE.samples(plane); at++) {
                noisy.setSample(plane, at, 126 + random.nextInt(5));
            }
        }
    }

    @Test
    void takesMostOfTheNoiseAway() {
        IntUnaryOperator flat = at -> 128 << 4;
        assertThat(errorLeft(0, flat, Neighbours.NONE, fit(0, flat, Neighbours.NONE, 10_000)))
                .isLessThan(0.15);
    }

    /** The target has a share of the luma's own detail, which nothing in chroma tells of. */
    @Test
    void findsChromaInLuma() {
        IntUnaryOperator luma = at -> IntStream.range(0, 4)
                .map(k -> noisy.sample(
                        0, Math.min(2 * (at / 128 * 256 + at % 128) + k / 2 * 256 + k % 2, SIZE.samples(0) - 1)))
                .sum();
        IntUnaryOperator target = at -> 16 * noisy.sample(1, at)
                + luma.applyAsInt(Math.max(at - 1, 0))
                + luma.applyAsInt(at + 1)
                - 2 * luma.applyAsInt(at);
        assertThat(errorLeft(1, target, Neighbours.NONE, fit(1, target, Neighbours.NONE, 10_000)))
                .isLessThan(0.1);
    }

    @Test
    void drawsOnNeighboursOnlyWhereTheyHelp() {
        var differences = new Planes(SIZE);
        var random = new Random(2);
        for (int at = 0; at < SIZE.samples(0); at++) {
            differences.luma()[at] = (short) (random.nextInt(17) - 8);
        }
        var neighbours = new Neighbours(differences, null);
        IntUnaryOperator target = at -> 16 * noisy.sample(0, at) + differences.luma()[at];
        ClassedFilter filter = fit(0, target, neighbours, 10_000);
        assertThat(errorLeft(0, target, neighbours, filter)).isLessThan(0.1);
        assertThat(fit(0, at -> 128 << 4, neighbours, 500).followsMotion()).isFalse();
    }

    @Test
    void sendsNothingThatCostsMoreThanItSaves() {
        assertThat(fit(0, at -> 128 << 4, Neighbours.NONE, 1)).isEqualTo(ClassedFilter.OFF.get(0));
        assertThat(fit(0, at -> 16 * noisy.sample(0, at), Neighbours.NONE, 10_000))
                .isEqualTo(ClassedFilter.OFF.get(0));
    }

    /** @param bytes of the coded picture, against which the filter's own are weighed */
    private ClassedFilter fit(int plane, IntUnaryOperator target, Neighbours neighbours, int bytes) {
        var fitter = new ClassedFilterFitter(plane, true, 1);
        fitter.start(meanSquare(plane, at -> target.applyAsInt(at) - 16 * noisy.sample(plane, at)), 1);
        var window = new FilterWindow(noisy, neighbours);
        for (int at = 0; at < SIZE.samples(plane); at++) {
            fitter.gather(
                    window,
                    at % SIZE.width(plane),
                    at / SIZE.width(plane),
                    target.applyAsInt(at) - 16 * noisy.sample(plane, at),
                    1);
        }
        fitter.endPicture();
        return fitter.fit(true, bytes);
    }

    /** As a share of the squared error with no filter. */
    private double errorLeft(int plane, IntUnaryOperator target, Neighbours neighbours, ClassedFilter filter) {
        var filters = new ArrayList<>(ClassedFilter.OFF);
        filters.set(plane, filter);
        var restored = new Planes(SIZE);
        Restoration.NONE.withClassed(filters).filter(noisy, neighbours, 0, SIZE.height(), restored::plane);
        short[] out = restored.plane(plane);
        return meanSquare(plane, at -> target.applyAsInt(at) - out[at])
                / meanSquare(plane, at -> target.applyAsInt(at) - 16 * noisy.sample(plane, at));
    }

    private static double meanSquare(int plane, IntUnaryOperator error) {
        return IntStream.range(0, SIZE.samples(plane))
                .map(error)
                .mapToDouble(e -> (double) e * e)
                .average()
                .orElseThrow();
    }
}
