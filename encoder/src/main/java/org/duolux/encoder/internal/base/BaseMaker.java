package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.mapping.Mapping;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.jspecify.annotations.Nullable;

/** Makes the base from the master. It holds a few frames back, so that the mapping can see what is coming. */
public final class BaseMaker implements Stage<LuvFrame> {
    private final Mapping mapping;
    private final ChunkContext around;
    private final Workers workers;
    private final BaseRounder rounder;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private @Nullable BaseRenderer renderer;

    /** @param master null for a frame that only steers the mapping */
    private record Waiting(@Nullable LuvFrame master, boolean cut) {}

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
        rounder.next().finish();
    }

    private void admit(@Nullable LuvFrame master, LumaStatistics statistics, boolean cut) throws IOException {
        while (!waiting.isEmpty() && (cut || waiting.size() >= mapping.lookahead())) {
            makeFirst();
        }
        waiting.add(new Waiting(master, cut));
        mapping.see(statistics);
    }

    private void makeFirst() throws IOException {
        Waiting first = waiting.remove();
        LuvFrame master = first.master;
        PredictionModel inverse = mapping.next(first.cut);
        if (master == null) {
            return;
        }
        if (renderer == null) {
            renderer =
                    new BaseRenderer(master.luv().geometry(), inverse.colour().table(), workers);
        }
        rounder.accept(master, renderer.render(master.luv(), inverse), first.cut, inverse);
    }
}
