package org.duolux.tone.internal.operator;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.input.Masters;
import org.duolux.tone.ToneMapping;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Pyramid;
import org.jspecify.annotations.Nullable;

/** Small pictures and clips for the tests of tone mapping and expansion. */
public final class Frames {
    public static final Rational RATE = new Rational(25, 1);

    private Frames() {}

    /** Gives a pixel's luminance. */
    public interface Light {
        double at(int x, int y);
    }

    public static LinearFrame grey(int width, int height, Light light) {
        var frame = new LinearFrame(width, height, Primaries.BT709);
        for (int i = 0; i < width * height; i++) {
            frame.red()[i] = (float) light.at(i % width, i / width);
            frame.green()[i] = frame.red()[i];
            frame.blue()[i] = frame.red()[i];
        }
        return frame;
    }

    public static FloatPlane luminance(LinearPicture picture) {
        return new Scene(picture, Workers.NONE).nits();
    }

    public static VideoOperator operator(String name) throws IOException {
        return OperatorChoice.of(ToneMapping.of(name), notice -> {}).start(RATE, Workers.NONE);
    }

    public static MasterSource clip(List<LinearFrame> frames) {
        var info = new MasterInfo(
                "clip",
                frames.get(0).width(),
                frames.get(0).height(),
                RATE,
                RATE.numerator(),
                Rational.ONE,
                OptionalLong.of(frames.size()),
                Primaries.BT709,
                1,
                0,
                Origin.NONE);
        return new MasterSource() {
            private int next;

            @Override
            public MasterInfo info() {
                return info;
            }

            @Override
            public @Nullable MasterFrame read() {
                Duration time = Duration.ofSeconds(next).dividedBy(RATE.numerator());
                return next < frames.size() ? new MasterFrame(frames.get(next++), time) : null;
            }

            @Override
            public void close() {}
        };
    }

    /** A master's frames, each pixel the mean of a square with sides of 2^{@code halvings}. */
    public static List<LinearFrame> shrunk(Path master, FrameRange range, int halvings) throws IOException {
        var options = new InputOptions(null, null, null, null, range, null, Limits.DEFAULT, Workers.NONE, notice -> {});
        List<LinearFrame> frames = new ArrayList<>();
        try (MasterSource source = Masters.open(master.toString(), options)) {
            for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                FloatPlane small = luminance(frame.picture());
                for (int i = 0; i < halvings; i++) {
                    small = Pyramid.reduce(small);
                }
                frames.add(grey(small.width(), small.height(), small::at));
            }
        }
        return frames;
    }
}
