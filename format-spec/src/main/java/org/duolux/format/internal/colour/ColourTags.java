package org.duolux.format.internal.colour;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.jspecify.annotations.Nullable;

/**
 * A video's colour description, in the code points of ITU-T H.273.
 *
 * @param primaries {@link #UNSPECIFIED} where the video does not say, as for the transfer and the matrix
 */
public record ColourTags(int primaries, int transfer, int matrix, boolean fullRange) {
    public static final int UNSPECIFIED = 2;
    public static final int RGB_MATRIX = 0;

    public static final ColourTags NONE = new ColourTags(UNSPECIFIED, UNSPECIFIED, UNSPECIFIED, false);

    /** Planes that are no picture for viewing. */
    public static final ColourTags NO_PICTURE = new ColourTags(UNSPECIFIED, UNSPECIFIED, UNSPECIFIED, true);

    public static final ColourTags SDR = new ColourTags(1, 1, 1, false);
    public static final ColourTags HDR10 = new ColourTags(9, 16, 9, false);
    public static final ColourTags HLG = new ColourTags(9, 18, 9, false);

    /** The primaries in which video is written, and their code points. */
    public static final Map<Primaries, Integer> VIDEO_PRIMARIES =
            Map.of(Primaries.BT709, 1, Primaries.BT2020, 9, Primaries.P3, 12);

    private static final Primaries SMPTE170 = new Primaries(0.630, 0.340, 0.310, 0.595, 0.155, 0.070, 0.3127, 0.3290);
    private static final Map<Integer, Primaries> PRIMARIES = new TreeMap<>();

    static {
        VIDEO_PRIMARIES.forEach((primaries, code) -> PRIMARIES.put(code, primaries));
        PRIMARIES.put(4, new Primaries(0.67, 0.33, 0.21, 0.71, 0.14, 0.08, 0.310, 0.316));
        PRIMARIES.put(5, new Primaries(0.64, 0.33, 0.29, 0.60, 0.15, 0.06, 0.3127, 0.3290));
        PRIMARIES.put(6, SMPTE170);
        PRIMARIES.put(7, SMPTE170);
        PRIMARIES.put(8, new Primaries(0.681, 0.319, 0.243, 0.692, 0.145, 0.049, 0.310, 0.316));
        PRIMARIES.put(10, Primaries.XYZ);
        PRIMARIES.put(11, new Primaries(0.680, 0.320, 0.265, 0.690, 0.150, 0.060, 0.314, 0.351));
        PRIMARIES.put(22, new Primaries(0.630, 0.340, 0.295, 0.605, 0.155, 0.077, 0.3127, 0.3290));
    }

    /** The lowest code points for these, and {@link #UNSPECIFIED} for what has none, on full-range R'G'B'. */
    public static ColourTags ofRgb(@Nullable Primaries primaries, @Nullable Transfer transfer) {
        return new ColourTags(
                PRIMARIES.keySet().stream()
                        .filter(code -> Objects.equals(PRIMARIES.get(code), primaries))
                        .findFirst()
                        .orElse(UNSPECIFIED),
                IntStream.rangeClosed(1, HLG.transfer)
                        .filter(code -> transfer != null && transferOf(code) == transfer)
                        .findFirst()
                        .orElse(UNSPECIFIED),
                RGB_MATRIX,
                true);
    }

    /** The tags of limited-range PQ or HLG video in one of {@link #VIDEO_PRIMARIES}, with its usual matrix. */
    public static ColourTags ofHdr(Primaries primaries, Transfer transfer) {
        return new ColourTags(
                Objects.requireNonNull(VIDEO_PRIMARIES.get(primaries)),
                (transfer == Transfer.PQ ? HDR10 : HLG).transfer,
                (usualMatrix(primaries) == YCbCrMatrix.BT709 ? SDR : HDR10).matrix,
                false);
    }

    /** The matrix that goes with some primaries where nothing says otherwise. */
    public static YCbCrMatrix usualMatrix(Primaries primaries) {
        return primaries.equals(Primaries.BT709) ? YCbCrMatrix.BT709 : YCbCrMatrix.BT2020;
    }

    /** These tags of a bitstream, with its container's in place of any that it leaves unspecified. */
    public ColourTags orElse(ColourTags container) {
        // Only a bitstream can say that its planes are R'G'B'. In a container that code is a field left at zero.
        return new ColourTags(
                primaries == UNSPECIFIED ? container.primaries : primaries,
                transfer == UNSPECIFIED ? container.transfer : transfer,
                matrix == UNSPECIFIED && container.matrix != RGB_MATRIX ? container.matrix : matrix,
                equals(NONE) ? container.fullRange : fullRange);
    }

    /** Null if unspecified, or not one that we know. */
    public @Nullable Primaries knownPrimaries() {
        return PRIMARIES.get(primaries);
    }

    /** Null if unspecified, or not one that we know. */
    public @Nullable Transfer knownTransfer() {
        return transferOf(transfer);
    }

    private static @Nullable Transfer transferOf(int code) {
        return switch (code) {
            case 1, 4, 5, 6, 7, 14, 15 -> Transfer.BT709;
            case 8 -> Transfer.LINEAR;
            case 13 -> Transfer.SRGB;
            case 16 -> Transfer.PQ;
            case 18 -> Transfer.HLG;
            default -> null;
        };
    }

    /**
     * The Y'CbCr matrix, or null for R'G'B'.
     *
     * @param otherwise what an unspecified matrix stands for
     */
    public @Nullable YCbCrMatrix knownMatrix(String file, YCbCrMatrix otherwise) throws InvalidMediaException {
        return switch (matrix) {
            case RGB_MATRIX -> null;
            case 1 -> YCbCrMatrix.BT709;
            case UNSPECIFIED -> otherwise;
            case 4 -> YCbCrMatrix.FCC;
            case 5, 6 -> YCbCrMatrix.BT601;
            case 7 -> YCbCrMatrix.SMPTE240;
            case 9 -> YCbCrMatrix.BT2020;
            default ->
                throw new InvalidMediaException(
                        file,
                        "its colour matrix, " + ColourNames.matrix(matrix)
                                + ", is not supported; expected BT.2020 non-constant luminance, BT.709, BT.601 or RGB");
        };
    }
}
