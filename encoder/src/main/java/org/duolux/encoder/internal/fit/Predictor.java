package org.duolux.encoder.internal.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.pipeline.BaseSamples;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.internal.prediction.Debanding;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.RestorationFilter;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.jspecify.annotations.Nullable;

/** Gives each decoded base the model that predicts its HDR picture, fitting what is not known. */
public final class Predictor implements Stage<List<Decoded>> {
    private final Set<Tool> tools;
    private final int layers;
    private final Supplier<ModelFitter> modelFitters;
    private final Stage<List<Predicted>> next;
    private final List<FilterFitter> filterFitters =
            IntStream.range(0, Geometry.PLANES).mapToObj(FilterFitter::new).toList();
    private final List<DebandingFitter> debandingFitters;
    private @Nullable ModelFitter modelFitter;

    public Predictor(EncoderSettings settings, Buffers buffers, Workers workers, Stage<List<Predicted>> next) {
        this.tools = Tool.chosenBy(settings);
        this.layers = settings.layers();
        this.debandingFitters = IntStream.range(0, Geometry.PLANES)
                .mapToObj(plane -> new DebandingFitter(plane, buffers, workers))
                .toList();
        this.modelFitters = () -> new ModelFitter(tools, BaseFormat.lumaFit(settings), buffers, workers);
        this.next = next;
    }

    @Override
    public void accept(List<Decoded> group) throws IOException {
        List<Predicted> predicted = new ArrayList<>();
        for (Decoded picture : group) {
            BaseSamples base = picture.coded().base();
            List<RestorationFilter> filters = base == null || !tools.contains(Tool.FILTER)
                    ? PredictionModel.UNFILTERED
                    : fitFilters(picture, base);
            List<Debanding> debanding = base == null || !tools.contains(Tool.DEBANDING)
                    ? PredictionModel.BANDED
                    : fitDebanding(picture, base, filters);
            PredictionModel model;
            if (base != null && base.inverse() != null && tools.contains(Tool.KNOWN_INVERSE)) {
                model = base.inverse().with(filters, debanding);
            } else {
                modelFitter = modelFitter == null ? modelFitters.get() : modelFitter;
                model = modelFitter.fit(picture, filters, debanding, predicted.isEmpty());
            }
            predicted.add(new Predicted(picture, model));
        }
        next.accept(predicted);
    }

    private List<RestorationFilter> fitFilters(Decoded picture, BaseSamples base) {
        double errorPerBit = picture.coded().quality().lambda() / Math.pow(Quality.unitsPerCode(layers), 2);
        return filterFitters.stream()
                .map(fitter -> fitter.fit(picture.picture(), base.targets(), errorPerBit))
                .toList();
    }

    private List<Debanding> fitDebanding(Decoded picture, BaseSamples base, List<RestorationFilter> filters) {
        boolean key = picture.coded().packet().key();
        return IntStream.range(0, Geometry.PLANES)
                .mapToObj(plane ->
                        debandingFitters.get(plane).fit(picture.picture(), key, filters.get(plane), base.targets()))
                .toList();
    }

    @Override
    public void finish() throws IOException {
        next.finish();
    }
}
