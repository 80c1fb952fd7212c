package org.duolux.encoder.internal.residual;

import java.io.IOException;
import java.util.List;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.pipeline.Finished;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Quality;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** Adds a residual to the groups of pictures that need one. Each keyframe of the base starts it afresh. */
public final class ResidualCoder implements Stage<List<Predicted>> {
    private final Workspace workspace;
    private final Quality quality;
    private final Rational frameRate;
    private final Stage<Finished> next;
    private final LossMeter meter;
    private final RegionChooser regions;
    private @Nullable ResidualRun run;

    public ResidualCoder(Workspace workspace, Quality quality, Rational frameRate, Stage<Finished> next) {
        this.workspace = workspace;
        this.quality = quality;
        this.frameRate = frameRate;
        this.next = next;
        this.meter = new LossMeter(workspace);
        this.regions = new RegionChooser(BlockGrid.of(workspace.geometry()), quality);
    }

    @Override
    public void accept(List<Predicted> group) throws IOException {
        boolean[] blocks = regions.choose(group.stream().map(meter::measure).toList());
        if (blocks == null || group.get(0).decoded().coded().key()) {
            endRun();
        }
        if (blocks == null) {
            for (Predicted picture : group) {
                next.accept(picture.finish(null));
                workspace.release(picture);
            }
            return;
        }
        if (run == null) {
            run = new ResidualRun(workspace, quality, frameRate, next);
        }
        run.add(group, blocks);
    }

    @Override
    public void finish() throws IOException {
        endRun();
        next.finish();
    }

    private void endRun() throws IOException {
        if (run != null) {
            run.finish();
        }
        close();
    }

    @Override
    public void close() {
        if (run != null) {
            run.close();
            run = null;
        }
    }
}
