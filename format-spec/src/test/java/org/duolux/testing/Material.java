package org.duolux.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real clips and reference data, which are not part of the project. A test that needs them skips without them. */
public final class Material {
    private Material() {}

    /** A file or folder under the folder named by the system property {@code duolux.material}. */
    public static Path path(String relative) {
        Path path = Path.of(System.getProperty("duolux.material", "../../shared"))
                .resolve(relative)
                .normalize();
        assumeTrue(Files.exists(path), "skipped: the test material " + relative + " is absent (-Dduolux.material=DIR)");
        return path;
    }
}
