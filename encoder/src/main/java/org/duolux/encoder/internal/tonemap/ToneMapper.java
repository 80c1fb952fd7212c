package org.duolux.encoder.internal.tonemap;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.duolux.encoder.internal.analysis.Visibility;
import org.duolux.encoder.internal.base.Mapping;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.predict.CrossChannelPredictor;
import org.duolux.format.internal.predict.PredictionModel;

/** The default SDR rendering: a {@link ToneCurve}, moved by a {@link ToneTracker}, and a {@link ColourRendering}. */
public final class ToneMapper implements Mapping {
    /** Enough for the curve to have made room before a bright light arrives. */
    private static final int LOOKAHEAD_FRAMES = 12;

    private final ToneCurve curve;
    private final ToneTracker tracker;
    private final CrossChannelPredictor colour = ColourRendering.invertible();
    private final Deque<ToneParameters> ahead = new ArrayDeque<>();

    public ToneMapper(JndLuma fit, Visibility visibility, Rational frameRate) {
        this.curve = new ToneCurve(fit, visibility);
        this.tracker = new ToneTracker(frameRate);
    }

    @Override
    public int lookahead() {
        return LOOKAHEAD_FRAMES;
    }

    @Override
    public void see(LumaStatistics frame) {
        ahead.add(curve.suiting(frame));
    }

    @Override
    public PredictionModel next(boolean cut) {
        ToneParameters parameters = tracker.next(List.copyOf(ahead), cut);
        ahead.remove();
        return new PredictionModel(colour, curve.inverse(parameters));
    }
}
