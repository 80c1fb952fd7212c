package org.duolux.format.internal.prediction;

import java.util.Objects;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Runs;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvRows;
import org.duolux.format.internal.support.frame.LuvSource;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/** An HDR picture that is rebuilt on its way to an output, and into whole planes only if they are asked for. */
public final class PendingPicture implements LuvSource {
    private final PictureParts parts;
    private final Pool<Planes> pool;
    private final Workers workers;
    private @Nullable Filling filling;
    private boolean released;

    private record Filling(Planes planes, Runs work) {}

    /** The parts must stay as they are until the picture is released. */
    public PendingPicture(PictureParts parts, Pool<Planes> pool, Workers workers) {
        this.parts = parts;
        this.pool = pool;
        this.workers = workers;
    }

    @Override
    public Geometry geometry() {
        return parts.geometry();
    }

    /** Threads that ask at the same time share the work. */
    @Override
    public Planes planes() {
        Filling started = start();
        started.work.complete(workers);
        return started.planes;
    }

    @Override
    public LuvRows rowsFrom(int top) {
        return filling() != null ? new Whole(planes()) : new RowDecoder(parts, top);
    }

    @Override
    public int shortestRun() {
        return parts.shortestRun();
    }

    /** Gives any planes back. */
    public synchronized void release() {
        if (filling != null && filling.work.isComplete()) {
            pool.give(filling.planes);
        }
        filling = null;
        released = true;
    }

    private synchronized Filling start() {
        if (filling() == null) {
            Planes planes = pool.take();
            filling = new Filling(planes, parts.into(planes, null));
        }
        return Objects.requireNonNull(filling);
    }

    private synchronized @Nullable Filling filling() {
        if (released) {
            throw new IllegalStateException("the frame is closed");
        }
        return filling;
    }
}
