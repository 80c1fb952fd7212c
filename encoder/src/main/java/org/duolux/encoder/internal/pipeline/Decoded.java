package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.support.frame.YuvPicture;

/** A coded base with the picture that every decoder will get from it. */
public record Decoded(Coded coded, YuvPicture picture) {
    public LuvFrame master() {
        return coded.master();
    }
}
