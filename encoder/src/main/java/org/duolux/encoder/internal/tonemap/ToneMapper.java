package org.duolux.encoder.internal.tonemap;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.duolux.encoder.internal.analysis.CutDetector;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.Rational;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.predict.CrossChannelPredictor;
import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.ReconstructionFunction;

/** Makes the SDR base. It looks a few frames ahead, so that its curve has made room before a bright light arrives. */
public final class ToneMapper implements Stage<Master> {
    private static final int LOOKAHEAD_FRAMES = 12;

    private final Workspace workspace;
    private final Stage<Base> next;
    private final CutDetector cuts = new CutDetector();
    private final ToneCurve curve;
    private final ToneTracker tracker;
    private final CrossChannelPredictor colour = ColourRendering.invertible();
    private final BaseRenderer renderer;
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    private record Waiting(Master master, ToneParameters suiting, boolean cut) {}

    public ToneMapper(Workspace workspace, Rational frameRate, Stage<Base> next) {
        this.workspace = workspace;
        this.next = next;
        this.curve = new ToneCurve(workspace.sequence().lumaFit(), workspace.visibility());
        this.tracker = new ToneTracker(frameRate);
        this.renderer = new BaseRenderer(workspace.geometry(), colour, workspace.workers());
    }

    @Override
    public void accept(Master master) throws IOException {
        boolean cut = cuts.isCut(master.statistics());
        while (!waiting.isEmpty() && (cut || waiting.size() >= LOOKAHEAD_FRAMES)) {
            mapFirst();
        }
        waiting.add(new Waiting(master, curve.suiting(master.statistics()), cut));
    }

    @Override
    public void finish() throws IOException {
        while (!waiting.isEmpty()) {
            mapFirst();
        }
        next.finish();
    }

    private void mapFirst() throws IOException {
        List<ToneParameters> ahead = waiting.stream().map(Waiting::suiting).toList();
        Waiting frame = waiting.remove();
        ReconstructionFunction inverse = curve.inverse(tracker.next(ahead, frame.cut()));
        Planes exact = renderer.render(frame.master().luv(), inverse);
        YuvPicture picture = workspace.pictures().take(workspace.geometry(), Byte.SIZE);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            EncoderKernels.CHOSEN.round(exact.plane(plane), picture.plane(plane), 0, picture.plane(plane).length);
        }
        next.accept(new Base(frame.master(), picture, frame.cut(), new PredictionModel(colour, inverse)));
    }
}
