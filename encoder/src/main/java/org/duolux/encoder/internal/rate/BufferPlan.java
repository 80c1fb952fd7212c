package org.duolux.encoder.internal.rate;

import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.format.internal.support.Stops;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.LeakyBucket;
import org.duolux.media.internal.video.Level;
import org.duolux.media.internal.video.UnitSizes;

/**
 * Keeps a video within a decoder's buffer. The base and the residual are coded at different times by encoders that know
 * nothing of each other, so each gets a share of the buffer and of its rate, and the rest is left for the payloads. If
 * each keeps to its share, so does their sum. A pass that does not is followed by one with smaller shares.
 */
public final class BufferPlan {
    /** How full the buffer is taken to be at the start. A chunk leaves it as full for the next. */
    private static final double START_FILL = 0.4;

    /** The same for an encoder with no model of the buffer, whose first keyframe is as large as any. */
    private static final double UNMODELLED_START_FILL = 0.8;

    /** One pass at a bit rate knows nothing of the first pictures, so it is held to this many times the rate. */
    private static final double ONE_PASS_PEAK = 1.25;

    /** The residual's share over a base that was made to need none, and over any other. */
    private static final double SPARE_RESIDUAL_SHARE = 0.03;

    private static final double RESIDUAL_SHARE = 0.25;

    /** What payloads take: a share, as the filters pay for themselves, and bits for each frame and each keyframe. */
    private static final double PAYLOAD_SHARE = 0.05;

    private static final double PAYLOAD_BITS = 400;
    private static final double KEY_PAYLOAD_BITS = 20_000;
    private static final double LEAST_CODED_SHARE = 0.3;

    /** Each further pass takes at least this off the shares, and then adds at least this to the rate factor. */
    private static final double TIGHTENING = 0.9;

    private static final double MOST_TIGHTENING = 0.5;
    private static final double CRF_STEP = 2;
    private static final double CRF_PER_HALVING = 6;
    private static final double MAX_CRF = 51;

    private final Demand demand;
    private final LeakyBucket coded;
    private final double leastCrf;
    private final int failures;

    /**
     * @param promised whether the user asked for it
     * @param meanLimit the highest mean rate, which a level sets
     * @param modelled whether the video encoder has a model of the buffer
     */
    private record Demand(
            LeakyBucket buffer,
            boolean promised,
            double startFill,
            double endFill,
            double meanLimit,
            double residualShare,
            boolean modelled) {}

    /**
     * How a pass broke the buffer.
     *
     * @param room what its sizes would have to be multiplied by
     */
    public record Fault(String reason, double room) {}

    /** @param coded what the base and the residual share */
    private BufferPlan(Demand demand, LeakyBucket coded, double leastCrf, int failures) {
        this.demand = demand;
        this.coded = coded;
        this.leastCrf = leastCrf;
        this.failures = failures;
    }

    /**
     * The plan for a first pass, if the settings need one.
     *
     * @param onePass whether there can be no other
     * @param followed whether another chunk comes after these frames
     */
    public static Optional<BufferPlan> of(EncoderSettings settings, boolean onePass, boolean followed) {
        Optional<LeakyBucket> level = BaseFormat.level(settings).map(Level::buffer);
        boolean promised = level.isPresent() || settings.maxRate().isPresent();
        if (!promised && !(onePass && settings.bitrate().isPresent())) {
            return Optional.empty();
        }
        LeakyBucket buffer = promised
                ? LeakyBucket.of(settings.maxRate(), settings.bufferSize(), level)
                : LeakyBucket.ofSecond(
                        Math.round(ONE_PASS_PEAK * settings.bitrate().getAsLong()));
        boolean ownBase = settings.sdrGrade().isEmpty()
                && settings.toneOperator().isEmpty()
                && settings.method() == EncoderSettings.Method.DEFAULT;
        boolean modelled = CodecProfile.of(BaseFormat.codec(settings)).takesQpOffsets();
        double fill = modelled ? START_FILL : UNMODELLED_START_FILL;
        var demand = new Demand(
                buffer,
                promised,
                fill,
                followed ? fill : 0,
                level.map(limit -> (double) limit.bitsPerSecond()).orElse(Double.POSITIVE_INFINITY),
                settings.layers() == 1 ? 0 : ownBase ? SPARE_RESIDUAL_SHARE : RESIDUAL_SHARE,
                modelled);
        return Optional.of(new BufferPlan(demand, lessPayloads(settings, demand), 0, 0));
    }

    private static LeakyBucket lessPayloads(EncoderSettings settings, Demand demand) {
        double frames = settings.frameRate().doubleValue();
        double keys = Math.max(
                frames / settings.keyframeInterval(),
                settings.segment()
                        .map(length -> Math.min(1e9 / length.toNanos(), frames))
                        .orElse(0.0));
        return new LeakyBucket(
                less(demand.buffer.bitsPerSecond(), frames * PAYLOAD_BITS + keys * KEY_PAYLOAD_BITS),
                less(demand.buffer.bits(), KEY_PAYLOAD_BITS / demand.startFill));
    }

    private static long less(long whole, double payloads) {
        return (long) Math.max((1 - PAYLOAD_SHARE) * whole - payloads, LEAST_CODED_SHARE * whole);
    }

    /** The base's share. */
    public LeakyBucket base() {
        return coded.times(1 - demand.residualShare);
    }

    /** The residual's share. */
    public LeakyBucket residual() {
        return coded.times(demand.residualShare);
    }

    /** How full each share is at the start. */
    public double startFill() {
        return demand.startFill;
    }

    /** The rate factor under which no frame may go. */
    public double leastCrf() {
        return leastCrf;
    }

    /** What is wrong with a finished pass that lasts so long, if anything. */
    public Optional<Fault> check(UnitSizes units, double seconds) {
        LeakyBucket buffer = demand.buffer;
        double room = Math.min(
                buffer.room(units, demand.startFill, demand.endFill), demand.meanLimit * seconds / units.bits());
        if (!demand.promised || room >= 1) {
            return Optional.empty();
        }
        OptionalLong frame = buffer.follow(units, demand.startFill).emptyAt();
        return Optional.of(new Fault(
                frame.isPresent()
                        ? "frame " + frame.getAsLong() + ": it empties " + buffer
                        : "its mean rate is too high for " + buffer,
                room));
    }

    /** Whether there is nothing left to give up. */
    public boolean isExhausted() {
        return leastCrf >= MAX_CRF;
    }

    /** The plan for the pass after one that had this fault at this rate factor. */
    public BufferPlan after(Fault fault, double crf) {
        double room = Math.min(Math.max(fault.room, MOST_TIGHTENING), TIGHTENING);
        // The first fault is mostly the payloads' share. After that the quality must fall, which shrinks them too.
        double rise = Math.max(-CRF_PER_HALVING * Stops.exact(room), CRF_STEP * (failures + 1));
        double least = failures == 0 && demand.modelled ? 0 : Math.min(Math.max(crf, leastCrf) + rise, MAX_CRF);
        return new BufferPlan(demand, demand.modelled ? coded.times(room) : coded, least, failures + 1);
    }
}
