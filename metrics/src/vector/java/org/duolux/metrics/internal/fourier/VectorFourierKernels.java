package org.duolux.metrics.internal.fourier;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.duolux.format.internal.support.Lanes;

/** The twin of {@link FourierKernels}. */
public final class VectorFourierKernels extends FourierKernels {
    private static final VectorSpecies<Float> FLOATS =
            Lanes.FLOATS.length() > LINES ? FloatVector.SPECIES_512 : Lanes.FLOATS;
    private static final int LANES = FLOATS.length();

    @Override
    void radix2(float[] block, int[] starts, int span, float[] twiddles) {
        for (int n = 0; n < starts.length * LINES; n += LANES) {
            int i = starts[n >> LINE_BITS] + (n & LINES - 1);
            int t = 2 * (n >> LINE_BITS);
            FloatVector re0 = FloatVector.fromArray(FLOATS, block, i);
            FloatVector im0 = FloatVector.fromArray(FLOATS, block, i + LINES);
            FloatVector re = FloatVector.fromArray(FLOATS, block, i + span);
            FloatVector im = FloatVector.fromArray(FLOATS, block, i + span + LINES);
            FloatVector re1 = re.mul(twiddles[t]).sub(im.mul(twiddles[t + 1]));
            FloatVector im1 = re.mul(twiddles[t + 1]).add(im.mul(twiddles[t]));
            re0.add(re1).intoArray(block, i);
            im0.add(im1).intoArray(block, i + LINES);
            re0.sub(re1).intoArray(block, i + span);
            im0.sub(im1).intoArray(block, i + span + LINES);
        }
    }

    @Override
    void radix3(float[] block, int[] starts, int span, float[] twiddles) {
        for (int n = 0; n < starts.length * LINES; n += LANES) {
            int i = starts[n >> LINE_BITS] + (n & LINES - 1);
            int t = 4 * (n >> LINE_BITS);
            FloatVector re0 = FloatVector.fromArray(FLOATS, block, i);
            FloatVector im0 = FloatVector.fromArray(FLOATS, block, i + LINES);
            FloatVector re = FloatVector.fromArray(FLOATS, block, i + span);
            FloatVector im = FloatVector.fromArray(FLOATS, block, i + span + LINES);
            FloatVector re1 = re.mul(twiddles[t]).sub(im.mul(twiddles[t + 1]));
            FloatVector im1 = re.mul(twiddles[t + 1]).add(im.mul(twiddles[t]));
            re = FloatVector.fromArray(FLOATS, block, i + 2 * span);
            im = FloatVector.fromArray(FLOATS, block, i + 2 * span + LINES);
            FloatVector re2 = re.mul(twiddles[t + 2]).sub(im.mul(twiddles[t + 3]));
            FloatVector im2 = re.mul(twiddles[t + 3]).add(im.mul(twiddles[t + 2]));
            FloatVector sumRe = re1.add(re2);
            FloatVector sumIm = im1.add(im2);
            FloatVector evenRe = sumRe.mul(COS_120).add(re0);
            FloatVector evenIm = sumIm.mul(COS_120).add(im0);
            FloatVector oddRe = im1.sub(im2).mul(SIN_120);
            FloatVector oddIm = re2.sub(re1).mul(SIN_120);
            re0.add(sumRe).intoArray(block, i);
            im0.add(sumIm).intoArray(block, i + LINES);
            evenRe.add(oddRe).intoArray(block, i + span);
            evenIm.add(oddIm).intoArray(block, i + span + LINES);
            evenRe.sub(oddRe).intoArray(block, i + 2 * span);
            evenIm.sub(oddIm).intoArray(block, i + 2 * span + LINES);
        }
    }

    @Override
    void radix4(float[] block, int[] starts, int span, float[] twiddles) {
        for (int n = 0; n < starts.length * LINES; n += LANES) {
            int i = starts[n >> LINE_BITS] + (n & LINES - 1);
            int t = 6 * (n >> LINE_BITS);
            FloatVector re0 = FloatVector.fromArray(FLOATS, block, i);
            FloatVector im0 = FloatVector.fromArray(FLOATS, block, i + LINES);
            FloatVector re = FloatVector.fromArray(FLOATS, block, i + span);
            FloatVector im = FloatVector.fromArray(FLOATS, block, i + span + LINES);
            FloatVector re1 = re.mul(twiddles[t]).sub(im.mul(twiddles[t + 1]));
            FloatVector im1 = re.mul(twiddles[t + 1]).add(im.mul(twiddles[t]));
            re = FloatVector.fromArray(FLOATS, block, i + 2 * span);
            im = FloatVector.fromArray(FLOATS, block, i + 2 * span + LINES);
            FloatVector re2 = re.mul(twiddles[t + 2]).sub(im.mul(twiddles[t + 3]));
            FloatVector im2 = re.mul(twiddles[t + 3]).add(im.mul(twiddles[t + 2]));
            re = FloatVector.fromArray(FLOATS, block, i + 3 * span);
            im = FloatVector.fromArray(FLOATS, block, i + 3 * span + LINES);
            FloatVector re3 = re.mul(twiddles[t + 4]).sub(im.mul(twiddles[t + 5]));
            FloatVector im3 = re.mul(twiddles[t + 5]).add(im.mul(twiddles[t + 4]));
            FloatVector evenRe = re0.add(re2);
            FloatVector evenIm = im0.add(im2);
            FloatVector oddRe = re1.add(re3);
            FloatVector oddIm = im1.add(im3);
            FloatVector restRe = re0.sub(re2);
            FloatVector restIm = im0.sub(im2);
            FloatVector turnRe = im1.sub(im3);
            FloatVector turnIm = re3.sub(re1);
            evenRe.add(oddRe).intoArray(block, i);
            evenIm.add(oddIm).intoArray(block, i + LINES);
            restRe.add(turnRe).intoArray(block, i + span);
            restIm.add(turnIm).intoArray(block, i + span + LINES);
            evenRe.sub(oddRe).intoArray(block, i + 2 * span);
            evenIm.sub(oddIm).intoArray(block, i + 2 * span + LINES);
            restRe.sub(turnRe).intoArray(block, i + 3 * span);
            restIm.sub(turnIm).intoArray(block, i + 3 * span + LINES);
        }
    }

    @Override
    void radix5(float[] block, int[] starts, int span, float[] twiddles) {
        for (int n = 0; n < starts.length * LINES; n += LANES) {
            int i = starts[n >> LINE_BITS] + (n & LINES - 1);
            int t = 8 * (n >> LINE_BITS);
            FloatVector re0 = FloatVector.fromArray(FLOATS, block, i);
            FloatVector im0 = FloatVector.fromArray(FLOATS, block, i + LINES);
            FloatVector re = FloatVector.fromArray(FLOATS, block, i + span);
            FloatVector im = FloatVector.fromArray(FLOATS, block, i + span + LINES);
            FloatVector re1 = re.mul(twiddles[t]).sub(im.mul(twiddles[t + 1]));
            FloatVector im1 = re.mul(twiddles[t + 1]).add(im.mul(twiddles[t]));
            re = FloatVector.fromArray(FLOATS, block, i + 2 * span);
            im = FloatVector.fromArray(FLOATS, block, i + 2 * span + LINES);
            FloatVector re2 = re.mul(twiddles[t + 2]).sub(im.mul(twiddles[t + 3]));
            FloatVector im2 = re.mul(twiddles[t + 3]).add(im.mul(twiddles[t + 2]));
            re = FloatVector.fromArray(FLOATS, block, i + 3 * span);
            im = FloatVector.fromArray(FLOATS, block, i + 3 * span + LINES);
            FloatVector re3 = re.mul(twiddles[t + 4]).sub(im.mul(twiddles[t + 5]));
            FloatVector im3 = re.mul(twiddles[t + 5]).add(im.mul(twiddles[t + 4]));
            re = FloatVector.fromArray(FLOATS, block, i + 4 * span);
            im = FloatVector.fromArray(FLOATS, block, i + 4 * span + LINES);
            FloatVector re4 = re.mul(twiddles[t + 6]).sub(im.mul(twiddles[t + 7]));
            FloatVector im4 = re.mul(twiddles[t + 7]).add(im.mul(twiddles[t + 6]));
            FloatVector nearRe = re1.add(re4);
            FloatVector nearIm = im1.add(im4);
            FloatVector farRe = re2.add(re3);
            FloatVector farIm = im2.add(im3);
            FloatVector nearTurnRe = im1.sub(im4);
            FloatVector nearTurnIm = re4.sub(re1);
            FloatVector farTurnRe = im2.sub(im3);
            FloatVector farTurnIm = re3.sub(re2);
            FloatVector even1Re = nearRe.mul(COS_72).add(farRe.mul(COS_144)).add(re0);
            FloatVector even1Im = nearIm.mul(COS_72).add(farIm.mul(COS_144)).add(im0);
            FloatVector even2Re = nearRe.mul(COS_144).add(farRe.mul(COS_72)).add(re0);
            FloatVector even2Im = nearIm.mul(COS_144).add(farIm.mul(COS_72)).add(im0);
            FloatVector odd1Re = nearTurnRe.mul(SIN_72).add(farTurnRe.mul(SIN_144));
            FloatVector odd1Im = nearTurnIm.mul(SIN_72).add(farTurnIm.mul(SIN_144));
            FloatVector odd2Re = nearTurnRe.mul(SIN_144).sub(farTurnRe.mul(SIN_72));
            FloatVector odd2Im = nearTurnIm.mul(SIN_144).sub(farTurnIm.mul(SIN_72));
            re0.add(nearRe).add(farRe).intoArray(block, i);
            im0.add(nearIm).add(farIm).intoArray(block, i + LINES);
            even1Re.add(odd1Re).intoArray(block, i + span);
            even1Im.add(odd1Im).intoArray(block, i + span + LINES);
            even2Re.add(odd2Re).intoArray(block, i + 2 * span);
            even2Im.add(odd2Im).intoArray(block, i + 2 * span + LINES);
            even2Re.sub(odd2Re).intoArray(block, i + 3 * span);
            even2Im.sub(odd2Im).intoArray(block, i + 3 * span + LINES);
            even1Re.sub(odd1Re).intoArray(block, i + 4 * span);
            even1Im.sub(odd1Im).intoArray(block, i + 4 * span + LINES);
        }
    }

    @Override
    void rotate(float[] in, int[] from, float[] factors, float[] out, int[] to, int count, boolean conjugate) {
        float sign = conjugate ? -1 : 1;
        for (int n = 0; n < count * LINES; n += LANES) {
            int element = n >> LINE_BITS;
            int lane = n & LINES - 1;
            float cos = factors[2 * element];
            float sin = factors[2 * element + 1];
            FloatVector re = FloatVector.fromArray(FLOATS, in, from[element] + lane);
            FloatVector im = FloatVector.fromArray(FLOATS, in, from[element] + lane + LINES);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, to[element] + lane);
            re.mul(sin).add(im.mul(cos)).mul(sign).intoArray(out, to[element] + lane + LINES);
        }
    }
}
