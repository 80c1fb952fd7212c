package org.duolux.jobs.internal.encode;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.FileEncoder;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.format.internal.payload.KeyNotes;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.SoundFile;
import org.duolux.media.internal.input.SdrGrade;
import org.jspecify.annotations.Nullable;

/**
 * Encodes frames to files, in as many passes as its rate, its buffer or its target needs. Every job's encoding comes
 * through here.
 */
public final class Passes {

    private Passes() {}

    /** One reading of the frames, with the settings as they suit those frames. */
    public record Reading(MasterSource frames, EncoderSettings settings, FileEncoder.Pass pass) implements Closeable {
        /**
         * For frames that are coded as though their master had no others. It owns the frames.
         *
         * @param options those with which the frames are read
         */
        public static Reading alone(
                MasterSource frames, EncoderSettings chosen, InputOptions options, @Nullable String comment)
                throws IOException {
            try {
                MasterInfo info = frames.info();
                EncoderSettings settings = suited(chosen, info);
                Path sound = chosen.audio().orElse(null);
                Path own = info.origin().inStep();
                if (sound == null && chosen.copiesGrade() && (own == null || !SoundFile.hasSound(own))) {
                    sound = chosen.sdrGrade().orElseThrow();
                }
                var pass = new FileEncoder.Pass(
                        info.frameCount(),
                        info.origin().window(),
                        options.forGrade().withFrames(gradeFrames(chosen, info, options)),
                        ChunkContext.alone(settings, options.frames().first()),
                        new KeyNotes(
                                OptionalLong.of(options.frames().first()),
                                info.origin().display(),
                                info.origin().firstNumber()),
                        Companions.of(info.origin(), sound, options.notices()),
                        comment);
                return new Reading(frames, settings, pass);

            } catch (IOException | RuntimeException e) {
                frames.close();
                throw e;
            }
        }

        @Override
        public void close() throws IOException {
            frames.close();
        }
    }

    /** Reads the frames from the first, each time that it is called. */
    @FunctionalInterface
    public interface Reader {
        Reading open() throws IOException;
    }

    /**
     * Each reading serves all the files that are not yet right.
     *
     * @param destinations one file, or the renditions of a ladder
     */
    public static List<Outcome> encode(
            Reader reader, int mostPasses, List<Destination> destinations, String task, Monitor monitor)
            throws IOException {
        List<OutputPasses> all = destinations.stream()
                .map(file -> new OutputPasses(file, mostPasses, monitor))
                .toList();
        try {
            return encode(reader, all, task, monitor);
        } finally {
            close(all);
        }
    }

    private static void close(List<OutputPasses> outputs) throws IOException {
        if (!outputs.isEmpty()) {
            try {
                outputs.get(0).close();
            } finally {
                close(outputs.subList(1, outputs.size()));
            }
        }
    }

    private static List<Outcome> encode(Reader reader, List<OutputPasses> all, String task, Monitor monitor)
            throws IOException {
        Map<OutputPasses, Outcome> outcomes = new HashMap<>();
        while (outcomes.size() < all.size()) {
            List<OutputPasses> open =
                    all.stream().filter(output -> !outcomes.containsKey(output)).toList();
            try (Reading reading = reader.open();
                    var encoders = new Fanout(reading, open)) {
                reading.frames.forEach(monitor, task, encoders::add);
                encoders.finish();
                for (OutputPasses output : open) {
                    output.review(reading).ifPresent(outcome -> outcomes.put(output, outcome));
                }
            }
        }
        return all.stream()
                .map(output -> Objects.requireNonNull(outcomes.get(output)))
                .toList();
    }

    /** The settings with what the master itself says in place of their own. */
    public static EncoderSettings suited(EncoderSettings chosen, MasterInfo info) {
        EncoderSettings.Builder settings = chosen.toBuilder();
        if (chosen.gradedPeak().isEmpty() && info.gradedPeakNits() > 0) {
            settings.gradedPeak(info.gradedPeakNits());
        }
        return settings.frameRate(info.frameRate())
                .timescale(info.timescale())
                .pixelAspect(info.pixelAspect())
                .masterFormat(info.primaries(), info.nitsPerUnit())
                .build();
    }

    /** The frames of any grade that go with the options' range of the master. */
    static FrameRange gradeFrames(EncoderSettings settings, MasterInfo info, InputOptions options) throws IOException {
        Path grade = settings.sdrGrade().orElse(null);
        return grade == null
                ? options.frames()
                : SdrGrade.framesFor(grade, settings.copiesGrade(), info, options.forGrade());
    }
}
