package org.duolux.cli.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.LuvPicture;
import org.duolux.format.internal.frame.PlanarFloats;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.format.internal.predict.ChromaAxis;
import org.duolux.format.internal.predict.ColourTable;
import org.duolux.format.internal.predict.CrossChannelPredictor;
import org.duolux.format.internal.predict.Curve;
import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.Reconstruction;
import org.duolux.format.internal.predict.ReconstructionFunction;
import org.duolux.format.internal.predict.RestorationFilter;

/**
 * Has the decoder's kernels compiled on another thread while the command line is parsed and FFmpeg is loaded. Until
 * then
 * a vector kernel is a hundred times slower, so it is far cheaper to meet the JIT's thresholds on short rows.
 */
final class WarmUp {
    private static final Geometry SMALL = new Geometry(128, 64, ChromaLayout.LEFT);
    private static final int SPACING_BITS = 7;

    private WarmUp() {}

    static void start() {
        Workers.daemon("duolux-warm-up", WarmUp::decodeSmallPicture).start();
    }

    private static void decodeSmallPicture() {
        var curve = new Curve(SPACING_BITS, new int[Curve.knotCount(SPACING_BITS)]);
        var axis = new ChromaAxis(0, Planes.CODES);
        int[] slice = new int[4 * ColourTable.CHANNELS];
        Arrays.fill(slice, ColourTable.UNIT_GAIN);
        var model = new PredictionModel(
                Collections.nCopies(Geometry.PLANES, new RestorationFilter(1, new int[RestorationFilter.TAPS])),
                new CrossChannelPredictor(curve, new ColourTable(axis, axis, slice)),
                new ReconstructionFunction(curve));
        Reconstruction picture = Reconstruction.withoutBins(SMALL);
        picture.predict(new YuvPicture(SMALL, Byte.SIZE), model, Workers.NONE);
        PlanarFloats.store(
                new LuvPicture(picture.luv(), JndLuma.CSF, SMALL.width(), SMALL.height(), Primaries.BT2020),
                1,
                ByteBuffer.allocateDirect(3 * Float.BYTES * SMALL.samples(0)).order(ByteOrder.LITTLE_ENDIAN),
                Workers.NONE);
    }
}
