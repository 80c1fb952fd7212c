package org.duolux.format.internal.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReconstructionTest {
    private static final Geometry GEOMETRY = new Geometry(70, 134, ChromaLayout.LEFT);
    private static final ReconstructionFunction IDENTITY = new ReconstructionFunction(Curve.sampling(12, code -> code));

    /** A table that passes Cb and Cr through as u' and v'. */
    private static CrossChannelPredictor passing(int gain) {
        var axis = new ChromaAxis(
                IntStream.rangeClosed(0, 16).map(node -> 256 * node).toArray());
        int[] slice = IntStream.range(0, 17 * 17)
                .flatMap(node -> IntStream.of(gain, 2048 + node % 17 * 256, 2048 + node / 17 * 256))
                .toArray();
        return new CrossChannelPredictor(Curve.constant(1024), new ColourTable(axis, axis, slice));
    }

    private static YuvPicture noise(int seed) {
        var picture = new YuvPicture(GEOMETRY, 8);
        IntStream.range(0, 3).forEach(plane -> new Random(seed + plane).nextBytes(picture.plane(plane)));
        return picture;
    }

    private static Reconstruction predict(YuvPicture base, PredictionModel model, int threads) {
        var picture = new Reconstruction(GEOMETRY);
        try (var workers = new Workers(threads)) {
            picture.predict(base, Neighbours.NONE, model, workers);
        }
        return picture;
    }

    @Test
    void anIdentityModelGivesTheBase() {
        YuvPicture base = noise(1);
        Planes luv =
                predict(base, new PredictionModel(passing(2048), IDENTITY), 1).luv();
        for (int plane = 0; plane < 3; plane++) {
            for (int i = 0; i < GEOMETRY.samples(plane); i++) {
                assertThat((int) luv.plane(plane)[i]).isEqualTo(base.sample(plane, i) << 4);
            }
        }
    }

    @Test
    void theGainScalesAboutBlack() {
        YuvPicture base = noise(2);
        short[] luma = predict(base, new PredictionModel(passing(1024), IDENTITY), 3)
                .luv()
                .luma();
        for (int i = 0; i < luma.length; i++) {
            assertThat((int) luma[i]).isEqualTo(256 + (base.sample(0, i) - 16) * 8);
        }
    }

    @Test
    void theFilterFollowsItsDefinitionAcrossStripsAndAtEdges() {
        int[] weights = {19, -4, -7, 5};
        var filter = new RestorationFilter(6, weights);
        YuvPicture base = noise(3);
        short[] luma = predict(
                        base,
                        new PredictionModel(
                                Restoration.NONE.withFilters(List.of(filter, filter, filter)), passing(2048), IDENTITY),
                        2)
                .luv()
                .luma();
        int[][] directions = {{1, 0}, {0, 1}};
        IntBinaryOperator at =
                (x, y) -> base.sample(0, Math.min(Math.max(y, 0), 133) * 70 + Math.min(Math.max(x, 0), 69));
        for (int i = 0; i < luma.length; i++) {
            int centre = base.sample(0, i);
            int sum = 0;
            for (int tap = 0; tap < 8; tap++) {
                int side = tap < 4 ? 1 : -1;
                int[] step = directions[tap % 4 / 2];
                int limit = new int[] {6, 54}[tap % 2];
                sum += weights[tap % 4]
                        * Math.min(
                                Math.max(
                                        at.applyAsInt(i % 70 + side * step[0], i / 70 + side * step[1]) - centre,
                                        -limit),
                                limit);
            }
            assertThat((int) luma[i]).isEqualTo(Planes.clamp(16 * centre + ((sum + 4) >> 3)));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theResidualIsScaledByItsBinsStep(boolean keepsBins) {
        YuvPicture base = noise(4);
        YuvPicture residual = noise(9);
        var steps = new ResidualSteps(Curve.sampling(12, bin -> bin / 16.0), 16, 48);
        Reconstruction picture = keepsBins ? new Reconstruction(GEOMETRY) : Reconstruction.withoutBins(GEOMETRY);
        var model =
                new PredictionModel(passing(2048), new ReconstructionFunction(Curve.sampling(12, bin -> bin / 2.0)));
        picture.rebuild(base, Neighbours.NONE, model, new Reconstruction.Residual(residual, steps), Workers.NONE);
        for (int i = 0; i < GEOMETRY.samples(1); i++) {
            assertThat((int) picture.luv().luma()[i])
                    .isEqualTo(Planes.clamp(
                            8 * base.sample(0, i) + (((residual.sample(0, i) - 128) * base.sample(0, i) + 8) >> 4)));
            assertThat((int) picture.luv().plane(2)[i])
                    .isEqualTo(Planes.clamp(16 * base.sample(2, i) + 3 * (residual.sample(2, i) - 128)));
        }
    }

    @Property(tries = 60, seed = "1")
    void correctionsComeBack(
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll @IntRange(min = 1, max = 40) int height,
            @ForAll @IntRange(min = 1, max = 300) int sparseness) {
        var geometry = new Geometry(width, height, ChromaLayout.FULL);
        var random = new Random(sparseness);
        var levels = new Planes(geometry);
        var picture = new Planes(geometry);
        int[] steps = {1, 0, 7};
        for (int plane = 0; plane < 3; plane++) {
            Arrays.fill(picture.plane(plane), (short) 2000);
            for (int i = 0; i < width * height; i++) {
                levels.plane(plane)[i] =
                        (short) (random.nextInt(sparseness) == 0 ? Twins.value(random, -4095, 4095) : 0);
            }
        }
        Corrections.apply(Corrections.toBytes(levels, steps), picture);
        for (int i = 0; i < 3 * width * height; i++) {
            assertThat((int) picture.plane(i % 3)[i / 3])
                    .isEqualTo(Planes.clamp(2000 + steps[i % 3] * levels.plane(i % 3)[i / 3]));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTableIsInterpolatedOverTheTetrahedraThatTheFitterSees(boolean adjusted) {
        var random = new Random(5);
        var axis = new ChromaAxis(100, 1500, 2048, 2100, 3900);
        IntUnaryOperator value = i -> i % 3 == 0 && !adjusted ? 2048 : Twins.value(random, 0, ColourTable.MAX_VALUE);
        var slice =
                new ColourTable(axis, axis, IntStream.range(0, 75).map(value).toArray());
        var colour = new CrossChannelPredictor(
                Curve.constant(1100),
                adjusted ? slice.withValues(IntStream.range(0, 675).map(value).toArray()) : slice);
        short[] luma = Twins.shorts(random, 0, 4095);
        short[][] in = {luma, Twins.shorts(random, 0, 4095), Twins.shorts(random, 0, 4095)};
        short[][] out = {new short[Twins.ROOM], in[1].clone(), in[2].clone()};
        colour.apply(luma, in[1], in[2], out[1], out[2], new LumaTerms(out[0], new short[0]), Twins.ROOM);
        int[] values = colour.table().values();
        int[] nodes = new int[4];
        int[] weights = new int[4];
        for (int i = 0; i < 3 * Twins.ROOM; i++) {
            int channel = i % 3;
            colour.locate(luma[i / 3], in[1][i / 3], in[2][i / 3], nodes, weights);
            int wanted = (128
                            + IntStream.range(0, 4)
                                    .map(corner -> weights[corner] * values[3 * nodes[corner] + channel])
                                    .sum())
                    >> 8;
            assertThat((int) out[channel][i / 3])
                    .isEqualTo(channel > 0 ? Planes.clamp(wanted - 2048) : adjusted ? wanted : 0);
        }
    }

    /** The colours outnumber the cache's slots, so they evict one another; the second round meets what is left. */
    @Test
    void aRememberedColourIsNeverGivenForAnother() {
        CrossChannelPredictor colour = passing(2048);
        short[] luma = new short[Planes.CODES];
        short[] rising = new short[Planes.CODES];
        IntStream.range(0, Planes.CODES).forEach(code -> rising[code] = (short) code);
        for (int row = 0; row < 2 * Planes.CODES; row += 8) {
            short[] cb = rising.clone();
            short[] cr = new short[Planes.CODES];
            Arrays.fill(cr, (short) (row % Planes.CODES));
            short[] wanted = cr.clone();
            colour.apply(luma, cb, cr, cb, cr, new LumaTerms(luma, new short[0]), Planes.CODES);
            assertThat(cb).isEqualTo(rising);
            assertThat(cr).isEqualTo(wanted);
        }
    }
}
