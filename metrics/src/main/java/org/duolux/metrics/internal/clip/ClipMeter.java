package org.duolux.metrics.internal.clip;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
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
import org.duolux.metrics.internal.measure.Lab100;
import org.duolux.metrics.internal.measure.LogPsnr;
import org.duolux.metrics.internal.measure.LumaSnr;
import org.duolux.metrics.internal.measure.MultiExposurePsnr;
import org.duolux.metrics.internal.measure.PuPsnr;
import org.duolux.metrics.internal.measure.Ssim;
import org.duolux.metrics.internal.measure.Tmqi;
import org.duolux.metrics.internal.measure.Uqi;
import org.duolux.metrics.internal.measure.YCbCrPsnr;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.vdp.DistortionMap;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.jspecify.annotations.Nullable;

/**
 * Scores a clip as its frames arrive. The models of the eye work in many short steps, which would leave threads
 * waiting, so they take a few frames side by side. Only the luminance of those frames is kept.
 */
public final class ClipMeter {
    private final Set<Metric> metrics;
    private final ViewingConditions viewing;
    private final Rational frameRate;
    private final Workers workers;
    private final List<Map<Figure, Double>> frames = new ArrayList<>();
    private final Flicker flicker = new Flicker();
    private final List<FramePair.Planes> waiting = new ArrayList<>();
    private final List<VisualModels> models = new ArrayList<>();
    private @Nullable HdrVqm vqm;
    private @Nullable ProbabilityMap worstMap;
    private @Nullable DistortionMap worstDistortions;
    private double mostLikely = -1;
    private double mostDistorted = -1;

    /** @param frameRate sets how many frames HDR-VQM takes for one fixation */
    public ClipMeter(Set<Metric> metrics, ViewingConditions viewing, Rational frameRate, Workers workers) {
        this.metrics = EnumSet.copyOf(metrics);
        this.viewing = viewing;
        this.frameRate = frameRate;
        this.workers = workers;
    }

    /** Takes the next frames, which all have one size. It has no more need of the pictures when it returns. */
    public void add(LinearPicture reference, LinearPicture test) {
        var pair = new FramePair(reference, test, workers);
        Map<Figure, Double> scores = new EnumMap<>(Figure.class);
        metrics.forEach(metric -> scores.putAll(measure(metric, pair)));
        frames.add(scores);
        if (metrics.contains(Metric.VDP) || metrics.contains(Metric.DRI)) {
            waiting.add(pair.luminance());
            long pixels = (long) reference.width() * reference.height();
            long heapBytes = Runtime.getRuntime().maxMemory();
            if (waiting.size() >= VisualModels.framesAtOnce(metrics, pixels, workers.threads(), heapBytes)) {
                catchUp();
            }
        }
    }

    /** Each frame's own scores. */
    public List<Map<Figure, Double>> frames() {
        catchUp();
        return List.copyOf(frames);
    }

    /** The scores of the frames so far. */
    public Summary summary() {
        Summary summary = Summary.of(frames());
        if (vqm != null) {
            summary.pooled().put(Figure.HDR_VQM, vqm.score());
        }
        return summary;
    }

    /** The HDR-VDP map of the worst frame by {@link Figure#VDP_P75}, if that was measured. */
    public Optional<ProbabilityMap> worstMap() {
        catchUp();
        return Optional.ofNullable(worstMap);
    }

    /** The map of the worst frame by {@link Figure#DRI}, if that was measured. */
    public Optional<DistortionMap> worstDistortions() {
        catchUp();
        return Optional.ofNullable(worstDistortions);
    }

    /** Runs the models of the eye on the frames that wait for them. */
    private void catchUp() {
        while (models.size() < waiting.size()) {
            models.add(new VisualModels(metrics, waiting.get(0).reference(), viewing, workers));
        }
        var maps = new VisualModels.Maps[waiting.size()];
        workers.forEach(maps.length, i -> maps[i] = models.get(i).predict(waiting.get(i)));
        waiting.clear();
        for (int i = 0; i < maps.length; i++) {
            Map<Figure, Double> scores = frames.get(frames.size() - maps.length + i);
            Optional.ofNullable(maps[i].differences()).ifPresent(map -> scores.putAll(differences(map)));
            Optional.ofNullable(maps[i].distortions()).ifPresent(map -> scores.putAll(distortions(map)));
        }
    }

    private Map<Figure, Double> measure(Metric metric, FramePair pair) {
        return switch (metric) {
            case VDP, DRI -> Map.of();
            case PU_PSNR -> one(Figure.PU_PSNR, pair.encoded(PuPsnr.PU21), PuPsnr::of);
            case PU_SSIM -> one(Figure.PU_SSIM, pair.encoded(PuPsnr.PU21), (a, b) -> Ssim.PU21.of(a, b, workers));
            case DELTA_E -> Map.of(Figure.DELTA_E_ITP, DeltaEItp.of(pair.reference(), pair.test(), workers));
            case FLICKER -> flicker(pair.encoded(PuPsnr.PU21));
            case UQI -> one(Figure.UQI, pair.encoded(LumaSnr.JND_LUMA), (a, b) -> Uqi.of(a, b, workers));
            case SNR -> one(Figure.SNR, pair.encoded(LumaSnr.JND_LUMA), LumaSnr::of);
            case MPSNR -> exposures(pair);
            case HDR_VQM -> videoQuality(pair.luminance());
            case WPSNR ->
                planes(
                        metric,
                        YCbCrPsnr.weighted(pair.pq().reference(), pair.pq().test(), workers));
            case PQ_PSNR ->
                planes(metric, YCbCrPsnr.of(pair.pq().reference(), pair.pq().test()));
            case DE100 -> Map.of(Figure.DE100, Lab100.colourDecibels(pair.reference(), pair.test(), workers));
            case PSNR_L100 ->
                one(Figure.PSNR_L100, pair.luminance(), (a, b) -> Lab100.lightnessDecibels(a, b, workers));
            case LOG_PSNR -> one(Figure.LOG_PSNR, pair.encoded(LogPsnr.DECADES), LogPsnr::of);
            case PSNR ->
                planes(metric, YCbCrPsnr.of(pair.sdr().reference(), pair.sdr().test()));
            case SSIM ->
                Map.of(
                        Figure.SSIM,
                        Ssim.LUMA.of(
                                pair.sdr().reference().luma(), pair.sdr().test().luma(), workers));
            case TMQI -> toneMapping(pair.luminance());
        };
    }

    private static Map<Figure, Double> one(
            Figure figure, FramePair.Planes planes, ToDoubleBiFunction<Plane, Plane> measure) {
        return Map.of(figure, measure.applyAsDouble(planes.reference(), planes.test()));
    }

    private static Map<Figure, Double> planes(Metric metric, YCbCrPsnr score) {
        List<Figure> figures = metric.figures();
        return Map.of(
                figures.get(0), score.lumaDecibels(),
                figures.get(1), score.cbDecibels(),
                figures.get(2), score.crDecibels());
    }

    private Map<Figure, Double> differences(ProbabilityMap map) {
        double likely = map.percentAtLeast(ProbabilityMap.LIKELY);
        if (likely > mostLikely) {
            mostLikely = likely;
            worstMap = map;
        }
        return Map.of(Figure.VDP_P75, likely, Figure.VDP_P95, map.percentAtLeast(ProbabilityMap.NEARLY_CERTAIN));
    }

    private Map<Figure, Double> distortions(DistortionMap map) {
        double distorted = map.percentDistorted();
        if (distorted > mostDistorted) {
            mostDistorted = distorted;
            worstDistortions = map;
        }
        return Map.of(
                Figure.DRI, distorted,
                Figure.DRI_LOSS, DistortionMap.percentLikely(map.loss()),
                Figure.DRI_AMPLIFICATION, DistortionMap.percentLikely(map.amplification()),
                Figure.DRI_REVERSAL, DistortionMap.percentLikely(map.reversal()));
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
}
