package org.duolux.bench.internal.rd;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.ScratchFolder;
import org.duolux.metrics.internal.clip.ClipMeter;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.compare.ClipPair;
import org.duolux.metrics.internal.vdp.HdrVdp;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/** Codes each clip with every codec at every rate factor, decodes the result and scores it against the master. */
public final class RateDistortionRun {
    private static final int MAX_CRF = 51;

    private final List<Codec> settings;
    private final List<Codec> anchors;
    private final Set<Metric> metrics = EnumSet.of(Metric.PU_PSNR, Metric.DELTA_E);
    private final ViewingConditions viewing;
    private final Workers workers;
    private final Consumer<String> progress;

    /**
     * Plans a run.
     *
     * @param extraMetrics measured besides PU21-PSNR and ΔE ITP
     * @param progress takes a line for each point measured
     * @throws IllegalArgumentException if a codec's rate factors make no curve, or a metric is not for HDR pictures
     */
    public RateDistortionRun(
            List<Codec> settings,
            List<Codec> anchors,
            Set<Metric> extraMetrics,
            ViewingConditions viewing,
            Workers workers,
            Consumer<String> progress) {
        Stream.concat(settings.stream(), anchors.stream()).forEach(RateDistortionRun::checkCrfs);
        if (extraMetrics.contains(Metric.TMQI)) {
            throw new IllegalArgumentException("tmqi scores SDR pictures, and the curves are of HDR ones");
        }
        this.settings = settings;
        this.anchors = anchors;
        this.metrics.addAll(extraMetrics);
        this.viewing = viewing;
        this.workers = workers;
        this.progress = progress;
    }

    private static void checkCrfs(Codec codec) {
        List<Double> crfs = codec.crfs();
        if (crfs.size() < RateCurve.FEWEST_POINTS
                || Set.copyOf(crfs).size() < crfs.size()
                || !crfs.stream().allMatch(crf -> crf >= 0 && crf <= MAX_CRF)) {
            throw new IllegalArgumentException(codec.name() + " needs at least " + RateCurve.FEWEST_POINTS
                    + " different rate factors from 0 to " + MAX_CRF + ", not " + crfs);
        }
    }

    public BenchResult run(List<Input> inputs) throws IOException {
        // Every input is opened first, so that a bad last one does not waste the hours spent on the others.
        List<MasterInfo> infos = new ArrayList<>();
        for (Input input : inputs) {
            try (MasterSource source = input.master().open()) {
                infos.add(source.info());
            }
        }
        List<ClipResult> clips = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            clips.add(new ClipRun(inputs.get(i), infos.get(i)).run());
        }
        return new BenchResult(
                metrics.stream().map(metric -> metric.figures().get(0)).toList(), viewing, clips);
    }

    /** The work on one clip. */
    private final class ClipRun {
        private final Input input;
        private final MasterInfo info;
        private final HdrVdp vdp;
        private final long sampleFrame;
        private final List<ClipResult.SampleMap> maps = new ArrayList<>();
        private long frames;

        ClipRun(Input input, MasterInfo info) {
            this.input = input;
            this.info = info;
            vdp = new HdrVdp(info.width(), info.height(), viewing, workers);
            sampleFrame = info.frameCount().orElse(0) / 2;
        }

        ClipResult run() throws IOException {
            List<Series> ours = measure(settings);
            List<Series> theirs = measure(anchors);
            List<RatePoint> first = ours.get(0).points();
            long commonBytes = first.get(first.size() / 2).bytes();
            List<ClipResult.SampleMap> comparable = Stream.concat(ours.stream(), theirs.stream())
                    .flatMap(series -> maps.stream()
                            .filter(map -> map.codec().equals(series.codec())
                                    && map.point().equals(series.nearest((double) commonBytes))))
                    .toList();
            return new ClipResult(input.name(), info, frames, ours, theirs, comparable);
        }

        private List<Series> measure(List<Codec> codecs) throws IOException {
            List<Series> all = new ArrayList<>();
            for (Codec codec : codecs) {
                List<RatePoint> points = new ArrayList<>();
                for (double crf : codec.crfs().stream().sorted().toList()) {
                    try (var scratch = new ScratchFolder()) {
                        points.add(score(codec.name(), crf, codec.encode(input, crf, scratch.path())));
                    }
                }
                all.add(new Series(codec.name(), points));
            }
            return all;
        }

        private RatePoint score(String codec, double crf, Codec.Coded coded) throws IOException {
            var meter = new ClipMeter(metrics, viewing, info.frameRate(), workers);
            List<ProbabilityMap> sample = new ArrayList<>();
            frames = 0;
            try (ClipPair clips = ClipPair.open(input.master(), coded.decoded())) {
                clips.forEachFrame((master, decoded) -> {
                    meter.add(master, decoded);
                    if (frames++ == sampleFrame) {
                        sample.add(vdp.predict(master, decoded));
                    }
                });
            }
            var point = new RatePoint(
                    crf, coded.bytes(), coded.sdrBytes(), meter.summary().pooled());
            for (ProbabilityMap map : sample) {
                double visible = map.percentAtLeast(ProbabilityMap.LIKELY);
                maps.add(new ClipResult.SampleMap(codec, point, sampleFrame, visible, MapPainter.png(map)));
            }
            progress.accept(String.format(
                    Locale.ROOT,
                    "%s: %s, CRF %s: %.1f kB, %.2f dB, Delta E %.2f",
                    input.name(),
                    codec,
                    point.crfText(),
                    point.bytes() / 1e3,
                    point.score(Figure.PU_PSNR),
                    point.score(Figure.DELTA_E_ITP)));
            return point;
        }
    }
}
