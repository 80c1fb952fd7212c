package org.duolux.bench.internal.stream;

import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.FloatPlane;

/** One plane or three of the same size, holding light, ratios or unrounded codes. Each operation makes a new one. */
public final class Picture {
    public static final int CHANNELS = 3;

    private final List<FloatPlane> planes;
    private final float[][] values;
    private final Workers workers;

    /** Gives one channel of a pixel. */
    @FunctionalInterface
    public interface ChannelRule {
        float at(int channel, int index);
    }

    /** Changes the three channels of a pixel in place. */
    @FunctionalInterface
    public interface PixelRule {
        void apply(float[] pixel, int index);
    }

    public Picture(List<FloatPlane> planes, Workers workers) {
        this.planes = planes;
        this.values = planes.stream().map(FloatPlane::values).toArray(float[][]::new);
        this.workers = workers;
    }

    /** It shares the frame's samples. */
    public static Picture of(LinearFrame frame, Workers workers) {
        return new Picture(
                List.of(
                        new FloatPlane(frame.width(), frame.height(), frame.red()),
                        new FloatPlane(frame.width(), frame.height(), frame.green()),
                        new FloatPlane(frame.width(), frame.height(), frame.blue())),
                workers);
    }

    public LinearFrame toFrame(Primaries primaries) {
        var frame = new LinearFrame(plane().width(), plane().height(), primaries);
        System.arraycopy(planes.get(0).values(), 0, frame.red(), 0, size());
        System.arraycopy(planes.get(1).values(), 0, frame.green(), 0, size());
        System.arraycopy(planes.get(2).values(), 0, frame.blue(), 0, size());
        return frame;
    }

    public List<FloatPlane> planes() {
        return planes;
    }

    public Workers workers() {
        return workers;
    }

    /** The first plane, which is all of a grey picture. */
    public FloatPlane plane() {
        return planes.get(0);
    }

    public int size() {
        return plane().size();
    }

    public long bytes() {
        return (long) planes.size() * size() * Float.BYTES;
    }

    public float at(int index) {
        return values[0][index];
    }

    public float at(int channel, int index) {
        return values[channel][index];
    }

    /** A grey picture of any size. */
    public Picture with(FloatPlane plane) {
        return new Picture(List.of(plane), workers);
    }

    /** A grey picture of this size. */
    public Picture grey(FloatPlane.Rule rule) {
        return with(plane().derive(workers, rule));
    }

    /** A picture of this size and as many channels. */
    public Picture channels(ChannelRule rule) {
        return new Picture(
                IntStream.range(0, planes.size())
                        .mapToObj(channel -> plane().derive(workers, i -> rule.at(channel, i)))
                        .toList(),
                workers);
    }

    /** For a picture of three channels. */
    public Picture pixels(PixelRule rule) {
        int width = plane().width();
        int height = plane().height();
        float[][] out = new float[CHANNELS][size()];
        workers.forEachStrip(height, (top, bottom) -> {
            float[] pixel = new float[CHANNELS];
            for (int i = top * width; i < bottom * width; i++) {
                for (int channel = 0; channel < CHANNELS; channel++) {
                    pixel[channel] = values[channel][i];
                }
                rule.apply(pixel, i);
                for (int channel = 0; channel < CHANNELS; channel++) {
                    out[channel][i] = pixel[channel];
                }
            }
        });
        return new Picture(
                IntStream.range(0, CHANNELS)
                        .mapToObj(channel -> new FloatPlane(width, height, out[channel]))
                        .toList(),
                workers);
    }

    public Picture times(Matrix3 matrix) {
        float[] m = matrix.toFloats();
        return new Picture(List.of(mix(m, 0), mix(m, 1), mix(m, 2)), workers);
    }

    private FloatPlane mix(float[] matrix, int row) {
        float[] first = values[0];
        float[] second = values[1];
        float[] third = values[2];
        float a = matrix[CHANNELS * row];
        float b = matrix[CHANNELS * row + 1];
        float c = matrix[CHANNELS * row + 2];
        float[] out = new float[first.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = a * first[i] + b * second[i] + c * third[i];
        }
        return new FloatPlane(plane().width(), plane().height(), out);
    }

    /** The luminance of linear light, and at least {@code floor}. */
    public Picture luminance(Primaries primaries, float floor) {
        FloatPlane luminance = mix(Matrix3.rgbToXyz(primaries).toFloats(), 1);
        float[] out = luminance.values();
        for (int i = 0; i < out.length; i++) {
            out[i] = out[i] > floor ? out[i] : floor;
        }
        return with(luminance);
    }

    public static float clamp(float value, float low, float high) {
        return value > high ? high : value > low ? value : low;
    }
}
