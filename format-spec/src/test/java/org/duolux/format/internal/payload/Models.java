package org.duolux.format.internal.payload;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.prediction.ChromaAxis;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.duolux.format.internal.prediction.Restoration;
import org.duolux.format.internal.prediction.RestorationFilter;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.testing.Twins;
import org.jspecify.annotations.Nullable;

/** Random parameters, reaching the limits of the syntax. */
final class Models {
    private Models() {}

    static Curve curve(Random random, int max) {
        return Curve.sampling(Twins.value(random, Curve.MIN_SPACING_BITS, 12), code -> Twins.value(random, 0, max));
    }

    static ColourTable table(Random random) {
        ChromaAxis cb = axis(random);
        ChromaAxis cr = axis(random);
        int shift = random.nextInt(9);
        return new ColourTable(
                cb,
                cr,
                IntStream.range(0, 3 * cb.nodeCount() * cr.nodeCount())
                        .map(i -> Twins.value(random, 0, ColourTable.MAX_VALUE) >> shift << shift)
                        .toArray());
    }

    /** The same state with some parts changed, or an unrelated one where {@code before} is null. */
    static StreamState next(Random random, @Nullable StreamState before) {
        Predicate<Object> keep = unused -> before != null && random.nextBoolean();
        PredictionModel old = before == null ? null : before.model();
        ColourTable table = keep.test(old) ? old.colour().table() : table(random);
        if (random.nextBoolean()) {
            table = table.withValues(Arrays.stream(table.values())
                    .map(value -> random.nextInt(9) == 0 ? Twins.value(random, 0, ColourTable.MAX_VALUE) : value)
                    .toArray());
        }
        SequenceHeader sequence = before != null ? before.sequence() : sequence(random);
        var model = new PredictionModel(
                keep.test(old) ? old.restoration() : restoration(random, sequence),
                new CrossChannelPredictor(
                        keep.test(old) ? old.colour().chromaScale() : curve(random, Curve.MAX_VALUE), table),
                keep.test(old) ? old.reconstruction() : new ReconstructionFunction(curve(random, Curve.MAX_VALUE)));
        return new StreamState(
                sequence,
                model,
                keep.test(old)
                        ? before.steps()
                        : new ResidualSteps(
                                curve(random, 1023), Twins.value(random, 0, 1023), Twins.value(random, 0, 1023)),
                keep.test(old)
                        ? before.master()
                        : new MasterFormat(
                                1 + random.nextInt(200),
                                random.nextBoolean()
                                        ? Primaries.AP1
                                        : new Primaries(0.7, 0.3, 0.2, 0.7, 0.1, 0.05, 0.31, 0.33)),
                new LightLevel(
                        Twins.value(random, 0, 4095), Twins.value(random, 0, 4095), Twins.value(random, 0, 4095)));
    }

    private static SequenceHeader sequence(Random random) {
        return new SequenceHeader(
                1 + random.nextInt(2),
                1 + random.nextInt(2),
                Twins.value(random, 1, 16_384),
                Twins.value(random, 1, 16_384),
                JndLuma.values()[random.nextInt(2)],
                List.of(ChromaLayout.LEFT, ChromaLayout.CENTRE, ChromaLayout.TOP_LEFT, ChromaLayout.FULL)
                        .get(random.nextInt(4)),
                new Orientation(random.nextBoolean(), random.nextBoolean(), random.nextBoolean()),
                0);
    }

    private static Restoration restoration(Random random, SequenceHeader sequence) {
        Restoration first =
                Restoration.NONE.withFilters(List.of(filter(random), RestorationFilter.NONE, filter(random)));
        return sequence.version() == 1
                ? first
                : first.withClassed(IntStream.range(0, 3)
                        .mapToObj(
                                plane -> random.nextInt(4) == 0 ? ClassedFilter.OFF.get(plane) : classed(random, plane))
                        .toList());
    }

    private static ClassedFilter classed(Random random, int plane) {
        int[][] weights = new int[ClassedFilter.CLASSES][ClassedFilter.taps(plane)];
        for (int[] taps : weights) {
            Arrays.setAll(taps, tap -> Twins.value(random, -ClassedFilter.MAX_WEIGHT, ClassedFilter.MAX_WEIGHT));
        }
        return new ClassedFilter(plane, Twins.value(random, 0, ClassedFilter.MAX_THRESHOLD), weights);
    }

    private static RestorationFilter filter(Random random) {
        return new RestorationFilter(
                Twins.value(random, 0, 15),
                IntStream.range(0, RestorationFilter.TAPS)
                        .map(tap -> Twins.value(random, -20, 20))
                        .toArray());
    }

    private static ChromaAxis axis(Random random) {
        return new ChromaAxis(random.ints(0, 4097)
                .distinct()
                .limit(Twins.value(random, 2, 17))
                .sorted()
                .toArray());
    }
}
