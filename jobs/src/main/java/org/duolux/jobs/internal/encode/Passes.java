package org.duolux.jobs.internal.encode;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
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

/** Encodes frames to a file, in as many passes as a bit rate needs. Every job's encoding comes through here. */
public final class Passes {
    private static final double BITRATE_TOLERANCE = 0.03;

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

    public static void encode(Reader reader, int mostPasses, Path output, String task, Monitor monitor)
            throws IOException {
        FileEncoder earlier = null;
        for (int pass = 1; ; pass++) {
            try (Reading reading = reader.open();
                    var encoder = new FileEncoder(output, reading.settings, reading.pass, earlier)) {
                reading.frames.forEach(monitor, task, (index, frame) -> encoder.add(frame.picture(), frame.time()));
                reading.frames.heldUntil().ifPresent(encoder::holdUntil);
                encoder.finish();
                boolean onTarget = Math.abs(encoder.rateRatio() - 1) <= BITRATE_TOLERANCE;
                // A first pass may be on target, but its quality wanders.
                if (reading.settings.bitrate().isEmpty()
                        || pass == mostPasses
                        || encoder.isRateOutOfReach()
                        || (onTarget && pass > 1)) {
                    encoder.commit();
                    if (!onTarget) {
                        monitor.notice(String.format(
                                Locale.ROOT,
                                "%s: the bit rate is %.0f %% of what was asked for",
                                output,
                                100 * encoder.rateRatio()));
                    }
                    if (encoder.replacedSamples() > 0) {
                        monitor.notice(reading.frames.info().name() + ": " + encoder.replacedSamples()
                                + " NaN or infinite samples were replaced by their neighbours");
                    }
                    if (reading.settings.noiseFilter() > 0 && !encoder.hasResidual()) {
                        monitor.notice(output + ": no frame needed a residual, so --noise-filter did nothing");
                    }
                    return;
                }
                earlier = encoder;
            }
        }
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
