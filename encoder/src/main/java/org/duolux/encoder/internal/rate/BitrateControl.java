package org.duolux.encoder.internal.rate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.duolux.format.Rational;

/**
 * Steers the rate factor towards an average bit rate, counting every layer.
 *
 * <p>A frame is taken to cost its complexity times a factor that halves as the rate factor rises. With no earlier pass
 * every frame is expected to be like the recent ones, and any surplus or debt is spread over the next few seconds.
 * After a pass the complexities are known, and the rate factor is all but constant.
 */
public final class BitrateControl implements RateControl {
    private static final double CRF_PER_HALVING = 5.5;
    private static final double MAX_CRF = 51;

    /** The first guess: a usual picture takes this many bits a pixel at {@link #USUAL_CRF}. */
    private static final double USUAL_BITS_PER_PIXEL = 0.12;

    private static final double USUAL_CRF = 20;
    private static final double HORIZON_SECONDS = 3;
    private static final double MOST_CHANGE_PER_FRAME = 0.4;

    /** After a pass, the last few frames are not starved to make up for a small debt. */
    private static final double MOST_DRIFT = 5;

    private final double bytesPerFrame;
    private final int horizon;
    private final OptionalLong frames;
    private final double[] planned;
    private final Quality nominal;
    private final Map<Long, Double> crfInFlight = new HashMap<>();
    private double[] measured = new double[0];
    private double plannedAhead;
    private double bytesSpent;
    private double recentBytes;
    private double recentExpected;
    private double crf;
    private long framesSpent;

    /** For a first pass. */
    public BitrateControl(long bitsPerSecond, Rational frameRate, long pixels, OptionalLong frames) {
        this(
                bitsPerSecond / frameRate.doubleValue() / Byte.SIZE,
                (int) Math.ceil(HORIZON_SECONDS * frameRate.doubleValue()),
                frames,
                new double[] {pixels * USUAL_BITS_PER_PIXEL / Byte.SIZE / factor(USUAL_CRF)});
    }

    /** @param planned each frame's complexity; or one value, for every frame */
    private BitrateControl(double bytesPerFrame, int horizon, OptionalLong frames, double[] planned) {
        this.bytesPerFrame = bytesPerFrame;
        this.horizon = horizon;
        this.frames = frames;
        this.planned = planned;
        this.plannedAhead = Arrays.stream(planned).sum();
        this.crf = crfFor(bytesPerFrame * planned.length / plannedAhead);
        this.nominal = new Quality(crf);
        // The plan counts as this much evidence, so that a keyframe alone does not overturn it.
        this.recentBytes = bytesPerFrame * (isPlanned() ? horizon / 3.0 : 2);
        this.recentExpected = recentBytes;
    }

    /** For another pass over the same frames, once this one is complete. */
    public synchronized BitrateControl nextPass() {
        return new BitrateControl(
                bytesPerFrame, horizon, OptionalLong.of(framesSpent), Arrays.copyOf(measured, (int) framesSpent));
    }

    /** The rate reached so far over the rate asked for. */
    public synchronized double ratio() {
        return bytesSpent / (framesSpent * bytesPerFrame);
    }

    @Override
    public Quality nominal() {
        return nominal;
    }

    @Override
    public synchronized Quality qualityOf(long index) {
        double calibration = recentBytes / recentExpected;
        double inFlight = crfInFlight.entrySet().stream()
                .mapToDouble(frame -> complexity(frame.getKey()) * factor(frame.getValue()))
                .sum();
        long remaining = Math.max(frames.orElse(Long.MAX_VALUE) - index, 1);
        long span = isPlanned() ? remaining : Math.min(remaining, horizon);
        double budget = (index + span) * bytesPerFrame - bytesSpent - calibration * inFlight;
        double wanted = crfFor(
                budget / (calibration * (isPlanned() ? Math.max(plannedAhead, complexity(index)) : span * planned[0])));
        if (isPlanned()) {
            wanted = Math.min(Math.max(wanted, nominal.crf() - MOST_DRIFT), nominal.crf() + MOST_DRIFT);
        }
        crf += Math.min(Math.max(wanted - crf, -MOST_CHANGE_PER_FRAME), MOST_CHANGE_PER_FRAME);
        plannedAhead -= complexity(index);
        crfInFlight.put(index, crf);
        return new Quality(crf);
    }

    @Override
    public synchronized void spent(long index, int bytes) {
        double factor = factor(Objects.requireNonNull(crfInFlight.remove(index)));
        double kept = 1 - 1.0 / horizon;
        recentBytes = kept * recentBytes + bytes;
        recentExpected = kept * recentExpected + complexity(index) * factor;
        bytesSpent += bytes;
        framesSpent++;
        if (index >= measured.length) {
            measured = Arrays.copyOf(measured, 2 * (int) index + 1);
        }
        measured[(int) index] = bytes / factor;
    }

    private boolean isPlanned() {
        return planned.length > 1;
    }

    private double complexity(long index) {
        return planned[(int) Math.min(index, planned.length - 1)];
    }

    private static double factor(double crf) {
        return Math.pow(2, -crf / CRF_PER_HALVING);
    }

    private static double crfFor(double factor) {
        return factor <= 0
                ? MAX_CRF
                : Math.min(Math.max(-CRF_PER_HALVING * Math.log(factor) / Math.log(2), 0), MAX_CRF);
    }
}
