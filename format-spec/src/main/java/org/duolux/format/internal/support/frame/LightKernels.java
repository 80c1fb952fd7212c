package org.duolux.format.internal.support.frame;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;

/** The loops from Lu'v' to linear RGB. The twins do the same operations in the same order. */
public class LightKernels {
    public static final LightKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), LightKernels.class, new LightKernels());

    /**
     * Pairs the rows of u' and v' that start at {@code u} and {@code v}, at four times their codes, for each pixel. A
     * v' of 0 counts as 1. Halved rows are interpolated: each has one more sample before it, and a vector's room after.
     * {@code from} is even.
     */
    public void spreadPairs(short[] in, int u, int v, ChromaLayout layout, int[] out, int outOffset, int from, int to) {
        if (layout.shiftX() == 0) {
            for (int x = from; x < to; x++) {
                out[outOffset + x] = LuvRun.WHOLE * pair(in, u + x, v + x);
            }
            return;
        }
        int leftWeight = layout.farQuartersX(0);
        int rightWeight = layout.farQuartersX(1);
        int left = pair(in, u + from / 2 - 1, v + from / 2 - 1);
        int centre = pair(in, u + from / 2, v + from / 2);
        for (int i = from / 2; i < to / 2; i++) {
            int right = pair(in, u + i + 1, v + i + 1);
            out[outOffset + 2 * i] = LuvRun.WHOLE * centre + (left - centre) * leftWeight;
            out[outOffset + 2 * i + 1] = LuvRun.WHOLE * centre + (right - centre) * rightWeight;
            left = centre;
            centre = right;
        }
        if (to % 2 == 1) {
            out[outOffset + to - 1] = LuvRun.WHOLE * centre + (left - centre) * leftWeight;
        }
    }

    /** Stores red from {@code offset}, and green and blue one and two {@code planeStep}s further on. */
    public void toRgb(
            LuvRun run, float[] red, float[] green, float[] blue, int offset, int planeStep, int from, int to) {
        float[] m = run.matrix;
        for (int i = from; i < to; i++) {
            int pair = blended(run, i);
            float u = pair & 0xFFFF;
            float v = pair >>> Short.SIZE;
            float scale = run.nits[i] / v;
            red[offset + i] = (u * m[0] + v * m[1] + m[2]) * scale;
            green[offset + planeStep + i] = (u * m[3] + v * m[4] + m[5]) * scale;
            blue[offset + 2 * planeStep + i] = (u * m[6] + v * m[7] + m[8]) * scale;
        }
    }

    private static int pair(short[] in, int u, int v) {
        return in[u] | Math.max(in[v], 1) << Short.SIZE;
    }

    private static int blended(LuvRun run, int i) {
        return run.pairs[run.near + i] * (LuvRun.WHOLE - run.farWeight) + run.pairs[run.far + i] * run.farWeight;
    }
}
