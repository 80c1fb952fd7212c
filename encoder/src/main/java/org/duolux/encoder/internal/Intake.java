package org.duolux.encoder.internal;

import java.io.IOException;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.LuvConverter;
import org.duolux.format.internal.support.frame.PictureTurner;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.tone.internal.shot.LumaStatistics;

/** The encoder's first stage: turns linear light into numbered frames of Lu'v', stored as the base will be. */
public final class Intake {
    private final JndLuma fit;
    private final PictureTurner turner;
    private final LuvConverter converter;
    private final Pool<Planes> pool;
    private final Stage<LuvFrame> next;
    private long frames;

    Intake(SequenceHeader sequence, Pool<Planes> pool, Workers workers, Stage<LuvFrame> next) {
        this.fit = sequence.lumaFit();
        this.turner = new PictureTurner(sequence.orientation().inverse(), workers);
        this.converter = new LuvConverter(fit, workers);
        this.pool = pool;
        this.next = next;
    }

    /**
     * Takes the next frame, which is not used once this returns.
     *
     * @return how many of its samples were NaN or infinite
     */
    public long add(LinearPicture picture) throws IOException {
        Planes luv = pool.take();
        long replaced = converter.convert(turner.turn(picture), luv);
        next.accept(new LuvFrame(frames++, luv, new LumaStatistics(luv, fit)));
        return replaced;
    }

    public void finish() throws IOException {
        next.finish();
    }
}
