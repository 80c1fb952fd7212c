package org.duolux.format.internal.prediction;

import java.util.Collections;
import java.util.List;
import org.duolux.format.internal.support.frame.Geometry;

/**
 * Everything that turns a base picture into a prediction of the HDR one, in the order in which it applies.
 *
 * @param filters one for each plane, as for {@code debanding}
 */
public record PredictionModel(
        List<RestorationFilter> filters,
        List<Debanding> debanding,
        CrossChannelPredictor colour,
        ReconstructionFunction reconstruction) {
    public static final List<RestorationFilter> UNFILTERED =
            Collections.nCopies(Geometry.PLANES, RestorationFilter.NONE);
    public static final List<Debanding> BANDED = Collections.nCopies(Geometry.PLANES, Debanding.NONE);

    public PredictionModel(
            List<RestorationFilter> filters, CrossChannelPredictor colour, ReconstructionFunction reconstruction) {
        this(filters, BANDED, colour, reconstruction);
    }

    public PredictionModel(CrossChannelPredictor colour, ReconstructionFunction reconstruction) {
        this(UNFILTERED, colour, reconstruction);
    }

    public PredictionModel with(List<RestorationFilter> newFilters, List<Debanding> newDebanding) {
        return new PredictionModel(newFilters, newDebanding, colour, reconstruction);
    }

    public PredictionModel with(CrossChannelPredictor newColour) {
        return new PredictionModel(filters, debanding, newColour, reconstruction);
    }

    public PredictionModel with(ReconstructionFunction newReconstruction) {
        return new PredictionModel(filters, debanding, colour, newReconstruction);
    }
}
