package org.duolux.format.internal.kernel;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The species that the kernels share, and the conversions between them. Each is small enough always to be inlined. */
public final class Lanes {
    public static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    public static final VectorSpecies<Short> SHORTS = INTS.withLanes(short.class);
    public static final VectorSpecies<Byte> BYTES = INTS.withLanes(byte.class);

    /** As many shorts as there are ints in a vector. */
    public static final VectorSpecies<Short> HALF_SHORTS =
            VectorSpecies.of(short.class, VectorShape.forBitSize(INTS.vectorBitSize() / 2));

    /** As many bytes as there are shorts in a vector. */
    public static final VectorSpecies<Byte> HALF_BYTES = HALF_SHORTS.withLanes(byte.class);

    private Lanes() {}

    public static IntVector ints(short[] samples, int offset) {
        return (IntVector)
                ShortVector.fromArray(HALF_SHORTS, samples, offset).convertShape(VectorOperators.S2I, INTS, 0);
    }

    public static FloatVector floats(short[] samples, int offset) {
        return (FloatVector)
                ShortVector.fromArray(HALF_SHORTS, samples, offset).convertShape(VectorOperators.S2F, FLOATS, 0);
    }

    /** Bytes read as unsigned. */
    public static ShortVector shorts(byte[] samples, int offset) {
        return ((ShortVector)
                        ByteVector.fromArray(HALF_BYTES, samples, offset).convertShape(VectorOperators.B2S, SHORTS, 0))
                .and((short) 0xFF);
    }

    public static void store(IntVector values, short[] out, int offset) {
        ((ShortVector) values.convertShape(VectorOperators.I2S, HALF_SHORTS, 0)).intoArray(out, offset);
    }
}
