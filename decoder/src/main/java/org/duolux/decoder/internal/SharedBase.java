package org.duolux.decoder.internal;

import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.restoration.MotionPicture;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * A decoded base picture, which its own frame and the two beside it may all need. It goes back to its pool when the
 * last of them lets go.
 */
final class SharedBase {
    final YuvPicture picture;

    /** Counts keyframes in decoding order. Motion is followed only within a run. */
    final long run;

    private final @Nullable Payload payload;
    private final PicturePool pool;
    private final AtomicInteger users = new AtomicInteger(1);
    private OptionalInt fingerprint = OptionalInt.empty();
    private @Nullable MotionPicture motion;
    private @Nullable Pool<MotionPicture> motionPool;

    SharedBase(YuvPicture picture, long run, @Nullable Payload payload, PicturePool pool) {
        this.picture = picture;
        this.run = run;
        this.payload = payload;
        this.pool = pool;
    }

    int fingerprint() {
        if (!fingerprint.isPresent()) {
            fingerprint = OptionalInt.of(picture.fingerprint());
        }
        return fingerprint.getAsInt();
    }

    /** Whether this is the picture that was encoded, and can be moved onto {@code other}. */
    boolean canRestore(SharedBase other) {
        return payload != null
                && run == other.run
                && picture.geometry().sameSizes(other.picture.geometry())
                && picture.bitDepth() == other.picture.bitDepth()
                && fingerprint() == payload.fingerprint();
    }

    /** The picture as motion is found in it, made when it is first needed. */
    MotionPicture motion(Pool<MotionPicture> from, Workers workers) {
        if (motion == null) {
            motion = from.take().load(picture, workers);
            motionPool = from;
        }
        return motion;
    }

    /** Gives that form back early, when no frame that is still to be built needs it. */
    void dropMotion() {
        if (motion != null && motionPool != null) {
            motionPool.give(motion);
        }
        motion = null;
    }

    SharedBase retain() {
        users.incrementAndGet();
        return this;
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            dropMotion();
            pool.give(picture);
        }
    }
}
