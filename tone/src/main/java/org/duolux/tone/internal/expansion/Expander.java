package org.duolux.tone.internal.expansion;

import org.duolux.tone.internal.operator.Adaptation;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.FloatPlane;

/** One method's work on one video. Frames are linear, with a white of 1. */
interface Expander {
    /** How many later frames it would see before it expands one. */
    default int lookahead() {
        return 0;
    }

    /** Shows it the next frame. Every frame before a cut is expanded before any after it is shown. */
    default void see(Scene frame, boolean cut) {}

    /** The luminance in cd/m² of the earliest frame not yet expanded. */
    FloatPlane expand(Scene frame, Adaptation adaptation);
}
