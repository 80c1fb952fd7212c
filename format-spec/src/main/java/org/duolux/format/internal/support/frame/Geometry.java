package org.duolux.format.internal.support.frame;

/** The sizes of a picture's three planes. Plane 0 is luma; rows follow one another with no padding. */
public record Geometry(int width, int height, ChromaLayout chroma) {
    public static final int PLANES = 3;

    /** The least picture of at least this size whose chroma samples are all whole. */
    public static Geometry padded(int width, int height, ChromaLayout chroma) {
        return new Geometry(width + (width & chroma.shiftX()), height + (height & chroma.shiftY()), chroma);
    }

    public int chromaWidth() {
        return (width + chroma.shiftX()) >> chroma.shiftX();
    }

    public int chromaHeight() {
        return (height + chroma.shiftY()) >> chroma.shiftY();
    }

    public int width(int plane) {
        return plane == 0 ? width : chromaWidth();
    }

    public int height(int plane) {
        return plane == 0 ? height : chromaHeight();
    }

    public int samples(int plane) {
        return width(plane) * height(plane);
    }

    /** The first row of {@code plane} at or below a luma row: it turns the ends of a strip into that plane's rows. */
    public int row(int plane, int lumaRow) {
        return plane == 0 ? lumaRow : (lumaRow + chroma.shiftY()) >> chroma.shiftY();
    }

    /** Whether the planes have the same sizes as another's, wherever the chroma is sited. */
    public boolean sameSizes(Geometry other) {
        return width == other.width
                && height == other.height
                && chroma.shiftX() == other.chroma.shiftX()
                && chroma.shiftY() == other.chroma.shiftY();
    }

    @Override
    public String toString() {
        return width + "x" + height + " " + chroma;
    }
}
