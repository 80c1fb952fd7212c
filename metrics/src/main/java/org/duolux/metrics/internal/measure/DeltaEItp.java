package org.duolux.metrics.internal.measure;

import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.StripSum;
import org.duolux.metrics.internal.plane.YCbCrPlanes;

/** The colour difference ΔE ITP of ITU-R BT.2124. A difference of 1 is about the smallest that can be seen. */
public final class DeltaEItp {
    private static final Matrix3 BT2020_TO_LMS =
            Matrix3.ofRows(1688, 2146, 262, 683, 2951, 462, 99, 309, 3688).scaled(1.0 / 4096);
    private static final float[] LMS_TO_ICTCP = Matrix3.ofRows(2048, 2048, 0, 6610, -13613, 7003, 17933, -17390, -543)
            .scaled(1.0 / 4096)
            .toFloats();
    private static final double UNITS_PER_SIGNAL = 720;

    private DeltaEItp() {}

    /** The mean over all pixels. The pictures must have the same size, but may differ in their primaries. */
    public static double of(LinearPicture reference, LinearPicture test, Workers workers) {
        int width = reference.width();
        if (width != test.width() || reference.height() != test.height()) {
            throw new IllegalArgumentException("the pictures differ in size");
        }
        double total = StripSum.over(reference.height(), workers, (top, bottom) -> {
            var a = new ConeSignals(reference);
            var b = new ConeSignals(test);
            double sum = 0;
            for (int y = top; y < bottom; y++) {
                a.read(y);
                b.read(y);
                for (int x = 0; x < width; x++) {
                    sum += ofConeDifferences(a.l[x] - b.l[x], a.m[x] - b.m[x], a.s[x] - b.s[x]);
                }
            }
            return sum;
        });
        return total / ((double) width * reference.height());
    }

    /** ΔE for the differences in I, Ct and Cp. */
    static double ofDifferences(double intensity, double tritan, double protan) {
        return UNITS_PER_SIGNAL * Math.sqrt(intensity * intensity + tritan * tritan / 4 + protan * protan);
    }

    private static double ofConeDifferences(float l, float m, float s) {
        float[] k = LMS_TO_ICTCP;
        return ofDifferences(k[0] * l + k[1] * m, k[3] * l + k[4] * m + k[5] * s, k[6] * l + k[7] * m + k[8] * s);
    }

    /** One row of a picture as the PQ-coded cone responses L', M' and S'. */
    private static final class ConeSignals {
        private final LinearPicture.RowReader rows;
        private final float[] toLms;
        private final float[] l;
        private final float[] m;
        private final float[] s;

        ConeSignals(LinearPicture picture) {
            rows = picture.rows();
            toLms = BT2020_TO_LMS
                    .times(Matrix3.between(picture.primaries(), Primaries.BT2020))
                    .toFloats();
            l = new float[picture.width()];
            m = new float[picture.width()];
            s = new float[picture.width()];
        }

        void read(int y) {
            rows.read(y, l, m, s);
            for (int x = 0; x < l.length; x++) {
                float red = l[x];
                float green = m[x];
                float blue = s[x];
                l[x] = YCbCrPlanes.PQ.at(toLms[0] * red + toLms[1] * green + toLms[2] * blue);
                m[x] = YCbCrPlanes.PQ.at(toLms[3] * red + toLms[4] * green + toLms[5] * blue);
                s[x] = YCbCrPlanes.PQ.at(toLms[6] * red + toLms[7] * green + toLms[8] * blue);
            }
        }
    }
}
