package org.duolux.tone.internal.expansion;

import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;

/** A picture in other primaries, times a gain. */
record Recoloured(LinearPicture picture, Primaries primaries, double gain) implements LinearPicture {
    @Override
    public int width() {
        return picture.width();
    }

    @Override
    public int height() {
        return picture.height();
    }

    @Override
    public RowReader rows() {
        float[] m = Matrix3.between(picture.primaries(), primaries).scaled(gain).toFloats();
        int width = width();
        RowReader rows = picture.rows();
        return (y, red, green, blue) -> {
            rows.read(y, red, green, blue);
            for (int x = 0; x < width; x++) {
                float r = red[x];
                float g = green[x];
                float b = blue[x];
                red[x] = m[0] * r + m[1] * g + m[2] * b;
                green[x] = m[3] * r + m[4] * g + m[5] * b;
                blue[x] = m[6] * r + m[7] * g + m[8] * b;
            }
        };
    }
}
