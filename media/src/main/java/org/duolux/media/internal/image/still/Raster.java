package org.duolux.media.internal.image.still;

import java.nio.ByteBuffer;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;

/** Three planes of samples as a file holds them. Unlike a frame it has no colour, so it can serve file after file. */
public final class Raster {
    public static final int CHANNELS = 3;

    private final int width;
    private final int height;
    private final float[][] planes;

    public Raster(int width, int height) {
        this.width = width;
        this.height = height;
        this.planes = new float[CHANNELS][width * height];
    }

    /** The memory that a raster takes. */
    public static long bytes(int width, int height) {
        return (long) width * height * CHANNELS * Float.BYTES;
    }

    /** A new raster for a file, unless the heap could never hold it. */
    public static Raster forReading(int width, int height) throws BadImageException {
        long heapBytes = Runtime.getRuntime().maxMemory();
        if (bytes(width, height) > heapBytes / 2) {
            throw new BadImageException("a " + width + "x" + height + " picture needs more than half of the "
                    + (heapBytes >> 20) + " MiB heap; give Java more with -Xmx");
        }
        try {
            return new Raster(width, height);
        } catch (OutOfMemoryError e) {
            throw BadImageException.outOfMemory();
        }
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** Red, green or blue itself. Pixel (x, y), counted from the top left, is at {@code y * width() + x}. */
    public float[] plane(int channel) {
        return planes[channel];
    }

    /** Copies the first plane to the others, for a file that holds only grey. */
    public void spreadGrey() {
        for (int channel = 1; channel < CHANNELS; channel++) {
            System.arraycopy(planes[0], 0, planes[channel], 0, planes[0].length);
        }
    }

    /** Appends a row as floats, pixel by pixel. */
    public void putFloatRow(int y, ByteBuffer target) {
        for (int i = y * width; i < (y + 1) * width; i++) {
            target.putFloat(planes[0][i]).putFloat(planes[1][i]).putFloat(planes[2][i]);
        }
    }

    /** Appends a row of signals as 16-bit codes, pixel by pixel. */
    public void putWordRow(int y, ByteBuffer target) {
        for (int i = y * width; i < (y + 1) * width; i++) {
            for (float[] plane : planes) {
                target.putChar(CodeRange.toWord(plane[i]));
            }
        }
    }

    /** Multiplies each pixel by a matrix. */
    public void transform(Matrix3 matrix) {
        float[] m = matrix.toFloats();
        for (int i = 0; i < width * height; i++) {
            float a = planes[0][i];
            float b = planes[1][i];
            float c = planes[2][i];
            planes[0][i] = m[0] * a + m[1] * b + m[2] * c;
            planes[1][i] = m[3] * a + m[4] * b + m[5] * c;
            planes[2][i] = m[6] * a + m[7] * b + m[8] * c;
        }
    }

    /** A view of the samples as linear light, in which 1.0 stands for {@code nitsPerUnit}. */
    public LinearPicture asPicture(Primaries primaries, double nitsPerUnit) {
        return new View(this, primaries, (float) nitsPerUnit);
    }

    private record View(Raster raster, Primaries primaries, float nitsPerUnit) implements LinearPicture {
        @Override
        public int width() {
            return raster.width;
        }

        @Override
        public int height() {
            return raster.height;
        }

        @Override
        public RowReader rows() {
            return (y, red, green, blue) -> {
                readRow(0, y, red);
                readRow(1, y, green);
                readRow(2, y, blue);
            };
        }

        /** Copies first: the JIT vectorizes a loop over one array, but not over two at different offsets. */
        private void readRow(int channel, int y, float[] row) {
            int width = raster.width;
            System.arraycopy(raster.planes[channel], y * width, row, 0, width);
            for (int x = 0; x < width; x++) {
                row[x] *= nitsPerUnit;
            }
        }
    }
}
