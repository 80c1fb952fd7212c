package org.duolux.encoder.internal.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Tool;
import org.duolux.encoder.internal.pipeline.Uncoded;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.RestorationFilter;
import org.jspecify.annotations.Nullable;

/** Gives each decoded base the model that predicts its HDR picture, fitting what is not known. */
public final class Predictor implements Stage<List<Decoded>> {
    private final Workspace workspace;
    private final Stage<List<Predicted>> next;
    private final List<FilterFitter> filterFitters =
            IntStream.range(0, Geometry.PLANES).mapToObj(FilterFitter::new).toList();
    private @Nullable ModelFitter modelFitter;

    public Predictor(Workspace workspace, Stage<List<Predicted>> next) {
        this.workspace = workspace;
        this.next = next;
    }

    @Override
    public void accept(List<Decoded> group) throws IOException {
        List<Predicted> predicted = new ArrayList<>();
        for (Decoded picture : group) {
            Uncoded base = picture.coded().base();
            List<RestorationFilter> filters = base == null || !workspace.uses(Tool.FILTER)
                    ? PredictionModel.UNFILTERED
                    : fitFilters(picture, base);
            PredictionModel model;
            if (base != null && base.inverse() != null && !workspace.isPublishedMethod()) {
                model = base.inverse().with(filters);
            } else {
                modelFitter = modelFitter == null ? new ModelFitter(workspace) : modelFitter;
                model = modelFitter.fit(picture, filters, predicted.isEmpty());
            }
            predicted.add(new Predicted(picture, model));
        }
        next.accept(predicted);
    }

    private List<RestorationFilter> fitFilters(Decoded picture, Uncoded base) {
        double errorPerBit = picture.coded().quality().lambda()
                / Math.pow(Quality.unitsPerCode(workspace.sequence().layers()), 2);
        return filterFitters.stream()
                .map(fitter -> fitter.fit(picture.picture(), base.targets(), errorPerBit))
                .toList();
    }

    @Override
    public void finish() throws IOException {
        next.finish();
    }
}
