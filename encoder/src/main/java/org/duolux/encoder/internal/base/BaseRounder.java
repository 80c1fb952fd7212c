package org.duolux.encoder.internal.base;

import java.io.IOException;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.internal.prediction.LumaTerms;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Turns each exact 12-bit base into the picture that is coded, and passes it on. */
public record BaseRounder(Rounding rounding, int bitDepth, PicturePool pool, Stage<Base> next) {
    void accept(
            LuvFrame master, Planes exact, boolean cut, @Nullable PredictionModel inverse, @Nullable LumaTerms terms)
            throws IOException {
        YuvPicture picture = pool.take(exact.geometry(), bitDepth);
        rounding.round(exact, cut || master.index() == 0, picture);
        var targets = new FilterTargets(exact.geometry(), master.index(), (plane, at) -> exact.plane(plane)[at]);
        next.accept(new Base(master, picture, targets, cut, inverse, terms));
    }
}
