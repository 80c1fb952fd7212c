package org.duolux.encoder.internal.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.pipeline.BaseSamples;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Restoration;
import org.duolux.format.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** Gives each decoded base the model that predicts its HDR picture, fitting what is not known. */
public final class Predictor implements Stage<List<Decoded>> {
    private final boolean sendsInverse;
    private final RestorationFitter restorations;
    private final Supplier<ModelFitter> modelFitters;
    private final Stage<List<Predicted>> next;
    private @Nullable ModelFitter modelFitter;

    public Predictor(EncoderSettings settings, Buffers buffers, Workers workers, Stage<List<Predicted>> next) {
        this.sendsInverse = Tool.KNOWN_INVERSE.isIn(settings);
        this.restorations = new RestorationFitter(settings, buffers, workers);
        this.modelFitters =
                () -> new ModelFitter(Tool.chosenBy(settings), BaseFormat.lumaFit(settings), buffers, workers);
        this.next = next;
    }

    @Override
    public void accept(List<Decoded> group) throws IOException {
        List<Restoration> restored = group.get(0).coded().base() == null
                ? Collections.nCopies(group.size(), Restoration.NONE)
                : restorations.fit(group);
        List<Predicted> predicted = new ArrayList<>();
        for (Decoded picture : group) {
            BaseSamples base = picture.coded().base();
            Restoration restoration = restored.get(predicted.size());
            PredictionModel model;
            if (base != null && base.inverse() != null && sendsInverse) {
                model = base.inverse().with(restoration);
            } else {
                modelFitter = modelFitter == null ? modelFitters.get() : modelFitter;
                model = modelFitter.fit(picture, restoration, predicted.isEmpty());
            }
            predicted.add(new Predicted(picture, model));
        }
        restorations.weighBy(predicted.get(0).model().reconstruction());
        next.accept(predicted);
    }

    @Override
    public void finish() throws IOException {
        next.finish();
    }
}
