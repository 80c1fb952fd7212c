package org.duolux.decoder.internal.jcodec;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.duolux.format.internal.support.ByteViews;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.io.model.PictureParameterSet;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.common.io.BitReader;
import org.jcodec.common.io.NIOUtils;

/**
 * Reads H.264 headers (clause 7.3) before JCodec does. JCodec trusts their counts and reads zeros past their ends, so a
 * damaged one can make it loop for ever or exhaust the heap. Each check throws {@link IllegalArgumentException}.
 */
final class HeaderGuard {
    private static final int MAX_REFERENCE = 31;
    private static final int MAX_OPERATIONS = 66;
    private static final int ANY = Integer.MAX_VALUE;
    private static final int HIGH_PROFILE = 100;
    private static final int EXTENDED_ASPECT = 255;
    private static final int P_SLICE = 0;
    private static final int B_SLICE = 1;
    private static final int I_SLICE = 2;

    /** More than any slice header takes. */
    private static final int HEADER_BYTES = 2048;

    private final BitReader in;

    /** @param escaped a NAL unit after its first byte */
    HeaderGuard(ByteBuffer escaped) {
        ByteBuffer start = NIOUtils.clone(
                ByteViews.slice(escaped, escaped.position(), Math.min(escaped.remaining(), HEADER_BYTES)));
        H264Utils.unescapeNAL(start);
        this.in = BitReader.createBitReader(start);
    }

    void checkSequenceSet() {
        int profile = in.readNBit(8);
        require(profile <= HIGH_PROFILE);
        skipBits(16);
        number(MAX_REFERENCE);
        if (profile == HIGH_PROFILE) {
            require(number(1) == 1);
            number(0);
            number(0);
            skipBits(1);
            skipScalingLists();
        }
        number(12);
        // JCodec gets order type 1 wrong.
        int orderType = number(2);
        require(orderType != 1);
        if (orderType == 0) {
            number(12);
        }
        number(16);
        skipBits(1);
        skipNumbers(2);
        require(flag());
        skipBits(1);
        skipNumbers(flag() ? 4 : 0);
        if (flag()) {
            checkUsability();
        }
    }

    private void skipScalingLists() {
        for (int list = flag() ? 0 : 8; list < 8; list++) {
            int scale = flag() ? 8 : 0;
            for (int i = 0; i < (list < 6 ? 16 : 64) && scale != 0; i++) {
                int code = number(256);
                scale = (scale + (code % 2 == 0 ? -code : code + 1) / 2) & 0xFF;
            }
        }
    }

    private void checkUsability() {
        skipBits(flag() && in.readNBit(8) == EXTENDED_ASPECT ? 32 : 0);
        skipBits(flag() ? 1 : 0);
        if (flag()) {
            skipBits(4);
            skipBits(flag() ? 24 : 0);
        }
        skipNumbers(flag() ? 2 : 0);
        skipBits(flag() ? 65 : 0);
        for (int model = 0; model < 2; model++) {
            if (flag()) {
                int buffers = number(MAX_REFERENCE) + 1;
                skipBits(8);
                for (int i = 0; i < buffers; i++) {
                    skipNumbers(2);
                    skipBits(1);
                }
                skipBits(20);
            }
        }
    }

    void checkPictureSet() {
        number(255);
        number(MAX_REFERENCE);
        skipBits(2);
        number(0);
        number(MAX_REFERENCE);
        number(MAX_REFERENCE);
    }

    /** Returns the slice's picture parameter set. */
    PictureParameterSet checkSlice(
            boolean idr, boolean reference, SeqParameterSet sequence, Map<Integer, PictureParameterSet> sets) {
        number(ANY);
        int type = number(9) % 5;
        PictureParameterSet set = Objects.requireNonNull(sets.get(number(255)));
        require(type <= I_SLICE);
        skipBits(sequence.log2MaxFrameNumMinus4 + 4);
        skipNumbers(idr ? 1 : 0);
        if (sequence.picOrderCntType == 0) {
            skipBits(sequence.log2MaxPicOrderCntLsbMinus4 + 4);
            skipNumbers(set.picOrderPresentFlag ? 1 : 0);
        }
        skipNumbers(set.redundantPicCntPresentFlag ? 1 : 0);
        if (type != I_SLICE) {
            checkReferences(type, set);
        }
        if (reference && !idr && flag()) {
            for (int count = 0, operation = number(6); operation != 0; operation = number(6)) {
                require(++count < MAX_OPERATIONS);
                skipNumbers(operation == 5 ? 0 : operation == 3 ? 2 : 1);
            }
        }
        return set;
    }

    private void checkReferences(int type, PictureParameterSet set) {
        skipBits(type == B_SLICE ? 1 : 0);
        int[] lastReferences = Arrays.copyOf(set.numRefIdxActiveMinus1, type == B_SLICE ? 2 : 1);
        if (flag()) {
            Arrays.setAll(lastReferences, list -> number(MAX_REFERENCE));
        }
        for (int list = 0; list < lastReferences.length; list++) {
            boolean reordered = flag();
            for (int count = 0; reordered && number(3) != 3; count++) {
                require(count < MAX_OPERATIONS);
                skipNumbers(1);
            }
        }
        if (type == P_SLICE ? set.weightedPredFlag : set.weightedBipredIdc == 1) {
            skipNumbers(2);
            for (int left = Arrays.stream(lastReferences).sum() + lastReferences.length; left > 0; left--) {
                skipNumbers(flag() ? 2 : 0);
                skipNumbers(flag() ? 4 : 0);
            }
        }
    }

    private boolean flag() {
        return in.read1Bit() == 1;
    }

    /** An Exp-Golomb code of at most {@code most}. */
    private int number(int most) {
        int zeros = 0;
        while (!flag()) {
            require(++zeros < Integer.SIZE - 1);
        }
        int value = (1 << zeros) - 1 + (zeros == 0 ? 0 : in.readNBit(zeros));
        require(value <= most);
        return value;
    }

    private void skipNumbers(int count) {
        for (int i = 0; i < count; i++) {
            number(ANY);
        }
    }

    private void skipBits(int count) {
        for (int i = 0; i < count; i++) {
            flag();
        }
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("an H.264 header is damaged or unsupported");
        }
    }
}
