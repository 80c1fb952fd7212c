package org.duolux.format.internal.restoration;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2B;
import static org.duolux.format.internal.support.Lanes.AS_HALF_BYTES;
import static org.duolux.format.internal.support.Lanes.AS_SHORTS;
import static org.duolux.format.internal.support.Lanes.AS_SIXTEEN_SHORTS;
import static org.duolux.format.internal.support.Lanes.HALF_BYTES;
import static org.duolux.format.internal.support.Lanes.SHORTS;
import static org.duolux.format.internal.support.Lanes.SIXTEEN_SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.duolux.format.internal.support.frame.Planes;

/** The twin of {@link FilterKernels}. The sign of a difference, spread over its lane, serves as a mask. */
public final class VectorFilterKernels extends FilterKernels {
    private static final int SIGN = Short.SIZE - 1;

    /** A tap's weights for all classes. Every processor picks among sixteen bytes with one instruction. */
    private static final VectorSpecies<Byte> TABLE = ByteVector.SPECIES_128;

    private static final Class<? extends ByteVector> AS_TABLE =
            TABLE.vectorType().asSubclass(ByteVector.class);

    @Override
    public void bends(short[][] rows, int middle, int across, int down, short[] out, int from, int to) {
        short[] upperBefore = rows[middle - down];
        short[] upperRow = rows[middle];
        short[] upperAfter = rows[middle + down];
        short[] lowerBefore = rows[middle + 1 - down];
        short[] lowerRow = rows[middle + 1];
        short[] lowerAfter = rows[middle + 1 + down];
        int left = MARGIN - SPREAD - across;
        int right = MARGIN - SPREAD + across;
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector upper = ShortVector.fromArray(SHORTS, upperRow, MARGIN - SPREAD + i);
            ShortVector lower = ShortVector.fromArray(SHORTS, lowerRow, MARGIN - SPREAD + i);
            ShortVector upperBend = upper.add(upper)
                    .sub(ShortVector.fromArray(SHORTS, upperBefore, left + i))
                    .sub(ShortVector.fromArray(SHORTS, upperAfter, right + i));
            ShortVector lowerBend = lower.add(lower)
                    .sub(ShortVector.fromArray(SHORTS, lowerBefore, left + i))
                    .sub(ShortVector.fromArray(SHORTS, lowerAfter, right + i));
            upperBend.abs().add(lowerBend.abs()).intoArray(out, i);
        }
    }

    @Override
    public void spread(short[] in, short[] out, int from, int to) {
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, in, i)
                    .add(ShortVector.fromArray(SHORTS, in, i + 1))
                    .add(ShortVector.fromArray(SHORTS, in, i + 2))
                    .add(ShortVector.fromArray(SHORTS, in, i + 3))
                    .add(ShortVector.fromArray(SHORTS, in, i + 4))
                    .lanewise(ASHR, 2)
                    .intoArray(out, i);
        }
    }

    @Override
    public void classifyLuma(short[][] bends, int threshold, byte[] classes, int from, int to) {
        findDirections(bends[0], bends[1], bends[2], bends[3], from, to);
        addStrengths(bends[0], bends[1], bends[3], threshold, classes, from, to);
    }

    /** The directions replace the rising bends. */
    private static void findDirections(
            short[] acrossRow, short[] downRow, short[] fallingRow, short[] risingRow, int from, int to) {
        ShortVector zero = ShortVector.zero(SHORTS);
        ShortVector three = ShortVector.broadcast(SHORTS, (short) 3);
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector across = ShortVector.fromArray(SHORTS, acrossRow, i);
            ShortVector down = ShortVector.fromArray(SHORTS, downRow, i);
            ShortVector falling = ShortVector.fromArray(SHORTS, fallingRow, i);
            ShortVector rising = ShortVector.fromArray(SHORTS, risingRow, i);
            ShortVector lean = down.sub(across);
            ShortVector slant = rising.sub(falling);
            ShortVector upright = lean.abs().sub(across.min(down));
            ShortVector slanted =
                    slant.abs().sub(falling.min(rising)).mul(three).lanewise(ASHR, 2);
            ShortVector isUpright = slanted.sub(upright).lanewise(ASHR, SIGN);
            ShortVector chosen = slant.add(lean.sub(slant).and(isUpright));
            ShortVector direction = three.add(isUpright).add(isUpright).sub(chosen.lanewise(ASHR, SIGN));
            AS_SHORTS
                    .cast(direction.and(zero.sub(upright.max(slanted)).lanewise(ASHR, SIGN)))
                    .intoArray(risingRow, i);
        }
    }

    private static void addStrengths(
            short[] across, short[] down, short[] directions, int threshold, byte[] classes, int from, int to) {
        ShortVector flat = ShortVector.broadcast(SHORTS, (short) (threshold - 1));
        ShortVector weak = ShortVector.broadcast(SHORTS, (short) (MIDDLING * threshold - 1));
        ShortVector middling = ShortVector.broadcast(SHORTS, (short) (STRONG * threshold - 1));
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector activity = ShortVector.fromArray(SHORTS, across, i).add(ShortVector.fromArray(SHORTS, down, i));
            ShortVector steps = weak.sub(activity)
                    .lanewise(ASHR, SIGN)
                    .add(middling.sub(activity).lanewise(ASHR, SIGN));
            ShortVector kinds = AS_SHORTS.cast(steps.mul((short) -5)
                    .add((short) 1)
                    .add(ShortVector.fromArray(SHORTS, directions, i))
                    .and(flat.sub(activity).lanewise(ASHR, SIGN)));
            AS_HALF_BYTES.cast(kinds.convertShape(S2B, HALF_BYTES, 0)).intoArray(classes, i);
        }
    }

    @Override
    public void classifyChroma(short[] row, byte[] classes, int from, int to) {
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector kinds = ShortVector.fromArray(SHORTS, row, MARGIN + i)
                    .lanewise(ASHR, 4)
                    .sub((short) FIRST_BAND)
                    .max((short) 0)
                    .min((short) (ClassedFilter.CLASSES - 1));
            AS_HALF_BYTES.cast(kinds.convertShape(S2B, HALF_BYTES, 0)).intoArray(classes, i);
        }
    }

    @Override
    public void lookUp(byte[] tables, int tap, byte[] classes, short[] first, short[] second, int from, int to) {
        ByteVector firstTable = ByteVector.fromArray(TABLE, tables, tap * ClassedFilter.CLASSES);
        ByteVector secondTable = ByteVector.fromArray(TABLE, tables, (tap + 1) * ClassedFilter.CLASSES);
        for (int i = from; i < to; i += SIXTEEN_SHORTS.length()) {
            VectorShuffle<Byte> lanes = ByteVector.fromArray(TABLE, classes, i).toShuffle();
            AS_SIXTEEN_SHORTS
                    .cast(AS_TABLE.cast(firstTable.rearrange(lanes)).convertShape(B2S, SIXTEEN_SHORTS, 0))
                    .intoArray(first, i);
            AS_SIXTEEN_SHORTS
                    .cast(AS_TABLE.cast(secondTable.rearrange(lanes)).convertShape(B2S, SIXTEEN_SHORTS, 0))
                    .intoArray(second, i);
        }
    }

    @Override
    public void blur(short[] row, short[] out, int from, int to) {
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, row, MARGIN + i - 1)
                    .add(ShortVector.fromArray(SHORTS, row, MARGIN + i + 1))
                    .lanewise(ASHR, 1)
                    .intoArray(out, MARGIN + i);
        }
    }

    @Override
    public void addPair(short[][] rows, int middle, Pair pair, short[] in, short[] out, int from, int to) {
        short[] before = rows[middle - pair.down()];
        short[] centre = rows[middle];
        short[] after = rows[middle + pair.down()];
        short[] fineWeights = pair.fineWeights();
        short[] coarseWeights = pair.coarseWeights();
        int left = MARGIN - pair.across();
        int right = MARGIN + pair.across();
        int coarse = ClassedFilter.coarseLevel(pair.fine());
        ShortVector fineHigh = ShortVector.broadcast(SHORTS, (short) pair.fine());
        ShortVector fineLow = ShortVector.broadcast(SHORTS, (short) -pair.fine());
        ShortVector coarseHigh = ShortVector.broadcast(SHORTS, (short) coarse);
        ShortVector coarseLow = ShortVector.broadcast(SHORTS, (short) -coarse);
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, centre, MARGIN + i);
            ShortVector first = ShortVector.fromArray(SHORTS, before, left + i).sub(sample);
            ShortVector second = ShortVector.fromArray(SHORTS, after, right + i).sub(sample);
            ShortVector share = first.max(fineLow)
                    .min(fineHigh)
                    .add(second.max(fineLow).min(fineHigh))
                    .mul(ShortVector.fromArray(SHORTS, fineWeights, i))
                    .add(first.max(coarseLow)
                            .min(coarseHigh)
                            .add(second.max(coarseLow).min(coarseHigh))
                            .mul(ShortVector.fromArray(SHORTS, coarseWeights, i)));
            AS_SHORTS
                    .cast(share.add((short) (1 << (DROPPED_BITS - 1)))
                            .lanewise(ASHR, DROPPED_BITS)
                            .add(ShortVector.fromArray(SHORTS, in, i)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void move(short[] row, int shift, short[] sums, short[] out, int from, int to) {
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, sums, i)
                    .add((short) 1)
                    .lanewise(ASHR, 1)
                    .add(ShortVector.fromArray(SHORTS, row, MARGIN + i).lanewise(LSHL, shift))
                    .max((short) 0)
                    .min((short) Planes.MAX_CODE)
                    .intoArray(out, i);
        }
    }
}
