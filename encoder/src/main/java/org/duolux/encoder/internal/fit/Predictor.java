package org.duolux.encoder.internal.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Quality;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.Reconstruction;
import org.jspecify.annotations.Nullable;

/** Predicts each HDR picture from its decoded base, with the decoder's own code, first fitting a model if need be. */
public final class Predictor implements Stage<List<Decoded>> {
    private final Workspace workspace;
    private final Quality quality;
    private final Stage<List<Predicted>> next;
    private @Nullable ModelFitter fitter;

    public Predictor(Workspace workspace, Quality quality, Stage<List<Predicted>> next) {
        this.workspace = workspace;
        this.quality = quality;
        this.next = next;
    }

    @Override
    public void accept(List<Decoded> group) throws IOException {
        List<Predicted> predicted = new ArrayList<>();
        for (Decoded picture : group) {
            Reconstruction out = workspace.reconstructions().take();
            PredictionModel model = picture.coded().base().inverse();
            if (model != null) {
                out.predict(picture.picture(), model, workspace.workers());
            } else {
                fitter = fitter == null ? new ModelFitter(workspace, quality) : fitter;
                model = fitter.fit(picture, predicted.isEmpty(), out);
            }
            predicted.add(new Predicted(picture, model, out));
        }
        next.accept(predicted);
    }

    @Override
    public void finish() throws IOException {
        next.finish();
    }
}
