package org.duolux.encoder.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.GradeChecks;
import org.duolux.encoder.internal.pipeline.Excerpt;
import org.duolux.encoder.internal.rate.BitrateControl;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** Encodes a whole {@link MasterSource}, with its timing and its sound, in as many passes as a bit rate needs. */
public final class MasterEncoding {
    private static final double BITRATE_TOLERANCE = 0.03;
    private static final int MOST_PASSES = 4;

    private final Path output;
    private final EncoderSettings chosen;
    private final FrameRange range;
    private final Consumer<String> notices;
    private @Nullable BitrateControl bitrate;
    private int passes;

    /**
     * @param range the part of the input that the sources give
     * @param notices takes one line for each thing that the user should know
     */
    public MasterEncoding(Path output, EncoderSettings settings, FrameRange range, Consumer<String> notices) {
        this.output = output;
        this.chosen = settings;
        this.range = range;
        this.notices = notices;
    }

    /** Encodes every frame of {@code source} in one pass. */
    public static void run(
            MasterSource source, Path output, EncoderSettings settings, Runnable progress, Consumer<String> notices)
            throws IOException {
        new MasterEncoding(output, settings, FrameRange.ALL, notices).pass(source, false, progress);
    }

    /**
     * Reads the source through.
     *
     * @param repeatable whether the caller can give the same frames again
     * @param progress run after each frame
     * @return true if the file is written; false if another pass is needed
     */
    public boolean pass(MasterSource source, boolean repeatable, Runnable progress) throws IOException {
        return pass(source, Excerpt.alone(gradeFrames(chosen, range, source.info()), null), repeatable, progress);
    }

    /** The same, for frames whose place in the master the caller has settled. */
    public boolean pass(MasterSource source, Excerpt excerpt, boolean repeatable, Runnable progress)
            throws IOException {
        MasterInfo info = source.info();
        EncoderSettings settings = settingsFor(info);
        if (settings.bitrate().isPresent()) {
            bitrate = bitrate != null
                    ? bitrate.nextPass()
                    : new BitrateControl(
                            settings.bitrate().getAsLong(),
                            info.frameRate(),
                            (long) info.width() * info.height(),
                            info.frameCount());
        }
        try (var encoding = new Encoding(output, settings, bitrate, excerpt)) {
            for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                encoding.add(frame.picture(), frame.time());
                progress.run();
            }
            if (encoding.frames() == 0) {
                throw new InvalidMediaException(info.name(), "it holds no frames");
            }
            encoding.finish();
            passes++;
            boolean onTarget = bitrate == null || Math.abs(bitrate.ratio() - 1) <= BITRATE_TOLERANCE;
            // A first pass may be on target, but its quality wanders.
            if (bitrate != null && repeatable && (passes == 1 || (!onTarget && passes < MOST_PASSES))) {
                return false;
            }
            encoding.commit();
            if (bitrate != null && !onTarget) {
                notices.accept(String.format(
                        Locale.ROOT,
                        "%s: the bit rate is %.0f %% of what was asked for",
                        output,
                        100 * bitrate.ratio()));
            }
            if (encoding.replacedSamples() > 0) {
                notices.accept(info.name() + ": " + encoding.replacedSamples()
                        + " NaN or infinite samples were replaced by their neighbours");
            }
            return true;
        }
    }

    private EncoderSettings settingsFor(MasterInfo info) {
        EncoderSettings.Builder settings = chosen.toBuilder()
                .frameRate(info.frameRate())
                .timescale(info.timescale())
                .pixelAspect(info.pixelAspect())
                .masterFormat(info.primaries(), info.nitsPerUnit());
        if (chosen.audio().isEmpty() && info.audio() != null) {
            settings.audio(info.audio());
        } else if (chosen.audio().isEmpty() && chosen.copiesGrade()) {
            settings.audio(chosen.sdrGrade().orElseThrow());
        }
        return settings.build();
    }

    /** Checks a grade before any work is done. It may cover the whole input, or just the chosen range. */
    public static FrameRange gradeFrames(EncoderSettings chosen, FrameRange range, MasterInfo info) throws IOException {
        if (chosen.sdrGrade().isEmpty()
                || !Files.isRegularFile(chosen.sdrGrade().get())) {
            return range;
        }
        try (VideoInput video = VideoInput.open(chosen.sdrGrade().get(), 1, Limits.DEFAULT)) {
            VideoProperties grade = video.properties();
            GradeChecks.check(grade, info.width(), info.height());
            if (grade.frameCount().isEmpty() || info.frameCount().isEmpty()) {
                return range;
            }
            long gradeFrames = grade.frameCount().getAsLong();
            long masterFrames = info.frameCount().getAsLong();
            if (gradeFrames != masterFrames
                    && (chosen.copiesGrade() || range.countWithin(gradeFrames) != masterFrames)) {
                throw GradeChecks.lengthMismatch(grade.name(), gradeFrames, masterFrames);
            }
            return gradeFrames == masterFrames ? FrameRange.ALL : range;
        }
    }
}
