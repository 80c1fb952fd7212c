package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.duolux.encoder.internal.analysis.CutDetector;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.predict.PredictionModel;
import org.jspecify.annotations.Nullable;

/** Makes the base from the master. It holds a few frames back, so that the mapping can see what is coming. */
public final class BaseMaker implements Stage<Master> {
    private final Workspace workspace;
    private final Mapping mapping;
    private final Rounding rounding;
    private final Stage<Base> next;
    private final CutDetector cuts = new CutDetector();
    private final Deque<Master> waiting = new ArrayDeque<>();
    private @Nullable BaseRenderer renderer;
    private boolean firstIsCut;

    public BaseMaker(Workspace workspace, Mapping mapping, Rounding rounding, Stage<Base> next) {
        this.workspace = workspace;
        this.mapping = mapping;
        this.rounding = rounding;
        this.next = next;
    }

    @Override
    public void accept(Master master) throws IOException {
        boolean cut = cuts.isCut(master.statistics());
        while (!waiting.isEmpty() && (cut || waiting.size() >= mapping.lookahead())) {
            makeFirst();
        }
        firstIsCut |= cut;
        waiting.add(master);
        mapping.see(master.statistics());
    }

    @Override
    public void finish() throws IOException {
        while (!waiting.isEmpty()) {
            makeFirst();
        }
        next.finish();
    }

    private void makeFirst() throws IOException {
        Master master = waiting.remove();
        boolean cut = firstIsCut;
        firstIsCut = false;
        PredictionModel inverse = mapping.next(cut);
        if (renderer == null) {
            renderer = new BaseRenderer(workspace.geometry(), inverse.colour().table(), workspace.workers());
        }
        Planes exact = renderer.render(master.luv(), inverse);
        YuvPicture picture = workspace.pictures().take(workspace.geometry(), workspace.bitDepth());
        rounding.round(exact, cut, picture);
        var targets = new FilterTargets(workspace.geometry(), master.index(), (plane, at) -> exact.plane(plane)[at]);
        next.accept(new Base(master, picture, targets, cut, inverse));
    }
}
