package org.duolux.bench.internal.jmh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.HdrWriter;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvConverter;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.media.internal.input.DemoScene;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What the benchmarks share: their settings, and two consecutive 1080p frames of the demo scene. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
public abstract class FullHd {
    static final Geometry SIZE = new Geometry(1920, 1080, ChromaLayout.LEFT);

    final List<LinearFrame> frames = new ArrayList<>();
    final List<Planes> masters = new ArrayList<>();
    final LuvConverter converter = new LuvConverter(JndLuma.CSF, Workers.NONE);

    FullHd() {
        var scene = new DemoScene(SIZE.width(), SIZE.height(), 48);
        for (int i = 0; i < 2; i++) {
            frames.add(LinearFrame.copyOf(scene.read().picture()));
            masters.add(new Planes(SIZE));
            converter.convert(frames.get(i), masters.get(i));
        }
    }

    /** Encodes the two frames in turn. */
    void encode(Path file, int count) throws IOException {
        try (HdrWriter out =
                HdrWriter.create(file, EncoderSettings.builder().overwrite(true).build())) {
            for (int i = 0; i < count; i++) {
                out.write(frames.get(i % frames.size()));
            }
            out.finish();
        }
    }
}
