package org.duolux.encoder.internal.operator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.field.Field;
import org.duolux.encoder.internal.sdr.SdrExport;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.PictureSink;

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
            Field from = Frames.luminance(shown.get(frame - 1));
            Field to = Frames.luminance(shown.get(frame));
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

    /**
     * Prints the figures of docs/tone-mapping.md for a master, a number of times to halve its sides, and any operators.
     */
    public static void main(String[] arguments) throws IOException {
        List<LinearFrame> scene = Frames.shrunk(Path.of(arguments[0]), FrameRange.ALL, Integer.parseInt(arguments[1]));
        System.out.printf(Locale.ROOT, "default %.2f%n", worst(scene, exported(scene, EncoderSettings.builder())));
        List<String> names = List.of(arguments).subList(2, arguments.length);
        for (String name : names.isEmpty() ? OperatorChoice.names() : names) {
            System.out.printf(
                    Locale.ROOT, "%s %.2f %.2f%n", name, worst(scene, name), worst(scene, name + ":smoothing=0"));
        }
    }

    /** The same for an operator as {@code tonemap} runs it, with cuts found in the clip. */
    static double worst(List<LinearFrame> scene, String name) throws IOException {
        OperatorChoice choice = OperatorChoice.parse(name);
        return worst(
                scene,
                exported(scene, EncoderSettings.builder().toneOperator(rate -> choice.start(rate, Workers.NONE))));
    }

    private static List<LinearPicture> exported(List<LinearFrame> scene, EncoderSettings.Builder settings)
            throws IOException {
        List<LinearPicture> shown = new ArrayList<>();
        new SdrExport(Frames.clip(scene), settings.build(), Workers.NONE, () -> {}).toPictures(new PictureSink() {
            @Override
            public void write(LinearPicture picture) {
                shown.add(LinearFrame.copyOf(picture));
            }

            @Override
            public void finish() {}

            @Override
            public void close() {}
        });
        return shown;
    }
}
