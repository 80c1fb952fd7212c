package org.duolux.format.internal.carriage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * How an access unit's bytes are divided into NAL units, or into AV1's OBUs, which state their own sizes.
 *
 * @param lengthBytes the size of the length before each unit, as in MP4; 0 for Annex B start codes
 */
public record Framing(VideoCodec codec, int lengthBytes) {
    private static final int START_CODE_BYTES = 3;

    /** Where an AVC and an HEVC decoder configuration record state the size of the lengths (ISO/IEC 14496-15). */
    private static final int AVCC_LENGTH_AT = 4;

    private static final int HVCC_LENGTH_AT = 21;

    /** The framing that goes with a track's configuration, which is empty or starts with a zero for Annex B. */
    public static Framing of(VideoCodec codec, byte[] configuration) {
        int at = codec == VideoCodec.H264 ? AVCC_LENGTH_AT : HVCC_LENGTH_AT;
        return new Framing(
                codec,
                codec != VideoCodec.AV1 && configuration.length > at && configuration[0] == 1
                        ? (configuration[at] & 3) + 1
                        : 0);
    }

    /** Views of the units, each at least one byte long. A length that overruns ends the list. */
    public List<ByteBuffer> split(byte[] accessUnit) {
        if (codec == VideoCodec.AV1) {
            return Obus.split(accessUnit);
        }
        List<ByteBuffer> units = new ArrayList<>();
        if (lengthBytes == 0) {
            for (int start = nextStartCode(accessUnit, 0); start < accessUnit.length; ) {
                start += START_CODE_BYTES;
                int next = nextStartCode(accessUnit, start);
                int end = next;
                while (end > start && accessUnit[end - 1] == 0) {
                    end--;
                }
                add(units, accessUnit, start, end - start);
                start = next;
            }
            return units;
        }
        for (int at = 0; at + lengthBytes <= accessUnit.length; ) {
            long length = 0;
            for (int i = 0; i < lengthBytes; i++) {
                length = length << Byte.SIZE | accessUnit[at + i] & 0xFF;
            }
            at += lengthBytes;
            if (length > accessUnit.length - at) {
                break;
            }
            add(units, accessUnit, at, (int) length);
            at += (int) length;
        }
        return units;
    }

    /** The bytes that a writer puts before each unit. */
    int prefixBytes() {
        return lengthBytes == 0 && codec != VideoCodec.AV1 ? START_CODE_BYTES + 1 : lengthBytes;
    }

    private static void add(List<ByteBuffer> units, byte[] bytes, int offset, int length) {
        if (length > 0) {
            units.add(ByteBuffer.wrap(bytes, offset, length).slice());
        }
    }

    private static int nextStartCode(byte[] bytes, int from) {
        for (int i = from + 2; i < bytes.length; i += (bytes[i] & 0xFE) != 0 ? 3 : 1) {
            if (bytes[i] == 1 && bytes[i - 1] == 0 && bytes[i - 2] == 0) {
                return i - 2;
            }
        }
        return bytes.length;
    }
}
