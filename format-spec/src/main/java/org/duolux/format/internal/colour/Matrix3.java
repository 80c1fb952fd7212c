package org.duolux.format.internal.colour;

import org.duolux.format.Primaries;

/** An immutable 3x3 matrix that multiplies column vectors. */
public final class Matrix3 {
    private final double[] cells;

    private Matrix3(double[] cells) {
        this.cells = cells;
    }

    public static Matrix3 ofRows(double... cells) {
        if (cells.length != 9) {
            throw new IllegalArgumentException("a 3x3 matrix has 9 cells, not " + cells.length);
        }
        return new Matrix3(cells.clone());
    }

    public static Matrix3 diagonal(double a, double b, double c) {
        return ofRows(a, 0, 0, 0, b, 0, 0, 0, c);
    }

    /** Linear RGB to XYZ, scaled so that (1, 1, 1) has Y = 1 (SMPTE RP 177). */
    public static Matrix3 rgbToXyz(Primaries p) {
        double[] cells = {
            p.redX(),
            p.greenX(),
            p.blueX(),
            p.redY(),
            p.greenY(),
            p.blueY(),
            1 - p.redX() - p.redY(),
            1 - p.greenX() - p.greenY(),
            1 - p.blueX() - p.blueY()
        };
        var chromaticities = new Matrix3(cells);
        double[] scale =
                chromaticities.inverse().apply(p.whiteX() / p.whiteY(), 1, (1 - p.whiteX() - p.whiteY()) / p.whiteY());
        return chromaticities.times(diagonal(scale[0], scale[1], scale[2]));
    }

    /** Linear RGB in one space to the same XYZ in another. */
    public static Matrix3 between(Primaries from, Primaries to) {
        return rgbToXyz(to).inverse().times(rgbToXyz(from));
    }

    /** The Bradford transform of XYZ that takes this white to D65 (ICC.1, annex E). */
    public static Matrix3 adaptationToD65(double... white) {
        Matrix3 cones = ofRows(0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);
        double[] from = cones.apply(white[0], white[1], white[2]);
        double[] to = cones.times(rgbToXyz(Primaries.BT709)).apply(1, 1, 1);
        return cones.inverse()
                .times(diagonal(to[0] / from[0], to[1] / from[1], to[2] / from[2]))
                .times(cones);
    }

    public double at(int row, int column) {
        return cells[3 * row + column];
    }

    public double[] apply(double a, double b, double c) {
        double[] result = new double[3];
        for (int row = 0; row < 3; row++) {
            result[row] = at(row, 0) * a + at(row, 1) * b + at(row, 2) * c;
        }
        return result;
    }

    /** The matrix that applies {@code right} first and then this one. */
    public Matrix3 times(Matrix3 right) {
        double[] product = new double[9];
        for (int i = 0; i < 9; i++) {
            for (int k = 0; k < 3; k++) {
                product[i] += at(i / 3, k) * right.at(k, i % 3);
            }
        }
        return new Matrix3(product);
    }

    public Matrix3 scaled(double factor) {
        return times(diagonal(factor, factor, factor));
    }

    public Matrix3 inverse() {
        double determinant = at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
        double[] inverse = new double[9];
        for (int i = 0; i < 9; i++) {
            inverse[i] = cofactor(i % 3, i / 3) / determinant;
        }
        return new Matrix3(inverse);
    }

    /** The nine cells by rows, as the kernels take them. */
    public float[] toFloats() {
        float[] floats = new float[9];
        for (int i = 0; i < 9; i++) {
            floats[i] = (float) cells[i];
        }
        return floats;
    }

    private double cofactor(int row, int column) {
        int r1 = (row + 1) % 3;
        int r2 = (row + 2) % 3;
        int c1 = (column + 1) % 3;
        int c2 = (column + 2) % 3;
        return at(r1, c1) * at(r2, c2) - at(r1, c2) * at(r2, c1);
    }
}
