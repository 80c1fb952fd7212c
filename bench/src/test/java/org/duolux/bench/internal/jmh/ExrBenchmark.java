package org.duolux.bench.internal.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.format.Limits;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.media.internal.input.Masters;
import org.duolux.testing.Programs;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Reading one half-float 1080p EXR on one thread. It needs {@code oiiotool} to make the file. */
public class ExrBenchmark extends FullHd {
    @Param({"zip", "piz", "dwaa"})
    public String compression;

    private Path file;

    @Setup
    public void prepare() throws IOException {
        file = Files.createTempFile("duolux", ".exr");
        var options = new OutputOptions(100, null, InputOptions.DEFAULT_FRAME_RATE, true, Workers.NONE);
        try (PictureSink sink = ImageSequenceSink.create(file.toString(), options)) {
            sink.write(frames.get(0));
            sink.finish();
        }
        Programs.run("oiiotool", file, "-d", "half", "--compression", compression, "-o", file);
    }

    @Benchmark
    public MasterFrame read() throws IOException {
        var options = new InputOptions(
                null, null, null, null, FrameRange.ALL, null, Limits.DEFAULT, Workers.NONE, notice -> {});
        try (MasterSource source = Masters.open(file.toString(), options)) {
            return source.read();
        }
    }

    @TearDown
    public void clean() throws IOException {
        Files.delete(file);
    }
}
