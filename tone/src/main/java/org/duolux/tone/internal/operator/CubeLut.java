package org.duolux.tone.internal.operator;

import org.jspecify.annotations.Nullable;

/**
 * The tables of a {@code .cube} file: a curve for each channel, a cube, or the curves and then the cube.
 *
 * @param curves null where the file has none, as for the cube
 */
record CubeLut(@Nullable Table curves, @Nullable Table cube) {
    /**
     * @param size entries along each axis
     * @param low the input, for each channel, at the first entry
     * @param entries R, G and B of each; in a cube the red input changes fastest
     */
    record Table(int size, float[] low, float[] high, float[] entries) {
        /** Where an input lies along its axis, held just inside the last cell. */
        float position(float[] rgb, int channel) {
            float position = (rgb[channel] - low[channel]) / (high[channel] - low[channel]) * (size - 1);
            return position > 0 ? Math.min(position, Math.nextDown(size - 1f)) : 0;
        }
    }

    /** Maps a colour in place. */
    void apply(float[] rgb) {
        for (int channel = 0; curves != null && channel < 3; channel++) {
            float position = curves.position(rgb, channel);
            int at = 3 * (int) position + channel;
            rgb[channel] =
                    curves.entries[at] + (position - (int) position) * (curves.entries[at + 3] - curves.entries[at]);
        }
        if (cube != null) {
            interpolate(cube, rgb);
        }
    }

    /** Tetrahedral interpolation, which takes greys from the cube's diagonal alone. */
    private static void interpolate(Table cube, float[] rgb) {
        int redStep = 3;
        int greenStep = redStep * cube.size;
        int blueStep = greenStep * cube.size;
        float red = cube.position(rgb, 0);
        float green = cube.position(rgb, 1);
        float blue = cube.position(rgb, 2);
        int first = redStep * (int) red + greenStep * (int) green + blueStep * (int) blue;
        int last = first + redStep + greenStep + blueStep;
        red -= (int) red;
        green -= (int) green;
        blue -= (int) blue;
        float most = Math.max(red, Math.max(green, blue));
        float least = Math.min(red, Math.min(green, blue));
        float middle = red + green + blue - most - least;
        int second = first + (red == most ? redStep : green == most ? greenStep : blueStep);
        int third = last - (blue == least ? blueStep : green == least ? greenStep : redStep);
        float[] entries = cube.entries;
        for (int channel = 0; channel < 3; channel++) {
            rgb[channel] = (1 - most) * entries[first + channel]
                    + (most - middle) * entries[second + channel]
                    + (middle - least) * entries[third + channel]
                    + least * entries[last + channel];
        }
    }
}
