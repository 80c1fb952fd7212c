package org.duolux.metrics.internal.measure;

/**
 * The CIEDE2000 colour difference (CIE 142; Sharma, Wu and Dalal 2005). Hues are kept as unit vectors, which needs no
 * cases for angles that wrap around, and leaves an arc tangent only for the blues.
 */
final class Ciede2000 {
    private static final double CHROMA_PIVOT = Math.pow(25, 7);
    private static final double COS_30 = Math.cos(Math.toRadians(30));
    private static final double SIN_30 = 0.5;
    private static final double COS_6 = Math.cos(Math.toRadians(6));
    private static final double SIN_6 = Math.sin(Math.toRadians(6));
    private static final double COS_63 = Math.cos(Math.toRadians(63));
    private static final double SIN_63 = Math.sin(Math.toRadians(63));

    private Ciede2000() {}

    /** A colour in CIELAB. */
    record Lab(double lightness, double a, double b) {}

    static double between(Lab first, Lab second) {
        double stretch = 1.5 - vividness((length(first.a, first.b) + length(second.a, second.b)) / 2) / 2;
        double a1 = stretch * first.a;
        double a2 = stretch * second.a;
        double chroma1 = length(a1, first.b);
        double chroma2 = length(a2, second.b);
        double chroma = (chroma1 + chroma2) / 2;
        double fromMiddle = Math.pow((first.lightness + second.lightness) / 2 - 50, 2);
        double lightnessTerm =
                (second.lightness - first.lightness) / (1 + 0.015 * fromMiddle / Math.sqrt(20 + fromMiddle));
        double chromaTerm = (chroma2 - chroma1) / (1 + 0.045 * chroma);
        double squares = lightnessTerm * lightnessTerm + chromaTerm * chromaTerm;
        if (chroma1 * chroma2 == 0) {
            return Math.sqrt(squares);
        }

        // The chord between the two hues is 2·sin(Δh/2) long, and their sum points to the mean hue.
        double chordA = a2 / chroma2 - a1 / chroma1;
        double chordB = second.b / chroma2 - first.b / chroma1;
        double sumA = a1 / chroma1 + a2 / chroma2;
        double sumB = first.b / chroma1 + second.b / chroma2;
        double sum = length(sumA, sumB);
        double cos = sum > 0 ? sumA / sum : -Math.abs(first.b) / chroma1;
        double sin = sum > 0 ? sumB / sum : Math.copySign(1, first.b) * a1 / chroma1;
        double turn = Math.copySign(length(chordA, chordB), cos * chordB - sin * chordA);
        double hueTerm = Math.sqrt(chroma1 * chroma2) * turn / (1 + 0.015 * chroma * hueWeight(cos, sin));
        return Math.sqrt(squares + hueTerm * hueTerm + rotation(cos, sin, chroma) * chromaTerm * hueTerm);
    }

    /** T. */
    private static double hueWeight(double cos, double sin) {
        double cos2 = cos * cos - sin * sin;
        double sin2 = 2 * cos * sin;
        double cos3 = cos2 * cos - sin2 * sin;
        double sin3 = sin2 * cos + cos2 * sin;
        double cos4 = cos2 * cos2 - sin2 * sin2;
        double sin4 = 2 * cos2 * sin2;
        return 1
                - 0.17 * (cos * COS_30 + sin * SIN_30)
                + 0.24 * cos2
                + 0.32 * (cos3 * COS_6 - sin3 * SIN_6)
                - 0.20 * (cos4 * COS_63 + sin4 * SIN_63);
    }

    /** R_T, which is under two millionths for hues up to 180°. */
    private static double rotation(double cos, double sin, double chroma) {
        if (sin >= 0) {
            return 0;
        }
        double fromBlue = (360 + Math.toDegrees(Math.atan2(sin, cos)) - 275) / 25;
        return -2 * vividness(chroma) * Math.sin(Math.toRadians(60) * Math.exp(-fromBlue * fromBlue));
    }

    /** Rises from 0 for grey towards 1. */
    private static double vividness(double chroma) {
        double cube = chroma * chroma * chroma;
        double seventh = cube * cube * chroma;
        return Math.sqrt(seventh / (seventh + CHROMA_PIVOT));
    }

    private static double length(double a, double b) {
        return Math.sqrt(a * a + b * b);
    }
}
