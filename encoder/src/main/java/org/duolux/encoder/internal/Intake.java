package org.duolux.encoder.internal;

import java.io.IOException;
import org.duolux.encoder.internal.base.SdrSignal;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.LuvConverter;
import org.duolux.format.internal.support.frame.PictureTurner;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/** The encoder's first stage: turns linear light into numbered frames of Lu'v', stored as the base will be. */
public final class Intake {
    private final ChunkContext context;
    private final Workers workers;
    private final PictureTurner turner;
    private final LuvConverter converter;
    private final Pool<Planes> pool;
    private final Stage<LuvFrame> next;
    private long frames;

    Intake(SequenceHeader sequence, ChunkContext context, Pool<Planes> pool, Workers workers, Stage<LuvFrame> next) {
        this.context = context;
        this.workers = workers;
        this.turner = new PictureTurner(sequence.orientation().inverse(), workers);
        this.converter = new LuvConverter(sequence.lumaFit(), workers);
        this.pool = pool;
        this.next = next;
    }

    /**
     * Takes the next frame, which is not used once this returns.
     *
     * @return how many of its samples were NaN or infinite
     */
    public long add(LinearPicture picture) throws IOException {
        return add(picture, null);
    }

    /** @param shared that of the master, where the picture is one of several renditions of it */
    long add(LinearPicture picture, ChunkContext.@Nullable Analysis shared) throws IOException {
        Planes luv = pool.take();
        LinearPicture stored = turner.turn(picture);
        long replaced = converter.convert(stored, luv);
        ChunkContext.Analysis analysis =
                shared != null ? shared : context.analyse(luv, stored.width(), stored.height());
        Planes sdr = null;
        if (analysis.display() != null) {
            sdr = pool.take();
            SdrSignal.write(analysis.display(), sdr, workers);
        }
        next.accept(new LuvFrame(frames++, luv, analysis.statistics(), analysis.cut(), sdr, null));
        return replaced;
    }

    public void finish() throws IOException {
        next.finish();
    }
}
