package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.image.still.Interpretation;
import org.duolux.media.internal.video.VideoInput;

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
        // The notices of a picture that is SDR, or of its white, tell nothing here.
        InputOptions relative = options.withSignal(1.0, options.primaries(), options.transfer())
                .withNotices(notice -> {
                    if (!notice.contains(Interpretation.SDR_PICTURE) && !notice.contains("no primaries are stated")) {
                        options.notices().accept(notice);
                    }
                });
        return open(input, relative, "it is HDR video already; encode takes it as it is");
    }

    /** As TMQI wants it: R'G'B' code values from 0 to 255, with no transfer function undone. */
    public static MasterSource openAsCodes(String input, InputOptions options) throws IOException {
        return open(
                input,
                options.withFrameRate(null).withSignal(WHITE_CODE, Primaries.BT709, Transfer.LINEAR),
                "it is HDR video, and TMQI scores an SDR picture");
    }

    private static MasterSource open(String input, InputOptions asked, String refusalOfHdr) throws IOException {
        if (!isVideoFile(input)) {
            return Masters.open(input, input.equals(Master.STANDARD_INPUT) ? orElse(asked, Transfer.BT709) : asked);
        }
        InputOptions options = inFrames(input, asked);
        Path file = Path.of(input);
        VideoInput video = Videos.open(file, options);
        ColourTags tags = video.properties().tags();
        Transfer tagged = Objects.requireNonNullElse(tags.knownTransfer(), Transfer.BT709);
        if (tagged.isAbsolute()) {
            video.close();
            throw new InvalidMediaException(input, refusalOfHdr);
        }
        if (options.transfer() == null) {
            SdrGrade.noticeUnknownTransfer(video.properties(), options);
        }
        return WindowedSource.of(Masters.ofVideo(video, file, orElse(options, tagged)), options);
    }

    /** As {@link Masters#inFrames}, for a video file that need state no transfer function. */
    public static InputOptions inFrames(String input, InputOptions options) throws IOException {
        return Masters.inFrames(input, orElse(options, Transfer.BT709).withNotices(notice -> {}), StillTiming.NONE)
                .withNotices(options.notices())
                .withSignal(options.nitsPerUnit(), options.primaries(), options.transfer());
    }

    private static InputOptions orElse(InputOptions options, Transfer transfer) {
        return options.withSignal(
                options.nitsPerUnit(), options.primaries(), Objects.requireNonNullElse(options.transfer(), transfer));
    }
}
