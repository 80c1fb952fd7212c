package org.duolux.encoder.internal.sparse;

import java.util.Set;
import java.util.function.Supplier;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.base.MasterKeeper;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.correction.RingingFinder;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.encoder.internal.residual.LossMeter;
import org.duolux.encoder.internal.residual.RegionChooser;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Keeps only those blocks of a master that can need more than their prediction. A base that was made to be undone needs
 * no master for its fit, and loses light or colour only where it is clipped or where the way back magnifies its coding
 * noise. Both can be told before it is coded. The edges of lights are kept too, for the repair of ringing.
 */
public final class SparseKeeper implements MasterKeeper {
    /** Under this rate factor the residual starts to take the base's own coding noise, which is everywhere. */
    private static final double FINEST_CRF = 10;

    /** Loss is measured in one picture of this many, and at each cut. The blocks around it allow for motion. */
    private static final int STEP = 3;

    /** A block is in doubt from this share of the loss at which a residual goes on. */
    private static final double LOSS_MARGIN = 0.5;

    /** The QP offset at which the way back magnifies noise about two and a half times. */
    private static final float STEEP_QP_OFFSET = -8;

    private final boolean repairsEdges;
    private final Buffers buffers;
    private final BlockGrid grid;
    private final LossMeter meter;
    private final Pool<short[]> pages = new Pool<>(() -> new short[BlockStore.PAGE_SAMPLES]);
    private boolean[] lossy;
    private int age;

    private SparseKeeper(EncoderSettings settings, Buffers buffers, Workers workers) {
        this.repairsEdges = Tool.EDGE_REPAIR.isIn(settings);
        this.buffers = buffers;
        this.grid = BlockGrid.of(buffers.geometry());
        this.meter = new LossMeter(Visibility.of(BaseFormat.lumaFit(settings)), buffers, workers);
        this.lossy = new boolean[grid.count()];
    }

    /** One that keeps whole masters, where the settings need them. */
    public static MasterKeeper of(EncoderSettings settings, Buffers buffers, Workers workers) {
        boolean sparse = Tool.chosenBy(settings)
                        .containsAll(Set.of(Tool.KNOWN_INVERSE, Tool.REGIONS, Tool.RESIDUAL, Tool.SLOPE_OFFSETS))
                && settings.maxError().isEmpty()
                && settings.noiseFilter() == 0;
        return sparse ? new SparseKeeper(settings, buffers, workers) : WHOLE;
    }

    @Override
    public Supplier<LuvFrame> keep(Base base, Quality quality, float[] qpOffsets) {
        LuvFrame master = base.master();
        PredictionModel inverse = base.inverse();
        if (inverse == null || quality.crf() < FINEST_CRF) {
            age = 0;
            return base::master;
        }
        age = base.cut() ? 0 : age;
        if (age++ % STEP == 0) {
            lossy = lossyBlocks(base, inverse, quality);
        }
        boolean[] doubtful = lossy.clone();
        for (int block = 0; block < doubtful.length; block++) {
            doubtful[block] |= qpOffsets[block] <= STEEP_QP_OFFSET;
        }
        boolean[] kept = doubtful.clone();
        if (repairsEdges) {
            new RingingFinder(master.luv()).markBlocks(grid, kept);
        }
        var store = new BlockStore(master.luv(), kept, pages);
        buffers.planes().give(master.luv());
        return () -> {
            Planes luv = buffers.planes().take();
            store.moveTo(luv);
            return new LuvFrame(master.index(), luv, master.statistics(), master.cut(), null, doubtful);
        };
    }

    private boolean[] lossyBlocks(Base base, PredictionModel inverse, Quality quality) {
        var uncoded = new Coded(base.master(), null, new Packet(new byte[0], 0, 0, 0, false, false), quality);
        float[] loss = meter.measure(new Predicted(new Decoded(uncoded, base.picture()), inverse));
        double least = LOSS_MARGIN * RegionChooser.leastLoss(quality);
        boolean[] blocks = new boolean[grid.count()];
        for (int block = 0; block < loss.length; block++) {
            for (int around = 0; around < 9 && loss[block] > least; around++) {
                int row = Math.min(Math.max(block / grid.columns() + around / 3 - 1, 0), grid.rows() - 1);
                int column = Math.min(Math.max(block % grid.columns() + around % 3 - 1, 0), grid.columns() - 1);
                blocks[row * grid.columns() + column] = true;
            }
        }
        return blocks;
    }
}
