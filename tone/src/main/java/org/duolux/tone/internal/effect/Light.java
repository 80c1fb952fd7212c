package org.duolux.tone.internal.effect;

import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.FloatPlane;

/** A copy of a picture, in its own primaries, for effects to change in place. */
record Light(LinearFrame frame, Workers workers) {
    /** A sample that is not finite counts as black, or a filter would spread it over the picture. */
    static Light copyOf(LinearPicture picture, Workers workers) {
        var light = new Light(LinearFrame.copyOf(picture), workers);
        for (FloatPlane channel : light.channels()) {
            light.set(channel, i -> Float.isFinite(channel.at(i)) ? Math.min(channel.at(i), Scene.MOST_NITS) : 0);
        }
        return light;
    }

    /** Red, green and blue. */
    List<FloatPlane> channels() {
        return List.of(plane(frame.red()), plane(frame.green()), plane(frame.blue()));
    }

    FloatPlane luminance() {
        float[] m = Matrix3.rgbToXyz(frame.primaries()).toFloats();
        return plane(frame.red())
                .derive(
                        workers,
                        i -> Math.max(m[3] * frame.red()[i] + m[4] * frame.green()[i] + m[5] * frame.blue()[i], 0));
    }

    /** The rule may read the pixel that it replaces, and no other of that channel. */
    void set(FloatPlane channel, FloatPlane.Rule rule) {
        workers.forEachStrip(channel.height(), (top, bottom) -> {
            for (int i = top * channel.width(); i < bottom * channel.width(); i++) {
                channel.values()[i] = rule.at(i);
            }
        });
    }

    /** The geometric mean of all that is not black. */
    static double key(FloatPlane luminance) {
        double stops = 0;
        int count = 0;
        for (float value : luminance.values()) {
            if (value > Scene.LEAST_NITS) {
                stops += Stops.of(value);
                count++;
            }
        }
        return count == 0 ? Scene.LEAST_NITS : Math.pow(2, stops / count);
    }

    private FloatPlane plane(float[] values) {
        return new FloatPlane(frame.width(), frame.height(), values);
    }
}
