package org.duolux.format.internal.support.frame;

/**
 * How many chroma samples there are and where they lie.
 *
 * @param shiftX 1 where chroma has half the width, else 0
 * @param shiftY 1 where chroma has half the height, else 0
 * @param centredX whether a halved sample lies between two luma columns, and not on the left one
 * @param centredY whether a halved sample lies between two luma rows, and not on the upper one
 */
public record ChromaLayout(int shiftX, int shiftY, boolean centredX, boolean centredY) {
    public static final ChromaLayout FULL = new ChromaLayout(0, 0, false, false);

    /** 4:2:0 as H.264 and HEVC site it unless told otherwise. */
    public static final ChromaLayout LEFT = new ChromaLayout(1, 1, false, true);

    public static final ChromaLayout CENTRE = new ChromaLayout(1, 1, true, true);
    public static final ChromaLayout TOP_LEFT = new ChromaLayout(1, 1, false, false);

    public ChromaLayout {
        centredX &= shiftX > 0;
        centredY &= shiftY > 0;
    }

    /** How many quarters of the chroma at column {@code x} come from the second nearest sample. */
    public int farQuartersX(int x) {
        return centredX ? 1 : 2 * (x & shiftX);
    }

    /** The same for row {@code y}. */
    public int farQuartersY(int y) {
        return centredY ? 1 : 2 * (y & shiftY);
    }

    @Override
    public String toString() {
        return shiftX == 0 ? "4:4:4" : shiftY == 0 ? "4:2:2" : "4:2:0";
    }
}
