package org.duolux.format.internal.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Chooses once between the scalar kernels and their Vector API twins. The twins are loaded by name, so the library runs
 * without the incubator module. {@code -Dduolux.vector=false} or {@code true} overrides the choice.
 */
public final class Kernels {
    private static final String SETTING = System.getProperty("duolux.vector", "auto");

    private static final int NEON_BITS = 128;

    /** The JIT of this release lacks most of the Vector API's operations for ARM's scalable vectors. */
    private static final int RELEASE_WITHOUT_SVE = 17;

    private static final int VECTOR_BITS = vectorBits();
    private static final boolean VECTOR = VECTOR_BITS > 0 && (SETTING.equals("true") || compilesEveryOperation());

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
                : "scalar (this Java lacks some vector operations on this processor)";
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

    /** Where the JIT lacks one operation, a kernel runs far slower than its scalar twin. */
    @NotOnAndroid
    private static boolean compilesEveryOperation() {
        return switch (System.getProperty("os.arch", "")) {
            // Converting between sizes of lane needs AVX.
            case "amd64", "x86_64" -> VECTOR_BITS > NEON_BITS || jvmOption("UseAVX") > 0;
            case "aarch64" -> Runtime.version().feature() > RELEASE_WITHOUT_SVE || jvmOption("UseSVE") == 0;
            default -> false;
        };
    }

    /** The value of one of HotSpot's numeric options, or -1. The module that tells it is optional. */
    private static int jvmOption(String name) {
        try {
            Class<?> diagnostics = Class.forName("com.sun.management.HotSpotDiagnosticMXBean");
            Object bean = Class.forName("java.lang.management.ManagementFactory")
                    .getMethod("getPlatformMXBean", Class.class)
                    .invoke(null, diagnostics);
            Object option = diagnostics.getMethod("getVMOption", String.class).invoke(bean, name);
            return Integer.parseInt(
                    (String) option.getClass().getMethod("getValue").invoke(option));
        } catch (ReflectiveOperationException unknown) {
            return -1;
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
