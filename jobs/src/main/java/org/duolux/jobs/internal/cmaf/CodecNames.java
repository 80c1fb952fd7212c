package org.duolux.jobs.internal.cmaf;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;

/** The codec strings of RFC 6381, from the configuration in a sample entry. */
final class CodecNames {
    /** The objectTypeIndication of MPEG-4 audio, and the audioObjectType which says that a longer one follows. */
    private static final int MPEG_4_AUDIO = 0x40;

    private static final int LONG_OBJECT_TYPE = 31;

    /** In a DecoderConfigDescriptor, the stream's type, buffer and two rates lie before the codec's own bytes. */
    private static final int RATE_BYTES = 12;

    private CodecNames() {}

    /** @param boxes holds the boxes of a sample entry of this type */
    static String of(String type, Box boxes) {
        return switch (type) {
            case "avc1", "avc3" ->
                type + "." + HexFormat.of().formatHex(boxes.find("avcC").body(), 1, 4);
            case "hvc1", "hev1" -> type + "." + hevc(boxes.find("hvcC").body());
            case "av01" -> type + "." + av1(boxes.find("av1C").body());
            case "mp4a" ->
                type + "." + mpegAudio(ByteBuffer.wrap(boxes.find("esds").body()));
            // Browsers take these only in small letters.
            case "Opus", "fLaC" -> type.toLowerCase(Locale.ROOT);
            default -> type;
        };
    }

    /** ISO/IEC 14496-15, E.3: profile, compatibility flags in reverse, tier and level, and the constraint bytes. */
    private static String hevc(byte[] record) {
        int constraintsEnd = 12;
        while (constraintsEnd > 7 && record[constraintsEnd - 1] == 0) {
            constraintsEnd--;
        }
        int space = record[1] >> 6 & 3;
        return String.format(
                Locale.ROOT,
                "%s%d.%X.%s%d.%s",
                space == 0 ? "" : Character.toString('A' + space - 1),
                record[1] & 0x1F,
                Integer.reverse(ByteBuffer.wrap(record).getInt(2)),
                (record[1] & 0x20) == 0 ? "L" : "H",
                record[12] & 0xFF,
                HexFormat.ofDelimiter(".").withUpperCase().formatHex(record, 6, constraintsEnd));
    }

    /** The AV1 binding's section 5: profile, level and tier, and bit depth. The rest is optional. */
    private static String av1(byte[] record) {
        return String.format(
                Locale.ROOT,
                "%d.%02d%s.%02d",
                record[1] >> 5 & 7,
                record[1] & 0x1F,
                (record[2] & 0x80) == 0 ? "M" : "H",
                (record[2] & 0x40) == 0 ? 8 : (record[2] & 0x20) == 0 ? 10 : 12);
    }

    /** The descriptors of ISO/IEC 14496-1, 7.2.6, as FFmpeg writes them: with no optional fields. */
    private static String mpegAudio(ByteBuffer in) {
        enter(in, Integer.BYTES);
        enter(in, Short.BYTES + 1);
        int indication = in.get() & 0xFF;
        if (indication != MPEG_4_AUDIO) {
            return String.format(Locale.ROOT, "%02X", indication);
        }
        enter(in, RATE_BYTES);
        int bits = in.getChar();
        return "40." + (bits >> 11 == LONG_OBJECT_TYPE ? LONG_OBJECT_TYPE + 1 + (bits >> 5 & 0x3F) : bits >> 11);
    }

    /** Passes so many bytes, and then a descriptor's tag and its length, whose last byte has no top bit. */
    private static void enter(ByteBuffer in, int skipped) {
        int at = in.position() + skipped + 1;
        while (in.get(at) < 0) {
            at++;
        }
        in.position(at + 1);
    }
}
