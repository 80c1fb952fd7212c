package org.duolux.decoder.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.prediction.Corrections;
import org.duolux.format.internal.prediction.PendingPicture;
import org.duolux.format.internal.prediction.PictureParts;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.duolux.format.internal.restoration.MotionPicture;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Checks a slot and gathers the parts of its HDR picture, or of an estimate where something is wrong. */
final class FrameBuilder {
    private static final int GREY = 128;

    private final Workers workers;
    private final PicturePool basePool;
    private final PicturePool residualPool;
    private final String name;
    private final boolean conceal;
    private final String advice;
    private @Nullable StreamState lastGood;
    private @Nullable Pools pools;

    /** The memory for pictures of one size. */
    private record Pools(Geometry geometry, Pool<Planes> planes, Pool<MotionPicture> motion) {
        Pools(Geometry geometry) {
            this(geometry, new Pool<>(() -> new Planes(geometry)), new Pool<>(() -> new MotionPicture(geometry)));
        }
    }

    /** @param advice is added to the faults that the video decoder may have caused */
    FrameBuilder(String name, boolean conceal, String advice, SlotQueue slots, Workers workers) {
        this.name = name;
        this.conceal = conceal;
        this.advice = advice;
        this.basePool = slots.basePool();
        this.residualPool = slots.residualPool();
        this.workers = workers;
    }

    /** Gives the parameters for an estimate of any frame that comes before the first sound payload. */
    void assume(StreamState parameters) {
        lastGood = parameters;
    }

    /** Why the slot cannot be decoded exactly, or null if it can. */
    private @Nullable String fault(Slot slot) {
        Payload payload = slot.payload;
        SharedBase shared = slot.base;
        if (payload == null) {
            return slot.fault;
        }
        if (shared == null) {
            return "the base picture cannot be decoded" + advice;
        }
        if (slot.late) {
            return "the base picture comes out of order";
        }
        YuvPicture base = shared.picture;
        if (shared.fingerprint() != payload.fingerprint()) {
            return "the base picture is not the one that the HDR data was made for: it is damaged or was re-encoded"
                    + advice;
        }
        if (!fits(base, payload.parameters().sequence())) {
            return "the base picture is " + base.geometry() + " at " + base.bitDepth()
                    + " bits, which does not suit the HDR data";
        }
        int neighbours = Neighbours.fingerprint(
                fingerprint(usable(slot.before, shared)), fingerprint(usable(slot.after, shared)));
        if (slot.followsMotion() && payload.neighbours().orElse(neighbours) != neighbours) {
            return "its error bound rests on the frames before and after it, and one of them is missing or damaged";
        }
        return residualFault(payload, slot.residual, base);
    }

    private @Nullable String residualFault(Payload payload, @Nullable YuvPicture residual, YuvPicture base) {
        if (payload.residual() == null) {
            return null;
        }
        if (residual == null
                || residual.bitDepth() != Byte.SIZE
                || !residual.geometry().sameSizes(base.geometry())) {
            return "the residual picture is missing or does not match the base" + advice;
        }
        if (residual.fingerprint() != payload.residual().fingerprint()) {
            return "the residual picture does not decode as it was encoded" + advice;
        }
        return null;
    }

    /** The frame keeps the slot's pictures until it is released. */
    DecodedFrame build(Slot slot, long index, Duration time, boolean key) throws InvalidMediaException {
        String fault = fault(slot);
        Payload payload = slot.payload;
        StreamState parameters = payload == null ? lastGood : payload.parameters();
        if (parameters == null || (fault != null && !conceal)) {
            throw new InvalidMediaException(name, index, Objects.requireNonNull(fault));
        }
        lastGood = parameters;
        SequenceHeader sequence = parameters.sequence();
        SharedBase shared = slot.base != null && fits(slot.base.picture, sequence)
                ? slot.base.retain()
                : new SharedBase(blank(sequence), slot.run, null, basePool);
        YuvPicture base = shared.picture;
        Pools buffers =
                poolsFor(new Geometry(base.geometry().width(), base.geometry().height(), sequence.chroma()));
        Neighbours neighbours = fault == null ? neighbours(slot, shared, buffers) : Neighbours.NONE;
        Reconstruction.Residual residual = fault == null ? takeResidual(slot, parameters.steps()) : null;
        byte[] corrections = fault == null && payload != null ? payload.corrections() : null;
        var parts = new PictureParts(
                buffers.geometry,
                base,
                neighbours,
                parameters.model(),
                residual,
                corrections == null ? null : Corrections.read(corrections, buffers.geometry));
        var picture = new PendingPicture(parts, buffers.planes, workers);
        var prediction = residual == null && corrections == null
                ? picture
                : new PendingPicture(parts.prediction(), buffers.planes, workers);
        return new DecodedFrame(index, time, key, parameters, picture, prediction::planes, base, fault, () -> {
            picture.release();
            prediction.release();
            neighbours.release(buffers.planes);
            if (residual != null) {
                residualPool.give(residual.levels());
            }
            shared.release();
        });
    }

    private static Reconstruction.@Nullable Residual takeResidual(Slot slot, @Nullable ResidualSteps steps) {
        YuvPicture levels = slot.residual;
        if (levels == null || steps == null) {
            return null;
        }
        slot.residual = null;
        return new Reconstruction.Residual(levels, steps);
    }

    private Neighbours neighbours(Slot slot, SharedBase base, Pools buffers) {
        SharedBase before = usable(slot.before, base);
        SharedBase after = usable(slot.after, base);
        if (before == null && after == null) {
            return Neighbours.NONE;
        }
        Neighbours found = Neighbours.of(
                base.motion(buffers.motion, workers),
                before == null ? null : before.motion(buffers.motion, workers),
                after == null ? null : after.motion(buffers.motion, workers),
                buffers.planes,
                workers);
        if (before != null) {
            before.dropMotion();
        }
        return found;
    }

    private static @Nullable SharedBase usable(@Nullable SharedBase neighbour, SharedBase base) {
        return neighbour != null && neighbour.canRestore(base) ? neighbour : null;
    }

    private static int fingerprint(@Nullable SharedBase neighbour) {
        return neighbour == null ? 0 : neighbour.fingerprint();
    }

    private static boolean fits(YuvPicture base, SequenceHeader sequence) {
        Geometry coded = base.geometry();
        int oddSides = (coded.width() | coded.height()) & sequence.chroma().shiftX();
        return base.bitDepth() <= Planes.BITS
                && oddSides == 0
                && coded.width() >= sequence.width()
                && coded.height() >= sequence.height()
                && coded.sameSizes(new Geometry(coded.width(), coded.height(), sequence.chroma()));
    }

    private YuvPicture blank(SequenceHeader sequence) {
        YuvPicture black = basePool.take(
                new Geometry((sequence.width() + 1) & ~1, (sequence.height() + 1) & ~1, sequence.chroma()), Byte.SIZE);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            Arrays.fill(black.plane(plane), (byte) (plane == 0 ? 0 : GREY));
        }
        black.setTags(ColourTags.NONE);
        return black;
    }

    private Pools poolsFor(Geometry wanted) {
        if (pools == null || !wanted.equals(pools.geometry)) {
            pools = new Pools(wanted);
        }
        return pools;
    }
}
