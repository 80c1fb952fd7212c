package org.duolux.media.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.duolux.decoder.internal.display.VideoSignal;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.ByteOutput;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.pfs.PfsSink;
import org.duolux.media.internal.y4m.Y4mWriter;

/** Pictures that go one after another into a file or a pipe. */
final class StreamSink implements PictureSink {
    private final ByteOutput output;
    private final PictureWriter writer;

    @FunctionalInterface
    private interface PictureWriter {
        void write(LinearPicture picture) throws IOException;
    }

    private StreamSink(ByteOutput output, PictureWriter writer) {
        this.output = output;
        this.writer = writer;
    }

    static StreamSink y4m(Delivery delivery, MasterInfo info, Workers workers) throws IOException {
        // Readers take deep 4:2:0 as sited left, since the header cannot say.
        var geometry = new Geometry(info.width(), info.height(), ChromaLayout.LEFT);
        var signal = new VideoSignal(geometry, delivery.primariesFor(info), delivery.videoTransfer(), workers);
        int lumaBytes = Short.BYTES * geometry.samples(0);
        int chromaBytes = Short.BYTES * geometry.samples(1);
        // Java would copy any other kind of buffer into one of these before writing it.
        ByteBuffer planes = ByteBuffer.allocateDirect(lumaBytes + 2 * chromaBytes);
        ByteOutput output = ByteOutput.open(delivery.output(), delivery.overwrite());
        var frames = new Y4mWriter(output, geometry, VideoSignal.BITS, info.frameRate(), info.pixelAspect());
        return new StreamSink(output, picture -> {
            signal.encode(
                    picture,
                    planes.clear(),
                    planes.slice(lumaBytes, chromaBytes),
                    planes.slice(lumaBytes + chromaBytes, chromaBytes));
            frames.write(planes);
        });
    }

    static StreamSink pfs(Delivery delivery, OutputOptions options) throws IOException {
        ByteOutput output = ByteOutput.open(delivery.output(), delivery.overwrite());
        var stream = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                output.write(ByteBuffer.wrap(bytes, offset, length));
            }
        };
        return new StreamSink(output, PfsSink.create(stream, delivery.output(), options)::write);
    }

    @Override
    public void write(LinearPicture picture) throws IOException {
        writer.write(picture);
    }

    @Override
    public void finish() throws IOException {
        output.finish();
    }

    @Override
    public void close() throws IOException {
        output.close();
    }
}
