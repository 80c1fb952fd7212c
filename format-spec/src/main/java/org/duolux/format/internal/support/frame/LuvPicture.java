package org.duolux.format.internal.support.frame;

import java.nio.Buffer;
import java.nio.FloatBuffer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.LumaTables;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Runs;
import org.duolux.format.internal.support.Workers;

/** Lu'v' planes seen as linear RGB. The picture may be smaller than the planes, whose right and bottom are padding. */
public final class LuvPicture implements LinearPicture {
    /** So few fit the processor's queue of stores, which drains while it works out the next. */
    private static final int COPIED_PIXELS = 128;

    private static final RowBuffers ROWS = new RowBuffers();

    private final LuvSource source;
    private final JndLuma fit;
    private final int width;
    private final int height;
    private final Primaries primaries;
    private final float[] matrix;

    public LuvPicture(Planes planes, JndLuma fit, int width, int height, Primaries primaries) {
        this(new LuvSource.Whole(planes), fit, width, height, primaries);
    }

    public LuvPicture(LuvSource source, JndLuma fit, int width, int height, Primaries primaries) {
        this(source, fit, width, height, primaries, 1);
    }

    private LuvPicture(LuvSource source, JndLuma fit, int width, int height, Primaries primaries, double gain) {
        this.source = source;
        this.fit = fit;
        this.width = width;
        this.height = height;
        this.primaries = primaries;
        this.matrix = Matrix3.rgbToXyz(primaries)
                .inverse()
                .times(Uv.TO_XYZ)
                .times(Matrix3.ofRows(1, 0, 0, 0, 1, 0, 0, 0, LuvRun.PAIR_SCALE))
                .scaled(gain)
                .toFloats();
    }

    /**
     * Shares out the rows of any picture for one pass, in which each is read once and from the top down. A Lu'v'
     * picture then needs no whole planes.
     *
     * @param body takes a thread's reader, and gives what to do with its strips, which start at even rows
     */
    public static void readOnce(LinearPicture picture, Workers workers, Function<RowReader, Workers.Strip> body) {
        if (picture instanceof LuvPicture luv) {
            luv.inRuns(workers, body::apply);
        } else {
            workers.forEachStrip(
                    picture.height(),
                    (top, bottom) -> body.apply(picture.rows()).run(top, bottom));
        }
    }

    /** The picture in other units than cd/m², at no cost. */
    public LuvPicture inUnitsOf(double unitNits) {
        return new LuvPicture(source, fit, width, height, primaries, 1 / unitNits);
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
        return new Rows(new LuvSource.Whole(source.planes()), int[]::new);
    }

    /** Stores the red, green and blue planes one after another, from the buffer's position. */
    void toPlanes(FloatBuffer out, Workers workers) {
        inRuns(workers, rows -> {
            RunSink sink = out.hasArray() ? into(out.array(), out.arrayOffset() + out.position()) : copyingInto(out);
            return (top, bottom) -> {
                for (int y = top; y < bottom; y++) {
                    rows.convert(y, sink);
                }
            };
        });
    }

    private RunSink into(float[] out, int start) {
        return (run, x, y, count) ->
                LightKernels.CHOSEN.toRgb(run, out, out, out, start + y * width + x, width * height, 0, count);
    }

    /** A copy from the fastest cache costs little more than the checks that go with storing each vector in a buffer. */
    private RunSink copyingInto(FloatBuffer out) {
        float[] rgb = ROWS.floats(0, Geometry.PLANES * COPIED_PIXELS);
        FloatBuffer own = out.duplicate();
        Buffer marks = own;
        return (run, x, y, count) -> {
            for (int from = 0; from < count; from += COPIED_PIXELS) {
                int to = Math.min(from + COPIED_PIXELS, count);
                LightKernels.CHOSEN.toRgb(run, rgb, rgb, rgb, -from, COPIED_PIXELS, from, to);
                for (int channel = 0; channel < Geometry.PLANES; channel++) {
                    marks.position(out.position() + (channel * height + y) * width + x + from);
                    own.put(rgb, channel * COPIED_PIXELS, to - from);
                }
            }
        };
    }

    private void inRuns(Workers workers, Function<Rows, Workers.Strip> body) {
        new Runs(
                        height,
                        source.shortestRun(),
                        top -> body.apply(new Rows(source.rowsFrom(top), length -> ROWS.ints(0, length))))
                .complete(workers);
    }

    /** Takes a run of pixels that starts at (x, y). */
    @FunctionalInterface
    private interface RunSink {
        void accept(LuvRun run, int x, int y, int count);
    }

    /** One thread's buffers. */
    private final class Rows implements RowReader {
        private final LuvRows luv;
        private final float[] nitsByCode = LumaTables.nitsByCode(fit);
        private final SharpChroma chroma;
        private final LuvRun run;

        Rows(LuvRows luv, IntFunction<int[]> ints) {
            this.luv = luv;
            this.chroma = new SharpChroma(source.geometry(), luv, ints);
            this.run = new LuvRun(chroma.pairs(), matrix);
        }

        @Override
        public void read(int y, float[] red, float[] green, float[] blue) {
            convert(y, (run, x, row, count) -> LightKernels.CHOSEN.toRgb(run, red, green, blue, x, 0, 0, count));
        }

        void convert(int y, RunSink sink) {
            Geometry geometry = source.geometry();
            int far = chroma.row(ChromaUpsampler.farRow(geometry, y));
            int near = chroma.row(y >> geometry.chroma().shiftY());
            for (int x = 0; x < width; x += LuvRun.LENGTH) {
                int count = Math.min(LuvRun.LENGTH, width - x);
                luv.lookUpLuma(nitsByCode, x, y, run.nits(), count);
                run.blend(near + x, far + x, geometry.chroma().farQuartersY(y));
                sink.accept(run, x, y, count);
            }
        }
    }
}
