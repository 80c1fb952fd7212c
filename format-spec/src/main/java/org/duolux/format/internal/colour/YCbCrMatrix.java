package org.duolux.format.internal.colour;

/** The non-constant-luminance matrices between R'G'B' in 0..1 and Y' in 0..1 with Cb and Cr in -0.5..0.5. */
public enum YCbCrMatrix {
    BT601(0.299, 0.114),
    FCC(0.30, 0.11),
    SMPTE240(0.212, 0.087),
    BT709(0.2126, 0.0722),
    BT2020(0.2627, 0.0593);

    private final double red;
    private final double blue;

    YCbCrMatrix(double red, double blue) {
        this.red = red;
        this.blue = blue;
    }

    public Matrix3 toRgb() {
        return fromRgb().inverse();
    }

    public Matrix3 fromRgb() {
        double green = 1 - red - blue;
        Matrix3 differences = Matrix3.ofRows(red, green, blue, -red, -green, 1 - blue, 1 - red, -green, -blue);
        return Matrix3.diagonal(1, 0.5 / (1 - blue), 0.5 / (1 - red)).times(differences);
    }
}
