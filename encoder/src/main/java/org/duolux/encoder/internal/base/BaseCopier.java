package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.RateControl;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.media.internal.input.SdrGrade;
import org.jspecify.annotations.Nullable;

/** Pairs the masters, in display order, with the packets of an already coded base, in decoding order. */
public final class BaseCopier implements Stage<LuvFrame> {
    private final Pool<Planes> pool;
    private final CopiedStream stream;
    private final RateControl rate;
    private final Stage<Coded> next;
    private final Map<Long, LuvFrame> masters = new HashMap<>();

    /** Pictures that an edit list hides have no master, but need a payload; the nearest master stands in. */
    private @Nullable LuvFrame standIn;

    private CopiedStream.@Nullable Numbered pending;
    private long masterFrames;

    /** The stream stays the caller's to close. */
    public BaseCopier(Pool<Planes> pool, CopiedStream stream, RateControl rate, Stage<Coded> next) throws IOException {
        this.pool = pool;
        this.stream = stream;
        this.rate = rate;
        this.next = next;
        this.pending = stream.next();
    }

    @Override
    public void accept(LuvFrame master) throws IOException {
        if (masterFrames++ >= stream.frames()) {
            // The rest of the master is only counted, for the message.
            pool.give(master.luv());
            return;
        }
        if (standIn == null || masterFrames == stream.frames()) {
            standIn = copy(master, master.index());
        }
        masters.put(master.index(), master);
        for (; pending != null; pending = stream.next()) {
            long index = pending.index();
            LuvFrame own = pending.packet().hidden() ? copy(standIn, index) : masters.remove(index);
            if (own == null) {
                return;
            }
            next.accept(new Coded(own, null, pending.packet(), rate.nominal()));
        }
    }

    private LuvFrame copy(LuvFrame master, long index) {
        Planes luv = pool.take();
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            System.arraycopy(master.luv().plane(plane), 0, luv.plane(plane), 0, luv.plane(plane).length);
        }
        return new LuvFrame(index, luv, master.statistics());
    }

    @Override
    public void finish() throws IOException {
        if (masterFrames != stream.frames()) {
            throw SdrGrade.lengthMismatch(stream.name(), stream.frames(), masterFrames);
        }
        next.finish();
    }
}
