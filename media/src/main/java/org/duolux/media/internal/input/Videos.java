package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.format.Limits;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.ffmpeg.Deinterlacer;
import org.duolux.media.internal.ffmpeg.FfmpegVideoInput;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.video.Crop;
import org.duolux.media.internal.video.FieldWeaver;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.duolux.media.internal.y4m.Y4mReader;

/** Opens a Y4M file, any video that FFmpeg decodes, or stills as a video. */
public final class Videos {
    private Videos() {}

    /** As it is to be shown: deinterlaced and cropped, though not yet turned. */
    public static VideoInput open(Path file, InputOptions options) throws IOException {
        return shown(stored(file, options), options);
    }

    private static VideoInput stored(Path file, InputOptions options) throws IOException {
        if (ImageSequenceSource.accepts(file.toString())) {
            return StillsVideo.open(file.toString(), options);
        }
        SeekableByteChannel channel = Files.newByteChannel(file);
        try {
            if (Y4mReader.recognises(channel)) {
                return new Y4mReader(channel, file.toString(), options);
            }
            if (Y4mReader.isRaw(file)) {
                return Y4mReader.raw(channel, file.toString(), options);
            }
            return FfmpegVideoInput.open(channel, file.toString(), options);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    static VideoInput shown(VideoInput stored, InputOptions options) {
        Master.Deinterlace deinterlace = options.samples().deinterlace();
        VideoInput video = stored;
        if (deinterlace != Master.Deinterlace.OFF) {
            video = isFields(stored) ? new FieldWeaver(stored, options.notices()) : stored;
            video = new Deinterlacer(video, deinterlace == Master.Deinterlace.FIELDS, options.notices());
        }
        Geometry whole = video.properties().geometry();
        Crop crop = stored.crop().orElse(null);
        if (crop != null && crop.trims(whole)) {
            return crop.of(video);
        }
        // Some muxers repeat the crop that the bitstream has, which leaves nothing to do.
        if (crop != null && (crop.width() != whole.width() || crop.height() != whole.height())) {
            options.notices()
                    .accept(video.properties().name()
                            + ": its container's crop does not fit its pictures, and is not applied");
        }
        return video;
    }

    private static boolean isFields(VideoInput video) {
        return video.scan() == VideoInput.Scan.TOP_FIELD || video.scan() == VideoInput.Scan.BOTTOM_FIELD;
    }

    /** The same as {@link #open}, at a position as near to {@code frame} as can be reached quickly, and not past it. */
    public static VideoInput openNear(Path file, long frame, InputOptions options) throws IOException {
        VideoInput video = open(file, options);
        boolean fit = false;
        try {
            fit = frame == 0 || video.skipTowards(file, frame);
        } finally {
            if (!fit) {
                video.close();
            }
        }
        return fit ? video : open(file, options);
    }

    /** What {@link #open} would give. */
    public static VideoProperties describe(Path file, InputOptions options) throws IOException {
        try (VideoInput video = open(file, options.withWorkers(Workers.NONE))) {
            return video.properties();
        }
    }

    /** The pictures as they are coded, for a track that is to be copied. */
    public static VideoProperties describeStored(Path file, Limits limits) throws IOException {
        try (VideoInput video = stored(file, InputOptions.within(limits))) {
            return video.properties();
        }
    }

    /** Whether a file's frames are marked as interlaced. */
    public static boolean isInterlaced(Path file, Limits limits) throws IOException {
        try (VideoInput video = stored(file, InputOptions.within(limits))) {
            return video.scan() != VideoInput.Scan.PROGRESSIVE;
        }
    }
}
