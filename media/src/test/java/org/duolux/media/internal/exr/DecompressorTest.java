package org.duolux.media.internal.exr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Half;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.Pictures;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every compression method, against files that the OpenEXR library writes and its own reading of them. */
class DecompressorTest {
    private static final List<Compression> METHODS = List.of(Compression.values());

    /** The DCT is in floats, so a stored half may round the other way, and the curve then magnifies the step. */
    private static final double DWA_TOLERANCE = 0.005;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'--ch R,G,B,A=G --origin -3+5 -d half' |",
                "'--ch R,G,B,A=G,Z=R -d float --tile 32 16' |",
                "'--mulc 0.9 --ch R,G,B -d uint32' |",
                "'--ch Y=G,Z=R -d half -d Z=float' |",
                "'--ch R,G,B,AO.R=B,AO.G=R,AO.B=G,z.R=G,z.G=B,z.B=R,id=G -d half' | AO",
                "'--ch R,G,B,matte.A=R -d half' | matte",
                "'--ch R,G,B,depth.Z=R -d half -d depth.Z=float' | depth"
            })
    void agreesWithTheReferenceLibrary(String layout, @Nullable String layer) throws IOException {
        LinearFrame picture = Pictures.ramps(67, 45, layout.contains("uint") ? 1 : 3, Primaries.BT709, 1);
        Pictures.planes(picture).forEach(plane -> Arrays.fill(plane, 67 * 8, 67 * 20, 0.5f));
        picture.blue()[100] = -0.25f;
        compare(picture, layout, METHODS, layer);
    }

    @Test
    void pizTakesMoreValuesThanFourteenBitsHold() throws IOException {
        LinearFrame picture = Pictures.flat(1021, 33, 0);
        for (int i = 0; i < picture.red().length; i++) {
            picture.red()[i] = Half.toFloat(1024 + i % 30_000);
            picture.green()[i] = -picture.red()[i];
        }
        compare(picture, "-d half", List.of(Compression.PIZ), null);
    }

    @Test
    void readsTheFullSizeLevelOfMipmapsAndRipmaps() throws IOException {
        LinearFrame source = Pictures.read(Pictures.write(folder.resolve("a.exr"), Pictures.ramps(37, 21)));
        for (String levels : List.of("-m", "-r -u")) {
            Pictures.run(folder, "exrmaketiled " + levels + " -t 16 8 @a.exr @levels.exr");
            Pictures.assertClose(Pictures.read(folder.resolve("levels.exr")), source, 0);
        }
    }

    private void compare(LinearFrame picture, String layout, List<Compression> methods, @Nullable String layer)
            throws IOException {
        Pictures.write(folder.resolve("source.exr"), picture);
        var command = new StringBuilder("oiiotool @source.exr " + layout);
        methods.forEach(method -> command.append(" --compression " + name(method) + " -o @" + name(method) + ".exr"));
        command.append(" --compression none");
        methods.forEach(method -> command.append(" @" + name(method) + ".exr -o @" + name(method) + ".plain.exr"));
        Pictures.run(folder, command.toString());
        InputOptions options = Pictures.reading(1.0, null, layer);
        for (Compression method : methods) {
            Path file = folder.resolve(name(method) + ".exr");
            assertThat(Files.readAllBytes(file))
                    .containsSequence(Pictures.latin1("compression\0\1\0\0\0" + (char) method.code()));
            Pictures.assertClose(
                    Pictures.read(file, options),
                    Pictures.read(folder.resolve(name(method) + ".plain.exr"), options),
                    method.name().startsWith("DWA") ? DWA_TOLERANCE : 0);
        }
    }

    private static String name(Compression method) {
        return method.name().toLowerCase(Locale.ROOT);
    }
}
