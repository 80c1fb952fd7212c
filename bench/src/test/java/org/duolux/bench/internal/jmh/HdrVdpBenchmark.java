package org.duolux.bench.internal.jmh;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.vdp.HdrVdp;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** HDR-VDP on one 1080p pair, on two threads and in a 1 GB heap. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 5)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx1g", "-XX:+UseSerialGC"})
public class HdrVdpBenchmark {
    private static final int WIDTH = 1920;
    private static final int HEIGHT = 1080;

    private final Workers workers = new Workers(2);
    private final HdrVdp vdp = new HdrVdp(WIDTH, HEIGHT, ViewingConditions.DEFAULT, workers);
    private final Plane reference = new Plane(WIDTH, HEIGHT);
    private final Plane test = new Plane(WIDTH, HEIGHT);

    /** Shadows deep enough to need all six adaptation levels, which is the slowest case. */
    public HdrVdpBenchmark() {
        var random = new Random(1);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                double nits = Math.pow(10, -4 + 5.5 * Math.exp(-Math.hypot(x, y) / 300));
                reference.samples()[y * WIDTH + x] = (float) nits;
                test.samples()[y * WIDTH + x] = (float) (nits * Math.exp(0.03 * random.nextGaussian()));
            }
        }
    }

    @Benchmark
    public ProbabilityMap predict() {
        return vdp.predict(reference, test);
    }

    @TearDown
    public void stopWorkers() {
        workers.close();
    }
}
