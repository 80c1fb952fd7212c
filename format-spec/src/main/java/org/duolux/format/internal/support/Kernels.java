package org.duolux.format.internal.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Chooses once between the scalar kernels and their Vector API twins. The twins are loaded by name, so the library runs
 * without the incubator module. {@code -Dduolux.vector=false} or {@code true} overrides the choice.
 */
public final class Kernels {
    private static final String SETTING = System.getProperty("duolux.vector", "auto");

    /** Narrower vectors are untried: where the JIT lacks one operation, a kernel runs far slower than its twin. */
    private static final int NARROWEST_BITS = 256;

    private static final int VECTOR_BITS = vectorBits();
    private static final boolean VECTOR = VECTOR_BITS >= NARROWEST_BITS || (VECTOR_BITS > 0 && SETTING.equals("true"));

    private Kernels() {}

    /** Which path runs, and why if it is the scalar one. */
    public static String description() {
        if (VECTOR) {
            return "vector, " + VECTOR_BITS + " bits";
        }
        if (SETTING.equals("false")) {
            return "scalar (duolux.vector=false)";
        }
        return VECTOR_BITS == 0
                ? "scalar (start Java with --add-modules jdk.incubator.vector for more speed)"
                : "scalar (this processor's vectors have only " + VECTOR_BITS + " bits)";
    }

    /**
     * The twin of {@code scalar} where vectors are in use, else {@code scalar} itself.
     *
     * @param owner a lookup in the scalar kernels' class
     */
    public static <T> T choose(MethodHandles.Lookup owner, Class<T> type, T scalar) {
        return VECTOR ? vectorTwin(owner, type) : scalar;
    }

    /** The subclass of {@code type} in the same package whose name starts with "Vector". */
    @NotOnAndroid
    public static <T> T vectorTwin(MethodHandles.Lookup owner, Class<T> type) {
        try {
            // To require the incubator would warn at every start. Only a module itself can add to what it reads.
            Module vectors = Class.forName("jdk.incubator.vector.Vector").getModule();
            if (type.getModule().isNamed()) {
                Kernels.class.getModule().addReads(vectors);
                owner.findVirtual(Module.class, "addReads", MethodType.methodType(Module.class, Module.class))
                        .invoke(type.getModule(), vectors);
            }
            Class<?> twin = owner.findClass(type.getPackageName() + ".Vector" + type.getSimpleName());
            return type.cast(owner.findConstructor(twin, MethodType.methodType(void.class))
                    .invoke());
        } catch (Throwable e) {
            throw new LinkageError("the vector twin of " + type.getSimpleName() + " is missing", e);
        }
    }

    private static int vectorBits() {
        if (SETTING.equals("false")) {
            return 0;
        }
        try {
            Class<?> shape = Class.forName("jdk.incubator.vector.VectorShape");
            return (Integer) shape.getMethod("vectorBitSize")
                    .invoke(shape.getMethod("preferredShape").invoke(null));
        } catch (ReflectiveOperationException absent) {
            return 0;
        }
    }
}
