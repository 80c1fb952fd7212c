package org.duolux.media.internal.radiance;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.duolux.format.Primaries;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.SampleCoding;
import org.duolux.media.internal.image.still.StillOutput;
import org.duolux.media.internal.image.still.StillWriter;

/** Writes run-length coded RGBE, or XYZE for a picture in XYZ. Neither can hold a negative sample. */
public final class RadianceWriter implements StillWriter {
    @Override
    public void write(Raster raster, SampleCoding coding, OutputOptions options, StillOutput output)
            throws IOException {
        int width = raster.width();
        output.write("#?RADIANCE\n" + variables(coding) + "\n-Y " + raster.height() + " +X " + width + "\n");
        int[] pixels = new int[width];
        ByteBuffer row = ByteBuffer.allocate(Scanlines.mostBytes(width));
        for (int y = 0; y < raster.height(); y++) {
            for (int x = 0, i = y * width; x < width; x++, i++) {
                pixels[x] = SharedExponent.encode(raster.plane(0)[i], raster.plane(1)[i], raster.plane(2)[i]);
            }
            Scanlines.write(pixels, row.clear());
            output.write(row);
        }
    }

    private static String variables(SampleCoding coding) {
        String scale = RadianceHeader.NITS_PER_UNIT + "=" + coding.nitsPerUnit() + "\n";
        if (coding.primaries().equals(Primaries.XYZ)) {
            return scale + "FORMAT=" + RadianceHeader.XYZE + "\n";
        }
        String primaries = Arrays.stream(Chromaticities.of(coding.primaries()))
                .mapToObj(value -> String.format(Locale.ROOT, " %.6f", value))
                .collect(Collectors.joining());
        return scale + "PRIMARIES=" + primaries + "\nFORMAT=" + RadianceHeader.RGBE + "\n";
    }
}
