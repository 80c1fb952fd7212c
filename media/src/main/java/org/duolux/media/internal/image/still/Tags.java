package org.duolux.media.internal.image.still;

import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * What a file states about its samples. A null is something that it leaves unsaid.
 *
 * @param nitsPerUnit the cd/m² that 1.0 stands for
 * @param pixelAspect a pixel's width over its height
 */
public record Tags(
        @Nullable Primaries primaries,
        @Nullable Transfer transfer,
        @Nullable Double nitsPerUnit,
        @Nullable Rational frameRate,
        @Nullable Rational pixelAspect,
        Doubts doubts) {
    public static final Tags NONE = colour(null, null);
    public static final Tags LINEAR = colour(null, Transfer.LINEAR);

    private static final int LARGEST_TERM = 1001;
    private static final double LARGEST_RATIO = 1e4;
    private static final double RATIO_TOLERANCE = 2e-6;
    private static final double LOWEST_VIDEO_RATE = 20;
    private static final double VIDEO_RATE_TOLERANCE = 0.005;

    /**
     * What a file says that cannot be taken as it stands.
     *
     * @param primaries the words for a notice, unless the user gives the primaries
     * @param transfer the name of a transfer function that is not supported
     */
    public record Doubts(
            @Nullable String primaries, @Nullable String transfer) {
        static final Doubts NONE = new Doubts(null, null);
    }

    public Tags(
            @Nullable Primaries primaries,
            @Nullable Transfer transfer,
            @Nullable Double nitsPerUnit,
            @Nullable Rational frameRate,
            @Nullable Rational pixelAspect) {
        this(primaries, transfer, nitsPerUnit, frameRate, pixelAspect, Doubts.NONE);
    }

    public Tags doubting(@Nullable String ofPrimaries, @Nullable String ofTransfer) {
        return new Tags(primaries, transfer, nitsPerUnit, frameRate, pixelAspect, new Doubts(ofPrimaries, ofTransfer));
    }

    /** A scale that no picture could have counts as unsaid. */
    public Tags {
        if (nitsPerUnit != null && !(nitsPerUnit >= Float.MIN_NORMAL && nitsPerUnit <= Float.MAX_VALUE)) {
            nitsPerUnit = null;
        }
    }

    public static Tags colour(@Nullable Primaries primaries, @Nullable Transfer transfer) {
        return new Tags(primaries, transfer, null, null, null);
    }

    /** What goes without saying for integer samples: eight bits are too few for anything but SDR. */
    public static Tags forIntegers(int bits) {
        return bits <= Byte.SIZE ? colour(null, Transfer.SRGB) : NONE;
    }

    /** These tags, with {@code fallback} supplying what they leave unsaid. */
    public Tags or(Tags fallback) {
        return new Tags(
                primaries != null ? primaries : fallback.primaries,
                transfer != null ? transfer : fallback.transfer,
                nitsPerUnit != null ? nitsPerUnit : fallback.nitsPerUnit,
                frameRate != null ? frameRate : fallback.frameRate,
                pixelAspect != null ? pixelAspect : fallback.pixelAspect,
                new Doubts(
                        primaries != null || doubts.primaries != null ? doubts.primaries : fallback.doubts.primaries,
                        transfer != null || doubts.transfer != null ? doubts.transfer : fallback.doubts.transfer));
    }

    /** The simplest fraction that a float in a header stands for, or null if it is no credible rate or aspect. */
    public static @Nullable Rational ratio(double value) {
        if (!(value >= 1 / LARGEST_RATIO && value <= LARGEST_RATIO)) {
            return null;
        }
        // 23.976 is closer to 2997/125, but it means 24000/1001.
        long nominalRate = Math.round(value * LARGEST_TERM / 1000);
        if (value > LOWEST_VIDEO_RATE && Math.abs(nominalRate * 1000.0 / LARGEST_TERM - value) < VIDEO_RATE_TOLERANCE) {
            return new Rational((int) nominalRate * 1000, LARGEST_TERM);
        }
        for (int denominator = 1; denominator <= LARGEST_TERM; denominator++) {
            double numerator = Math.rint(value * denominator);
            if (Math.abs(numerator / denominator - value) <= value * RATIO_TOLERANCE) {
                return new Rational((int) numerator, denominator);
            }
        }
        return new Rational((int) Math.round(value * LARGEST_RATIO), (int) LARGEST_RATIO);
    }
}
