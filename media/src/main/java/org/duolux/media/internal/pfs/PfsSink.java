package org.duolux.media.internal.pfs;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.SampleCoding;
import org.jspecify.annotations.Nullable;

/** Writes pictures as linear XYZ frames of a pfs stream. The stream stays open, since it is usually standard output. */
public final class PfsSink implements PictureSink {
    private static final int BUFFER_BYTES = 1 << 16;

    private final OutputStream stream;
    private final OutputOptions options;
    private @Nullable Raster raster;

    private PfsSink(OutputStream stream, OutputOptions options) {
        this.stream = new BufferedOutputStream(stream, BUFFER_BYTES);
        this.options = options;
    }

    /** A sink that calls its stream {@code name} in messages. */
    public static PfsSink create(OutputStream stream, String name, OutputOptions options) throws InvalidMediaException {
        if (options.transfer() != null && options.transfer() != Transfer.LINEAR) {
            throw new InvalidMediaException(name, "pfs is written only with --transfer linear");
        }
        return new PfsSink(stream, options);
    }

    @Override
    public void write(LinearPicture picture) throws IOException {
        int width = picture.width();
        int height = picture.height();
        if (raster == null || raster.width() != width || raster.height() != height) {
            raster = new Raster(width, height);
        }
        new SampleCoding(picture.primaries(), Transfer.LINEAR, options.nitsPerUnit())
                .encode(picture, raster, options.workers());
        raster.transform(Matrix3.rgbToXyz(picture.primaries()));
        PfsHeader.of(width, height, options.nitsPerUnit(), options.frameRate()).write(stream);
        byte[] row = new byte[width * Float.BYTES];
        FloatBuffer floats = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (int channel = 0; channel < Raster.CHANNELS; channel++) {
            for (int y = 0; y < height; y++) {
                floats.put(0, raster.plane(channel), y * width, width);
                stream.write(row);
            }
        }
        stream.flush();
    }

    /** Each frame was flushed as it was written. */
    @Override
    public void finish() {}

    @Override
    public void close() {}
}
