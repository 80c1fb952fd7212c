package org.duolux.bench.internal.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.internal.frame.PicturePool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Whole 1080p frames through the public API, on all processors, and a seek against reading up to the same frame. */
public class FileBenchmark extends FullHd {
    private static final int FRAMES = 48;

    private final float[] rgb = new float[3 * SIZE.samples(0)];
    private Path file;
    private HdrReader reader;

    @Setup
    public void prepare() throws IOException {
        file = Files.createTempFile("duolux", ".mp4");
        encode(file, FRAMES);
        reader = HdrReader.open(file);
    }

    @Benchmark
    @OperationsPerInvocation(FRAMES)
    public void encodeFrame() throws IOException {
        Path other = file.resolveSibling("new-" + file.getFileName());
        encode(other, FRAMES);
        Files.delete(other);
    }

    @Benchmark
    @OperationsPerInvocation(FRAMES)
    public void decodeFrame() throws IOException {
        reader.seekToFrame(0);
        for (int i = 0; i < FRAMES; i++) {
            try (HdrFrame frame = reader.read()) {
                frame.toLinearRgb(Primaries.BT2020, rgb);
            }
        }
    }

    /** The file is one group of pictures, so this is the dearest seek. */
    @Benchmark
    public void seekToEndOfGroup() throws IOException {
        reader.seekToFrame(FRAMES - 1);
        reader.read().close();
    }

    /** The base alone, with the same engine and threads. */
    @Benchmark
    public void decodeBaseOfGroup() throws IOException {
        Engine engine = Engine.find();
        var pool = new PicturePool();
        try (Demuxer in = engine.demux(Files.newByteChannel(file), "clip");
                PictureDecoder video = engine.decoder(
                        in.track().codec(),
                        in.track().configuration(),
                        ReaderSettings.DEFAULT.threads(),
                        Limits.DEFAULT,
                        pool)) {
            for (Packet packet = in.read(); packet != null; packet = in.read()) {
                video.decode(packet.data(), 0, (tag, picture) -> pool.give(picture));
            }
            video.drain((tag, picture) -> pool.give(picture));
        }
    }

    @TearDown
    public void clean() throws IOException {
        reader.close();
        Files.delete(file);
    }
}
