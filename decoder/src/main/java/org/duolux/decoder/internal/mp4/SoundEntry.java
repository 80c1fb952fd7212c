package org.duolux.decoder.internal.mp4;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.duolux.decoder.internal.engine.SoundFormat;

/** Reads what an MP4 file says of a sound track, in each of the codecs that the encoder carries. */
final class SoundEntry {
    private static final int DECODER_CONFIG_FIELD_BYTES = 12;
    private static final Set<Integer> AAC_OBJECTS = Set.of(0x40, 0x66, 0x67, 0x68);
    private static final Set<Integer> MP3_OBJECTS = Set.of(0x69, 0x6B);

    /** By AAC's channelConfiguration (ISO/IEC 14496-3, table 1.19). */
    private static final int[] AAC_CHANNELS = {0, 1, 2, 3, 4, 5, 6, 8, 0, 0, 0, 7, 8, 24, 8, 0};

    /** By AC-3's acmod (ETSI TS 102 366, table 4.3), without the low-frequency channel. */
    private static final int[] AC3_CHANNELS = {2, 1, 2, 3, 3, 4, 4, 5};

    private static final int OPUS_RATE = 48_000;

    /** Smaller codes are those of the classic Macintosh, not three letters. */
    private static final int FIRST_ISO_LANGUAGE = 0x400;

    private final Box entry;
    private final String language;
    private int channels;
    private int sampleRate;

    private SoundEntry(Box track) throws UnreadableMp4Exception {
        this.entry = Mp4Track.entryOf(track);
        if (entry.skip(Long.BYTES).unsignedShort() != 0) {
            throw new UnreadableMp4Exception("its sound is described in QuickTime's way");
        }
        this.channels = entry.skip(6).unsignedShort();
        int stated = entry.skip(6).unsignedShort();
        entry.skip(Short.BYTES);
        // The entry has 16 bits for the rate. Writers leave it at zero where that is too few, and the clock has it.
        this.sampleRate = stated > 0 ? stated : Mp4Track.timeScale(track.get("mdia", "mdhd"));
        int code = track.get("mdia", "mdhd")
                .full()
                .skipTimes(3)
                .skip(Integer.BYTES)
                .unsignedShort();
        this.language = code < FIRST_ISO_LANGUAGE || code == Short.MAX_VALUE
                ? SoundFormat.NO_LANGUAGE
                : new String(new char[] {letter(code >> 10), letter(code >> 5), letter(code)});
    }

    private static char letter(int bits) {
        return (char) ('a' - 1 + (bits & 0x1F));
    }

    static SoundFormat describe(Box track) throws UnreadableMp4Exception {
        return new SoundEntry(track).format();
    }

    private SoundFormat format() throws UnreadableMp4Exception {
        return switch (entry.type()) {
            case "mp4a" -> mpeg(entry.get("esds").full());
            case "Opus" -> opus(entry.get("dOps"));
            case "fLaC" -> flac(entry.get("dfLa").full().skip(Integer.BYTES));
            case "alac" -> alac(entry.get("alac").rest());
            case "ac-3" -> dolby("ac3", entry.get("dac3").unsignedShort() >> 2);
            case "ec-3" -> dolby("eac3", entry.get("dec3").skip(Short.BYTES).unsignedShort());
            default -> throw new UnreadableMp4Exception("its sound is of the type '" + entry.type() + "'");
        };
    }

    /** The descriptors of ISO/IEC 14496-1, 7.2.6: a stream's, a decoder's, and within that the codec's own. */
    private SoundFormat mpeg(Box stream) throws UnreadableMp4Exception {
        descriptorLength(stream);
        int flags = stream.skip(Short.BYTES).unsignedByte();
        stream.skip((flags & 0x80) == 0 ? 0 : Short.BYTES);
        stream.skip((flags & 0x40) == 0 ? 0 : stream.unsignedByte());
        stream.skip((flags & 0x20) == 0 ? 0 : Short.BYTES);
        descriptorLength(stream);
        int object = stream.unsignedByte();
        if (MP3_OBJECTS.contains(object)) {
            return named("mp3", new byte[0]);
        }
        if (!AAC_OBJECTS.contains(object)) {
            throw new UnreadableMp4Exception("its sound is of the MPEG-4 object type " + object);
        }
        byte[] config = stream.take(descriptorLength(stream.skip(DECODER_CONFIG_FIELD_BYTES)));
        int head = ByteBuffer.wrap(config).getChar();
        boolean escaped = head >> 11 == 0x1F || (head >> 7 & 0xF) == 0xF;
        int stated = escaped ? 0 : AAC_CHANNELS[head >> 3 & 0xF];
        channels = stated > 0 ? stated : channels;
        return named("aac", config);
    }

    /** Reads a descriptor's tag, and then its length at seven bits to a byte. */
    private static int descriptorLength(Box in) {
        in.skip(1);
        int length = 0;
        for (int next = 0x80; next >= 0x80; length = length << 7 | next & 0x7F) {
            next = in.unsignedByte();
        }
        return length;
    }

    /** Decoders take the header of RFC 7845, which has the same fields as the box in the other byte order. */
    private SoundFormat opus(Box box) {
        channels = box.skip(1).unsignedByte();
        sampleRate = OPUS_RATE;
        int skipped = box.unsignedShort();
        int sourceRate = box.signed();
        int gain = box.unsignedShort();
        byte[] mapping = box.rest();
        ByteBuffer head = ByteBuffer.allocate(18 + mapping.length).order(ByteOrder.LITTLE_ENDIAN);
        head.put("OpusHead".getBytes(StandardCharsets.US_ASCII)).put((byte) 1).put((byte) channels);
        head.putShort((short) skipped).putInt(sourceRate).putShort((short) gain).put(mapping);
        return named("opus", head.array());
    }

    /** The STREAMINFO block of RFC 9639, 8.2. */
    private SoundFormat flac(Box blocks) {
        byte[] info = blocks.take(34);
        sampleRate = ByteBuffer.wrap(info).getInt(10) >>> 12;
        return named("flac", info);
    }

    /** Decoders take the whole box, header and all. */
    private SoundFormat alac(byte[] body) {
        int size = Box.HEADER_BYTES + body.length;
        return named(
                "alac",
                ByteBuffer.allocate(size)
                        .putInt(size)
                        .put("alac".getBytes(StandardCharsets.US_ASCII))
                        .put(body)
                        .array());
    }

    /** @param bits end with acmod and lfeon (ETSI TS 102 366, annex F) */
    private SoundFormat dolby(String codec, int bits) {
        channels = AC3_CHANNELS[bits >> 1 & 7] + (bits & 1);
        return named(codec, new byte[0]);
    }

    private SoundFormat named(String codec, byte[] configuration) {
        return new SoundFormat(codec, sampleRate, channels, configuration, language);
    }
}
