package org.duolux.encoder.internal.tonemap;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.duolux.encoder.internal.analysis.Visibility;
import org.duolux.encoder.internal.base.Mapping;
import org.duolux.encoder.internal.pipeline.Handover;
import org.duolux.encoder.internal.pipeline.Surroundings;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.predict.CrossChannelPredictor;
import org.duolux.format.internal.predict.PredictionModel;

/** The default SDR rendering: a {@link ToneCurve}, moved by a {@link ToneTracker}, and a {@link ColourRendering}. */
public final class ToneMapper implements Mapping {
    /** Enough for the curve to have made room before a bright light arrives. */
    public static final int LOOKAHEAD_FRAMES = 12;

    private final ToneCurve curve;
    private final ToneTracker tracker;
    private final ToneTracker successor;
    private final Handover handover;
    private final CrossChannelPredictor colour = ColourRendering.invertible();
    private final Deque<ToneParameters> ahead = new ArrayDeque<>();
    private long nextFrame;

    public ToneMapper(JndLuma fit, Visibility visibility, Rational frameRate) {
        this(fit, visibility, frameRate, Surroundings.none());
    }

    public ToneMapper(JndLuma fit, Visibility visibility, Rational frameRate, Surroundings around) {
        this.curve = new ToneCurve(fit, visibility);
        this.tracker = new ToneTracker(frameRate);
        this.successor = new ToneTracker(frameRate);
        this.handover = around.handover();
        this.nextFrame = -around.before().size();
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
        long frame = nextFrame++;
        if (frame >= handover.start()) {
            parameters = parameters.towards(
                    successor.next(List.copyOf(ahead), cut || frame == handover.start()), handover.share(frame));
        }
        ahead.remove();
        return new PredictionModel(colour, curve.inverse(parameters));
    }
}
