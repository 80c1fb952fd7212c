package org.duolux.format.internal.restoration;

import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/**
 * By how much the pictures shown before and after a base exceed it, along motion and at 10 bits. One that is absent
 * counts as the same as the base.
 */
public record Neighbours(@Nullable Planes before, @Nullable Planes after) {
    public static final Neighbours NONE = new Neighbours(null, null);

    /** Takes its planes from the pool. */
    public static Neighbours of(
            MotionPicture picture,
            @Nullable MotionPicture before,
            @Nullable MotionPicture after,
            Pool<Planes> pool,
            Workers workers) {
        return new Neighbours(differences(picture, before, pool, workers), differences(picture, after, pool, workers));
    }

    /** Ties a payload to the two pictures, from their own fingerprints. One that is absent has 0. */
    public static int fingerprint(int before, int after) {
        return Integer.rotateLeft(before, 1) ^ after;
    }

    /** Gives the planes back. */
    public void release(Pool<Planes> pool) {
        if (before != null) {
            pool.give(before);
        }
        if (after != null) {
            pool.give(after);
        }
    }

    private static @Nullable Planes differences(
            MotionPicture picture, @Nullable MotionPicture other, Pool<Planes> pool, Workers workers) {
        if (other == null) {
            return null;
        }
        Planes out = pool.take();
        MotionCompensation.differences(picture, other, out, workers);
        return out;
    }
}
