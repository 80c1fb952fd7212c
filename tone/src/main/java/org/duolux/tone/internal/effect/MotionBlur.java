package org.duolux.tone.internal.effect;

import java.util.ArrayDeque;
import java.util.Deque;
import org.duolux.format.LinearFrame;
import org.duolux.tone.internal.plane.FloatPlane;

/** The mean of the frames that a shutter covers. It is taken in light, so a moving lamp leaves a bright streak. */
final class MotionBlur {
    /** Each is held in memory. */
    static final int MOST_FRAMES = 32;

    private final double frames;
    private final Deque<Light> recent = new ArrayDeque<>();

    /** @param frames how long the shutter is open; the oldest frame counts in part */
    MotionBlur(double frames) {
        this.frames = frames;
    }

    /** Keeps {@code light}, and gives a new picture. No blur reaches across a cut. */
    Light next(Light light, boolean cut) {
        if (cut) {
            recent.clear();
        }
        if (recent.size() >= frames) {
            recent.removeLast();
        }
        recent.addFirst(light);
        LinearFrame like = light.frame();
        var mean = new Light(new LinearFrame(like.width(), like.height(), like.primaries()), light.workers());
        double open = Math.min(frames, recent.size());
        int age = 0;
        for (Light frame : recent) {
            float weight = (float) (Math.min(open - age++, 1) / open);
            for (int c = 0; c < mean.channels().size(); c++) {
                FloatPlane sum = mean.channels().get(c);
                FloatPlane own = frame.channels().get(c);
                mean.set(sum, i -> sum.at(i) + weight * own.at(i));
            }
        }
        return mean;
    }
}
