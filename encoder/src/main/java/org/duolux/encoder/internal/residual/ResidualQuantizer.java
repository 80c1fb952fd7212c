package org.duolux.encoder.internal.residual;

import java.util.Arrays;
import java.util.List;
import org.duolux.encoder.internal.analysis.Visibility;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.kernel.PredictionKernels;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.format.internal.predict.Curve;
import org.duolux.format.internal.predict.ReconstructionFunction;
import org.duolux.format.internal.predict.ResidualSteps;

/**
 * Turns the prediction's error into an 8-bit picture, with a step for each bin of the base's luminance (Mantiuk 2006,
 * §5.6.4). The least step is equally visible in every bin; a bin whose errors would not fit gets a larger one.
 */
final class ResidualQuantizer {
    private static final int SPACING_BITS = 7;
    private static final int MAX_LEVEL = 127;

    /** A step that changes makes the residual jump, which costs bits; so it grows by more than it must, and stays. */
    private static final double GROWTH_MARGIN = 1.25;

    /** The steps follow a changing reconstruction function only once they are this far out. */
    private static final double STALE = 2;

    private static final float MOST_QP_OFFSET = 12;

    private final Geometry geometry;
    private final BlockGrid grid;
    private final Visibility visibility;
    private final Workers workers;
    private final double unitsPerLevel;
    private final int[] lumaSteps = new int[Curve.knotCount(SPACING_BITS)];
    private final int[] chromaSteps = new int[Geometry.PLANES];

    /** @param unitsPerLevel how visible the least step is */
    ResidualQuantizer(Workspace workspace, double unitsPerLevel) {
        this.geometry = workspace.geometry();
        this.grid = BlockGrid.of(geometry);
        this.visibility = workspace.visibility();
        this.workers = workspace.workers();
        this.unitsPerLevel = unitsPerLevel;
    }

    /** The steps for a group of pictures. */
    ResidualSteps stepsFor(List<Predicted> group, boolean[] blocks) {
        int[] lumaPeaks = new int[lumaSteps.length];
        int[] chromaPeaks = new int[Geometry.PLANES];
        for (Predicted picture : group) {
            findPeaks(picture, blocks, lumaPeaks, chromaPeaks);
        }
        ReconstructionFunction function = group.get(0).model().reconstruction();
        for (int knot = 0; knot < lumaSteps.length; knot++) {
            int peak = Math.max(lumaPeaks[knot], lumaPeaks[Math.max(knot - 1, 0)]);
            lumaSteps[knot] = step(
                    lumaSteps[knot], visibility.perLumaCode(function.at(Planes.clamp(knot << SPACING_BITS))), peak);
        }
        for (int plane = 1; plane < Geometry.PLANES; plane++) {
            chromaSteps[plane] = step(
                    chromaSteps[plane],
                    2 * visibility.perChromaCode(function.at(Planes.CODES * 3 / 4)) * 0.7,
                    chromaPeaks[plane]);
        }
        return new ResidualSteps(new Curve(SPACING_BITS, lumaSteps), chromaSteps[1], chromaSteps[2]);
    }

    private int step(int current, double unitsPerCode, int peak) {
        double least = ResidualSteps.UNIT * Math.max(1, unitsPerLevel / Math.max(unitsPerCode, Double.MIN_NORMAL));
        double needed = (double) ResidualSteps.UNIT * peak / MAX_LEVEL;
        double wanted =
                current >= needed && current * STALE >= least ? current : Math.max(least, GROWTH_MARGIN * needed);
        return (int) Math.min(Math.ceil(wanted), PredictionKernels.MAX_STEP);
    }

    /** Fills {@code out} with the levels, which are zero outside the chosen blocks. */
    void quantize(Predicted picture, boolean[] blocks, ResidualSteps steps, YuvPicture out) {
        short[] stepByBin = steps.luma().table();
        short[] bins = picture.reconstruction().bins();
        workers.forEach(Geometry.PLANES, plane -> {
            short[] master = picture.master().luv().plane(plane);
            short[] predicted = picture.reconstruction().luv().plane(plane);
            byte[] levels = out.plane(plane);
            Arrays.fill(levels, (byte) PredictionKernels.RESIDUAL_ZERO);
            forEachRun(blocks, plane, (from, to) -> {
                for (int i = from; i < to; i++) {
                    float step = plane == 0 ? stepByBin[bins[i]] : steps.chroma(plane);
                    int level = Math.round(ResidualSteps.UNIT * (master[i] - predicted[i]) / step);
                    levels[i] =
                            (byte) (PredictionKernels.RESIDUAL_ZERO + Math.min(Math.max(level, -MAX_LEVEL), MAX_LEVEL));
                }
            });
        });
    }

    /** Offsets that undo the effect of the larger steps on the coding noise. */
    float[] qpOffsets(Predicted picture, ResidualSteps steps) {
        float[] squaredSteps = new float[Planes.CODES];
        for (int bin = 0; bin < Planes.CODES; bin++) {
            double relative = steps.luma().at(bin)
                    * visibility.perLumaCode(picture.model().reconstruction().at(bin))
                    / (ResidualSteps.UNIT * unitsPerLevel);
            squaredSteps[bin] = (float) (relative * relative);
        }
        float[] offsets = grid.sampledMeans(picture.reconstruction().bins(), squaredSteps);
        for (int block = 0; block < offsets.length; block++) {
            offsets[block] = Math.min(
                    Math.max((float) (-3 / Math.log(2) * Math.log(offsets[block])), -MOST_QP_OFFSET), MOST_QP_OFFSET);
        }
        return offsets;
    }

    private void findPeaks(Predicted picture, boolean[] blocks, int[] lumaPeaks, int[] chromaPeaks) {
        short[] bins = picture.reconstruction().bins();
        workers.forEach(Geometry.PLANES, plane -> {
            short[] master = picture.master().luv().plane(plane);
            short[] predicted = picture.reconstruction().luv().plane(plane);
            int[] peaks = plane == 0 ? lumaPeaks : chromaPeaks;
            forEachRun(blocks, plane, (from, to) -> {
                for (int i = from; i < to; i++) {
                    int at = plane == 0 ? bins[i] >> SPACING_BITS : plane;
                    int error = Math.abs(master[i] - predicted[i]);
                    if (error > peaks[at]) {
                        peaks[at] = error;
                    }
                }
            });
        });
    }

    /** Calls {@code run} with the range of samples of each row of each chosen block. */
    private void forEachRun(boolean[] blocks, int plane, Workers.Strip run) {
        int width = geometry.width(plane);
        int side = geometry.row(plane, BlockGrid.SIDE);
        int columns = grid.columns();
        for (int y = 0; y < geometry.height(plane); y++) {
            for (int column = 0; column < columns; column++) {
                if (blocks[y / side * columns + column]) {
                    run.run(y * width + column * side, y * width + Math.min((column + 1) * side, width));
                }
            }
        }
    }
}
