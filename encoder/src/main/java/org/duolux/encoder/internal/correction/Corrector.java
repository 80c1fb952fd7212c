package org.duolux.encoder.internal.correction;

import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.Finished;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.BufferPlan;
import org.duolux.format.internal.prediction.Corrections;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the last fixes to single samples: those that an error bound asks for, and those that take the ringing out of
 * flat areas beside a light source. The second is the job of HDRV's edge blocks (Mantiuk 2006, §5.4.2), done without
 * touching the video codec.
 */
public final class Corrector implements Stage<Enhanced> {
    /** A chroma code is about a quarter as visible as a luma code, so its limits are this much looser. */
    private static final int CHROMA_FACTOR = 4;

    /** Ringing is repaired where it exceeds this many luma codes for each unit of the quantizer's step. */
    private static final double RINGING_CODES_PER_UNIT = 0.25;

    /** Repairs are not predicted from frame to frame, so over a clip they are held to this share of the base. */
    private static final double REPAIR_SHARE = 0.02;

    /** How fast the threshold moves, from one picture to the next, to keep to that share. */
    private static final double LENIENCE_STEP = 1.3;

    /** At this many times the threshold, repair stops until there are bytes to spare. */
    private static final double MOST_LENIENCE = 4;

    private static final int UNLIMITED = Planes.MAX_CODE;

    private final boolean repairsEdges;
    private final Buffers buffers;
    private final Workers workers;
    private final Stage<Finished> next;
    private final int bound;
    private final OptionalDouble mostSavedBytes;
    private double spareBytes;
    private double lenience = 1;

    /** @param buffer under which repairs wait until their bytes have been saved up */
    public Corrector(
            EncoderSettings settings,
            @Nullable BufferPlan buffer,
            Buffers buffers,
            Workers workers,
            Stage<Finished> next) {
        this.repairsEdges = Tool.EDGE_REPAIR.isIn(settings);
        this.buffers = buffers;
        this.workers = workers;
        this.next = next;
        this.bound = Math.min(settings.maxError().orElse(UNLIMITED), UNLIMITED);
        this.mostSavedBytes = buffer == null || bound < UNLIMITED
                ? OptionalDouble.empty()
                : OptionalDouble.of(REPAIR_SHARE * buffer.base().bits() / Byte.SIZE);
    }

    @Override
    public void accept(Enhanced picture) throws IOException {
        byte[] corrections = correct(picture);
        spareBytes = Math.min(
                spareBytes + REPAIR_SHARE * picture.coded().packet().data().length,
                mostSavedBytes.orElse(Double.POSITIVE_INFINITY));
        boolean owes = spareBytes < (corrections == null ? 0 : corrections.length);
        corrections = owes && mostSavedBytes.isPresent() ? null : corrections;
        spareBytes -= corrections == null ? 0 : corrections.length;
        lenience = owes ? Math.min(lenience * LENIENCE_STEP, MOST_LENIENCE) : Math.max(lenience / LENIENCE_STEP, 1);
        next.accept(picture.finish(corrections, buffers));
    }

    @Override
    public void finish() throws IOException {
        next.finish();
    }

    /** Which bands of rows, by their first, can get a correction. */
    private IntPredicate bandsFor(@Nullable RingingFinder edges) {
        int height = buffers.geometry().height();
        return edges == null || bound < UNLIMITED
                ? top -> true
                : top -> edges.looksAt(top, Math.min(top + BlockGrid.SIDE, height));
    }

    private byte @Nullable [] correct(Enhanced picture) {
        int ringing = (int) Math.ceil(
                lenience * RINGING_CODES_PER_UNIT * picture.coded().quality().step());
        RingingFinder finder = repairsEdges && ringing < bound && lenience < MOST_LENIENCE
                ? new RingingFinder(picture.master().luv())
                : null;
        RingingFinder edges = finder != null && finder.hasEdges() ? finder : null;
        if (edges == null && bound == UNLIMITED) {
            return null;
        }
        Reconstruction rebuilt = buffers.reconstructions().take();
        rebuilt.rebuildBands(picture.parts(), BlockGrid.SIDE, bandsFor(edges), workers);
        Planes levels = buffers.planes().take();
        int[] steps = new int[Geometry.PLANES];
        workers.forEach(Geometry.PLANES, plane -> {
            int factor = plane == 0 ? 1 : CHROMA_FACTOR;
            short[] master = picture.master().luv().plane(plane);
            short[] decoded = rebuilt.luv().plane(plane);
            short[] out = levels.plane(plane);
            // Under a bound alone the step is as large as it allows; ringing is brought well inside its threshold.
            int step = Math.min(edges != null ? factor * ringing + 1 : 2 * factor * bound + 1, Corrections.MAX_STEP);
            IntConsumer fix = i -> {
                out[i] = (short) Math.floorDiv(master[i] - decoded[i] + step / 2, step);
                steps[plane] = step;
            };
            Arrays.fill(out, (short) 0);
            if (edges != null) {
                edges.find(plane, decoded, factor * ringing, fix);
            }
            for (int i = 0; i < master.length && bound < UNLIMITED; i++) {
                if (Math.abs(master[i] - decoded[i]) > factor * bound) {
                    fix.accept(i);
                }
            }
        });
        byte[] bytes = Arrays.stream(steps).anyMatch(step -> step > 0) ? Corrections.toBytes(levels, steps) : null;
        buffers.planes().give(levels);
        buffers.reconstructions().give(rebuilt);
        return bytes;
    }
}
