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
import org.duolux.format.internal.prediction.Reconstruction;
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
    private @Nullable Geometry geometry;
    private @Nullable Pool<Reconstruction> pool;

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
        YuvPicture base = slot.base;
        if (payload == null) {
            return slot.fault;
        }
        if (base == null) {
            return "the base picture cannot be decoded" + advice;
        }
        if (slot.late) {
            return "the base picture comes out of order";
        }
        if (base.fingerprint() != payload.fingerprint()) {
            return "the base picture is not the one that the HDR data was made for: it is damaged or was re-encoded"
                    + advice;
        }
        if (!fits(base, payload.parameters().sequence())) {
            return "the base picture is " + base.geometry() + " at " + base.bitDepth()
                    + " bits, which does not suit the HDR data";
        }
        YuvPicture residual = slot.residual;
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

    /** Takes over the slot's base picture. */
    DecodedFrame build(Slot slot, long index, Duration time, boolean key) throws InvalidMediaException {
        String fault = fault(slot);
        Payload payload = slot.payload;
        StreamState parameters = payload == null ? lastGood : payload.parameters();
        if (parameters == null || (fault != null && !conceal)) {
            throw new InvalidMediaException(name, index, Objects.requireNonNull(fault));
        }
        lastGood = parameters;
        SequenceHeader sequence = parameters.sequence();
        YuvPicture base = slot.base != null && fits(slot.base, sequence) ? slot.base : blank(sequence);
        slot.base = null;
        Pool<Reconstruction> buffers =
                poolFor(new Geometry(base.geometry().width(), base.geometry().height(), sequence.chroma()));
        Reconstruction picture = buffers.take();
        Reconstruction.Residual residual = fault == null && slot.residual != null && parameters.steps() != null
                ? new Reconstruction.Residual(slot.residual, parameters.steps())
                : null;
        picture.rebuild(base, parameters.model(), residual, workers);
        if (fault == null && payload != null && payload.corrections() != null) {
            Corrections.apply(payload.corrections(), picture.luv());
        }
        return new DecodedFrame(index, time, key, parameters, picture.luv(), base, fault, () -> {
            buffers.give(picture);
            basePool.give(base);
        });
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

    private Pool<Reconstruction> poolFor(Geometry wanted) {
        if (pool == null || !wanted.equals(geometry)) {
            geometry = wanted;
            pool = new Pool<>(() -> Reconstruction.withoutBins(wanted));
        }
        return pool;
    }
}
