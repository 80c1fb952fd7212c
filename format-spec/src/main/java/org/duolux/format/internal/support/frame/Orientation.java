package org.duolux.format.internal.support.frame;

/**
 * One of the eight ways to turn and mirror a stored picture for display: first the mirrors, then the transposition.
 *
 * @param mirrorX whether columns are reversed
 * @param mirrorY whether rows are reversed
 * @param transpose whether rows then become columns
 */
public record Orientation(boolean mirrorX, boolean mirrorY, boolean transpose) {
    public static final Orientation UPRIGHT = new Orientation(false, false, false);

    /** The orientation that undoes this one. */
    public Orientation inverse() {
        return transpose ? new Orientation(mirrorY, mirrorX, true) : this;
    }

    /** The width as shown, of a picture stored at this size. */
    public int width(int storedWidth, int storedHeight) {
        return transpose ? storedHeight : storedWidth;
    }

    public int height(int storedWidth, int storedHeight) {
        return transpose ? storedWidth : storedHeight;
    }

    /** Where stored pixel (x, y) lies in the shown picture, counted row by row. */
    public int shownIndex(int x, int y, int storedWidth, int storedHeight) {
        int column = mirrorX ? storedWidth - 1 - x : x;
        int row = mirrorY ? storedHeight - 1 - y : y;
        return transpose ? column * storedHeight + row : row * storedWidth + column;
    }
}
