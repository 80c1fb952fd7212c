package org.duolux.bench.internal.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.Engines;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.PicturePool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Whole 1080p frames through the public API, on all processors, and a seek against decoding its group. */
public class FileBenchmark extends FullHd {
    private static final int FRAMES = 48;

    private final float[] rgb = new float[3 * SIZE.samples(0)];
    private final List<byte[]> residual = new ArrayList<>();
    private final PicturePool pool = new PicturePool();
    private Path file;
    private HdrReader reader;

    @Setup
    public void prepare() throws IOException {
        file = Files.createTempFile("duolux", ".mp4");
        encode(file, FRAMES);
        reader = HdrReader.open(file);
        StreamSurvey.of(file, Limits.DEFAULT, unit -> {
            if (unit.payload().residual() != null) {
                residual.add(unit.payload().residual().data());
            }
        });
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

    /** Its base and its residual alone, with the same engine and threads. */
    @Benchmark
    public void decodeStreamsOfGroup() throws IOException {
        try (Demuxer in = Engines.best().demux(Files.newByteChannel(file), "clip")) {
            List<byte[]> base = new ArrayList<>();
            for (Packet packet = in.read(); packet != null; packet = in.read()) {
                base.add(packet.data());
            }
            decode(in.track().configuration(), base);
        }
        decode(new byte[0], residual);
    }

    private void decode(byte[] configuration, List<byte[]> packets) throws IOException {
        try (PictureDecoder video = Engines.best()
                .decoder(VideoCodec.H264, configuration, ReaderSettings.DEFAULT.threads(), Limits.DEFAULT, pool)) {
            for (byte[] packet : packets) {
                video.decode(packet, 0, (tag, picture) -> pool.give(picture));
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
