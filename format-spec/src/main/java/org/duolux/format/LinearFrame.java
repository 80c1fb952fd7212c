package org.duolux.format;

/** A {@link LinearPicture} held in memory as three planes of floats that the caller may change. */
public final class LinearFrame implements LinearPicture {
    private final int width;
    private final int height;
    private final Primaries primaries;
    private final float[] red;
    private final float[] green;
    private final float[] blue;

    /** A black frame. */
    public LinearFrame(int width, int height, Primaries primaries) {
        if (width < 1 || height < 1 || (long) width * height > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a frame cannot be " + width + "x" + height);
        }
        this.width = width;
        this.height = height;
        this.primaries = primaries;
        this.red = new float[width * height];
        this.green = new float[width * height];
        this.blue = new float[width * height];
    }

    /** A frame with the same samples and primaries as {@code picture}. */
    public static LinearFrame copyOf(LinearPicture picture) {
        int width = picture.width();
        var copy = new LinearFrame(width, picture.height(), picture.primaries());
        float[][] row = new float[3][width];
        RowReader rows = picture.rows();
        for (int y = 0; y < copy.height; y++) {
            rows.read(y, row[0], row[1], row[2]);
            System.arraycopy(row[0], 0, copy.red, y * width, width);
            System.arraycopy(row[1], 0, copy.green, y * width, width);
            System.arraycopy(row[2], 0, copy.blue, y * width, width);
        }
        return copy;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public Primaries primaries() {
        return primaries;
    }

    /** The red plane itself, in cd/m². Pixel (x, y) is at {@code y * width() + x}. */
    public float[] red() {
        return red;
    }

    /** The green plane, laid out like {@link #red()}. */
    public float[] green() {
        return green;
    }

    /** The blue plane, laid out like {@link #red()}. */
    public float[] blue() {
        return blue;
    }

    @Override
    public RowReader rows() {
        return (y, redRow, greenRow, blueRow) -> {
            System.arraycopy(red, y * width, redRow, 0, width);
            System.arraycopy(green, y * width, greenRow, 0, width);
            System.arraycopy(blue, y * width, blueRow, 0, width);
        };
    }
}
