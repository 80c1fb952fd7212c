package org.duolux.format.internal.carriage;

import java.nio.ByteBuffer;

/** The codecs that can carry a base, and what carriage needs to know of their NAL unit headers. */
public enum VideoCodec {
    H264,
    HEVC;

    private static final int H264_SEI = 6;
    private static final int H264_IDR = 5;
    private static final int HEVC_PREFIX_SEI = 39;
    private static final int HEVC_FIRST_NON_SLICE = 32;

    public int headerBytes() {
        return this == H264 ? 1 : 2;
    }

    /** The header of an SEI unit that goes with a slice. In HEVC it takes the slice's temporal sub-layer. */
    byte[] seiHeader(ByteBuffer slice) {
        return this == H264
                ? new byte[] {H264_SEI}
                : new byte[] {HEVC_PREFIX_SEI << 1, (byte) (slice.limit() > 1 ? slice.get(1) & 7 : 1)};
    }

    public boolean isSei(byte firstByte) {
        return type(firstByte) == (this == H264 ? H264_SEI : HEVC_PREFIX_SEI);
    }

    public boolean isSlice(byte firstByte) {
        int type = type(firstByte);
        return this == H264 ? type >= 1 && type <= H264_IDR : type < HEVC_FIRST_NON_SLICE;
    }

    private int type(byte firstByte) {
        return this == H264 ? firstByte & 0x1F : firstByte >> 1 & 0x3F;
    }
}
