package org.duolux.cli.internal;

/**
 * Loads the Vector API into the running JVM. The usual way, {@code --add-modules}, makes Java print a warning on
 * standard error at every start and give up its archived module graph.
 */
final class VectorModule {
    private VectorModule() {}

    /** The jar's manifest exports the package that this needs. Where it fails, the scalar kernels run. */
    static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return true;
        } catch (ReflectiveOperationException unavailable) {
            return false;
        }
    }
}
