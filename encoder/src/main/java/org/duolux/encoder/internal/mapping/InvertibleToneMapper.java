package org.duolux.encoder.internal.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.tone.internal.shot.LumaStatistics;

/** The default SDR rendering: a {@link ToneCurve}, moved by a {@link ToneTracker}, and a {@link ColourRendering}. */
public final class InvertibleToneMapper implements Mapping {
    /** Enough for the curve to have made room before a bright light arrives. */
    public static final int LOOKAHEAD_FRAMES = 12;

    private final ToneCurve curve;
    private final ToneTracker tracker;
    private final ToneTracker successor;
    private final Handover handover;
    private final CrossChannelPredictor colour = ColourRendering.invertible();
    private final Deque<ToneParameters> ahead = new ArrayDeque<>();
    private long nextFrame;

    /** @param leadInFrames how many frames it is shown before the one from which the handover counts */
    public InvertibleToneMapper(
            JndLuma fit, Visibility visibility, Rational frameRate, Handover handover, int leadInFrames) {
        this.curve = new ToneCurve(fit, visibility);
        this.tracker = new ToneTracker(frameRate);
        this.successor = new ToneTracker(frameRate);
        this.handover = handover;
        this.nextFrame = -leadInFrames;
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
