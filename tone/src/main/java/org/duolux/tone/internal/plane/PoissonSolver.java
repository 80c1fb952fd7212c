package org.duolux.tone.internal.plane;

/** Solves ∇²u = f with no gradient across the borders, by multigrid V-cycles. The result is known up to a constant. */
public final class PoissonSolver {
    private static final int COARSEST_SIDE = 24;
    private static final int COARSEST_SWEEPS = 600;
    private static final int SWEEPS = 2;

    /** Each leaves about a tenth of the error. */
    private static final int CYCLES = 3;

    private PoissonSolver() {}

    /** The sides of a field that is to be solved must be multiples of this, so that each halving is exact. */
    public static int alignment(int width, int height) {
        return Integer.highestOneBit(Math.max(2 * Math.max(width, height) / COARSEST_SIDE, 1));
    }

    /** @param divergence f, which must sum to zero */
    public static FloatPlane solve(FloatPlane divergence) {
        var solution = new FloatPlane(divergence.width(), divergence.height());
        for (int i = 0; i < CYCLES; i++) {
            cycle(solution, divergence);
        }
        return solution;
    }

    private static void cycle(FloatPlane u, FloatPlane f) {
        if (u.width() % 2 != 0 || u.height() % 2 != 0 || u.size() <= COARSEST_SIDE) {
            relax(u, f, COARSEST_SWEEPS);
            return;
        }
        relax(u, f, SWEEPS);
        // Summing four residuals takes their mean and scales it by the square of the doubled spacing.
        var residual = new FloatPlane(u.width() / 2, u.height() / 2);
        for (int y = 0, i = 0; y < u.height(); y++) {
            int coarse = y / 2 * residual.width();
            for (int x = 0; x < u.width(); x++, i++) {
                residual.values()[coarse + (x >> 1)] += f.at(i) - (neighbours(u, x, y, i) - 4 * u.at(i));
            }
        }
        var correction = new FloatPlane(residual.width(), residual.height());
        cycle(correction, residual);
        Pyramid.addEnlarged(correction, u);
        relax(u, f, SWEEPS);
    }

    /** Red-black Gauss-Seidel. */
    private static void relax(FloatPlane u, FloatPlane f, int sweeps) {
        for (int half = 0; half < 2 * sweeps; half++) {
            for (int y = 0; y < u.height(); y++) {
                for (int x = (y + half) & 1, i = y * u.width() + x; x < u.width(); x += 2, i += 2) {
                    u.values()[i] = 0.25f * (neighbours(u, x, y, i) - f.at(i));
                }
            }
        }
    }

    private static float neighbours(FloatPlane u, int x, int y, int i) {
        int width = u.width();
        return (u.at(x > 0 ? i - 1 : i) + u.at(x < width - 1 ? i + 1 : i))
                + (u.at(y > 0 ? i - width : i) + u.at(y < u.height() - 1 ? i + width : i));
    }
}
