package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.Objects;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.frame.Planes;

/** Makes the base from an operator's picture. As for a supplied grade, the way back then has to be fitted. */
public record OperatorBaseMaker(Pool<Planes> pool, BaseRounder rounder) implements Stage<LuvFrame> {
    @Override
    public void accept(LuvFrame master) throws IOException {
        Planes exact = Objects.requireNonNull(master.sdr());
        rounder.accept(master, exact, master.cut(), null, null);
        pool.give(exact);
    }

    @Override
    public void finish() throws IOException {
        rounder.next().finish();
    }
}
