package org.duolux.decoder.internal.display;

import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;

/** A picture whose rows are changed as they are read. */
public record MappedPicture(LinearPicture source, Primaries primaries, RowMap map) implements LinearPicture {
    /** Changes the first {@code width} pixels of a row in place. Several threads may call it at once. */
    @FunctionalInterface
    public interface RowMap {
        void apply(float[] red, float[] green, float[] blue, int width);
    }

    /** The same light in other primaries. */
    public static LinearPicture inPrimaries(LinearPicture picture, Primaries primaries) {
        if (picture.primaries().equals(primaries)) {
            return picture;
        }
        return new MappedPicture(picture, primaries, product(Matrix3.between(picture.primaries(), primaries)));
    }

    /** The map that multiplies each pixel by a matrix. */
    public static RowMap product(Matrix3 matrix) {
        float[] cells = matrix.toFloats();
        return (first, second, third, width) -> {
            for (int x = 0; x < width; x++) {
                float a = first[x];
                float b = second[x];
                float c = third[x];
                first[x] = cells[0] * a + cells[1] * b + cells[2] * c;
                second[x] = cells[3] * a + cells[4] * b + cells[5] * c;
                third[x] = cells[6] * a + cells[7] * b + cells[8] * c;
            }
        };
    }

    @Override
    public int width() {
        return source.width();
    }

    @Override
    public int height() {
        return source.height();
    }

    @Override
    public RowReader rows() {
        RowReader rows = source.rows();
        return (y, red, green, blue) -> {
            rows.read(y, red, green, blue);
            map.apply(red, green, blue, width());
        };
    }
}
