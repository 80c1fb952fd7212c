package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.y4m.Y4mReader;

/** Opens SDR input. Of a Duolux file it reads the base. */
public final class SdrFootage {
    private static final double WHITE_CODE = 255;

    private SdrFootage() {}

    /** Whether {@code input} is a video file, and so could be the base of a Duolux file. */
    public static boolean isVideoFile(String input) {
        return !input.equals(Master.STANDARD_INPUT) && !ImageSequenceSource.accepts(input);
    }

    /** As linear light with a white of 1. Video that states no transfer function is BT.709, as in players. */
    public static MasterSource open(String input, InputOptions options) throws IOException {
        var quiet = new InputOptions(
                1.0,
                options.primaries(),
                options.transfer(),
                options.frameRate(),
                options.frames(),
                options.layer(),
                options.limits(),
                options.workers(),
                notice -> {});
        return open(input, quiet, "it is HDR video already; encode takes it as it is");
    }

    /** As TMQI wants it: R'G'B' code values from 0 to 255, with no transfer function undone. */
    public static MasterSource openAsCodes(String input, InputOptions options) throws IOException {
        return open(
                input,
                options.withFrameRate(null).withSignal(WHITE_CODE, Primaries.BT709, Transfer.LINEAR),
                "it is HDR video, and TMQI scores an SDR picture");
    }

    private static MasterSource open(String input, InputOptions options, String refusalOfHdr) throws IOException {
        if (!isVideoFile(input)) {
            return Masters.open(input, input.equals(Master.STANDARD_INPUT) ? orElse(options, Transfer.BT709) : options);
        }
        Path file = Path.of(input);
        VideoInput video = Videos.open(file, options.workers().threads(), options.limits());
        try {
            Transfer tagged =
                    Objects.requireNonNullElse(video.properties().tags().knownTransfer(), Transfer.BT709);
            if (tagged.isAbsolute()) {
                throw new InvalidMediaException(input, refusalOfHdr);
            }
            return new VideoMasterSource(video, video instanceof Y4mReader ? null : file, orElse(options, tagged));
        } catch (IOException | RuntimeException e) {
            video.close();
            throw e;
        }
    }

    private static InputOptions orElse(InputOptions options, Transfer transfer) {
        return options.withSignal(
                options.nitsPerUnit(), options.primaries(), Objects.requireNonNullElse(options.transfer(), transfer));
    }
}
