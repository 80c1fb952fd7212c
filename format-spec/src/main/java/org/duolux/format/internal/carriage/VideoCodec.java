package org.duolux.format.internal.carriage;

import java.nio.ByteBuffer;

/** The codecs that can carry a base, and what carriage needs to know of their units' headers. */
public enum VideoCodec {
    H264,
    HEVC,
    AV1;

    private static final int H264_SEI = 6;
    private static final int H264_IDR = 5;
    private static final int HEVC_PREFIX_SEI = 39;
    private static final int HEVC_FIRST_NON_SLICE = 32;

    /** Those of a NAL unit. */
    public int headerBytes() {
        return this == HEVC ? 2 : 1;
    }

    /** The header of a unit of messages that goes with a slice. In HEVC it takes the slice's temporal sub-layer. */
    byte[] seiHeader(ByteBuffer slice) {
        return switch (this) {
            case H264 -> new byte[] {H264_SEI};
            case HEVC -> new byte[] {HEVC_PREFIX_SEI << 1, (byte) (slice.limit() > 1 ? slice.get(1) & 7 : 1)};
            case AV1 -> new byte[] {Obus.METADATA << 3 | Obus.HAS_SIZE};
        };
    }

    /** Whether a unit holds messages: SEI, or AV1's metadata. */
    public boolean isSei(byte firstByte) {
        return switch (this) {
            case H264 -> type(firstByte) == H264_SEI;
            case HEVC -> type(firstByte) == HEVC_PREFIX_SEI;
            case AV1 -> type(firstByte) == Obus.METADATA;
        };
    }

    /** Whether a unit codes a picture or a part of one. */
    public boolean isSlice(byte firstByte) {
        int type = type(firstByte);
        return switch (this) {
            case H264 -> type >= 1 && type <= H264_IDR;
            case HEVC -> type < HEVC_FIRST_NON_SLICE;
            case AV1 -> type == Obus.FRAME_HEADER || type == Obus.FRAME;
        };
    }

    private int type(byte firstByte) {
        return switch (this) {
            case H264 -> firstByte & 0x1F;
            case HEVC -> firstByte >> 1 & 0x3F;
            case AV1 -> firstByte >> 3 & 0xF;
        };
    }
}
