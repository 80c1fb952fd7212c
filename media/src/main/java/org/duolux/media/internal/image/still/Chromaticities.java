package org.duolux.media.internal.image.still;

import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Aces;
import org.jspecify.annotations.Nullable;

/** Primaries as headers list them: x and y of red, green, blue and white. */
public final class Chromaticities {
    public static final int COUNT = 8;

    /** P3 with the white of cinema projectors. */
    public static final Primaries P3_DCI = new Primaries(0.680, 0.320, 0.265, 0.690, 0.150, 0.060, 0.314, 0.351);

    /** Headers round to three or four places, and profiles lose as much in adapting the white. */
    private static final double TOLERANCE = 6e-4;

    private static final List<Primaries> STANDARD =
            List.of(Primaries.BT709, Primaries.BT2020, Primaries.P3, Primaries.AP0, Primaries.AP1, Primaries.XYZ);

    private Chromaticities() {}

    /** The standard space that the figures round, or else their own; null if they span none, as all zeros do. */
    public static @Nullable Primaries toPrimaries(double... xy) {
        for (Primaries standard : STANDARD) {
            double[] exact = of(standard);
            if (IntStream.range(0, COUNT).allMatch(i -> Math.abs(xy[i] - exact[i]) < TOLERANCE)) {
                return standard;
            }
        }
        try {
            return new Primaries(xy[0], xy[1], xy[2], xy[3], xy[4], xy[5], xy[6], xy[7]);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** As a header states them. */
    public static double[] of(Primaries primaries) {
        Primaries p = Aces.named(primaries);
        return new double[] {p.redX(), p.redY(), p.greenX(), p.greenY(), p.blueX(), p.blueY(), p.whiteX(), p.whiteY()};
    }
}
