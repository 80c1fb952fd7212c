package org.duolux.media.internal.pfm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.SampleCoding;
import org.duolux.media.internal.image.still.StillOutput;
import org.duolux.media.internal.image.still.StillWriter;

/** Writes little-endian RGB. The format has no place for primaries, scale or rate. */
public final class PfmWriter implements StillWriter {
    @Override
    public void write(Raster raster, SampleCoding coding, OutputOptions options, StillOutput output)
            throws IOException {
        int width = raster.width();
        output.write("PF\n" + width + " " + raster.height() + "\n-1.0\n");
        ByteBuffer row =
                ByteBuffer.allocate(width * Raster.CHANNELS * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int y = raster.height() - 1; y >= 0; y--) {
            raster.putFloatRow(y, row.clear());
            output.write(row);
        }
    }
}
