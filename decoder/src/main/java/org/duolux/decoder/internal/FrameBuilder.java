package org.duolux.decoder.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.prediction.Corrections;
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

/** Checks a slot and rebuilds its HDR picture, or an estimate of it where something is wrong. */
final class FrameBuilder {
    private static final int GREY = 128;

    private final Workers workers;
    private final PicturePool basePool;
    private final String name;
    private final boolean conceal;
    private final String advice;
    private @Nullable StreamState lastGood;
    private @Nullable Pools pools;

    /** The memory for pictures of one size. */
    private record Pools(
            Geometry geometry, Pool<Reconstruction> pictures, Pool<MotionPicture> motion, Pool<Planes> differences) {
        Pools(Geometry geometry) {
            this(
                    geometry,
                    new Pool<>(() -> Reconstruction.withoutBins(geometry)),
                    new Pool<>(() -> new MotionPicture(geometry)),
                    new Pool<>(() -> new Planes(geometry)));
        }
    }

    /** What a sound frame adds to its prediction. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Additions(Reconstruction.@Nullable Residual residual, byte @Nullable [] corrections) {
        static final Additions NONE = new Additions(null, null);

        static Additions of(Slot slot, Payload payload) {
            ResidualSteps steps = payload.parameters().steps();
            return new Additions(
                    slot.residual != null && steps != null ? new Reconstruction.Residual(slot.residual, steps) : null,
                    payload.corrections());
        }
    }

    /** @param advice is added to the faults that the video decoder may have caused */
    FrameBuilder(String name, boolean conceal, String advice, PicturePool basePool, Workers workers) {
        this.name = name;
        this.conceal = conceal;
        this.advice = advice;
        this.basePool = basePool;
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

    /** The frame keeps the slot's base picture until it is released. */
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
        Reconstruction picture = buffers.pictures.take();
        Additions added = fault == null && payload != null ? Additions.of(slot, payload) : Additions.NONE;
        Neighbours neighbours = fault == null ? neighbours(slot, shared, buffers) : Neighbours.NONE;
        picture.rebuild(base, neighbours, parameters.model(), added.residual, workers);
        if (added.corrections != null) {
            Corrections.apply(added.corrections, picture.luv());
        }
        // What is added is added in place, so the prediction is then made again, from the same neighbours.
        boolean predictAgain = added.residual != null || added.corrections != null;
        if (!predictAgain) {
            neighbours.release(buffers.differences);
        }
        Supplier<Planes> prediction = () -> {
            if (!predictAgain) {
                return picture.luv();
            }
            Reconstruction plain = Reconstruction.withoutBins(buffers.geometry);
            plain.predict(base, neighbours, parameters.model(), workers);
            return plain.luv();
        };
        return new DecodedFrame(index, time, key, parameters, picture.luv(), prediction, base, fault, () -> {
            if (predictAgain) {
                neighbours.release(buffers.differences);
            }
            buffers.pictures.give(picture);
            shared.release();
        });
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
                buffers.differences,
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
