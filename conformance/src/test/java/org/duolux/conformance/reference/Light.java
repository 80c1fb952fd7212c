package org.duolux.conformance.reference;

/** From codes to light, and the turning of the picture for display. */
public final class Light {
    /** For each fit: the slope, the first join, the power's factor, offset and exponent, the second join, the rest. */
    private static final double[][] FITS = {
        {0.0013001, 47.568, 2.4969e-16, 232.25, 5.8825, 836.59, 1.6425, 0.0055036},
        {0.056968, 98.381, 7.3014e-30, 884.17, 9.9872, 1204.7, 32.994, 0.0047811}
    };

    private final Picture codes;
    private final State state;

    Light(Picture codes, State state) {
        this.codes = codes;
        this.state = state;
    }

    /** Whether X and Z are defined. In 4:2:0 they depend on a decoder's own upsampling. */
    public boolean hasFullChroma() {
        return state.chroma == 3;
    }

    /** X, Y and Z in cd/m² at a position of the picture as it is shown. */
    public double[] at(int column, int row) {
        int x = state.transpose ? row : column;
        int y = state.transpose ? column : row;
        x = state.mirrorX ? state.width - 1 - x : x;
        y = state.mirrorY ? state.height - 1 - y : y;
        double[] fit = FITS[state.lumaFit];
        int l = codes.plane(0).at(x, y);
        double luminance = l < fit[1]
                ? fit[0] * l
                : l < fit[5] ? fit[2] * Math.pow(l + fit[3], fit[4]) : fit[6] * Math.exp(fit[7] * l);
        int shift = hasFullChroma() ? 0 : 1;
        double u = codes.plane(1).at(x >> shift, y >> shift) / 6560.0;
        double v = Math.max(codes.plane(2).at(x >> shift, y >> shift), 1) / 6560.0;
        return new double[] {luminance * 9 * u / (4 * v), luminance, luminance * (12 - 3 * u - 20 * v) / (4 * v)};
    }
}
