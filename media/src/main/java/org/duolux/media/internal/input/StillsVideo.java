package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.decoder.internal.display.CurveTable;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.image.still.CodeRange;
import org.duolux.media.internal.image.still.Tags;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/**
 * Stills as R'G'B' video, for an SDR grade. Codes that are meant for a display stay as they are, as they do when any
 * tool makes a video of them. Linear files, whose white is 1, are coded for a BT.1886 display.
 */
final class StillsVideo implements VideoInput {
    private static final CurveTable CODING = new CurveTable(Transfer.BT709::encode, 1);

    private final String input;
    private final InputOptions options;
    private final boolean linear;
    private final VideoProperties properties;
    private final YuvPicture picture;
    private MasterSource stills;
    private long index;

    private StillsVideo(String input, Tags tags, InputOptions options) throws IOException {
        this.input = input;
        this.options = options;
        this.linear = tags.transfer() == Transfer.LINEAR;
        this.stills = ImageSequenceSource.open(input, options);
        MasterInfo info = stills.info();
        this.picture = new YuvPicture(new Geometry(info.width(), info.height(), ChromaLayout.FULL), Short.SIZE);
        picture.setTags(ColourTags.ofRgb(tags.primaries(), linear ? Transfer.BT709 : tags.transfer()));
        this.properties = new VideoProperties(
                input,
                picture.geometry(),
                Short.SIZE,
                picture.tags(),
                Orientation.UPRIGHT,
                info.frameRate(),
                info.timescale(),
                info.pixelAspect(),
                info.frameCount());
    }

    static VideoInput open(String input, InputOptions options) throws IOException {
        Tags tags = ImageSequenceSource.statedTags(input, options);
        if (tags.primaries() != null
                && ColourTags.ofRgb(tags.primaries(), null).primaries() == ColourTags.UNSPECIFIED) {
            throw new InvalidMediaException(input, "it has primaries of its own, and a BT.709 grade was expected");
        }
        return new StillsVideo(
                input, tags, options.withFrames(FrameRange.ALL).withSignal(1.0, Primaries.BT709, Transfer.LINEAR));
    }

    @Override
    public VideoProperties properties() {
        return properties;
    }

    @Override
    public @Nullable Frame read() throws IOException {
        MasterFrame frame = stills.read();
        if (frame == null) {
            return null;
        }
        int width = picture.geometry().width();
        LinearPicture.RowReader rows = frame.picture().rows();
        float[][] gbr = new float[Geometry.PLANES][width];
        for (int y = 0; y < picture.geometry().height(); y++) {
            rows.read(y, gbr[2], gbr[0], gbr[1]);
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                for (int x = 0; x < width; x++) {
                    float value = gbr[plane][x];
                    picture.setSample(plane, y * width + x, CodeRange.toWord(linear ? CODING.apply(value) : value));
                }
            }
        }
        index++;
        return new Frame(picture, frame.time());
    }

    @Override
    public long position() {
        return index;
    }

    @Override
    public boolean skipTowards(Path file, long frame) throws IOException {
        if (frame < properties.frameCount().orElse(0)) {
            stills.close();
            stills = ImageSequenceSource.open(input, options.withFrames(new FrameRange(frame, FrameRange.END)));
            index = frame;
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        stills.close();
    }
}
