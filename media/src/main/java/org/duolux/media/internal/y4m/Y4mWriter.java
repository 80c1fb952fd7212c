package org.duolux.media.internal.y4m;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.ByteOutput;

/** Writes 4:2:0 pictures of over 8 bits, in limited range, as YUV4MPEG2. */
public final class Y4mWriter {
    private final ByteOutput output;
    private final Rational frameRate;
    private final Rational pixelAspect;
    private boolean started;

    public Y4mWriter(ByteOutput output, Rational frameRate, Rational pixelAspect) {
        this.output = output;
        this.frameRate = frameRate;
        this.pixelAspect = pixelAspect;
    }

    /** The first picture gives the header its size and depth. */
    public void write(YuvPicture picture) throws IOException {
        if (!started) {
            started = true;
            writeLine(String.format(
                    Locale.ROOT,
                    "%s W%d H%d F%s Ip A%s C420p%d XCOLORRANGE=LIMITED",
                    Y4mHeader.MAGIC,
                    picture.geometry().width(),
                    picture.geometry().height(),
                    ratio(frameRate),
                    ratio(pixelAspect),
                    picture.bitDepth()));
        }
        writeLine(Y4mReader.FRAME);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            output.write(ByteBuffer.wrap(picture.plane(plane)));
        }
    }

    private void writeLine(String line) throws IOException {
        output.write(StandardCharsets.US_ASCII.encode(line + "\n"));
    }

    private static String ratio(Rational value) {
        return value.numerator() + ":" + value.denominator();
    }
}
