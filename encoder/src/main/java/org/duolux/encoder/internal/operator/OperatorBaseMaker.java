package org.duolux.encoder.internal.operator;

import java.io.IOException;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.analysis.CutDetector;
import org.duolux.encoder.internal.base.Rounding;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Surroundings;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.frame.LuvPicture;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.payload.SequenceHeader;

/** Makes the base with an operator. As for a supplied grade, the way back to the master then has to be fitted. */
public final class OperatorBaseMaker implements Stage<Master> {
    private final Workspace workspace;
    private final EncoderSettings.ToneOperator operator;
    private final Rounding rounding;
    private final Stage<Base> next;
    private final CutDetector cuts;
    private final Planes exact;

    /** The workspace's settings must have an operator. */
    public OperatorBaseMaker(Workspace workspace, Rounding rounding, Stage<Base> next) {
        this(workspace, Surroundings.none(), rounding, next);
    }

    public OperatorBaseMaker(Workspace workspace, Surroundings around, Rounding rounding, Stage<Base> next) {
        this.workspace = workspace;
        this.cuts = around.cuts();
        this.operator = around.operator() != null
                ? around.operator()
                : workspace
                        .settings()
                        .toneOperator()
                        .orElseThrow()
                        .apply(workspace.settings().frameRate());
        this.rounding = rounding;
        this.next = next;
        this.exact = new Planes(workspace.geometry());
    }

    @Override
    public void accept(Master master) throws IOException {
        SequenceHeader sequence = workspace.sequence();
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
        SdrSignal.write(display, exact, workspace.workers());
        YuvPicture picture = workspace.pictures().take(workspace.geometry(), Byte.SIZE);
        rounding.round(exact, cut || master.index() == 0, picture);
        var targets = new FilterTargets(workspace.geometry(), master.index(), (plane, at) -> exact.plane(plane)[at]);
        next.accept(new Base(master, picture, targets, cut, null));
    }

    @Override
    public void finish() throws IOException {
        next.finish();
    }
}
