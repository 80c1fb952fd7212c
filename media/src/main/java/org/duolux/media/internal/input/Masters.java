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
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.format.InvalidMediaException;
import org.duolux.media.Master;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.ffmpeg.FfmpegVideoInput;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.pfs.PfsSource;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.y4m.Y4mReader;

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
        if (DuoluxMasterSource.recognises(file)) {
            if (options.transfer() != null || !options.samples().equals(InputOptions.Samples.AS_TAGGED)) {
                options.notices()
                        .accept(input
                                + ": it is a Duolux file, so --transfer, --matrix, --range"
                                + " and --deinterlace do" + InputOptions.UNUSED);
            }
            return DuoluxMasterSource.open(file, options, Optional.empty(), false, null);
        }
        return ofVideo(Videos.openNear(file, options.frames().first(), options), file, options);
    }

    /** It owns the video, even if this fails. */
    static MasterSource ofVideo(VideoInput video, Path file, InputOptions options) throws IOException {
        try {
            return new VideoMasterSource(video, isY4m(file) ? null : file, options);
        } catch (IOException | RuntimeException e) {
            video.close();
            throw e;
        }
    }

    private static void noticeUnusedOptions(String input, InputOptions options) {
        if (options.layer() != null && !ImageSequenceSource.accepts(input)) {
            options.notices().accept(input + ": it is not OpenEXR, so --layer does" + InputOptions.UNUSED);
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
                case 'P' -> timing.applyTo(PfsSource.open(stream, name, timing.applyTo(options)));
                case 'Y' ->
                    new VideoMasterSource(
                            Videos.shown(new Y4mReader(Channels.newChannel(stream), name, options), options),
                            null,
                            options);
                default ->
                    throw new InvalidMediaException(
                            name, (first < 0 ? "it is empty" : "it is of another format") + "; expected pfs or Y4M");
            };
        } catch (IOException | RuntimeException e) {
            stream.close();
            throw e;
        }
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
        try (MasterSource source = open(input, options.withFrames(FrameRange.ALL))) {
            OptionalLong count = source.info().frameCount();
            if (count.isEmpty()
                    && !areStills(input)
                    && !isY4m(Path.of(input))
                    && !Videos.isInterlaced(Path.of(input), options.limits())) {
                count = FfmpegVideoInput.countFrames(Path.of(input));
            }
            long read = 0;
            while (count.isEmpty() && source.read() != null) {
                read++;
            }
            return count.orElse(read);
        }
    }

    private static boolean isPfs(String input) {
        return input.toLowerCase(Locale.ROOT).endsWith(".pfs");
    }

    private static boolean isY4m(Path file) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            return Y4mReader.recognises(channel);
        }
    }
}
