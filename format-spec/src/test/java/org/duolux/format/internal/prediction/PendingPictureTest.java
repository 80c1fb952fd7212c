package org.duolux.format.internal.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvPicture;
import org.duolux.format.internal.support.frame.LuvRows;
import org.duolux.format.internal.support.frame.LuvSource;
import org.duolux.format.internal.support.frame.PlanarFloats;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole planes made from the top are what the conformance vectors check. Every other way must give the same. */
class PendingPictureTest {
    private static final ChromaLayout[] LAYOUTS = {
        ChromaLayout.LEFT, ChromaLayout.CENTRE, ChromaLayout.TOP_LEFT, ChromaLayout.FULL
    };

    static IntStream seeds() {
        return IntStream.range(0, 16);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRunMayStartAtAnyRow(int seed) {
        PictureParts parts = parts(seed);
        Geometry geometry = parts.geometry();
        Planes whole = pending(parts).planes();
        for (int top = 8 + 8 * (seed % 5); top < geometry.height(); top += 40) {
            LuvRows rows = pending(parts).rowsFrom(top);
            for (int y = top; y < Math.min(top + 6, geometry.height()); y++) {
                for (int plane = 0; plane < Geometry.PLANES; plane++) {
                    int row = plane == 0 ? y : y >> geometry.chroma().shiftY();
                    int width = geometry.width(plane);
                    assertThat(Arrays.copyOf(rows.samples(plane, row), width))
                            .isEqualTo(Arrays.copyOfRange(whole.plane(plane), row * width, (row + 1) * width));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onePassGivesTheLightOfTheWholePlanesWithoutMakingThem(int seed) {
        PictureParts parts = parts(seed);
        var noPlanes = new Pool<Planes>(() -> {
            throw new AssertionError("whole planes were made");
        });
        try (var workers = new Workers(3)) {
            assertThat(light(new PendingPicture(parts, noPlanes, workers), workers))
                    .isEqualTo(light(new LuvSource.Whole(pending(parts).planes()), workers));
        }
    }

    @Test
    void aReleasedPictureIsNotRebuiltFromMemoryThatIsNoLongerItsOwn() {
        PendingPicture picture = pending(parts(0));
        picture.release();
        assertThatIllegalStateException().isThrownBy(picture::planes);
        assertThatIllegalStateException().isThrownBy(() -> picture.rowsFrom(0));
    }

    private static PendingPicture pending(PictureParts parts) {
        return new PendingPicture(parts, new Pool<>(() -> new Planes(parts.geometry())), Workers.NONE);
    }

    private static FloatBuffer light(LuvSource source, Workers workers) {
        int width = source.geometry().width() - 1;
        int height = source.geometry().height() - 1;
        var rgb = FloatBuffer.allocate(3 * width * height);
        PlanarFloats.store(new LuvPicture(source, JndLuma.CSF, width, height, Primaries.BT2020), rgb, workers);
        return rgb;
    }

    /** A soft base, in which debanding has work to do, under a random choice of every tool. */
    private static PictureParts parts(int seed) {
        var random = new Random(seed);
        var geometry = new Geometry(10 + 4 * seed, 170 + 2 * seed, LAYOUTS[seed % LAYOUTS.length]);
        var levels = new Planes(geometry);
        IntStream.range(0, 30).forEach(i -> levels.plane(i % 3)[random.nextInt(geometry.samples(1))] = 9);
        Restoration restoration = Restoration.NONE
                .withClassed(IntStream.range(0, Geometry.PLANES)
                        .mapToObj(plane -> filter(plane, random))
                        .toList())
                .withDebanding(Stream.generate(() -> new Debanding(random.nextInt(Debanding.MAX_LEVELS + 1), 60))
                        .limit(Geometry.PLANES)
                        .toList());
        var axis = new ChromaAxis(1900, 2048, 2200);
        var table = new ColourTable(axis, axis, random.ints(27, 2500, 4500).toArray())
                .withOffsets(random.ints(9, 0, 500).toArray(), seed / LAYOUTS.length);
        var model = new PredictionModel(
                restoration,
                new CrossChannelPredictor(Curve.constant(1024), table),
                new ReconstructionFunction(
                        Curve.sampling(7, bin -> bin / 2.0), Curve.sampling(7, level -> 0.8 * level)));
        var residual =
                new Reconstruction.Residual(soft(geometry, random), new ResidualSteps(Curve.constant(30), 16, 20));
        return new PictureParts(
                geometry,
                soft(geometry, random),
                Neighbours.NONE,
                model,
                seed % 3 == 0 ? residual : null,
                Corrections.read(Corrections.toBytes(levels, new int[] {1, 2, 3}), geometry));
    }

    private static ClassedFilter filter(int plane, Random random) {
        int[][] weights = new int[ClassedFilter.CLASSES][];
        Arrays.setAll(
                weights, kind -> random.ints(ClassedFilter.taps(plane), -5, 6).toArray());
        return new ClassedFilter(plane, random.nextInt(4), weights);
    }

    private static YuvPicture soft(Geometry geometry, Random random) {
        var picture = new YuvPicture(geometry, Byte.SIZE);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            for (int i = 0; i < geometry.samples(plane); i++) {
                picture.setSample(plane, i, 126 + random.nextInt(4));
            }
        }
        return picture;
    }
}
