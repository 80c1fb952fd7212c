package org.duolux.media.internal.exr;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.duolux.format.Limits;
import org.duolux.media.internal.image.still.BadImageException;

/** A rectangle in the file's pixel space, where y grows downwards and either coordinate may be negative. */
record Window(int left, int top, int width, int height) {
    /** Keeps every sum and difference of coordinates within an int. */
    private static final int COORDINATE_LIMIT = Integer.MAX_VALUE / 2 - Short.MAX_VALUE;

    /** Reads a box2i, whose corners are both inside it. */
    static Window read(ByteBuffer box, Limits limits) throws IOException {
        long left = box.getInt();
        long top = box.getInt();
        long width = box.getInt() - left + 1;
        long height = box.getInt() - top + 1;
        limits.checkSize("", width, height);
        BadImageException.require(
                Math.max(Math.abs(left), Math.abs(top)) < COORDINATE_LIMIT, "a window lies too far from the origin");
        return new Window((int) left, (int) top, (int) width, (int) height);
    }

    /** The first x beyond it. */
    int right() {
        return left + width;
    }

    /** The first y beyond it. */
    int bottom() {
        return top + height;
    }

    boolean covers(Window other) {
        return left <= other.left && top <= other.top && right() >= other.right() && bottom() >= other.bottom();
    }
}
