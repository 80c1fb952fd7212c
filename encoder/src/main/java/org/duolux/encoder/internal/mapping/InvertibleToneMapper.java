package org.duolux.encoder.internal.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.tone.Look;
import org.duolux.tone.internal.look.Exposure;
import org.duolux.tone.internal.look.ExposureTracker;
import org.duolux.tone.internal.look.ToneCurve;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The default SDR rendering: a {@link ToneCurve} on each pixel's brightest channel, and a {@link ColourRendering}. The
 * curve of a graded master is fixed. That of a scene-linear one is moved by an {@link ExposureTracker}.
 */
public final class InvertibleToneMapper implements Mapping {
    /** Enough for the curve to have made room before a bright light arrives. */
    public static final int LOOKAHEAD_FRAMES = 12;

    /** From this size up, twice the smoothing of a colour's gain still leaves no rim that can be seen beside it. */
    private static final int LARGE_SIDE = 1000;

    private final EncoderSettings settings;
    private final JndLuma fit;
    private final NavigableMap<Long, Look> looks;
    private final ExposureTracker tracker;
    private final ExposureTracker successor;
    private final Handover handover;
    private final long firstFrame;
    private final int smoothing;
    private final Deque<Exposure> ahead = new ArrayDeque<>();
    private long nextFrame;
    private @Nullable Placed last;

    private record Placed(Exposure exposure, Look look, PredictionModel model) {}

    /**
     * @param firstFrame the number in the master of the frame from which the handover counts
     * @param leadInFrames how many frames it is shown before that one
     */
    public InvertibleToneMapper(
            EncoderSettings settings, Geometry geometry, Handover handover, long firstFrame, int leadInFrames) {
        this.settings = settings;
        this.fit = BaseFormat.lumaFit(settings);
        this.looks = new TreeMap<>(settings.looks());
        this.tracker = new ExposureTracker(settings.frameRate(), LOOKAHEAD_FRAMES);
        this.successor = new ExposureTracker(settings.frameRate(), LOOKAHEAD_FRAMES);
        this.handover = handover;
        this.firstFrame = firstFrame;
        this.smoothing = Math.min(geometry.width(), geometry.height()) < LARGE_SIDE ? 1 : 2;
        this.nextFrame = -leadInFrames;
    }

    @Override
    public int lookahead() {
        return LOOKAHEAD_FRAMES;
    }

    @Override
    public void see(LumaStatistics frame) {
        OptionalDouble peak = settings.gradedPeak();
        ahead.add(peak.isPresent() ? Exposure.graded(peak.getAsDouble(), frame, fit) : Exposure.suiting(frame, fit));
    }

    @Override
    public PredictionModel next(boolean cut) {
        Exposure exposure = tracker.next(List.copyOf(ahead), cut);
        long frame = nextFrame++;
        if (frame >= handover.start()) {
            exposure = exposure.towards(
                    successor.next(List.copyOf(ahead), cut || frame == handover.start()), handover.share(frame));
        }
        ahead.remove();
        Look look = Objects.requireNonNull(looks.floorEntry(firstFrame + frame)).getValue();
        return model(exposure.under(look), look);
    }

    private PredictionModel model(Exposure exposure, Look look) {
        Placed before = last;
        if (before != null && before.exposure.equals(exposure) && before.look.equals(look)) {
            return before.model;
        }

        // A gain curve cannot darken, so its base must not lift the shadows of the players that apply it.
        Transfer display = settings.gainCurve() ? Transfer.SRGB : Transfer.BT709;
        CrossChannelPredictor colour = before != null && before.look.saturation() == look.saturation()
                ? before.model.colour()
                : ColourRendering.invertible(look.saturation(), smoothing, display);
        var model =
                new PredictionModel(colour, InverseToneCurve.of(new ToneCurve(exposure, look, display), exposure, fit));
        last = new Placed(exposure, look, model);
        return model;
    }
}
