package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.testing.Programs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A kernel whose vectors the JIT boxes is correct, but many times slower than its scalar twin. */
class KernelBoxingTest {
    /** The JVM lowers the size to the widest that the processor has. */
    @ParameterizedTest
    @ValueSource(ints = {16, 64})
    void noCompiledKernelAllocates(int vectorBytes) throws IOException {
        Programs.Result drill = Programs.execute(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@src/dist/bin/jvm.options",
                "-XX:MaxVectorSize=" + vectorBytes,
                "-XX:-PrintWarnings",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                KernelDrill.class.getName()));
        assertThat(drill.status()).as(drill.errors()).isZero();
        assumeTrue(!drill.text().startsWith("scalar"), drill.text());
        assertThat(drill.text().lines()).singleElement().asString().startsWith("vector");
    }
}
