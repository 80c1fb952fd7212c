package org.duolux.encoder.internal.fit;

import java.util.Set;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.mapping.ColourRendering;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.payload.CurveSyntax;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.prediction.Restoration;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.shot.CutDetector;
import org.jspecify.annotations.Nullable;

/** Keeps a model fitted to a base that we did not make, changing it only where the change pays for its bits. */
final class ModelFitter {
    private static final int KNOT_SPACING_BITS = 6;

    /** A change serves the pictures after this one too. */
    private static final double PICTURES_SERVED = 3;

    /** The two fits depend on each other, so a keyframe, which may start a new shot, alternates between them. */
    private static final int KEYFRAME_ROUNDS = 3;

    private static final int PART_HEADER_BYTES = 2;

    private final Set<Tool> tools;
    private final Pool<Reconstruction> pool;
    private final Workers workers;
    private final ReconstructionFitter functions;
    private final ColourTableFitter tables;
    private final CrossChannelPredictor firstGuess = ColourRendering.asDisplayed();
    private final CutDetector cuts = new CutDetector();
    private PredictionModel model;
    /** The model whose prediction of the current picture has been made. */
    private @Nullable PredictionModel predicted;

    private boolean fitted;

    ModelFitter(Set<Tool> tools, JndLuma fit, Buffers buffers, Workers workers) {
        this.tools = tools;
        this.pool = buffers.reconstructions();
        this.workers = workers;
        this.functions = new ReconstructionFitter(Visibility.of(fit));
        this.tables = new ColourTableFitter(buffers.geometry(), Visibility.of(fit));
        int spacingBits = tools.contains(Tool.SPARSE_CURVE) ? KNOT_SPACING_BITS : Curve.MIN_SPACING_BITS;
        Curve display = Curve.sampling(
                spacingBits,
                bin -> fit.encode(100 * Transfer.BT709.decode((bin - PredictionKernels.BLACK) / (219.0 * 16))));
        this.model = new PredictionModel(firstGuess, new ReconstructionFunction(display));
    }

    /**
     * Fits the next picture in decoding order.
     *
     * @param leadsGroup whether it is the first of its group, for which alone the colour table is refitted
     */
    PredictionModel fit(Decoded picture, Restoration restoration, boolean leadsGroup) {
        boolean key = picture.coded().packet().key();
        double errorPerBit = picture.coded().quality().lambda() / PICTURES_SERVED;
        boolean cut = cuts.isCut(picture.master().statistics());
        // Adjustments made for another shot would be sent again with every keyframe, to no purpose.
        model = new PredictionModel(restoration, cut && key ? firstGuess : model.colour(), model.reconstruction());
        Reconstruction out = pool.take();
        predicted = null;
        for (int round = 0; round < (key ? KEYFRAME_ROUNDS : 1); round++) {
            predict(picture, out);
            ReconstructionFunction current = model.reconstruction();
            ReconstructionFitter.Fit fit =
                    functions.fit(out.bins(), picture.master().luv().luma(), current);
            byte[] change = CurveSyntax.toBytes(fit.function().curve(), current.curve());
            if (!fitted
                    || !tools.contains(Tool.SPARSE_CURVE)
                    || fit.gain() > errorPerBit * Byte.SIZE * (PART_HEADER_BYTES + change.length)) {
                model = model.with(fit.function());
                fitted = true;
            }
            if (leadsGroup && tools.contains(Tool.TABLE_FIT)) {
                predict(picture, out);
                ColourTable table = tables.fit(picture, out, model, errorPerBit);
                if (!table.equals(model.colour().table())) {
                    model = model.with(new CrossChannelPredictor(firstGuess.chromaScale(), table));
                }
            }
        }
        pool.give(out);
        return model;
    }

    private void predict(Decoded picture, Reconstruction out) {
        if (!model.equals(predicted)) {
            predicted = model;
            out.predict(picture.picture(), picture.neighbours(), model, workers);
        }
    }
}
