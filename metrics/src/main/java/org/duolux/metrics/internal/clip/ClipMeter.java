package org.duolux.metrics.internal.clip;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.duolux.format.LinearPicture;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.measure.DeltaEItp;
import org.duolux.metrics.internal.measure.Flicker;
import org.duolux.metrics.internal.measure.HdrVqm;
import org.duolux.metrics.internal.measure.LumaSnr;
import org.duolux.metrics.internal.measure.MultiExposurePsnr;
import org.duolux.metrics.internal.measure.PuPsnr;
import org.duolux.metrics.internal.measure.PuSsim;
import org.duolux.metrics.internal.measure.Tmqi;
import org.duolux.metrics.internal.measure.Uqi;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.vdp.HdrVdp;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.jspecify.annotations.Nullable;

/** Scores a clip as its frames arrive, keeping running totals and none of the frames. */
public final class ClipMeter {
    private final Set<Metric> metrics;
    private final ViewingConditions viewing;
    private final Rational frameRate;
    private final Workers workers;
    private final Map<Figure, DoubleSummaryStatistics> totals = new EnumMap<>(Figure.class);
    private final Map<Figure, Summary.Worst> worst = new EnumMap<>(Figure.class);
    private final Flicker flicker = new Flicker();
    private @Nullable HdrVdp vdp;
    private @Nullable HdrVqm vqm;
    private @Nullable ProbabilityMap worstMap;
    private long frames;

    /** @param frameRate sets how many frames HDR-VQM takes for one fixation */
    public ClipMeter(Set<Metric> metrics, ViewingConditions viewing, Rational frameRate, Workers workers) {
        this.metrics = EnumSet.copyOf(metrics);
        this.viewing = viewing;
        this.frameRate = frameRate;
        this.workers = workers;
    }

    /** Takes the next frames, which all have one size, and returns their own scores. */
    public Map<Figure, Double> add(LinearPicture reference, LinearPicture test) {
        var pair = new FramePair(reference, test, workers);
        Map<Figure, Double> scores = new EnumMap<>(Figure.class);
        metrics.forEach(metric -> scores.putAll(measure(metric, pair)));
        scores.forEach((figure, score) -> {
            totals.computeIfAbsent(figure, unused -> new DoubleSummaryStatistics())
                    .accept(figure.pooling().term(score));
            if (figure.better() != Figure.Better.NEITHER && isWorstSoFar(figure, score)) {
                worst.put(figure, new Summary.Worst(frames, score));
            }
        });
        frames++;
        return scores;
    }

    /** The scores of the frames so far. */
    public Summary summary() {
        Map<Figure, Double> pooled = new EnumMap<>(Figure.class);
        totals.forEach((figure, terms) -> pooled.put(figure, figure.pooling().pooled(terms)));
        if (vqm != null) {
            pooled.put(Figure.HDR_VQM, vqm.score());
        }
        return new Summary(frames, pooled, new EnumMap<>(worst));
    }

    /** The HDR-VDP map of the worst frame by {@link Figure#VDP_P75}, if that was measured. */
    public Optional<ProbabilityMap> worstMap() {
        return Optional.ofNullable(worstMap);
    }

    private Map<Figure, Double> measure(Metric metric, FramePair pair) {
        return switch (metric) {
            case VDP -> visibleDifferences(pair.luminance());
            case PU_PSNR -> one(Figure.PU_PSNR, pair.encoded(PuPsnr.PU21), PuPsnr::of);
            case PU_SSIM -> one(Figure.PU_SSIM, pair.encoded(PuPsnr.PU21), (a, b) -> PuSsim.of(a, b, workers));
            case DELTA_E -> Map.of(Figure.DELTA_E_ITP, DeltaEItp.of(pair.reference(), pair.test(), workers));
            case FLICKER -> flicker(pair.encoded(PuPsnr.PU21));
            case UQI -> one(Figure.UQI, pair.encoded(LumaSnr.JND_LUMA), (a, b) -> Uqi.of(a, b, workers));
            case SNR -> one(Figure.SNR, pair.encoded(LumaSnr.JND_LUMA), LumaSnr::of);
            case MPSNR -> exposures(pair);
            case HDR_VQM -> videoQuality(pair.luminance());
            case TMQI -> toneMapping(pair.luminance());
        };
    }

    private static Map<Figure, Double> one(
            Figure figure, FramePair.Planes planes, ToDoubleBiFunction<Plane, Plane> measure) {
        return Map.of(figure, measure.applyAsDouble(planes.reference(), planes.test()));
    }

    private Map<Figure, Double> visibleDifferences(FramePair.Planes nits) {
        if (vdp == null) {
            vdp = new HdrVdp(nits.reference().width(), nits.reference().height(), viewing, workers);
        }
        ProbabilityMap map = vdp.predict(nits.reference(), nits.test());
        double likely = map.percentAtLeast(ProbabilityMap.LIKELY);
        if (isWorstSoFar(Figure.VDP_P75, likely)) {
            worstMap = map;
        }
        return Map.of(Figure.VDP_P75, likely, Figure.VDP_P95, map.percentAtLeast(ProbabilityMap.NEARLY_CERTAIN));
    }

    private Map<Figure, Double> flicker(FramePair.Planes units) {
        OptionalDouble change = flicker.next(units.reference(), units.test());
        return change.isPresent() ? Map.of(Figure.FLICKER, change.getAsDouble()) : Map.of();
    }

    private Map<Figure, Double> exposures(FramePair pair) {
        var score = MultiExposurePsnr.of(pair.reference(), pair.test(), workers);
        return Map.of(
                Figure.MPSNR, score.decibels(),
                Figure.MPSNR_FIRST_STOP, (double) score.firstStop(),
                Figure.MPSNR_LAST_STOP, (double) score.lastStop());
    }

    /** HDR-VQM scores spans of time, so no frame has a figure of its own. */
    private Map<Figure, Double> videoQuality(FramePair.Planes nits) {
        if (vqm == null) {
            vqm = new HdrVqm(frameRate, workers);
        }
        vqm.add(nits.reference(), nits.test());
        return Map.of();
    }

    private Map<Figure, Double> toneMapping(FramePair.Planes planes) {
        var score = Tmqi.of(planes.reference(), planes.test(), workers);
        return Map.of(
                Figure.TMQI, score.quality(),
                Figure.TMQI_STRUCTURE, score.structure(),
                Figure.TMQI_NATURALNESS, score.naturalness());
    }

    private boolean isWorstSoFar(Figure figure, double score) {
        Summary.Worst before = worst.get(figure);
        return before == null || figure.isWorse(score, before.score());
    }
}
