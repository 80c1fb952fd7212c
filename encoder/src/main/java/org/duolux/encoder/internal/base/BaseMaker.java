package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Surroundings;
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
    private final Surroundings around;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private @Nullable BaseRenderer renderer;

    /** @param master null for a frame that only steers the mapping */
    private record Waiting(@Nullable Master master, boolean cut) {}

    public BaseMaker(Workspace workspace, Mapping mapping, Rounding rounding, Stage<Base> next) throws IOException {
        this(workspace, mapping, Surroundings.none(), rounding, next);
    }

    public BaseMaker(Workspace workspace, Mapping mapping, Surroundings around, Rounding rounding, Stage<Base> next)
            throws IOException {
        this.workspace = workspace;
        this.mapping = mapping;
        this.around = around;
        this.rounding = rounding;
        this.next = next;
        for (Surroundings.Seen frame : around.before()) {
            admit(null, frame.statistics(), frame.cut());
        }
    }

    @Override
    public void accept(Master master) throws IOException {
        admit(master, master.statistics(), around.cuts().isCut(master.statistics()));
    }

    @Override
    public void finish() throws IOException {
        for (LumaStatistics frame : around.after()) {
            admit(null, frame, around.cuts().isCut(frame));
        }
        while (!waiting.isEmpty()) {
            makeFirst();
        }
        next.finish();
    }

    private void admit(@Nullable Master master, LumaStatistics statistics, boolean cut) throws IOException {
        while (!waiting.isEmpty() && (cut || waiting.size() >= mapping.lookahead())) {
            makeFirst();
        }
        waiting.add(new Waiting(master, cut));
        mapping.see(statistics);
    }

    private void makeFirst() throws IOException {
        Waiting first = waiting.remove();
        Master master = first.master;
        boolean cut = first.cut;
        PredictionModel inverse = mapping.next(cut);
        if (master == null) {
            return;
        }
        if (renderer == null) {
            renderer = new BaseRenderer(workspace.geometry(), inverse.colour().table(), workspace.workers());
        }
        Planes exact = renderer.render(master.luv(), inverse);
        YuvPicture picture = workspace.pictures().take(workspace.geometry(), workspace.bitDepth());
        rounding.round(exact, cut || master.index() == 0, picture);
        var targets = new FilterTargets(workspace.geometry(), master.index(), (plane, at) -> exact.plane(plane)[at]);
        next.accept(new Base(master, picture, targets, cut, inverse));
    }
}
