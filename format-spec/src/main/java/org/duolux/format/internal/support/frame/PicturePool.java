package org.duolux.format.internal.support.frame;

import java.util.ArrayDeque;
import java.util.Deque;

/** Keeps {@link YuvPicture}s for reuse. Those of another size or depth than is asked for are dropped. */
public final class PicturePool {
    private final Deque<YuvPicture> free = new ArrayDeque<>();

    /** A picture whose samples are undefined. */
    public synchronized YuvPicture take(Geometry geometry, int bitDepth) {
        for (YuvPicture picture = free.pollFirst(); picture != null; picture = free.pollFirst()) {
            if (picture.geometry().equals(geometry) && picture.bitDepth() == bitDepth) {
                return picture;
            }
        }
        return new YuvPicture(geometry, bitDepth);
    }

    public synchronized void give(YuvPicture picture) {
        free.addFirst(picture);
    }
}
