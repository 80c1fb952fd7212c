package org.duolux.decoder;

import org.duolux.decoder.internal.Probe;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;

/** What {@link HdrReader#probe} finds a file to be. */
public enum FileKind {
    /** Video with Duolux HDR data. The probe does not check that data for damage. */
    DUOLUX,
    /** H.264, HEVC or AV1 video with no Duolux data, and not tagged as HDR. */
    PLAIN_SDR,
    /** H.264, HEVC or AV1 video with no Duolux data, tagged as PQ or HLG. */
    PLAIN_HDR,
    /** Anything that the engine does not read: another codec or container, a damaged header, or no video at all. */
    UNKNOWN;

    static FileKind of(Probe probe) {
        ColourTags tags = probe.plainTags();
        if (tags == null) {
            return probe.duolux() ? DUOLUX : UNKNOWN;
        }
        Transfer transfer = tags.knownTransfer();
        return transfer != null && transfer.isAbsolute() ? PLAIN_HDR : PLAIN_SDR;
    }
}
