package org.duolux.format.internal.prediction;

/** Everything that turns a base picture into a prediction of the HDR one, in the order in which it applies. */
public record PredictionModel(
        Restoration restoration, CrossChannelPredictor colour, ReconstructionFunction reconstruction) {
    public PredictionModel(CrossChannelPredictor colour, ReconstructionFunction reconstruction) {
        this(Restoration.NONE, colour, reconstruction);
    }

    public PredictionModel with(Restoration newRestoration) {
        return new PredictionModel(newRestoration, colour, reconstruction);
    }

    public PredictionModel with(CrossChannelPredictor newColour) {
        return new PredictionModel(restoration, newColour, reconstruction);
    }

    public PredictionModel with(ReconstructionFunction newReconstruction) {
        return new PredictionModel(restoration, colour, newReconstruction);
    }
}
