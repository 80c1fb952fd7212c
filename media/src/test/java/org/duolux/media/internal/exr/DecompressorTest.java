package org.duolux.media.internal.exr;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.media.internal.image.Pictures;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every compression method, against files that the OpenEXR library writes and its own reading of them. */
class DecompressorTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"none", "zips", "zip", "piz"})
    void agreesWithTheReferenceLibrary(String method) throws IOException {
        Path source = Pictures.write(folder.resolve("source.exr"), Pictures.ramps(67, 45));
        Path file = Pictures.convert(source, "--compression " + method, folder.resolve("a.exr"));
        Pictures.assertClose(Pictures.read(file), Pictures.read(source), 0);
    }
}
