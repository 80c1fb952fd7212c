package org.duolux.bench.internal.rd;

import java.io.IOException;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.clip.MasterClips;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.ScratchFolder;
import org.duolux.media.internal.input.Masters;
import org.duolux.metrics.internal.clip.ClipMeter;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.vdp.HdrVdp;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.jspecify.annotations.Nullable;

/** Measures points on one clip: it times an encode and a decode, and then scores the result against the master. */
final class PointMeter {
    private static final double NANOS_PER_SECOND = 1e9;

    private final Input input;
    private final Set<Metric> metrics;
    private final ViewingConditions viewing;
    private final Workers workers;
    private final Clip<LinearFrame> master;
    private final Digests digests;
    private final HdrVdp vdp;

    /** Reads the master through. */
    PointMeter(Input given, Set<Metric> metrics, ViewingConditions viewing, Workers workers) throws IOException {
        this.metrics = metrics;
        this.viewing = viewing;
        this.workers = workers;
        master = MasterClips.held(given.master());
        digests = Digests.of(Masters.files(given.name()), master);
        if (digests.frames() == 0) {
            throw new InvalidMediaException(given.name(), "it holds no frames");
        }
        MasterInfo info = given.info().with(OptionalLong.of(digests.frames()), Origin.NONE);
        input = new Input(given.files(), given.master(), info);
        vdp = new HdrVdp(info.width(), info.height(), viewing, workers);
    }

    Digests digests() {
        return digests;
    }

    Measurement measure(Codec codec, double crf) throws IOException {
        try (var scratch = new ScratchFolder()) {
            long start = System.nanoTime();
            Codec.Coded coded = codec.encode(input, crf, scratch.path());
            long encoded = System.nanoTime();
            Clip<LinearFrame> decoded = MasterClips.held(coded.decoded());
            long frames = decoded.map(LinearFrame::width).toList().size();
            var times = new RatePoint.Times(
                    (encoded - start) / NANOS_PER_SECOND, (System.nanoTime() - encoded) / NANOS_PER_SECOND);
            if (frames != digests.frames()) {
                throw new IOException("the decoder gave " + frames + " frames for " + digests.frames());
            }
            var scoring = new Scoring();
            master.zip(decoded, Pair::new).forEach(scoring::add);
            var point = new RatePoint(
                    crf,
                    coded.bytes(),
                    coded.sdrBytes(),
                    scoring.meter.summary().pooled(),
                    times);
            return new Measurement(codec.name(), point, Objects.requireNonNull(scoring.map), scoring.worstCrop());
        }
    }

    private record Pair(LinearPicture master, LinearPicture decoded) {}

    private final class Scoring {
        private final ClipMeter meter =
                new ClipMeter(metrics, viewing, input.info().frameRate(), workers);
        private Measurement.@Nullable SampleMap map;
        private @Nullable Pair worst;
        private long worstFrame;
        private double worstDecibels;
        private long frame;

        void add(Pair pair) throws IOException {
            meter.add(pair.master, pair.decoded);
            // Asking the clip's meter now would stop it from taking several frames side by side.
            var alone =
                    new ClipMeter(Set.of(Metric.PU_PSNR), viewing, input.info().frameRate(), workers);
            alone.add(pair.master, pair.decoded);
            double decibels = alone.summary().score(Figure.PU_PSNR);
            if (worst == null || decibels < worstDecibels) {
                worst = pair;
                worstFrame = frame;
                worstDecibels = decibels;
            }
            if (frame == digests.frames() / 2) {
                ProbabilityMap seen = vdp.predict(pair.master, pair.decoded);
                map = new Measurement.SampleMap(
                        frame, seen.percentAtLeast(ProbabilityMap.LIKELY), MapPainter.png(seen));
            }
            frame++;
        }

        WorstCrop worstCrop() throws IOException {
            Pair pair = Objects.requireNonNull(worst);
            return WorstCrop.of(worstFrame, worstDecibels, pair.master, pair.decoded);
        }
    }
}
