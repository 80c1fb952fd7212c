package org.duolux.format.internal.colour;

import java.util.List;
import org.duolux.format.Primaries;

/**
 * ACES has a white of its own, near D60, which stands for neutral. Displays have D65. Adapting one white to the other
 * is linear, so it is the same as reading the numbers in slightly different primaries.
 */
public final class Aces {
    private static final List<Primaries> NAMED = List.of(Primaries.AP0, Primaries.AP1);
    private static final List<Primaries> ADAPTED = List.of(toD65(Primaries.AP0), toD65(Primaries.AP1));

    private Aces() {}

    /** For AP0 and AP1, the primaries in which the same numbers have a white of D65. Any others are unchanged. */
    public static Primaries adapted(Primaries primaries) {
        return NAMED.contains(primaries) ? ADAPTED.get(NAMED.indexOf(primaries)) : primaries;
    }

    /** The inverse of {@link #adapted}: what a file's header calls the primaries. */
    public static Primaries named(Primaries primaries) {
        return ADAPTED.contains(primaries) ? NAMED.get(ADAPTED.indexOf(primaries)) : primaries;
    }

    /** The primaries in which to give a picture that is {@code wanted} in some, so that it has its master's numbers. */
    public static Primaries like(Primaries master, Primaries wanted) {
        return NAMED.contains(master) ? named(wanted) : adapted(wanted);
    }

    private static Primaries toD65(Primaries aces) {
        Matrix3 toXyz = Matrix3.rgbToXyz(aces);
        Matrix3 adapted = Matrix3.adaptationToD65(toXyz.apply(1, 1, 1)).times(toXyz);
        double[] xy = new double[6];
        for (int i = 0; i < xy.length; i++) {
            double sum = adapted.at(0, i / 2) + adapted.at(1, i / 2) + adapted.at(2, i / 2);
            xy[i] = adapted.at(i % 2, i / 2) / sum;
        }
        return new Primaries(
                xy[0], xy[1], xy[2], xy[3], xy[4], xy[5], Primaries.BT709.whiteX(), Primaries.BT709.whiteY());
    }
}
