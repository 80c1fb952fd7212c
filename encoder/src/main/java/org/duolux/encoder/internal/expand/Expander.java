package org.duolux.encoder.internal.expand;

import org.duolux.encoder.internal.field.Field;
import org.duolux.encoder.internal.operator.Adaptation;
import org.duolux.encoder.internal.operator.Scene;

/** One method's work on one video. Frames are linear, with a white of 1. */
interface Expander {
    /** How many later frames it would see before it expands one. */
    default int lookahead() {
        return 0;
    }

    /** Shows it the next frame. Every frame before a cut is expanded before any after it is shown. */
    default void see(Scene frame, boolean cut) {}

    /** The luminance in cd/m² of the earliest frame not yet expanded. */
    Field expand(Scene frame, Adaptation adaptation);
}
