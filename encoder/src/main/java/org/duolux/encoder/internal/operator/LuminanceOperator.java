package org.duolux.encoder.internal.operator;

import org.duolux.encoder.internal.field.Field;

/** An operator that maps luminance alone, and leaves colour to a {@link ColourCorrection}. */
@FunctionalInterface
interface LuminanceOperator {
    /** Linear display luminance, in which 1 is white. */
    Field map(Scene scene, Adaptation adaptation);
}
