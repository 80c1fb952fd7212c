package org.duolux.jobs.internal.encode;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.FileEncoder;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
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
         * @param range the part of the master that they are
         */
        public static Reading alone(
                MasterSource frames, EncoderSettings chosen, FrameRange range, @Nullable String comment)
                throws IOException {
            try {
                MasterInfo info = frames.info();
                EncoderSettings settings = suited(chosen, info);
                Path sound = chosen.audio()
                        .or(() -> Optional.ofNullable(info.audio()))
                        .or(() -> chosen.sdrGrade().filter(grade -> chosen.copiesGrade()))
                        .orElse(null);
                var pass = new FileEncoder.Pass(
                        info.frameCount(),
                        gradeFrames(chosen, info, range),
                        ChunkContext.alone(settings, range.first()),
                        sound,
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

    static FrameRange gradeFrames(EncoderSettings settings, MasterInfo info, FrameRange range) throws IOException {
        Path grade = settings.sdrGrade().orElse(null);
        return grade == null
                ? range
                : SdrGrade.framesFor(grade, settings.copiesGrade(), info, range, settings.limits());
    }
}
