package org.duolux.encoder;

/** How much of the base's coding noise the decoder takes out, with filters that the encoder fits. */
public enum Restoration {
    OFF,
    /** From the picture itself. */
    SPATIAL,
    /** From the pictures before and after it too, along motion. Decoding takes longer. */
    MOTION
}
