package org.duolux.encoder.internal.residual;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * Turns the prediction's error into an 8-bit picture, with a step for each bin of the base's luminance (Mantiuk 2006,
 * §5.6.4). The least step is equally visible in every bin; a bin whose errors would not fit gets a larger one.
 */
final class ResidualQuantizer {
    private static final int SPACING_BITS = 7;
    private static final int MAX_LEVEL = 127;

    /** The least step of Mantiuk 2006, in codes, whatever the bin. */
    private static final int FIXED_LEAST_STEP = 2;

    /** A step that changes makes the residual jump, which costs bits; so it grows by more than it must, and stays. */
    private static final double GROWTH_MARGIN = 1.25;

    /** The steps follow a changing reconstruction function only once they are this far out. */
    private static final double STALE = 2;

    /** Chroma's step over its visibility is the inverse of this. A finer one spends more than it wins, on noise. */
    private static final double CHROMA_EMPHASIS = 0.5;

    private static final float MOST_QP_OFFSET = 12;

    private final boolean visibleSteps;
    private final Pool<Planes> pool;
    private final Workers workers;
    private final Geometry geometry;
    private final BlockGrid grid;
    private final Visibility visibility;
    private final double unitsPerLevel;
    private final int[] lumaSteps = new int[Curve.knotCount(SPACING_BITS)];
    private final int[] chromaSteps = new int[Geometry.PLANES];
    private final int[] lumaPeaks = new int[lumaSteps.length];
    private final int[] chromaPeaks = new int[Geometry.PLANES];
    private final List<InvisibleNoiseFilter> noiseFilters;

    /** @param unitsPerLevel how visible the least step is */
    ResidualQuantizer(EncoderSettings settings, Buffers buffers, Workers workers, double unitsPerLevel) {
        double strength = settings.noiseFilter();
        this.visibleSteps = Tool.VISIBLE_STEPS.isIn(settings);
        this.pool = buffers.planes();
        this.workers = workers;
        this.geometry = buffers.geometry();
        this.grid = BlockGrid.of(geometry);
        this.visibility = Visibility.of(BaseFormat.lumaFit(settings));
        this.unitsPerLevel = unitsPerLevel;
        this.noiseFilters = IntStream.range(0, strength > 0 ? Geometry.PLANES : 0)
                .mapToObj(plane -> new InvisibleNoiseFilter(geometry.width(plane), geometry.height(plane), strength))
                .toList();
    }

    /** Counts a picture's greatest errors in the chosen blocks towards the next steps. */
    void findPeaks(Planes master, Reconstruction prediction, boolean[] blocks) {
        short[] bins = prediction.bins();
        workers.forEach(Geometry.PLANES, plane -> {
            short[] wanted = master.plane(plane);
            short[] predicted = prediction.luv().plane(plane);
            int[] peaks = plane == 0 ? lumaPeaks : chromaPeaks;
            grid.forEachRun(geometry, plane, blocks, (from, to) -> {
                for (int i = from; i < to; i++) {
                    int at = plane == 0 ? bins[i] >> SPACING_BITS : plane;
                    int size = Math.abs(wanted[i] - predicted[i]);
                    if (size > peaks[at]) {
                        peaks[at] = size;
                    }
                }
            });
        });
    }

    /** The errors to be coded, which are zero outside the chosen blocks. */
    private void findErrors(int plane, short[] master, short[] predicted, boolean[] blocks, short[] out) {
        Arrays.fill(out, (short) 0);
        grid.forEachRun(geometry, plane, blocks, (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = (short) (master[i] - predicted[i]);
            }
        });
        if (!noiseFilters.isEmpty()) {
            noiseFilters.get(plane).apply(out, master);
        }
    }

    /** Steps that hold all the errors since the last call. */
    ResidualSteps nextSteps(ReconstructionFunction function) {
        for (int knot = 0; knot < lumaSteps.length; knot++) {
            int peak = Math.max(lumaPeaks[knot], lumaPeaks[Math.max(knot - 1, 0)]);
            double least = unitsPerLevel / visibility.perLumaCode(function.at(Planes.clamp(knot << SPACING_BITS)));
            lumaSteps[knot] = step(lumaSteps[knot], visibleSteps ? least : FIXED_LEAST_STEP, peak);
        }
        double perChromaCode = Math.max(visibility.perChromaCode(function.at(Planes.CODES * 3 / 4)), Float.MIN_NORMAL);
        for (int plane = 1; plane < Geometry.PLANES; plane++) {
            chromaSteps[plane] =
                    step(chromaSteps[plane], unitsPerLevel / (CHROMA_EMPHASIS * perChromaCode), chromaPeaks[plane]);
        }
        Arrays.fill(lumaPeaks, 0);
        Arrays.fill(chromaPeaks, 0);
        return new ResidualSteps(new Curve(SPACING_BITS, lumaSteps), chromaSteps[1], chromaSteps[2]);
    }

    private static int step(int current, double leastCodes, int peak) {
        double least = ResidualSteps.UNIT * Math.max(1, leastCodes);
        double needed = (double) ResidualSteps.UNIT * peak / MAX_LEVEL;
        double wanted =
                current >= needed && current * STALE >= least ? current : Math.max(least, GROWTH_MARGIN * needed);
        return (int) Math.min(Math.ceil(wanted), PredictionKernels.MAX_STEP);
    }

    /** Fills {@code out} with the levels. */
    void quantize(Planes master, Reconstruction prediction, boolean[] blocks, ResidualSteps steps, YuvPicture out) {
        Planes errors = pool.take();
        short[] bins = prediction.bins();
        short[] stepByBin = steps.luma().table();
        workers.forEach(Geometry.PLANES, plane -> {
            short[] in = errors.plane(plane);
            findErrors(plane, master.plane(plane), prediction.luv().plane(plane), blocks, in);
            byte[] levels = out.plane(plane);
            Arrays.fill(levels, (byte) PredictionKernels.RESIDUAL_ZERO);
            grid.forEachRun(geometry, plane, blocks, (from, to) -> {
                for (int i = from; i < to; i++) {
                    float step = plane == 0 ? stepByBin[bins[i]] : steps.chroma(plane);
                    int level = (int) (ResidualSteps.UNIT * in[i] / step + (PredictionKernels.RESIDUAL_ZERO + 0.5f));
                    levels[i] = (byte) Math.min(
                            Math.max(level, PredictionKernels.RESIDUAL_ZERO - MAX_LEVEL),
                            PredictionKernels.RESIDUAL_ZERO + MAX_LEVEL);
                }
            });
        });
        pool.give(errors);
    }

    /** Offsets that undo the effect of the larger steps on the coding noise, each raised by {@code extra}. */
    float[] qpOffsets(ReconstructionFunction function, short[] bins, ResidualSteps steps, float extra) {
        float[] squaredSteps = new float[Planes.CODES];
        for (int bin = 0; bin < Planes.CODES; bin++) {
            double visible = steps.luma().at(bin) * visibility.perLumaCode(function.at(bin));
            double relative = visibleSteps ? visible / (ResidualSteps.UNIT * unitsPerLevel) : 1;
            squaredSteps[bin] = (float) (relative * relative);
        }
        float[] offsets = grid.sampledMeans(bins, squaredSteps);
        for (int block = 0; block < offsets.length; block++) {
            offsets[block] =
                    extra + Math.min(Math.max(Quality.qpOffsetFor(offsets[block]), -MOST_QP_OFFSET), MOST_QP_OFFSET);
        }
        return offsets;
    }
}
