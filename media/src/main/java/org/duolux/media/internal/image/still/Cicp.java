package org.duolux.media.internal.image.still;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.Map;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;

/** The code points of ITU-T H.273, as PNG files and ICC profiles hold them. */
public final class Cicp {
    private static final int UNSPECIFIED = 2;

    private static final Map<Integer, Primaries> PRIMARIES = Map.of(
            1, Primaries.BT709,
            5, new Primaries(0.64, 0.33, 0.29, 0.60, 0.15, 0.06, 0.3127, 0.3290),
            6, new Primaries(0.630, 0.340, 0.310, 0.595, 0.155, 0.070, 0.3127, 0.3290),
            9, Primaries.BT2020,
            10, Primaries.XYZ,
            11, Chromaticities.P3_DCI,
            12, Primaries.P3);

    /** 6, 14 and 15 are BT.709's curve under other names. */
    private static final Map<Integer, Transfer> TRANSFERS = Map.of(
            1, Transfer.BT709,
            6, Transfer.BT709,
            8, Transfer.LINEAR,
            13, Transfer.SRGB,
            14, Transfer.BT709,
            15, Transfer.BT709,
            16, Transfer.PQ,
            18, Transfer.HLG);

    private Cicp() {}

    public static boolean names(Primaries primaries) {
        return PRIMARIES.containsValue(primaries);
    }

    /** Reads the two bytes that give primaries and transfer. */
    public static Tags read(ByteBuffer codes) {
        return Tags.colour(
                PRIMARIES.get(Byte.toUnsignedInt(codes.get())), TRANSFERS.get(Byte.toUnsignedInt(codes.get())));
    }

    /** Writes those two bytes. Primaries without a code point go as unspecified. */
    public static ByteBuffer write(SampleCoding coding, ByteBuffer codes) {
        return codes.put(codeOf(coding.primaries(), PRIMARIES)).put(codeOf(coding.transfer(), TRANSFERS));
    }

    private static <T> byte codeOf(T value, Map<Integer, T> table) {
        return table.entrySet().stream()
                .filter(entry -> entry.getValue().equals(value))
                .map(Map.Entry::getKey)
                .min(Comparator.naturalOrder())
                .orElse(UNSPECIFIED)
                .byteValue();
    }
}
