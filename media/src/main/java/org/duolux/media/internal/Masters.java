package org.duolux.media.internal;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.video.DuoluxMasterSource;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoMasterSource;
import org.duolux.media.internal.y4m.Y4mReader;

/** Opens whatever the user names as a master. */
public final class Masters {
    public static final String STANDARD_INPUT = "-";

    private Masters() {}

    /** @param input a video, a Duolux file, a still, a folder, a pattern, or {@code -} for Y4M on standard input */
    public static MasterSource open(String input, InputOptions options) throws IOException {
        if (input.equals(STANDARD_INPUT)) {
            var stream = new FileInputStream(FileDescriptor.in);
            return new VideoMasterSource(
                    new Y4mReader(
                            Channels.newChannel(new java.io.BufferedInputStream(stream)),
                            "standard input",
                            options.limits()),
                    null,
                    options);
        }
        if (ImageSequenceSource.accepts(input)) {
            return ImageSequenceSource.open(input, options);
        }
        Path file = Path.of(input);
        if (DuoluxMasterSource.recognises(file)) {
            return DuoluxMasterSource.open(file, options, false);
        }
        VideoInput video = VideoInput.open(file, options.workers().threads(), options.limits());
        try {
            return new VideoMasterSource(video, video instanceof Y4mReader ? null : file, options);
        } catch (IOException | RuntimeException e) {
            video.close();
            throw e;
        }
    }

    /** The files that {@link #open} would read. */
    public static List<Path> files(String input) throws IOException {
        if (input.equals(STANDARD_INPUT)) {
            return List.of();
        }
        return ImageSequenceSource.accepts(input) ? ImageSequenceSource.files(input) : List.of(Path.of(input));
    }
}
