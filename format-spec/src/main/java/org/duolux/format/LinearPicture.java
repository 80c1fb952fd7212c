package org.duolux.format;

/**
 * A picture in linear light, in cd/m², read a row at a time. Reading by rows lets a conversion run in the processor's
 * cache, with no whole frame of floats in between. Channels may be negative for colours outside the primaries.
 */
public interface LinearPicture {
    int width();

    int height();

    Primaries primaries();

    /** A new reader. Each belongs to one thread; several may read the same picture at once. */
    RowReader rows();

    /** Reads rows in any order, though fastest from the top down. */
    @FunctionalInterface
    interface RowReader {
        /** Fills the first {@code width()} elements of each array with row {@code y}, counted from the top. */
        void read(int y, float[] red, float[] green, float[] blue);
    }
}
