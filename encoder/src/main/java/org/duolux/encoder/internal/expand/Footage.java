package org.duolux.encoder.internal.expand;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoMasterSource;
import org.duolux.media.internal.y4m.Y4mReader;
import org.jspecify.annotations.Nullable;

/** Opens SDR input as linear light with a white of 1. */
public final class Footage {
    private Footage() {}

    /** Whether {@code input} is a video file, and so could be the base of a Duolux file. */
    public static boolean isVideoFile(String input) {
        return !input.equals(Masters.STANDARD_INPUT) && !ImageSequenceSource.accepts(input);
    }

    /** Video that does not state its transfer function is taken as BT.709, as every player takes it. */
    public static MasterSource open(String input, FrameRange frames, @Nullable Rational frameRate, Workers workers)
            throws IOException {
        Function<@Nullable Transfer, InputOptions> options = transfer ->
                new InputOptions(1.0, null, transfer, frameRate, frames, null, Limits.DEFAULT, workers, notice -> {});
        if (!isVideoFile(input)) {
            return Masters.open(input, options.apply(input.equals(Masters.STANDARD_INPUT) ? Transfer.BT709 : null));
        }
        Path file = Path.of(input);
        VideoInput video = VideoInput.open(file, workers.threads(), Limits.DEFAULT);
        try {
            Transfer transfer =
                    Objects.requireNonNullElse(video.properties().tags().knownTransfer(), Transfer.BT709);
            if (transfer.isAbsolute()) {
                throw new InvalidMediaException(input, "it is HDR video already; encode takes it as it is");
            }
            return new VideoMasterSource(video, video instanceof Y4mReader ? null : file, options.apply(transfer));
        } catch (IOException | RuntimeException e) {
            video.close();
            throw e;
        }
    }
}
