package org.duolux.metrics.internal.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.input.VideoMasterSource;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.VideoColour;
import org.duolux.media.internal.video.VideoFilter;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.duolux.metrics.internal.clip.SampledPicture;
import org.jspecify.annotations.Nullable;

/** A video file whose pictures are {@link SampledPicture}s. */
final class SampledVideo implements MasterSource {
    private final Tap video;
    private final MasterSource pictures;
    private final InputOptions quiet;

    private SampledVideo(Tap video, InputOptions options) throws IOException {
        this.video = video;
        this.pictures = new VideoMasterSource(video, null, options);
        this.quiet = options.withNotices(notice -> {});
    }

    static MasterSource open(Path file, InputOptions options) throws IOException {
        var video = new Tap(Videos.openNear(file, options.frames().first(), options));
        try {
            return new SampledVideo(video, options);
        } catch (IOException | RuntimeException e) {
            video.close();
            throw e;
        }
    }

    @Override
    public MasterInfo info() {
        return pictures.info();
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        MasterFrame frame = pictures.read();
        if (frame == null) {
            return null;
        }
        YuvPicture samples = Objects.requireNonNull(video.last).picture();
        return new MasterFrame(
                new SampledPicture(
                        frame.picture(),
                        samples,
                        VideoColour.signal(info().name(), samples.tags(), quiet),
                        video.properties().orientation()),
                frame.time());
    }

    @Override
    public void close() throws IOException {
        pictures.close();
    }

    /** Remembers the frame that passed last. */
    private static final class Tap extends VideoFilter {
        private @Nullable Frame last;

        Tap(VideoInput source) {
            super(source);
        }

        @Override
        public VideoProperties properties() {
            return source.properties();
        }

        @Override
        public @Nullable Frame read() throws IOException {
            last = source.read();
            return last;
        }

        @Override
        public long position() {
            return source.position();
        }

        @Override
        public boolean skipTowards(Path file, long frame) throws IOException {
            return source.skipTowards(file, frame);
        }
    }
}
