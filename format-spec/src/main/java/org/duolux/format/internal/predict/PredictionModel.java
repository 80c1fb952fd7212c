package org.duolux.format.internal.predict;

/** Everything that turns a base picture into a prediction of the HDR one. */
public record PredictionModel(CrossChannelPredictor colour, ReconstructionFunction reconstruction) {}
