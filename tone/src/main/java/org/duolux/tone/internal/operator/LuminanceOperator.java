package org.duolux.tone.internal.operator;

import org.duolux.tone.internal.plane.FloatPlane;

/** An operator that maps luminance alone, and leaves colour to a {@link ColourCorrection}. */
@FunctionalInterface
interface LuminanceOperator {
    /** Linear display luminance, in which 1 is white. */
    FloatPlane map(Scene scene, Adaptation adaptation);
}
