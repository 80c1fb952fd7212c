package org.duolux.tone.internal.operator;

import org.duolux.format.LinearPicture;

/** An operator at work on one video, frame by frame. */
@FunctionalInterface
public interface VideoOperator {
    /** Gives linear BT.709 light of the master's size, where 1 is white. {@code cut} marks each shot's start. */
    LinearPicture map(LinearPicture master, boolean cut);
}
