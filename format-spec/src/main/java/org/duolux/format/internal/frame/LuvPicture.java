package org.duolux.format.internal.frame;

import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.LumaTables;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.kernel.Kernels;
import org.duolux.format.internal.kernel.Lookups;
import org.duolux.format.internal.parallel.RowBuffers;

/** Lu'v' planes seen as linear RGB. The picture may be smaller than the planes, whose right and bottom are padding. */
public final class LuvPicture implements LinearPicture {
    private static final RowBuffers ROWS = new RowBuffers();

    private final Planes planes;
    private final int width;
    private final int height;
    private final Primaries primaries;
    private final float[] nitsByCode;
    private final float[] matrix;

    public LuvPicture(Planes planes, JndLuma fit, int width, int height, Primaries primaries) {
        this(planes, LumaTables.nitsByCode(fit), width, height, primaries, 1);
    }

    private LuvPicture(Planes planes, float[] nitsByCode, int width, int height, Primaries primaries, double gain) {
        this.planes = planes;
        this.width = width;
        this.height = height;
        this.primaries = primaries;
        this.nitsByCode = nitsByCode;
        this.matrix = Matrix3.rgbToXyz(primaries)
                .inverse()
                .times(Uv.TO_XYZ)
                .scaled(gain)
                .toFloats();
    }

    /** The picture in other units than cd/m², at no cost. */
    public LinearPicture inUnitsOf(double nits) {
        return new LuvPicture(planes, nitsByCode, width, height, primaries, 1 / nits);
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

    @Override
    public RowReader rows() {
        var us = new SharpChroma(planes.geometry(), planes.plane(1));
        var vs = new SharpChroma(planes.geometry(), planes.plane(2));
        return (y, red, green, blue) -> read(us, vs, y, red, green, blue);
    }

    private void read(SharpChroma us, SharpChroma vs, int y, float[] red, float[] green, float[] blue) {
        Geometry geometry = planes.geometry();
        short[] u = ROWS.shorts(0, geometry.width() + 1);
        short[] v = ROWS.shorts(1, geometry.width() + 1);
        float[] nits = ROWS.floats(0, width);
        us.row(y, u);
        vs.row(y, v);
        Lookups.floats(nitsByCode, planes.luma(), y * geometry.width(), nits, width);
        Kernels.COLOUR.luvToRgb(nits, u, v, matrix, red, green, blue, 0, width);
    }
}
