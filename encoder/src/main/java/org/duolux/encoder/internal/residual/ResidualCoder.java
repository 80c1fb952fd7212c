package org.duolux.encoder.internal.residual;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Tool;
import org.duolux.encoder.internal.pipeline.Uncoded;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.internal.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Adds a residual to the groups of pictures that need one. Each keyframe of the base starts it afresh. */
public final class ResidualCoder implements Stage<List<Predicted>> {
    /**
     * A base that we made to be undone seldom loses anything, so until it does, one picture in this many is measured.
     */
    private static final int IDLE_STEP = 3;

    private final Workspace workspace;
    private final Stage<Enhanced> next;
    private final LossMeter meter;
    private final RegionChooser regions;
    private final boolean[] everywhere;
    private @Nullable ResidualRun run;

    public ResidualCoder(Workspace workspace, Stage<Enhanced> next) {
        BlockGrid grid = BlockGrid.of(workspace.geometry());
        this.workspace = workspace;
        this.next = next;
        this.meter = new LossMeter(workspace);
        this.regions = new RegionChooser(grid);
        this.everywhere = new boolean[grid.count()];
        Arrays.fill(everywhere, true);
    }

    @Override
    public void accept(List<Predicted> group) throws IOException {
        Coded first = group.get(0).coded();
        boolean[] blocks = choose(group, first.quality());
        for (Predicted picture : group) {
            YuvPicture rows = picture.coded().sampleRows();
            if (rows != null) {
                workspace.sampleRows().give(rows);
            }
        }
        if (blocks == null || first.packet().key()) {
            endRun();
        }
        if (blocks == null) {
            for (Predicted picture : group) {
                next.accept(new Enhanced(picture, null, null));
            }
            return;
        }
        if (run == null) {
            run = new ResidualRun(workspace, first.quality(), next);
        }
        run.add(group, blocks);
    }

    private boolean @Nullable [] choose(List<Predicted> group, Quality quality) {
        if (!workspace.uses(Tool.RESIDUAL)) {
            return null;
        }
        if (!workspace.uses(Tool.REGIONS)) {
            return everywhere;
        }
        Uncoded base = group.get(0).coded().base();
        boolean invertible = base != null && base.inverse() != null;
        int step = run == null && invertible ? IDLE_STEP : 1;
        List<float[]> losses = new ArrayList<>();
        for (int i = 0; i < group.size(); i += step) {
            losses.add(meter.measure(group.get(i)));
        }
        return regions.choose(losses, quality, invertible);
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
    public void close() throws IOException {
        ResidualRun open = run;
        run = null;
        if (open != null) {
            open.close();
        }
    }
}
