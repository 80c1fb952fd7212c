package org.duolux.format.internal.support;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The species that the kernels share.
 *
 * <p>Two rules keep the JIT from boxing vectors, which makes a kernel many times slower than its scalar twin. No vector
 * is passed to or from a method of ours, since the JIT may not inline it; so conversions are spelled out where they are
 * used. And a loop holds no more than about thirty operations, with constants broadcast before it.
 *
 * <p>A loop counts plainly upwards, so that the JIT checks its bounds once, before it. It uses only what Java 17
 * compiles for both AVX and NEON, which rules out masked stores, gathers, and conversions from floats to integers.
 */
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

    /** Sixteen shorts, or as many as there is room for. */
    public static final VectorSpecies<Short> SIXTEEN_SHORTS = SHORTS.length() > 16 ? ShortVector.SPECIES_256 : SHORTS;

    /**
     * Casting a converted vector, or the end of a long chain, by these tells the JIT which of the two species it has;
     * left to guess, it may box.
     */
    public static final Class<? extends ShortVector> AS_SHORTS =
            SHORTS.vectorType().asSubclass(ShortVector.class);

    public static final Class<? extends ShortVector> AS_HALF_SHORTS =
            HALF_SHORTS.vectorType().asSubclass(ShortVector.class);

    public static final Class<? extends ByteVector> AS_HALF_BYTES =
            HALF_BYTES.vectorType().asSubclass(ByteVector.class);

    public static final Class<? extends ShortVector> AS_SIXTEEN_SHORTS =
            SIXTEEN_SHORTS.vectorType().asSubclass(ShortVector.class);

    private Lanes() {}
}
