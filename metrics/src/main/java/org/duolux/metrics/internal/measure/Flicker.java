package org.duolux.metrics.internal.measure;

import java.util.OptionalDouble;
import org.duolux.metrics.internal.plane.Plane;
import org.jspecify.annotations.Nullable;

/**
 * How much the error changes from one frame to the next: the root mean square of that change, in PU21 units. An error
 * that stands still scores 0 however large it is, and so does motion that both clips share.
 */
public final class Flicker {
    private @Nullable Plane previousError;

    /** Takes the next frames in PU21 units. The first pair has no score. */
    public OptionalDouble next(Plane referenceUnits, Plane testUnits) {
        referenceUnits.requireSameSize(testUnits);
        var error = new Plane(testUnits.width(), testUnits.height());
        for (int i = 0; i < error.samples().length; i++) {
            error.samples()[i] = testUnits.samples()[i] - referenceUnits.samples()[i];
        }
        Plane previous = previousError;
        previousError = error;
        return previous == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.sqrt(error.meanSquaredDifference(previous)));
    }
}
