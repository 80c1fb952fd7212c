package org.duolux.jobs.internal.tonemap;

import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;

/** A picture with each channel held between black and a white of 1. */
record Clipped(LinearPicture picture) implements LinearPicture {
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
            clip(red);
            clip(green);
            clip(blue);
        };
    }

    private void clip(float[] row) {
        for (int x = 0, width = width(); x < width; x++) {
            row[x] = Math.min(Math.max(row[x], 0), 1);
        }
    }
}
