package org.duolux.media.internal.y4m;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.ByteOutput;

/** Writes 4:2:0 pictures of over 8 bits, in limited range, as YUV4MPEG2. */
public final class Y4mWriter {
    private final ByteOutput output;
    private final String header;
    private boolean started;

    public Y4mWriter(ByteOutput output, Geometry geometry, int bitDepth, Rational frameRate, Rational pixelAspect) {
        this.output = output;
        this.header = String.format(
                Locale.ROOT,
                "%s W%d H%d F%s Ip A%s C420p%d XCOLORRANGE=LIMITED",
                Y4mHeader.MAGIC,
                geometry.width(),
                geometry.height(),
                ratio(frameRate),
                ratio(pixelAspect),
                bitDepth);
    }

    /** Takes the three planes one after another, as little-endian words. */
    public void write(ByteBuffer planes) throws IOException {
        if (!started) {
            started = true;
            writeLine(header);
        }
        writeLine(Y4mReader.FRAME);
        output.write(planes);
    }

    private void writeLine(String line) throws IOException {
        output.write(StandardCharsets.US_ASCII.encode(line + "\n"));
    }

    private static String ratio(Rational value) {
        return value.numerator() + ":" + value.denominator();
    }
}
