package org.duolux.media;

/** How a file's values stand for light. */
public enum TransferFunction {
    LINEAR,
    SRGB,
    /** SDR video, as a BT.1886 display shows it. */
    BT709,
    PQ,
    HLG
}
