package org.duolux.metrics.internal.compare;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoMasterSource;

/**
 * An SDR input read as TMQI wants it: R'G'B' code values from 0 to 255, with no transfer function undone. Of a Duolux
 * file it reads the base.
 */
public record SdrClip(String input, InputOptions options) implements Clip {
    private static final double WHITE_CODE = 255;

    @Override
    public MasterSource open() throws IOException {
        var asCodes = new InputOptions(
                WHITE_CODE,
                Primaries.BT709,
                Transfer.LINEAR,
                null,
                options.frames(),
                options.layer(),
                options.limits(),
                options.workers(),
                options.notices());
        if (input.equals(Masters.STANDARD_INPUT) || ImageSequenceSource.accepts(input)) {
            return Masters.open(input, asCodes);
        }
        VideoInput video = VideoInput.open(Path.of(input), options.workers().threads(), options.limits());
        try {
            Transfer tagged = video.properties().tags().knownTransfer();
            if (tagged != null && tagged.isAbsolute()) {
                throw new InvalidMediaException(input, "it is HDR video, and TMQI scores an SDR picture");
            }
            return new VideoMasterSource(video, null, asCodes);
        } catch (IOException | RuntimeException e) {
            video.close();
            throw e;
        }
    }
}
