package org.duolux.format.internal.support.frame;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.NitsPolynomial;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.support.RowBuffers;

/** Lu'v' planes seen as linear RGB. The picture may be smaller than the planes, whose right and bottom are padding. */
public final class LuvPicture implements LinearPicture {
    private static final RowBuffers ROWS = new RowBuffers();

    private final Planes planes;
    private final int width;
    private final int height;
    private final Primaries primaries;
    private final NitsPolynomial nits;
    private final float[] matrix;

    public LuvPicture(Planes planes, JndLuma fit, int width, int height, Primaries primaries) {
        this(planes, NitsPolynomial.of(fit), width, height, primaries, 1);
    }

    private LuvPicture(Planes planes, NitsPolynomial nits, int width, int height, Primaries primaries, double gain) {
        this.planes = planes;
        this.width = width;
        this.height = height;
        this.primaries = primaries;
        this.nits = nits;
        this.matrix = Matrix3.rgbToXyz(primaries)
                .inverse()
                .times(Uv.TO_XYZ)
                .times(Matrix3.ofRows(1, 0, 0, 0, 1, 0, 0, 0, LuvRun.PAIR_SCALE))
                .scaled(gain)
                .toFloats();
    }

    /** The picture in other units than cd/m², at no cost. */
    public LuvPicture inUnitsOf(double unitNits) {
        return new LuvPicture(planes, nits, width, height, primaries, 1 / unitNits);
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
        // A thread may take turns among several readers, so each has its own chroma rows.
        var rows = new Rows(int[]::new);
        return (y, red, green, blue) ->
                rows.convert(y, (run, x, count) -> LightKernels.CHOSEN.toRgb(run, red, green, blue, x, 0, 0, count));
    }

    /** Stores some rows in the red, green and blue planes that follow one another in {@code out} from {@code start}. */
    void toPlanes(int top, int bottom, float[] out, int start) {
        var rows = new Rows(length -> ROWS.ints(0, length));
        for (int y = top; y < bottom; y++) {
            int row = start + y * width;
            rows.convert(
                    y,
                    (run, x, count) ->
                            LightKernels.CHOSEN.toRgb(run, out, out, out, row + x, width * height, 0, count));
        }
    }

    /** The same for a little-endian buffer whose position is 0. */
    void toPlanes(int top, int bottom, ByteBuffer out) {
        var rows = new Rows(length -> ROWS.ints(0, length));
        for (int y = top; y < bottom; y++) {
            int row = y * width;
            rows.convert(y, (run, x, count) -> LightKernels.CHOSEN.toRgb(run, out, row + x, width * height, 0, count));
        }
    }

    /** Takes a run of pixels that starts at column {@code x}. */
    @FunctionalInterface
    private interface RunSink {
        void accept(LuvRun run, int x, int count);
    }

    /** One thread's buffers. */
    private final class Rows {
        private final SharpChroma chroma;
        private final LuvRun run;

        Rows(IntFunction<int[]> ints) {
            this.chroma = new SharpChroma(planes.geometry(), ints);
            this.run = new LuvRun(chroma.pairs(), matrix);
        }

        void convert(int y, RunSink sink) {
            Geometry geometry = planes.geometry();
            int near = chroma.row(planes, y >> geometry.chroma().shiftY());
            int far = chroma.row(planes, ChromaUpsampler.farRow(geometry, y));
            for (int x = 0; x < width; x += LuvRun.LENGTH) {
                int count = Math.min(LuvRun.LENGTH, width - x);
                LightKernels.CHOSEN.lumaToNits(planes.luma(), y * geometry.width() + x, nits, run.nits(), count);
                run.blend(near + x, far + x, geometry.chroma().farQuartersY(y));
                sink.accept(run, x, count);
            }
        }
    }
}
