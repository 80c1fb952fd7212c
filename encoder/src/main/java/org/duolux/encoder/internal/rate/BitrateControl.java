package org.duolux.encoder.internal.rate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Stops;

/**
 * Steers the rate factor towards an average bit rate, counting every layer.
 *
 * <p>A frame is taken to cost its complexity times a factor that halves as the rate factor rises. With no earlier pass
 * every frame is expected to be like the recent ones, and any surplus or debt is spread over the next few seconds.
 * After a pass the complexities are known, and the rate factor is all but constant. After two, so is the rise that
 * halves the size, which is far smaller where the residual takes over from the base.
 */
public final class BitrateControl implements RateControl {
    private static final double USUAL_CRF_PER_HALVING = 5.5;
    private static final double LEAST_CRF_PER_HALVING = 1;
    /** A stream that a buffer holds down hardly follows its rate factor. */
    private static final double MOST_CRF_PER_HALVING = 60;

    private static final double MAX_CRF = 51;

    /** Two passes closer than this tell nothing of how the size falls. */
    private static final double LEAST_CRF_APART = 0.1;

    /** The first guess: a usual picture takes this many bits a pixel at {@link #USUAL_CRF}. */
    private static final double USUAL_BITS_PER_PIXEL = 0.12;

    private static final double USUAL_CRF = 20;
    private static final double HORIZON_SECONDS = 3;
    private static final double MOST_CHANGE_PER_FRAME = 0.4;

    /** After a pass, the last few frames are not starved to make up for a small debt: by at most so many halvings. */
    private static final double MOST_DRIFT = 0.9;

    private final Target target;
    private final Plan plan;
    private final Quality nominal;
    private final Map<Long, Double> crfInFlight = new HashMap<>();
    private double[] crfs = new double[0];
    private int[] sizes = new int[0];
    private double plannedAhead;
    private double bytesSpent;
    private double recentBytes;
    private double recentExpected;
    private double crf;
    private int framesSpent;

    /** @param steers whether the rate factor can change within a pass */
    private record Target(double bytesPerFrame, int horizon, OptionalLong frames, boolean steers) {}

    /** A finished pass: the constant rate factor that it came to, and its size in halvings over the target. */
    private record Trial(double crf, double excess) {}

    /** @param complexities each frame's; or before any trial one value, for every frame */
    @SuppressWarnings("ArrayRecordComponent") // Plans are never compared.
    private record Plan(double[] complexities, double crfPerHalving, List<Trial> trials) {}

    /**
     * For a first pass.
     *
     * @param steers whether the video encoder can change its rate factor as it runs
     */
    public BitrateControl(long bitsPerSecond, Rational frameRate, long pixels, OptionalLong frames, boolean steers) {
        this(
                new Target(
                        bitsPerSecond / frameRate.doubleValue() / Byte.SIZE,
                        (int) Math.ceil(HORIZON_SECONDS * frameRate.doubleValue()),
                        frames,
                        steers),
                new Plan(
                        new double[] {
                            pixels * USUAL_BITS_PER_PIXEL / Byte.SIZE / factor(USUAL_CRF, USUAL_CRF_PER_HALVING)
                        },
                        USUAL_CRF_PER_HALVING,
                        List.of()));
    }

    private BitrateControl(Target target, Plan plan) {
        this.target = target;
        this.plan = plan;
        this.plannedAhead = Arrays.stream(plan.complexities).sum();
        this.crf = crfFor(target.bytesPerFrame * plan.complexities.length / plannedAhead);
        this.nominal = new Quality(crf);
        // The plan counts as this much evidence, so that a keyframe alone does not overturn it.
        this.recentBytes = target.bytesPerFrame * (isPlanned() ? target.horizon / 3.0 : 2);
        this.recentExpected = recentBytes;
    }

    /** For another pass over the same frames, once this one is complete. */
    public synchronized BitrateControl nextPass() {
        double typical = crfFor(
                bytesSpent / Arrays.stream(complexities(plan.crfPerHalving)).sum());
        var trial = new Trial(typical, Stops.exact(ratio()));
        double crfPerHalving = plan.trials.stream()
                .filter(other -> Math.abs(other.crf - trial.crf) > LEAST_CRF_APART)
                .min(Comparator.comparingDouble(other -> Math.abs(other.excess)))
                .map(other -> (other.crf - trial.crf) / (trial.excess - other.excess))
                .map(slope -> slope > 0 ? slope : 2 * plan.crfPerHalving)
                .map(slope -> Math.min(Math.max(slope, LEAST_CRF_PER_HALVING), MOST_CRF_PER_HALVING))
                .orElse(plan.crfPerHalving);
        return new BitrateControl(
                new Target(target.bytesPerFrame, target.horizon, OptionalLong.of(framesSpent), target.steers),
                new Plan(
                        complexities(crfPerHalving),
                        crfPerHalving,
                        Stream.concat(plan.trials.stream(), Stream.of(trial)).toList()));
    }

    /** The rate reached so far over the rate asked for. */
    public synchronized double ratio() {
        return bytesSpent / (framesSpent * target.bytesPerFrame);
    }

    /** Whether this pass was planned at the end of the scale and still fell on the wrong side of the rate. */
    public synchronized boolean isOutOfReach() {
        return isPlanned() && nominal.crf() == (ratio() > 1 ? MAX_CRF : 0);
    }

    @Override
    public Quality nominal() {
        return nominal;
    }

    @Override
    public synchronized Quality qualityOf(long index) {
        if (target.steers) {
            crf += Math.min(Math.max(wanted(index) - crf, -MOST_CHANGE_PER_FRAME), MOST_CHANGE_PER_FRAME);
        }
        plannedAhead -= complexity(index);
        crfInFlight.put(index, crf);
        return new Quality(crf);
    }

    private double wanted(long index) {
        double calibration = recentBytes / recentExpected;
        double inFlight = crfInFlight.entrySet().stream()
                .mapToDouble(frame -> complexity(frame.getKey()) * factor(frame.getValue(), plan.crfPerHalving))
                .sum();
        long remaining = Math.max(target.frames.orElse(Long.MAX_VALUE) - index, 1);
        long span = isPlanned() ? remaining : Math.min(remaining, target.horizon);
        double budget = (index + span) * target.bytesPerFrame - bytesSpent - calibration * inFlight;
        if (!isPlanned()) {
            return crfFor(budget / (calibration * span * complexity(index)));
        }
        double wanted = crfFor(budget / (calibration * Math.max(plannedAhead, complexity(index))));
        double drift = MOST_DRIFT * plan.crfPerHalving;
        return Math.min(Math.max(wanted, nominal.crf() - drift), nominal.crf() + drift);
    }

    @Override
    public synchronized void spent(long index, int bytes) {
        double used = Objects.requireNonNull(crfInFlight.remove(index));
        double kept = 1 - 1.0 / target.horizon;
        recentBytes = kept * recentBytes + bytes;
        recentExpected = kept * recentExpected + complexity(index) * factor(used, plan.crfPerHalving);
        bytesSpent += bytes;
        framesSpent++;
        if (index >= sizes.length) {
            sizes = Arrays.copyOf(sizes, 2 * (int) index + 1);
            crfs = Arrays.copyOf(crfs, sizes.length);
        }
        sizes[(int) index] = bytes;
        crfs[(int) index] = used;
    }

    private double[] complexities(double crfPerHalving) {
        return IntStream.range(0, framesSpent)
                .mapToDouble(frame -> sizes[frame] / factor(crfs[frame], crfPerHalving))
                .toArray();
    }

    private boolean isPlanned() {
        return !plan.trials.isEmpty();
    }

    private double complexity(long index) {
        return plan.complexities[(int) Math.min(index, plan.complexities.length - 1)];
    }

    private static double factor(double crf, double crfPerHalving) {
        return Math.pow(2, -crf / crfPerHalving);
    }

    private double crfFor(double factor) {
        return factor <= 0 ? MAX_CRF : Math.min(Math.max(-plan.crfPerHalving * Stops.exact(factor), 0), MAX_CRF);
    }
}
