package org.duolux.encoder.internal.residual;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.pipeline.BaseSamples;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.BufferPlan;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Adds a residual to the groups of pictures that need one. Each keyframe of the base starts it afresh. */
public final class ResidualCoder implements Stage<List<Predicted>> {
    /**
     * A base that we made to be undone seldom loses anything, so until it does, one picture in this many is measured.
     */
    private static final int IDLE_STEP = 3;

    private final EncoderSettings settings;
    private final Set<Tool> tools;
    private final Buffers buffers;
    private final Workers workers;
    private final Stage<Enhanced> next;
    private final LossMeter meter;
    private final RegionChooser regions;
    private final boolean[] everywhere;
    private final @Nullable ResidualBuffer buffer;
    private @Nullable ResidualRun run;

    public ResidualCoder(
            EncoderSettings settings,
            @Nullable BufferPlan plan,
            Buffers buffers,
            Workers workers,
            Stage<Enhanced> next) {
        BlockGrid grid = BlockGrid.of(buffers.geometry());
        this.settings = settings;
        this.tools = Tool.chosenBy(settings);
        this.buffers = buffers;
        this.workers = workers;
        this.next = next;
        this.buffer = plan == null ? null : new ResidualBuffer(plan, settings.frameRate());
        this.meter = new LossMeter(Visibility.of(BaseFormat.lumaFit(settings)), buffers, workers);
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
                buffers.sampleRows().give(rows);
            }
        }
        if (blocks == null || first.packet().key()) {
            endRun();
        }
        if (blocks == null || (run == null && buffer != null && !buffer.allowsRun())) {
            for (Predicted picture : group) {
                pass(new Enhanced(picture, null, null));
            }
            return;
        }
        if (run == null) {
            run = new ResidualRun(
                    settings,
                    buffers,
                    workers,
                    first.quality(),
                    buffer == null ? Map.of() : buffer.parameters(),
                    this::pass);
        }
        run.add(group, blocks);
    }

    private void pass(Enhanced picture) throws IOException {
        if (buffer != null) {
            buffer.see(picture);
        }
        next.accept(picture);
    }

    private boolean @Nullable [] choose(List<Predicted> group, Quality quality) {
        if (!tools.contains(Tool.RESIDUAL)) {
            return null;
        }
        if (!tools.contains(Tool.REGIONS)) {
            return everywhere;
        }
        BaseSamples base = group.get(0).coded().base();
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
