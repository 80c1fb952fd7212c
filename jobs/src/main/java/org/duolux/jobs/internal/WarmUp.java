package org.duolux.jobs.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.prediction.ChromaAxis;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.prediction.Restoration;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvConverter;
import org.duolux.format.internal.support.frame.LuvPicture;
import org.duolux.format.internal.support.frame.PlanarFloats;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.SignalDecoder;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * Has a command's kernels compiled on another thread while the command line is parsed and FFmpeg is loaded. Until
 * then a vector kernel is a hundred times slower, so it is far cheaper to meet the JIT's thresholds on short rows.
 */
public final class WarmUp {
    private static final Geometry SMALL = new Geometry(128, 64, ChromaLayout.LEFT);
    private static final int SPACING_BITS = 7;
    private static final int VIDEO_BITS = 10;
    private static final String NAME = "duolux-warm-up";

    private WarmUp() {}

    public static void start(String command) {
        switch (command) {
            case "decode" -> Workers.daemon(NAME, () -> toRgb(predict())).start();
            case "encode" ->
                Workers.daemon(NAME, () -> {
                            fromVideo();
                            predict();
                        })
                        .start();
            default -> {}
        }
    }

    private static void fromVideo() {
        var signal = new SignalDecoder(new SignalFormat(YCbCrMatrix.BT2020, false, Transfer.PQ, Primaries.BT2020, 1));
        new LuvConverter(JndLuma.CSF, Workers.NONE)
                .convert(signal.linear(new YuvPicture(SMALL, VIDEO_BITS)), new Planes(SMALL));
    }

    private static Planes predict() {
        var curve = new Curve(SPACING_BITS, new int[Curve.knotCount(SPACING_BITS)]);
        var axis = new ChromaAxis(0, Planes.CODES);
        int[] slice = new int[4 * ColourTable.CHANNELS];
        Arrays.fill(slice, ColourTable.UNIT_GAIN);
        var model = new PredictionModel(
                Restoration.NONE.withClassed(IntStream.range(0, Geometry.PLANES)
                        .mapToObj(WarmUp::filter)
                        .toList()),
                new CrossChannelPredictor(curve, new ColourTable(axis, axis, slice).withOffsets(new int[4], 1)),
                new ReconstructionFunction(curve));
        Reconstruction picture = Reconstruction.withoutBins(SMALL);
        picture.predict(new YuvPicture(SMALL, Byte.SIZE), Neighbours.NONE, model, Workers.NONE);
        return picture.luv();
    }

    private static ClassedFilter filter(int plane) {
        int[][] weights = new int[ClassedFilter.CLASSES][ClassedFilter.taps(plane)];
        weights[0][1] = 1;
        return new ClassedFilter(plane, 1, weights);
    }

    private static void toRgb(Planes luv) {
        PlanarFloats.store(
                new LuvPicture(luv, JndLuma.CSF, SMALL.width(), SMALL.height(), Primaries.BT2020),
                1,
                ByteBuffer.allocateDirect(3 * Float.BYTES * SMALL.samples(0)).order(ByteOrder.LITTLE_ENDIAN),
                Workers.NONE);
    }
}
