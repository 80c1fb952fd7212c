package org.duolux.decoder;

import org.duolux.format.internal.support.frame.Orientation;

/**
 * How a stored picture is turned to be shown upright: it is first mirrored, if at all, and then rotated.
 *
 * @param mirrored whether left and right are swapped
 * @param clockwiseDegrees 0, 90, 180 or 270
 */
public record Rotation(boolean mirrored, int clockwiseDegrees) {
    private static final int QUARTER = 90;

    /** @throws IllegalArgumentException unless the angle is one of the four */
    public Rotation {
        if (clockwiseDegrees < 0 || clockwiseDegrees > 3 * QUARTER || clockwiseDegrees % QUARTER != 0) {
            throw new IllegalArgumentException("a rotation is 0, 90, 180 or 270 degrees, not " + clockwiseDegrees);
        }
    }

    static Rotation of(Orientation stored) {
        int quarters = stored.transpose() ? stored.mirrorY() ? 1 : 3 : stored.mirrorY() ? 2 : 0;
        return new Rotation(stored.mirrorX() ^ stored.mirrorY() ^ stored.transpose(), quarters * QUARTER);
    }
}
