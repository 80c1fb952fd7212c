package org.duolux.encoder.internal.residual;

import static org.duolux.encoder.internal.pipeline.BaseSamples.ROW_STEP;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * Measures, block by block, what the base has lost of the master: the visible squared error of the prediction, less
 * the part that is only the base's own coding noise. Coding that noise again costs more than a finer base would.
 */
public final class LossMeter {
    /** The noise is counted this many times over, since its slope is only sampled. */
    private static final float NOISE_MARGIN = 2;

    /** Below this rate factor the margin fades out, since there is hardly a finer base to be had. */
    private static final float FINEST_BASE_CRF = 4;
    /** Noise that the inverse curve amplifies beyond this many times the usual slope counts as loss. */
    private static final float STEEPEST = 2.5f;

    /** An error in a block's mean takes a few bits to put right, where one in its texture takes hundreds. */
    private static final float MEAN_EMPHASIS = 12;

    /** Near grey, a 12-bit code of Cb or Cr moves u'v' by about this many codes for each unit of the chroma scale. */
    private static final float UV_PER_SCALED_CODE = 10f / (1 << CrossChannelPredictor.SCALE_BITS);

    /** A chroma sample stands for four pixels, but its bits are as dear as a luma sample's. */
    private static final float CHROMA_SHARE = 0.5f;

    private static final int SLOPE_REACH = 48;
    private static final RowBuffers ROWS = new RowBuffers();

    private final Visibility visibility;
    private final Pool<Reconstruction> pool;
    private final Workers workers;
    private final Geometry geometry;
    private final BlockGrid grid;
    private final float[] lumaWeights = new float[Planes.CODES];
    private final float[] chromaWeights = new float[Planes.CODES];
    private final float[] noiseWeights = new float[Planes.CODES];
    private @Nullable ReconstructionFunction measured;

    public LossMeter(Visibility visibility, Buffers buffers, Workers workers) {
        this.visibility = visibility;
        this.pool = buffers.reconstructions();
        this.workers = workers;
        this.geometry = buffers.geometry();
        this.grid = BlockGrid.of(geometry);
        for (int code = 0; code < Planes.CODES; code++) {
            lumaWeights[code] = square(visibility.perLumaCode(code));
            chromaWeights[code] = square(visibility.perChromaCode(code));
        }
    }

    /** The loss of each block, as a mean over its pixels. */
    public float[] measure(Predicted picture) {
        float[] loss = new float[grid.count()];
        boolean[] doubtful = picture.master().doubtful();
        IntPredicate counts = block -> doubtful == null || doubtful[block];
        if (IntStream.range(0, loss.length).noneMatch(counts)) {
            return loss;
        }
        Reconstruction prediction = pool.take();
        picture.predict(prediction, workers);
        weighNoise(picture.model().reconstruction());
        Planes master = picture.master().luv();
        float[] lumaWeight = grid.sampledMeans(master.luma(), lumaWeights);
        float[] chromaWeight = grid.sampledMeans(master.luma(), chromaWeights);
        float[] noiseWeight = grid.sampledMeans(prediction.bins(), noiseWeights);
        float margin = NOISE_MARGIN
                * Math.min(Math.max((float) picture.coded().quality().crf(), 0) / FINEST_BASE_CRF, 1);
        workers.forEach(grid.rows(), row -> {
            float[][] errors = new float[2 * Geometry.PLANES][];
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                errors[plane] = ROWS.floats(plane, grid.columns());
                errors[Geometry.PLANES + plane] = ROWS.floats(Geometry.PLANES + plane, grid.columns());
                measureRow(picture, prediction.luv(), plane, row, errors[plane], errors[Geometry.PLANES + plane]);
            }
            short[] scales = picture.model().colour().chromaScale().table();
            for (int column = 0; column < grid.columns(); column++) {
                int block = row * grid.columns() + column;
                int corner = BlockGrid.SIDE * (row * geometry.width() + column);
                float lumaLoss =
                        lumaWeight[block] * errors[0][column] - margin * noiseWeight[block] * errors[3][column];
                float chromaNoise = square(scales[prediction.bins()[corner]] * UV_PER_SCALED_CODE)
                        * (errors[4][column] + errors[5][column]);
                float chromaLoss = chromaWeight[block] * (errors[1][column] + errors[2][column] - margin * chromaNoise);
                loss[block] = counts.test(block) ? Math.max(lumaLoss, 0) + CHROMA_SHARE * Math.max(chromaLoss, 0) : 0;
            }
        });
        pool.give(prediction);
        return loss;
    }

    /** The errors of the prediction and of the decoded base, for one plane of a row of blocks. */
    private void measureRow(Predicted picture, Planes prediction, int plane, int row, float[] error, float[] noise) {
        int width = geometry.width(plane);
        int top = geometry.row(plane, row * BlockGrid.SIDE);
        int bottom = geometry.row(plane, Math.min((row + 1) * BlockGrid.SIDE, geometry.height()));
        int[] sums = ROWS.ints(0, width);
        int[] squares = ROWS.ints(1, width);
        short[] master = picture.master().luv().plane(plane);
        for (int y = top; y < bottom; y += ROW_STEP) {
            EncoderKernels.CHOSEN.addErrors(master, prediction.plane(plane), y * width, sums, squares, 0, width);
        }
        pool(plane, (bottom - top + ROW_STEP - 1) / ROW_STEP, sums, squares, error);
        // The noise of a base that came already coded is unknown, and counts as loss: no finer base is on offer.
        YuvPicture uncoded = picture.coded().sampleRows();
        short[] source = ROWS.shorts(0, width);
        short[] decoded = ROWS.shorts(1, width);
        for (int y = top; y < bottom && uncoded != null; y += ROW_STEP) {
            uncoded.readRow(plane, y / ROW_STEP, Planes.BITS, source, 0);
            picture.decoded().picture().readRow(plane, y, Planes.BITS, decoded, 0);
            EncoderKernels.CHOSEN.addErrors(source, decoded, 0, sums, squares, 0, width);
        }
        pool(plane, (bottom - top + ROW_STEP - 1) / ROW_STEP, sums, squares, noise);
    }

    /** Turns the columns' sums into each block's mean squared error, with its mean emphasised, and clears them. */
    private void pool(int plane, int rows, int[] sums, int[] squares, float[] out) {
        int width = geometry.width(plane);
        int side = geometry.row(plane, BlockGrid.SIDE);
        for (int column = 0; column < grid.columns(); column++) {
            int end = Math.min((column + 1) * side, width);
            int sum = 0;
            long squareSum = 0;
            for (int x = column * side; x < end; x++) {
                sum += sums[x];
                squareSum += squares[x];
            }
            float samples = (float) (end - column * side) * rows;
            out[column] = squareSum / samples + MEAN_EMPHASIS * square(sum / samples);
        }
        Arrays.fill(sums, 0, width, 0);
        Arrays.fill(squares, 0, width, 0);
    }

    private void weighNoise(ReconstructionFunction function) {
        if (function.equals(measured)) {
            return;
        }

        for (int bin = 0; bin < Planes.CODES; bin++) {
            float rise = visibility.units(function.at(Planes.clamp(bin + SLOPE_REACH)))
                    - visibility.units(function.at(Planes.clamp(bin - SLOPE_REACH)));
            noiseWeights[bin] = square(
                    Math.min(Math.abs(rise) / (2 * SLOPE_REACH), STEEPEST * (float) Quality.unitsPerCode(2) / 16));
        }
        measured = function;
    }

    private static float square(float value) {
        return value * value;
    }
}
