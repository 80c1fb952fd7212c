package org.duolux.media.internal.image;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.duolux.format.LinearFrame;
import org.duolux.media.internal.exr.ExrFile;
import org.duolux.media.internal.pfs.PfsSink;

/** Small valid files that between them use each feature of a format. Those of EXR, TIFF and DPX need oiiotool. */
final class Seeds {
    private Seeds() {}

    static void write(String extension, Path folder) throws IOException {
        LinearFrame picture = Pictures.ramps(16, 12);
        Pictures.planes(picture).forEach(plane -> Arrays.fill(plane, 0, 16 * 8, 0.5f));
        Path own = folder.resolve("own." + extension);
        switch (extension) {
            case "exr" -> {
                Pictures.write(own, picture);
                Files.write(
                        folder.resolve("parts.exr"),
                        ExrFile.bytes(
                                ExrFile.ofChannels("Z").text("name", "depth"),
                                ExrFile.ofChannels("a.B", "a.G", "a.R")
                                        .text("name", "b")
                                        .text("view", "left")));
                Files.write(folder.resolve("chroma.exr"), ExrFile.bytes(ExrFile.luminanceChroma(1, 0.5f, -0.5f)));
                Pictures.run(
                        folder,
                        "oiiotool @own.exr --ch R,G,B,A=1,Z=2 -d half -d Z=float"
                                + variants("exr", "none rle zips piz pxr24 b44 b44a dwaa dwab")
                                + " --tile 8 8 --compression piz -o @tiled.exr");
            }
            case "tif" -> {
                Pictures.write(own, picture);
                Pictures.run(
                        folder,
                        "oiiotool @own.tif" + variants("tif", "lzw zip packbits")
                                + " -d uint16 --tile 16 16 --planarconfig separate --compression lzw -o @tiled.tif");
            }
            case "dpx" ->
                Pictures.run(folder, "oiiotool --pattern noise 5x3 3 -d uint10 -o @10.dpx -d uint12 -o @12.dpx");
            case "pfs" -> {
                try (OutputStream stream = Files.newOutputStream(own);
                        var sink = PfsSink.create(stream, "-", Pictures.writing(100, null))) {
                    sink.write(Pictures.ramps(2, 2));
                    sink.write(Pictures.ramps(2, 2));
                }
            }
            case "hdr" -> {
                Pictures.write(own, picture);
                Files.write(
                        folder.resolve("old.hdr"),
                        Pictures.latin1("EXPOSURE=2\nCOLORCORR=1 2 3\nPIXASPECT=2\n\n+X 1 -Y 4\n\200\0\0\200\1\1\1\3"));
            }
            default -> Pictures.write(own, Pictures.ramps(3, 2));
        }
    }

    private static String variants(String extension, String methods) {
        return Pattern.compile(" ")
                .splitAsStream(methods)
                .map(method -> " --compression " + method + " -o @" + method + "." + extension)
                .collect(Collectors.joining());
    }
}
