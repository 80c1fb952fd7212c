package org.duolux.format.internal.prediction;

import java.util.Collections;
import java.util.List;
import org.duolux.format.internal.support.frame.Geometry;

/**
 * Everything that turns a base picture into a prediction of the HDR one, in the order in which it applies.
 *
 * @param filters one for each plane
 */
public record PredictionModel(
        List<RestorationFilter> filters, CrossChannelPredictor colour, ReconstructionFunction reconstruction) {
    public static final List<RestorationFilter> UNFILTERED =
            Collections.nCopies(Geometry.PLANES, RestorationFilter.NONE);

    public PredictionModel(CrossChannelPredictor colour, ReconstructionFunction reconstruction) {
        this(UNFILTERED, colour, reconstruction);
    }

    public PredictionModel with(List<RestorationFilter> newFilters) {
        return new PredictionModel(newFilters, colour, reconstruction);
    }

    public PredictionModel with(CrossChannelPredictor newColour) {
        return new PredictionModel(filters, newColour, reconstruction);
    }

    public PredictionModel with(ReconstructionFunction newReconstruction) {
        return new PredictionModel(filters, colour, newReconstruction);
    }
}
