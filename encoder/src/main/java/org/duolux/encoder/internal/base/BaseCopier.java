package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.encoder.internal.rate.RateControl;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Planes;
import org.jspecify.annotations.Nullable;

/** Pairs the masters, in display order, with the packets of an already coded base, in decoding order. */
public final class BaseCopier implements Stage<Master> {
    private final Workspace workspace;
    private final CopiedStream stream;
    private final RateControl rate;
    private final Stage<Coded> next;
    private final Map<Long, Master> masters = new HashMap<>();

    /** Pictures that an edit list hides have no master, but need a payload; the nearest master stands in. */
    private @Nullable Master standIn;

    private CopiedStream.@Nullable Numbered pending;
    private long masterFrames;

    /** The stream stays the caller's to close. */
    public BaseCopier(Workspace workspace, CopiedStream stream, RateControl rate, Stage<Coded> next)
            throws IOException {
        this.workspace = workspace;
        this.stream = stream;
        this.rate = rate;
        this.next = next;
        this.pending = stream.next();
    }

    @Override
    public void accept(Master master) throws IOException {
        if (masterFrames++ >= stream.frames()) {
            // The rest of the master is only counted, for the message.
            workspace.planes().give(master.luv());
            return;
        }
        if (standIn == null || masterFrames == stream.frames()) {
            standIn = copy(master, master.index());
        }
        masters.put(master.index(), master);
        for (; pending != null; pending = stream.next()) {
            long index = pending.index();
            Master own = pending.packet().hidden() ? copy(standIn, index) : masters.remove(index);
            if (own == null) {
                return;
            }
            next.accept(new Coded(own, null, pending.packet(), rate.nominal()));
        }
    }

    private Master copy(Master master, long index) {
        Planes luv = workspace.planes().take();
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            System.arraycopy(master.luv().plane(plane), 0, luv.plane(plane), 0, luv.plane(plane).length);
        }
        return new Master(index, luv, master.statistics());
    }

    @Override
    public void finish() throws IOException {
        if (masterFrames != stream.frames()) {
            throw GradeChecks.lengthMismatch(stream.name(), stream.frames(), masterFrames);
        }
        next.finish();
    }
}
