package org.duolux.metrics.internal.fourier;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;

/**
 * The passes of {@link BlockFft}. An element of a block is the real parts of all its lines, and then their imaginary
 * parts. A butterfly turns each of its elements but the first by its next twiddle, which is a cosine and a sine, and
 * replaces them by their transform. The twins do the same operations in the same order.
 */
public class FourierKernels {
    static final FourierKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), FourierKernels.class, new FourierKernels());

    static final int LINE_BITS = 5;

    /** Fewer would fetch the columns in shorter runs, and more would not leave a block in the cache. */
    static final int LINES = 1 << LINE_BITS;

    static final int STRIDE = 2 * LINES;

    static final float COS_120 = (float) Math.cos(Math.toRadians(120));
    static final float SIN_120 = (float) Math.sin(Math.toRadians(120));
    static final float COS_72 = (float) Math.cos(Math.toRadians(72));
    static final float SIN_72 = (float) Math.sin(Math.toRadians(72));
    static final float COS_144 = (float) Math.cos(Math.toRadians(144));
    static final float SIN_144 = (float) Math.sin(Math.toRadians(144));

    void radix2(float[] block, int[] starts, int span, float[] twiddles) {
        for (int n = 0; n < starts.length; n++) {
            int t = 2 * n;
            for (int i = starts[n], end = i + LINES; i < end; i++) {
                float re0 = block[i];
                float im0 = block[i + LINES];
                float re = block[i + span];
                float im = block[i + span + LINES];
                float re1 = re * twiddles[t] - im * twiddles[t + 1];
                float im1 = re * twiddles[t + 1] + im * twiddles[t];
                block[i] = re0 + re1;
                block[i + LINES] = im0 + im1;
                block[i + span] = re0 - re1;
                block[i + span + LINES] = im0 - im1;
            }
        }
    }

    void radix3(float[] block, int[] starts, int span, float[] twiddles) {
        for (int n = 0; n < starts.length; n++) {
            int t = 4 * n;
            for (int i = starts[n], end = i + LINES; i < end; i++) {
                float re0 = block[i];
                float im0 = block[i + LINES];
                float re = block[i + span];
                float im = block[i + span + LINES];
                float re1 = re * twiddles[t] - im * twiddles[t + 1];
                float im1 = re * twiddles[t + 1] + im * twiddles[t];
                re = block[i + 2 * span];
                im = block[i + 2 * span + LINES];
                float re2 = re * twiddles[t + 2] - im * twiddles[t + 3];
                float im2 = re * twiddles[t + 3] + im * twiddles[t + 2];
                float sumRe = re1 + re2;
                float sumIm = im1 + im2;
                float evenRe = sumRe * COS_120 + re0;
                float evenIm = sumIm * COS_120 + im0;
                float oddRe = (im1 - im2) * SIN_120;
                float oddIm = (re2 - re1) * SIN_120;
                block[i] = re0 + sumRe;
                block[i + LINES] = im0 + sumIm;
                block[i + span] = evenRe + oddRe;
                block[i + span + LINES] = evenIm + oddIm;
                block[i + 2 * span] = evenRe - oddRe;
                block[i + 2 * span + LINES] = evenIm - oddIm;
            }
        }
    }

    void radix4(float[] block, int[] starts, int span, float[] twiddles) {
        for (int n = 0; n < starts.length; n++) {
            int t = 6 * n;
            for (int i = starts[n], end = i + LINES; i < end; i++) {
                float re0 = block[i];
                float im0 = block[i + LINES];
                float re = block[i + span];
                float im = block[i + span + LINES];
                float re1 = re * twiddles[t] - im * twiddles[t + 1];
                float im1 = re * twiddles[t + 1] + im * twiddles[t];
                re = block[i + 2 * span];
                im = block[i + 2 * span + LINES];
                float re2 = re * twiddles[t + 2] - im * twiddles[t + 3];
                float im2 = re * twiddles[t + 3] + im * twiddles[t + 2];
                re = block[i + 3 * span];
                im = block[i + 3 * span + LINES];
                float re3 = re * twiddles[t + 4] - im * twiddles[t + 5];
                float im3 = re * twiddles[t + 5] + im * twiddles[t + 4];
                float evenRe = re0 + re2;
                float evenIm = im0 + im2;
                float oddRe = re1 + re3;
                float oddIm = im1 + im3;
                float restRe = re0 - re2;
                float restIm = im0 - im2;
                float turnRe = im1 - im3;
                float turnIm = re3 - re1;
                block[i] = evenRe + oddRe;
                block[i + LINES] = evenIm + oddIm;
                block[i + span] = restRe + turnRe;
                block[i + span + LINES] = restIm + turnIm;
                block[i + 2 * span] = evenRe - oddRe;
                block[i + 2 * span + LINES] = evenIm - oddIm;
                block[i + 3 * span] = restRe - turnRe;
                block[i + 3 * span + LINES] = restIm - turnIm;
            }
        }
    }

    void radix5(float[] block, int[] starts, int span, float[] twiddles) {
        for (int n = 0; n < starts.length; n++) {
            int t = 8 * n;
            for (int i = starts[n], end = i + LINES; i < end; i++) {
                float re0 = block[i];
                float im0 = block[i + LINES];
                float re = block[i + span];
                float im = block[i + span + LINES];
                float re1 = re * twiddles[t] - im * twiddles[t + 1];
                float im1 = re * twiddles[t + 1] + im * twiddles[t];
                re = block[i + 2 * span];
                im = block[i + 2 * span + LINES];
                float re2 = re * twiddles[t + 2] - im * twiddles[t + 3];
                float im2 = re * twiddles[t + 3] + im * twiddles[t + 2];
                re = block[i + 3 * span];
                im = block[i + 3 * span + LINES];
                float re3 = re * twiddles[t + 4] - im * twiddles[t + 5];
                float im3 = re * twiddles[t + 5] + im * twiddles[t + 4];
                re = block[i + 4 * span];
                im = block[i + 4 * span + LINES];
                float re4 = re * twiddles[t + 6] - im * twiddles[t + 7];
                float im4 = re * twiddles[t + 7] + im * twiddles[t + 6];
                float nearRe = re1 + re4;
                float nearIm = im1 + im4;
                float farRe = re2 + re3;
                float farIm = im2 + im3;
                float nearTurnRe = im1 - im4;
                float nearTurnIm = re4 - re1;
                float farTurnRe = im2 - im3;
                float farTurnIm = re3 - re2;
                float even1Re = nearRe * COS_72 + farRe * COS_144 + re0;
                float even1Im = nearIm * COS_72 + farIm * COS_144 + im0;
                float even2Re = nearRe * COS_144 + farRe * COS_72 + re0;
                float even2Im = nearIm * COS_144 + farIm * COS_72 + im0;
                float odd1Re = nearTurnRe * SIN_72 + farTurnRe * SIN_144;
                float odd1Im = nearTurnIm * SIN_72 + farTurnIm * SIN_144;
                float odd2Re = nearTurnRe * SIN_144 - farTurnRe * SIN_72;
                float odd2Im = nearTurnIm * SIN_144 - farTurnIm * SIN_72;
                block[i] = re0 + nearRe + farRe;
                block[i + LINES] = im0 + nearIm + farIm;
                block[i + span] = even1Re + odd1Re;
                block[i + span + LINES] = even1Im + odd1Im;
                block[i + 2 * span] = even2Re + odd2Re;
                block[i + 2 * span + LINES] = even2Im + odd2Im;
                block[i + 3 * span] = even2Re - odd2Re;
                block[i + 3 * span + LINES] = even2Im - odd2Im;
                block[i + 4 * span] = even1Re - odd1Re;
                block[i + 4 * span + LINES] = even1Im - odd1Im;
            }
        }
    }

    /** Multiplies each element by its own factor, and moves it or its conjugate from one place to another. */
    void rotate(float[] in, int[] from, float[] factors, float[] out, int[] to, int count, boolean conjugate) {
        float sign = conjugate ? -1 : 1;
        for (int n = 0; n < count * LINES; n++) {
            int element = n >> LINE_BITS;
            int lane = n & LINES - 1;
            float cos = factors[2 * element];
            float sin = factors[2 * element + 1];
            float re = in[from[element] + lane];
            float im = in[from[element] + lane + LINES];
            out[to[element] + lane] = re * cos - im * sin;
            out[to[element] + lane + LINES] = (re * sin + im * cos) * sign;
        }
    }
}
