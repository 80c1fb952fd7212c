package org.duolux.media.internal.image.still;

import java.nio.ByteBuffer;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourNames;
import org.duolux.format.internal.colour.ColourTags;

/** The code points of ITU-T H.273, as PNG files and ICC profiles hold them. */
public final class Cicp {
    private Cicp() {}

    public static boolean names(Primaries primaries) {
        return ColourTags.ofRgb(primaries, null).primaries() != ColourTags.UNSPECIFIED;
    }

    /** Reads the two bytes that give primaries and transfer. */
    public static Tags read(ByteBuffer bytes) {
        var codes = new ColourTags(
                Byte.toUnsignedInt(bytes.get()), Byte.toUnsignedInt(bytes.get()), ColourTags.RGB_MATRIX, true);
        return Tags.colour(codes.knownPrimaries(), codes.knownTransfer())
                .doubting(
                        codes.knownPrimaries() == null && codes.primaries() != ColourTags.UNSPECIFIED
                                ? "its primaries have " + ColourNames.primaries(codes.primaries())
                                        + ", which is passed over"
                                : null,
                        codes.knownTransfer() == null && codes.transfer() != ColourTags.UNSPECIFIED
                                ? ColourNames.transfer(codes.transfer())
                                : null);
    }

    /** Writes those two bytes. Primaries without a code point go as unspecified. */
    public static ByteBuffer write(SampleCoding coding, ByteBuffer bytes) {
        ColourTags codes = ColourTags.ofRgb(coding.primaries(), coding.transfer());
        return bytes.put((byte) codes.primaries()).put((byte) codes.transfer());
    }
}
