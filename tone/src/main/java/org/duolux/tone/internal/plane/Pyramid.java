package org.duolux.tone.internal.plane;

/** Steps between the levels of a picture pyramid. */
public final class Pyramid {
    private Pyramid() {}

    /** The mean of each 2x2 block. An odd last row or column is paired with itself. */
    public static FloatPlane reduce(FloatPlane fine) {
        var coarse = new FloatPlane((fine.width() + 1) / 2, (fine.height() + 1) / 2);
        reduce(fine, coarse);
        return coarse;
    }

    /** The same, into a field whose sides are half the fine one's, rounded up or down. */
    public static void reduce(FloatPlane fine, FloatPlane coarse) {
        float[] in = fine.values();
        float[] out = coarse.values();
        int last = fine.width() - 1;
        for (int y = 0, i = 0; y < coarse.height(); y++) {
            int upper = 2 * y * fine.width();
            int lower = Math.min(2 * y + 1, fine.height() - 1) * fine.width();
            for (int x = 0; x < coarse.width(); x++, i++) {
                int odd = Math.min(2 * x + 1, last);
                out[i] = 0.25f * (in[upper + 2 * x] + in[lower + 2 * x] + in[upper + odd] + in[lower + odd]);
            }
        }
    }

    /** Adds a coarse level, interpolated linearly, to the level below it. */
    public static void addEnlarged(FloatPlane coarse, FloatPlane fine) {
        float[] row = new float[coarse.width() + 2];
        float[] in = coarse.values();
        float[] out = fine.values();
        for (int y = 0; y < fine.height(); y++) {
            int near = y / 2 * coarse.width();
            int far = Math.min(Math.max(y / 2 + 2 * (y & 1) - 1, 0), coarse.height() - 1) * coarse.width();
            for (int x = 0; x < coarse.width(); x++) {
                row[x + 1] = 0.75f * in[near + x] + 0.25f * in[far + x];
            }
            row[0] = row[1];
            row[row.length - 1] = row[row.length - 2];
            for (int x = 0, i = y * fine.width(); x < fine.width(); x++, i++) {
                out[i] += 0.75f * row[(x >> 1) + 1] + 0.25f * row[(x >> 1) + 2 * (x & 1)];
            }
        }
    }

    /** A coarse level, interpolated to the size of the level below it. */
    public static FloatPlane enlarge(FloatPlane coarse, FloatPlane like) {
        var fine = new FloatPlane(like.width(), like.height());
        addEnlarged(coarse, fine);
        return fine;
    }
}
