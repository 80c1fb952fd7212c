package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * A coded base with the picture that every decoder will get from it.
 *
 * @param neighboursFingerprint that of the pictures from which {@code neighbours} come
 */
public record Decoded(Coded coded, YuvPicture picture, Neighbours neighbours, int neighboursFingerprint) {
    public Decoded(Coded coded, YuvPicture picture) {
        this(coded, picture, Neighbours.NONE, 0);
    }

    public LuvFrame master() {
        return coded.master();
    }
}
