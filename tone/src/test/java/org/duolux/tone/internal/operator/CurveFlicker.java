package org.duolux.tone.internal.operator;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.shot.ShotFinder;

/**
 * The flicker that a tone mapper adds. The pixels whose scene luminance holds still from one frame to the next show how
 * far the mapping itself moved. A steady drift is adaptation; a change in that step is flicker.
 */
final class CurveFlicker {
    /** One 8-bit code, which is about the least that can be seen. */
    static final double VISIBLE_CODES = 1;

    private static final double STILL_RATIO = 0.02;
    private static final double WHITE_CODE = 255;

    private CurveFlicker() {}

    /** The largest change of step in a clip, in 8-bit codes. */
    static double worst(List<LinearFrame> scene, List<LinearPicture> shown) {
        double worst = 0;
        double lastStep = 0;
        for (int frame = 1; frame < scene.size(); frame++) {
            float[] before = scene.get(frame - 1).green();
            float[] now = scene.get(frame).green();
            FloatPlane from = Frames.luminance(shown.get(frame - 1));
            FloatPlane to = Frames.luminance(shown.get(frame));
            double step = IntStream.range(0, now.length)
                    .filter(i -> Math.abs(now[i] - before[i]) <= STILL_RATIO * before[i])
                    .mapToDouble(i -> code(to.at(i)) - code(from.at(i)))
                    .average()
                    .orElse(lastStep);
            worst = frame > 1 ? Math.max(worst, Math.abs(step - lastStep)) : 0;
            lastStep = step;
        }
        return worst;
    }

    private static double code(float light) {
        return WHITE_CODE * Transfer.BT709.encode(Math.min(light, 1));
    }

    /** The same for an operator as {@code tonemap} runs it, with cuts found in the clip. */
    static double worst(List<LinearFrame> scene, String name) throws IOException {
        VideoOperator operator = Frames.operator(name);
        var shots = new ShotFinder(Frames.clip(scene).info(), Workers.NONE);
        return worst(
                scene,
                scene.stream()
                        .map(frame -> operator.map(frame, shots.isCut(frame)))
                        .toList());
    }
}
