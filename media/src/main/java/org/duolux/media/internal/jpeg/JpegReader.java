package org.duolux.media.internal.jpeg;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Objects;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.PictureTurner;
import org.duolux.format.internal.support.frame.SignalDecoder;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.ffmpeg.FfmpegVideoInput;
import org.duolux.media.internal.image.still.IccProfile;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.Still;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.StillReader;
import org.duolux.media.internal.image.still.Tags;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;

/** Reads an ordinary JPEG file through FFmpeg, with its Exif orientation and its ICC profile. */
public final class JpegReader implements StillReader {
    @Override
    public Still open(StillInput input, InputOptions options) throws IOException {
        String name = input.file().toString();
        InputOptions reading = InputOptions.within(options.limits());
        try (VideoInput video = FfmpegVideoInput.open(Files.newByteChannel(input.file()), name, reading)) {
            VideoProperties stored = video.properties();
            Master.Range range = options.samples().range();
            // With a linear transfer, the "light" is the codes themselves.
            var codes = new SignalDecoder(new SignalFormat(
                    stored.tags().knownMatrix(name, YCbCrMatrix.BT601),
                    range == null ? stored.tags().fullRange() : range == Master.Range.FULL,
                    Transfer.LINEAR,
                    Primaries.BT709,
                    1));
            LinearPicture picture = new PictureTurner(stored.orientation(), Workers.NONE)
                    .turn(codes.linear(Objects.requireNonNull(video.read()).picture()));
            Tags tags = IccProfile.read(ByteBuffer.wrap(video.profile())).or(Tags.forIntegers(stored.bitDepth()));
            return new Still(picture.width(), picture.height(), tags, raster -> copy(picture, raster));
        }
    }

    private static void copy(LinearPicture picture, Raster raster) {
        int width = picture.width();
        LinearPicture.RowReader rows = picture.rows();
        float[][] row = new float[Raster.CHANNELS][width];
        for (int y = 0; y < picture.height(); y++) {
            rows.read(y, row[0], row[1], row[2]);
            for (int channel = 0; channel < Raster.CHANNELS; channel++) {
                System.arraycopy(row[channel], 0, raster.plane(channel), y * width, width);
            }
        }
    }
}
