package org.duolux.encoder.internal.correction;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.Finished;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Tool;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.predict.Corrections;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the last fixes to single samples: those that an error bound asks for, and those that take the ringing out of
 * flat areas beside a light source. The second is the job of HDRV's edge blocks (Mantiuk 2006, §5.4.2), done without
 * touching the video codec.
 */
public final class Corrector implements Stage<Enhanced> {
    /** A chroma code is about a quarter as visible as a luma code, so its bound is this much looser. */
    private static final int CHROMA_BOUND_FACTOR = 4;

    /** Ringing is repaired where it exceeds this share of the quantizer's step. */
    private static final double RINGING_OVER_STEP = 0.1;

    private static final double UNITS_PER_BRIGHT_CODE = 0.4;

    private final Workspace workspace;
    private final Geometry geometry;
    private final Stage<Finished> next;
    private final int bound;

    public Corrector(Workspace workspace, Stage<Finished> next) {
        this.workspace = workspace;
        this.geometry = workspace.geometry();
        this.next = next;
        this.bound = Math.min(workspace.settings().maxError().orElse(Planes.MAX_CODE), Planes.MAX_CODE);
    }

    @Override
    public void accept(Enhanced picture) throws IOException {
        boolean wanted = bound < Planes.MAX_CODE || workspace.uses(Tool.EDGE_REPAIR);
        byte[] corrections = wanted ? correct(picture) : null;
        workspace.planes().give(picture.master().luv());
        workspace.reconstructions().give(picture.reconstruction());
        next.accept(new Finished(picture, corrections));
    }

    @Override
    public void finish() throws IOException {
        next.finish();
    }

    private byte @Nullable [] correct(Enhanced picture) {
        int ringing = workspace.uses(Tool.EDGE_REPAIR)
                ? (int) Math.ceil(RINGING_OVER_STEP * picture.quality().step() / UNITS_PER_BRIGHT_CODE)
                : bound;
        Planes levels = workspace.planes().take();
        int[] steps = new int[Geometry.PLANES];
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int most = plane == 0 ? bound : CHROMA_BOUND_FACTOR * bound;
            var limits = new Tolerance(most, plane == 0 ? Math.min(ringing, most) : most);
            steps[plane] = limits.ringing < Planes.MAX_CODE && quantize(picture, plane, limits, levels.plane(plane))
                    ? limits.step()
                    : 0;
        }
        byte[] bytes = Arrays.stream(steps).anyMatch(step -> step > 0) ? Corrections.toBytes(levels, steps) : null;
        workspace.planes().give(levels);
        return bytes;
    }

    /** The largest error allowed anywhere, and the largest allowed as ringing. */
    private record Tolerance(int anywhere, int ringing) {
        /** Under a bound the step is as large as it allows; ringing is brought well inside its threshold. */
        int step() {
            return Math.min(ringing < anywhere ? ringing + 1 : 2 * anywhere + 1, Corrections.MAX_STEP);
        }
    }

    /** Fills in the levels, and says whether any is not zero. */
    private boolean quantize(Enhanced picture, int plane, Tolerance limits, short[] levels) {
        short[] master = picture.master().luv().plane(plane);
        short[] decoded = picture.reconstruction().luv().plane(plane);
        var ringing = new RingingFinder(
                picture.master().luv(), picture.reconstruction().luv(), limits.ringing);
        int width = geometry.width(plane);
        int step = limits.step();
        var any = new AtomicBoolean();
        IntConsumer fix = i -> {
            levels[i] = (short) Math.floorDiv(master[i] - decoded[i] + step / 2, step);
            any.lazySet(true);
        };
        workspace.workers().forEachStrip(geometry.height(plane), (top, bottom) -> {
            int end = bottom * width;
            Arrays.fill(levels, top * width, end, (short) 0);
            if (limits.ringing < limits.anywhere) {
                ringing.find(top, bottom, fix);
            }
            for (int i = top * width; i < end && limits.anywhere < Planes.MAX_CODE; i++) {
                if (Math.abs(master[i] - decoded[i]) > limits.anywhere) {
                    fix.accept(i);
                }
            }
        });
        return any.get();
    }
}
