package org.duolux.encoder.internal.base;

import java.io.IOException;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.LuvPicture;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.tone.internal.shot.CutDetector;
import org.jspecify.annotations.Nullable;

/** Makes the base with an operator. As for a supplied grade, the way back to the master then has to be fitted. */
public final class OperatorBaseMaker implements Stage<LuvFrame> {
    private final EncoderSettings.ToneOperator operator;
    private final CutDetector cuts;
    private final SequenceHeader sequence;
    private final Workers workers;
    private final BaseRounder rounder;
    private @Nullable Planes exact;

    public OperatorBaseMaker(
            EncoderSettings.ToneOperator operator,
            CutDetector cuts,
            SequenceHeader sequence,
            Workers workers,
            BaseRounder rounder) {
        this.operator = operator;
        this.cuts = cuts;
        this.sequence = sequence;
        this.workers = workers;
        this.rounder = rounder;
    }

    @Override
    public void accept(LuvFrame master) throws IOException {
        boolean cut = cuts.isCut(master.statistics());
        var light =
                new LuvPicture(master.luv(), sequence.lumaFit(), sequence.width(), sequence.height(), Primaries.BT709);
        LinearPicture display = operator.map(light, cut);
        if (display.width() != light.width()
                || display.height() != light.height()
                || !display.primaries().equals(Primaries.BT709)) {
            throw new IllegalArgumentException(
                    "frame " + master.index() + ": the tone operator must give a BT.709 picture of the master's size");
        }
        exact = exact != null ? exact : new Planes(master.luv().geometry());
        SdrSignal.write(display, exact, workers);
        rounder.accept(master, exact, cut, null, null);
    }

    @Override
    public void finish() throws IOException {
        rounder.next().finish();
    }
}
