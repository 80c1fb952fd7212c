package org.duolux.media.internal.dpx;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.CodeRange;
import org.duolux.media.internal.image.still.ScanOrder;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.Tags;
import org.jspecify.annotations.Nullable;

/** The fields of a file's header that describe its first image element. An undefined field has all its bits set. */
final class DpxHeader {
    static final int BIG_ENDIAN_MAGIC = 0x5344_5058;
    static final int GENERIC_BYTES = 1664;
    static final int INDUSTRY_END = 2048;

    static final int IMAGE_OFFSET = 4;
    static final int VERSION = 8;
    static final int DATUM_DIRECTION = 668;
    static final int ORIENTATION = 768;
    static final int COLUMNS = 772;
    static final int ROWS = 776;
    static final int BLACK_CODE = 784;
    static final int WHITE_CODE = 792;
    static final int DESCRIPTOR = 800;
    static final int TRANSFER = 801;
    static final int COLORIMETRY = 802;
    static final int BITS = 803;
    static final int PACKING = 804;
    static final int ENCODING = 806;
    static final int ELEMENT_OFFSET = 808;
    static final int ROW_PADDING = 812;
    static final int PIXEL_ASPECT = 1628;
    static final int FILM_RATE = 1724;
    static final int TELEVISION_RATE = 1940;

    private static final int RUN_LENGTH_CODED = 1;
    private static final int PRINTING_DENSITY = 1;
    private static final int LOGARITHMIC = 3;

    /** Code 2, linear, is left out: FFmpeg and others write it whatever the content. */
    static final Map<Integer, Transfer> TRANSFERS = Map.of(
            5, Transfer.BT709,
            6, Transfer.BT709,
            14, Transfer.BT709,
            17, Transfer.PQ,
            19, Transfer.HLG,
            22, Transfer.SRGB);

    static final Map<Integer, Primaries> PRIMARIES = Map.of(
            5, Primaries.BT709,
            6, Primaries.BT709,
            14, Primaries.BT2020,
            15, Primaries.P3,
            16, Chromaticities.P3_DCI,
            18, Primaries.AP0);

    private final ByteBuffer bytes;

    DpxHeader(StillInput input) throws IOException {
        input.order(input.readInt() == BIG_ENDIAN_MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        input.seek(0);
        bytes = input.readBuffer(input.size() < INDUSTRY_END ? GENERIC_BYTES : INDUSTRY_END);
        BadImageException.require(bytes.getChar(ENCODING) != RUN_LENGTH_CODED, "run-length coded DPX is not supported");
    }

    long columns() {
        return unsignedInt(COLUMNS);
    }

    long rows() {
        return unsignedInt(ROWS);
    }

    long dataOffset() {
        return bytes.getInt(ELEMENT_OFFSET) > 0 ? unsignedInt(ELEMENT_OFFSET) : unsignedInt(IMAGE_OFFSET);
    }

    int rowPaddingBytes() {
        return Math.max(bytes.getInt(ROW_PADDING), 0);
    }

    ScanOrder orientation() {
        int code = bytes.getChar(ORIENTATION);
        return code > 0b111 ? ScanOrder.TOP_DOWN : new ScanOrder((code & 4) != 0, (code & 1) != 0, (code & 2) != 0);
    }

    /** A letter for each of a pixel's samples, in the order in which {@link #packing()} gives them. */
    String components() throws BadImageException {
        int descriptor = unsignedByte(DESCRIPTOR);
        return switch (descriptor) {
            case 6 -> "Y";
            case 50, 56 -> "RGB";
            case 51, 57 -> "RGBA";
            case 52, 58 -> "ABGR";
            case 53 -> "BGR";
            case 54 -> "BGRA";
            case 55 -> "ARGB";
            default -> throw new BadImageException("its pixels (descriptor " + descriptor + ") are not RGB or grey");
        };
    }

    /** ST 268-2 states which end of a word comes first. For older files it is a matter of practice. */
    Packing packing() throws BadImageException {
        Packing packing = Packing.of(unsignedByte(BITS), bytes.getChar(PACKING));
        if (isHdrVersion()) {
            return packing.startingAtTop(unsignedByte(DATUM_DIRECTION) == 1);
        }
        return packing.startingAtTop(
                packing.slotBits() % Byte.SIZE == 0
                        ? bytes.order().equals(ByteOrder.BIG_ENDIAN)
                        : packing.filled() && components().length() > 1);
    }

    CodeRange range() {
        int bits = unsignedByte(BITS);
        var stated = new CodeRange((double) unsignedInt(BLACK_CODE), (double) unsignedInt(WHITE_CODE));
        return stated.equals(CodeRange.narrow(bits)) ? stated : CodeRange.full(bits);
    }

    boolean isFilmLog() {
        return unsignedByte(BITS) != Float.SIZE
                && (unsignedByte(TRANSFER) == PRINTING_DENSITY || unsignedByte(TRANSFER) == LOGARITHMIC);
    }

    /** Film log counts as linear, which it is once read. */
    Tags tags() {
        var stated = new Tags(
                PRIMARIES.get(unsignedByte(COLORIMETRY)),
                TRANSFERS.get(unsignedByte(TRANSFER)),
                null,
                frameRate(),
                Tags.ratio((double) unsignedInt(PIXEL_ASPECT) / (double) unsignedInt(PIXEL_ASPECT + Integer.BYTES)));
        return isFilmLog() || unsignedByte(BITS) == Float.SIZE ? stated.or(Tags.LINEAR) : stated;
    }

    private @Nullable Rational frameRate() {
        if (bytes.limit() < INDUSTRY_END || dataOffset() < INDUSTRY_END) {
            return null;
        }
        Rational film = Tags.ratio(bytes.getFloat(FILM_RATE));
        return film != null ? film : Tags.ratio(bytes.getFloat(TELEVISION_RATE));
    }

    private boolean isHdrVersion() {
        return bytes.slice(VERSION, "V2.0HDR".length()).equals(StandardCharsets.US_ASCII.encode("V2.0HDR"));
    }

    private int unsignedByte(int offset) {
        return Byte.toUnsignedInt(bytes.get(offset));
    }

    private long unsignedInt(int offset) {
        return Integer.toUnsignedLong(bytes.getInt(offset));
    }
}
