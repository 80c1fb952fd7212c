package org.duolux.media.internal.input;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.media.Master;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Selection;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.ffmpeg.FfmpegVideoInput;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.pfs.PfsSource;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.y4m.Y4mReader;
import org.jspecify.annotations.Nullable;

/** Opens whatever the user names as a master. */
public final class Masters {

    private static final String PIPE_NAME = "standard input";

    private Masters() {}

    /** @param input a video, a Duolux file, a still, a folder, a pattern, a pfs file, or {@code -} for pfs or Y4M */
    public static MasterSource open(String input, InputOptions options) throws IOException {
        return open(input, options, StillTiming.NONE);
    }

    /** The same, with the timing to give the frames if they are stills. */
    public static MasterSource open(String input, InputOptions options, StillTiming timing) throws IOException {
        noticeUnusedOptions(input, options);
        InputOptions counted = inFrames(input, options, timing);
        return WindowedSource.of(openWhole(input, counted, timing), counted);
    }

    /** The options with a frame range in place of any times. A pipe keeps its times, since it can be opened once. */
    public static InputOptions inFrames(String input, InputOptions options, StillTiming timing) throws IOException {
        return isPipe(input) ? options : inFrames(options, whole -> openWhole(input, whole, timing));
    }

    /** Opens one input, as often as need be. */
    @FunctionalInterface
    public interface Opener {
        MasterSource open(InputOptions options) throws IOException;
    }

    /** The same for an input that is opened in a way of the caller's. */
    public static InputOptions inFrames(InputOptions options, Opener opener) throws IOException {
        if (!options.selection().isTimed()) {
            return options;
        }
        try (MasterSource source =
                opener.open(options.withSelection(Selection.WHOLE).withFrames(FrameRange.ALL))) {
            MasterInfo info = source.info();
            OptionalLong total = options.selection().end() == null
                    ? info.frameCount()
                    : OptionalLong.of(count(source, options.limits()));
            return new TimeRange(info.name(), info.frameRate(), info.origin().inStep(), options).resolve(total);
        }
    }

    private static MasterSource openWhole(String input, InputOptions options, StillTiming timing) throws IOException {
        if (input.equals(Master.STANDARD_INPUT)) {
            return openStream(new FileInputStream(FileDescriptor.in), PIPE_NAME, options, timing);
        }

        if (ImageSequenceSource.accepts(input)) {
            return timing.applyTo(ImageSequenceSource.open(input, timing.applyTo(options)));
        }
        Path file = Path.of(input);
        if (isPipe(file)) {
            // The stream of Files.newInputStream asks a pipe for its position, and fails.
            return openStream(new FileInputStream(input), input, options, timing);
        }
        if (isPfs(input)) {
            return openStream(Files.newInputStream(file), input, options, timing);
        }
        if (!Y4mReader.isRaw(file) && DuoluxMasterSource.recognises(file)) {
            noticeUnusedForDuolux(input, options);
            return DuoluxMasterSource.open(file, options, Optional.empty(), false);
        }
        return ofVideo(Videos.openNear(file, options.frames().first(), options), file, options);
    }

    /** It owns the video, even if this fails. */
    static MasterSource ofVideo(VideoInput video, Path file, InputOptions options) throws IOException {
        try {
            return new VideoMasterSource(video, isBare(file) ? null : file, options);
        } catch (IOException | RuntimeException e) {
            video.close();
            throw e;
        }
    }

    /** A Duolux file says all that there is to say of its samples. */
    public static void noticeUnusedForDuolux(String input, InputOptions options) {
        InputOptions.Samples samples = options.samples();
        if (options.transfer() != null
                || samples.matrix() != null
                || samples.range() != null
                || samples.deinterlace() != Master.Deinterlace.AUTO) {
            options.notices()
                    .accept(input + ": it is a Duolux file, so --transfer, --matrix, --range and --deinterlace do"
                            + InputOptions.UNUSED);
        }
    }

    private static void noticeUnusedOptions(String input, InputOptions options) {
        if (options.layer() != null && !ImageSequenceSource.accepts(input)) {
            options.notices().accept(input + ": it is not OpenEXR, so --layer does" + InputOptions.UNUSED);
        }
        if (options.samples().raw() != null && !Y4mReader.isRaw(Path.of(input))) {
            options.notices().accept(input + ": it is not a .yuv file, so --raw does" + InputOptions.UNUSED);
        }
        if (areStills(input)
                && (options.samples().matrix() != null
                        || options.samples().deinterlace() == Master.Deinterlace.FIELDS)) {
            options.notices()
                    .accept(input + ": it is not video, so --matrix and --deinterlace do" + InputOptions.UNUSED);
        }
    }

    /** Tells the two formats that need no seeking apart by their first letter; each reader checks the rest. */
    private static MasterSource openStream(InputStream bytes, String name, InputOptions options, StillTiming timing)
            throws IOException {
        var stream = new BufferedInputStream(bytes);
        try {
            stream.mark(1);
            int first = stream.read();
            stream.reset();
            return switch (first) {
                case 'P' -> {
                    InputOptions timed = timing.applyTo(options);
                    if (timed.selection().isTimed() && timed.frameRate() == null) {
                        throw new UsageException("--start and --end need --fps for pfs frames from a pipe");
                    }
                    yield timing.applyTo(PfsSource.open(stream, name, atRate(name, timed.frameRate(), timed)));
                }
                case 'Y' -> {
                    VideoInput video = Videos.shown(new Y4mReader(Channels.newChannel(stream), name, options), options);
                    Rational rate = Objects.requireNonNullElse(
                            options.frameRate(), video.properties().frameRate());
                    yield new VideoMasterSource(video, null, atRate(name, rate, options));
                }
                default ->
                    throw new InvalidMediaException(
                            name, (first < 0 ? "it is empty" : "it is of another format") + "; expected pfs or Y4M");
            };
        } catch (IOException | RuntimeException e) {
            stream.close();
            throw e;
        }
    }

    private static InputOptions atRate(String name, @Nullable Rational rate, InputOptions options) throws IOException {
        return rate == null ? options : new TimeRange(name, rate, null, options).resolve(OptionalLong.empty());
    }

    /** The files that {@link #open} would read. */
    public static List<Path> files(String input) throws IOException {
        if (input.equals(Master.STANDARD_INPUT)) {
            return List.of();
        }
        return ImageSequenceSource.accepts(input) ? ImageSequenceSource.files(input) : List.of(Path.of(input));
    }

    /** Whether {@code input} can be read only once. */
    public static boolean isPipe(String input) {
        return input.equals(Master.STANDARD_INPUT) || (!ImageSequenceSource.accepts(input) && isPipe(Path.of(input)));
    }

    public static boolean isPipe(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    /** Whether the files that {@code input} names are stills, which have no clock of their own. */
    public static boolean areStills(String input) {
        return ImageSequenceSource.accepts(input) || isPfs(input);
    }

    /** Counts all the frames of an input that is not a pipe. Where no header states it, the input is read through. */
    public static long countFrames(String input, InputOptions options) throws IOException {
        try (MasterSource source =
                open(input, options.withFrames(FrameRange.ALL).withSelection(Selection.WHOLE))) {
            return count(source, options.limits());
        }
    }

    private static long count(MasterSource source, Limits limits) throws IOException {
        OptionalLong count = source.info().frameCount();
        Path video = source.info().origin().file();
        if (count.isEmpty() && video != null && !Videos.isInterlaced(video, limits)) {
            count = FfmpegVideoInput.countFrames(video);
        }
        long read = 0;
        while (count.isEmpty() && source.read() != null) {
            read++;
        }
        return count.orElse(read);
    }

    private static boolean isPfs(String input) {
        return input.toLowerCase(Locale.ROOT).endsWith(".pfs");
    }

    /** Whether a video file holds nothing but samples. */
    private static boolean isBare(Path file) throws IOException {
        if (Y4mReader.isRaw(file)) {
            return true;
        }
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            return Y4mReader.recognises(channel);
        }
    }
}
