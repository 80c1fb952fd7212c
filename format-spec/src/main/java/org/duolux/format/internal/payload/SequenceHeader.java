package org.duolux.format.internal.payload;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.duolux.format.Limits;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Orientation;

/**
 * What holds from one keyframe to the next.
 *
 * @param version that of the format in which the stream is written
 * @param layers 2 where the base is a picture for viewing, 1 where it is not
 * @param width the stored picture's width; the base may be larger, by padding at the right and the bottom
 * @param orientation how the stored picture is turned for display
 * @param gradedPeakNits the peak for which the master was graded; 0 if it is scene-linear, and in version 1
 */
public record SequenceHeader(
        int version,
        int layers,
        int width,
        int height,
        JndLuma lumaFit,
        ChromaLayout chroma,
        Orientation orientation,
        int gradedPeakNits) {
    /** The newest version of the format. */
    public static final int VERSION = 2;

    private static final int FIRST_BYTES = 6;
    private static final int BYTES = 8;
    private static final List<ChromaLayout> LAYOUTS =
            List.of(ChromaLayout.LEFT, ChromaLayout.CENTRE, ChromaLayout.TOP_LEFT, ChromaLayout.FULL);

    public SequenceHeader {
        gradedPeakNits = version == 1 ? 0 : gradedPeakNits;
    }

    /** A header in version 1. */
    public SequenceHeader(
            int layers, int width, int height, JndLuma lumaFit, ChromaLayout chroma, Orientation orientation) {
        this(1, layers, width, height, lumaFit, chroma, orientation, 0);
    }

    /** Whether the format can signal this layout. */
    public static boolean supports(ChromaLayout layout) {
        return LAYOUTS.contains(layout);
    }

    public int shownWidth() {
        return orientation.width(width, height);
    }

    public int shownHeight() {
        return orientation.height(width, height);
    }

    byte[] toBytes() {
        int flags = (layers - 1) << 6
                | (lumaFit == JndLuma.CIE ? 1 << 5 : 0)
                | LAYOUTS.indexOf(chroma) << 3
                | (orientation.transpose() ? 4 : 0)
                | (orientation.mirrorY() ? 2 : 0)
                | (orientation.mirrorX() ? 1 : 0);
        byte[] bytes = ByteBuffer.allocate(BYTES)
                .put((byte) version)
                .putShort((short) width)
                .putShort((short) height)
                .put((byte) flags)
                .putShort((short) gradedPeakNits)
                .array();
        return version == 1 ? Arrays.copyOf(bytes, FIRST_BYTES) : bytes;
    }

    static SequenceHeader parse(byte[] body, Limits limits) throws BadPayloadException {
        boolean second = body.length == BYTES && body[0] == 2;
        if (body.length > 0 && body[0] != 1 && !second) {
            throw new BadPayloadException("it is in format version " + (body[0] & 0xFF)
                    + (body[0] == 2 ? " with a header of " + body.length + " bytes" : "")
                    + ", and this decoder reads versions 1 and " + VERSION);
        }
        int length = second ? BYTES : FIRST_BYTES;
        BadPayloadException.checkRange("the length of the sequence header", body.length, length, length);
        ByteBuffer in = ByteBuffer.wrap(body, 1, length - 1);
        int width = BadPayloadException.checkRange("the width", in.getShort() & 0xFFFF, 1, limits.maxDimension());
        int height = BadPayloadException.checkRange("the height", in.getShort() & 0xFFFF, 1, limits.maxDimension());
        int flags = in.get() & 0xFF;
        return new SequenceHeader(
                body[0],
                BadPayloadException.checkRange("the number of layers", (flags >> 6) + 1, 1, 2),
                width,
                height,
                (flags >> 5 & 1) == 0 ? JndLuma.CSF : JndLuma.CIE,
                LAYOUTS.get(flags >> 3 & 3),
                new Orientation((flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0),
                second ? in.getChar() : 0);
    }
}
