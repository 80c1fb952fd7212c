package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.mapping.Mapping;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.shot.FlashFilter;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.jspecify.annotations.Nullable;

/** Makes the base from the master. It holds a few frames back, so that the mapping can see what is coming. */
public final class BaseMaker implements Stage<LuvFrame> {
    private final Mapping mapping;
    private final ChunkContext around;
    private final Workers workers;
    private final BaseRounder rounder;
    private final FlashFilter<LuvFrame> flashes = new FlashFilter<>();

    /** A frame with no item only steers the mapping. */
    private final Deque<FlashFilter.Frame<LuvFrame>> waiting = new ArrayDeque<>();

    private @Nullable BaseRenderer renderer;

    public BaseMaker(Mapping mapping, ChunkContext around, Workers workers, BaseRounder rounder) throws IOException {
        this.mapping = mapping;
        this.around = around;
        this.workers = workers;
        this.rounder = rounder;
        for (ChunkContext.Seen frame : around.before()) {
            admit(null, frame.statistics(), frame.cut());
        }
    }

    @Override
    public void accept(LuvFrame master) throws IOException {
        admit(master, master.statistics(), master.cut());
    }

    @Override
    public void finish() throws IOException {
        for (ChunkContext.Seen frame : around.after()) {
            admit(null, frame.statistics(), frame.cut());
        }
        show(flashes.finish());
        while (!waiting.isEmpty()) {
            makeFirst();
        }
        rounder.next().finish();
    }

    private void admit(@Nullable LuvFrame master, LumaStatistics statistics, boolean cut) throws IOException {
        show(flashes.add(new FlashFilter.Frame<>(master, statistics, cut)));
    }

    private void show(List<FlashFilter.Frame<LuvFrame>> frames) throws IOException {
        for (FlashFilter.Frame<LuvFrame> frame : frames) {
            while (!waiting.isEmpty() && (frame.cut() || waiting.size() >= mapping.lookahead())) {
                makeFirst();
            }
            waiting.add(frame);
            mapping.see(frame.statistics());
        }
    }

    private void makeFirst() throws IOException {
        FlashFilter.Frame<LuvFrame> first = waiting.remove();
        LuvFrame master = first.item();
        PredictionModel inverse = mapping.next(first.cut());
        if (master != null) {
            renderer =
                    renderer != null ? renderer : new BaseRenderer(master.luv().geometry(), workers);
            rounder.accept(
                    master,
                    renderer.render(master.luv(), inverse),
                    first.cut(),
                    inverse,
                    inverse.colour().table().hasOffsets() ? renderer.terms() : null);
        }
    }
}
