package org.duolux.tone.internal.operator;

import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Workers;

/** A tone-mapping operator. All that it remembers from frame to frame is in the {@link Adaptation}. */
@FunctionalInterface
interface Operator {
    /** A new picture of linear BT.709 display light, in which 1 is white. It is not clipped. */
    LinearFrame map(LinearPicture master, Adaptation adaptation, Workers workers);

    /** Whether the light stands for the codes of one display, through the BT.1886 curve, and those must be kept. */
    default boolean choosesCodes() {
        return false;
    }
}
