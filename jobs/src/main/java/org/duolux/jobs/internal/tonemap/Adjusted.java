package org.duolux.jobs.internal.tonemap;

import java.util.function.DoubleUnaryOperator;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;

/** A picture with each sample put through a curve. */
record Adjusted(LinearPicture picture, DoubleUnaryOperator curve) implements LinearPicture {
    /** With each channel held between black and a white of 1. */
    static LinearPicture clipped(LinearPicture picture) {
        return new Adjusted(picture, light -> Math.min(Math.max(light, 0), 1));
    }

    @Override
    public int width() {
        return picture.width();
    }

    @Override
    public int height() {
        return picture.height();
    }

    @Override
    public Primaries primaries() {
        return picture.primaries();
    }

    @Override
    public RowReader rows() {
        RowReader rows = picture.rows();
        return (y, red, green, blue) -> {
            rows.read(y, red, green, blue);
            adjust(red);
            adjust(green);
            adjust(blue);
        };
    }

    private void adjust(float[] row) {
        for (int x = 0, width = width(); x < width; x++) {
            row[x] = (float) curve.applyAsDouble(row[x]);
        }
    }
}
