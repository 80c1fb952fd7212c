package org.duolux.media.internal.radiance;

import java.io.IOException;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.Still;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.StillReader;

/** Reads RGBE and XYZE pictures, with their exposure undone. */
public final class RadianceReader implements StillReader {
    @Override
    public Still open(StillInput input, InputOptions options) throws IOException {
        RadianceHeader header = RadianceHeader.read(input, options.limits());
        input.expect((long) header.rows() * Scanlines.PIXEL_BYTES);
        return header.orientation()
                .still(header.columns(), header.rows(), header.tags(), raster -> readRows(input, header, raster));
    }

    private static void readRows(StillInput input, RadianceHeader header, Raster raster) throws IOException {
        int[] pixels = new int[header.columns()];
        float[] samples = new float[pixels.length * Raster.CHANNELS];
        for (int row = 0; row < header.rows(); row++) {
            Scanlines.read(input, pixels);
            for (int channel = 0; channel < Raster.CHANNELS; channel++) {
                float gain = (float) (1 / header.exposures()[channel]);
                for (int x = 0; x < pixels.length; x++) {
                    samples[x * Raster.CHANNELS + channel] = gain * SharedExponent.decode(pixels[x], channel);
                }
            }
            header.orientation().placeRow(raster, row, samples, Raster.CHANNELS);
        }
    }
}
