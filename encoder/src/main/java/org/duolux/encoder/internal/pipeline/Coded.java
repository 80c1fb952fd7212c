package org.duolux.encoder.internal.pipeline;

/**
 * A base picture with its access unit.
 *
 * @param decodeIndex the frame that is on show while this one is decoded; negative at the start
 */
public record Coded(Base base, byte[] accessUnit, long decodeIndex, boolean key) {
    public long index() {
        return base.master().index();
    }
}
