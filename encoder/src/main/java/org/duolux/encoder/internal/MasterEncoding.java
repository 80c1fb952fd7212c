package org.duolux.encoder.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.HdrWriter;
import org.duolux.encoder.internal.base.GradeChecks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.video.VideoInput;

/** Encodes a whole {@link MasterSource}, with its timing and its sound. */
public final class MasterEncoding {
    private MasterEncoding() {}

    /**
     * Encodes every frame of {@code source}.
     *
     * @param progress run after each frame
     * @param notices takes one line for each thing that was put right on the way
     */
    public static void run(
            MasterSource source, Path output, EncoderSettings chosen, Runnable progress, Consumer<String> notices)
            throws IOException {
        MasterInfo info = source.info();
        EncoderSettings.Builder settings = chosen.toBuilder()
                .frameRate(info.frameRate())
                .timescale(info.timescale())
                .pixelAspect(info.pixelAspect())
                .masterFormat(info.primaries(), info.nitsPerUnit());
        if (chosen.audio().isEmpty() && info.audio() != null) {
            settings.audio(info.audio());
        }
        if (chosen.sdrGrade().isPresent()
                && Files.isRegularFile(chosen.sdrGrade().get())) {
            try (VideoInput grade = VideoInput.open(chosen.sdrGrade().get(), 1, Limits.DEFAULT)) {
                GradeChecks.check(grade.properties(), info.width(), info.height(), info.frameCount());
            }
        }
        try (HdrWriter writer = HdrWriter.create(output, settings.build())) {
            MasterFrame frame = source.read();
            if (frame == null) {
                throw new InvalidMediaException(info.name(), "it holds no frames");
            }
            for (; frame != null; frame = source.read()) {
                writer.write(frame.picture(), frame.time());
                progress.run();
            }
            writer.finish();
            if (writer.replacedSamples() > 0) {
                notices.accept(info.name() + ": " + writer.replacedSamples()
                        + " NaN or infinite samples were replaced by their neighbours");
            }
        }
    }
}
