package org.duolux.encoder.internal.fit;

import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * Adjusts the nodes of a colour table towards a picture by coordinate descent. A node moves only where the error that
 * it saves pays for its bits, so colours that the picture lacks keep their last values.
 */
final class ColourTableFitter {
    private static final int CORNERS = CrossChannelPredictor.CORNERS;
    private static final int WANTED_SAMPLES = 30_000;
    private static final int FREE_SWEEPS = 6;
    private static final int QUANTIZED_SWEEPS = 3;
    private static final double BITS_PER_CHANGE = 11;

    /** Holds each node back as strongly as this many samples would, so that a few cannot throw it far. */
    private static final double DAMPING = 0.5;

    /** The bins either way over which the reconstruction function's slope is taken. */
    private static final int SLOPE_REACH = 96;

    /** Caps that slope, in luma codes a bin, where a clipped grade makes it all but vertical. */
    private static final double STEEPEST = 1;

    private final Geometry geometry;
    private final Visibility visibility;
    private final int stride;
    private final int samples;
    private final int[] nodes;
    private final float[] weights;

    /** For each channel and sample: the visible error, and how much of it a unit of the table's value removes. */
    private final float[][] errors;

    private final float[][] effects;

    ColourTableFitter(Geometry geometry, Visibility visibility) {
        this.geometry = geometry;
        this.visibility = visibility;
        this.stride = geometry.samples(1) / WANTED_SAMPLES | 1;
        this.samples = geometry.samples(1) / stride;
        this.nodes = new int[CORNERS * samples];
        this.weights = new float[CORNERS * samples];
        this.errors = new float[ColourTable.CHANNELS][samples];
        this.effects = new float[ColourTable.CHANNELS][samples];
    }

    /**
     * The adjusted table, for a 4:2:0 picture that {@code model} has just predicted.
     *
     * @param errorPerBit the squared error, over this picture, that is worth one bit
     */
    ColourTable fit(Decoded picture, Reconstruction predicted, PredictionModel model, double errorPerBit) {
        gather(picture, predicted, model);
        int[] values = model.colour().table().values();
        int nodeCount = values.length / ColourTable.CHANNELS;
        int[] starts = new int[nodeCount + 1];
        int[] entries = byNode(starts);
        double penalty = BITS_PER_CHANGE * errorPerBit * samples / geometry.samples(0);
        int step = errorPerBit > 1 ? 4 : 1;
        for (int channel = 0; channel < ColourTable.CHANNELS; channel++) {
            double[] changes = new double[nodeCount];
            for (int sweep = 0; sweep < FREE_SWEEPS + QUANTIZED_SWEEPS; sweep++) {
                for (int node = 0; node < nodeCount; node++) {
                    if (starts[node] < starts[node + 1]) {
                        int value = values[ColourTable.CHANNELS * node + channel];
                        var limits = new Limit(
                                -value / step * step,
                                (ColourTable.MAX_VALUE - value) / step * step,
                                sweep < FREE_SWEEPS ? 0 : step,
                                penalty);
                        changes[node] = relax(channel, entries, starts[node], starts[node + 1], changes[node], limits);
                    }
                }
            }
            for (int node = 0; node < nodeCount; node++) {
                values[ColourTable.CHANNELS * node + channel] += (int) Math.round(changes[node]);
            }
        }
        return model.colour().table().withValues(values);
    }

    /** What a node's change may be: within a range and, unless {@code step} is 0, a multiple that pays its penalty. */
    private record Limit(int low, int high, int step, double penalty) {}

    private double relax(int channel, int[] entries, int from, int to, double change, Limit limit) {
        float[] error = errors[channel];
        float[] effect = effects[channel];
        double curvature = 0;
        double pull = 0;
        double damping = Double.MIN_NORMAL;
        for (int i = from; i < to; i++) {
            int sample = entries[i] / CORNERS;
            double influence = weights[entries[i]] * effect[sample];
            curvature += influence * influence;
            pull += influence * (error[sample] + influence * change);
            damping += DAMPING * effect[sample] * effect[sample] / (to - from);
        }
        double best = Math.min(Math.max(pull / (curvature + damping), limit.low), limit.high);
        if (limit.step > 0) {
            best = Math.rint(best / limit.step) * limit.step;
            best = best * (2 * pull - best * curvature) > limit.penalty ? best : 0;
        }
        for (int i = from; i < to && best != change; i++) {
            int sample = entries[i] / CORNERS;
            error[sample] -= (float) (weights[entries[i]] * effect[sample] * (best - change));
        }
        return best;
    }

    private void gather(Decoded picture, Reconstruction predicted, PredictionModel model) {
        YuvPicture base = picture.picture();
        Planes master = picture.master().luv();
        ReconstructionFunction function = model.reconstruction();
        int width = geometry.width();
        int phase = Math.floorMod(picture.master().index(), stride);
        int shift = Planes.BITS - base.bitDepth();
        int[] corners = new int[CORNERS];
        int[] shares = new int[CORNERS];
        for (int sample = 0; sample < samples; sample++) {
            int at = sample * stride + phase;
            int pixel = 2 * (at / geometry.chromaWidth() * width + at % geometry.chromaWidth());
            int luma = 0;
            int lumaError = 0;
            for (int corner = 0; corner < 4; corner++) {
                int i = pixel + corner / 2 * width + corner % 2;
                luma += base.sample(0, i) << shift;
                lumaError += master.luma()[i] - predicted.luv().luma()[i];
            }
            luma /= 4;
            model.colour().locate(luma, base.sample(1, at) << shift, base.sample(2, at) << shift, corners, shares);
            for (int corner = 0; corner < CORNERS; corner++) {
                nodes[CORNERS * sample + corner] = corners[corner];
                weights[CORNERS * sample + corner] = (float) shares[corner] / CrossChannelPredictor.WHOLE;
            }
            int code = master.luma()[pixel];
            int bin = predicted.bins()[pixel];
            double slope = (function.at(Planes.clamp(bin + SLOPE_REACH)) - function.at(Planes.clamp(bin - SLOPE_REACH)))
                    / (2.0 * SLOPE_REACH);
            errors[ColourTable.GAIN][sample] = visibility.perLumaCode(code) * lumaError / 4;
            effects[ColourTable.GAIN][sample] = (float) (visibility.perLumaCode(code)
                    * Math.min(slope, STEEPEST)
                    * (luma - PredictionKernels.BLACK)
                    / ColourTable.UNIT_GAIN);
            for (int plane = 1; plane < Geometry.PLANES; plane++) {
                effects[plane][sample] = visibility.perChromaCode(code);
                errors[plane][sample] = effects[plane][sample]
                        * (master.plane(plane)[at] - predicted.luv().plane(plane)[at]);
            }
        }
    }

    /** Sorts the entries by node, and fills in where each node's start. */
    private int[] byNode(int[] starts) {
        for (int node : nodes) {
            starts[node + 1]++;
        }
        for (int node = 1; node < starts.length; node++) {
            starts[node] += starts[node - 1];
        }
        int[] free = starts.clone();
        int[] entries = new int[nodes.length];
        for (int entry = 0; entry < nodes.length; entry++) {
            entries[free[nodes[entry]]++] = entry;
        }
        return entries;
    }
}
