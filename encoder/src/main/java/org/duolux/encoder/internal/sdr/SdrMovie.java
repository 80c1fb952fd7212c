package org.duolux.encoder.internal.sdr;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Orientation;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.nal.VideoCodec;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.ColourTags;
import org.duolux.media.internal.video.Timeline;
import org.jspecify.annotations.Nullable;

/** An ordinary BT.709 H.264 movie. Closing it unfinished leaves no file. */
final class SdrMovie implements Closeable {
    private final PendingFile file;
    private final MasterInfo master;
    private final CodedFormat format;
    private final VideoEncoder encoder;
    private final Timeline timeline;
    private @Nullable Duration start;
    private @Nullable MovieWriter writer;
    private long frames;

    SdrMovie(Path output, MasterInfo master, Geometry geometry, EncoderSettings settings) throws IOException {
        this.master = master;
        this.format = new CodedFormat(
                VideoCodec.H264, geometry, Byte.SIZE, ColourTags.SDR, master.frameRate(), master.pixelAspect());
        this.timeline = new Timeline(master.frameRate(), master.timescale());
        var options = new VideoEncoder.Options(
                "medium", false, Map.of("crf", Double.toString(settings.crf())), settings.threads(), false);
        this.file = PendingFile.create(output, settings.overwrite());
        try {
            this.encoder = new VideoEncoder(format, options);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Gives the time of the next frame, at any point before it is written. */
    void schedule(Duration time) {
        start = start == null ? time : start;
        timeline.add(time);
    }

    void write(YuvPicture picture) throws IOException {
        encoder.encode(picture, frames++, VideoEncoder.Type.ANY, null, this::store);
    }

    void finish() throws IOException {
        encoder.finish(this::store);
        Objects.requireNonNull(writer).finish();
        file.commit();
    }

    private void store(VideoEncoder.Output coded) throws IOException {
        if (writer == null) {
            Path sound = master.audio();
            writer = MovieWriter.create(
                    file,
                    new MovieWriter.Video(format, encoder.configuration(), master.timescale(), Orientation.UPRIGHT),
                    sound == null ? null : new MovieWriter.Audio(sound, Objects.requireNonNull(start)));
        }
        writer.write(timeline.packet(coded.data(), coded.index(), coded.decodeIndex(), coded.key()));
    }

    @Override
    public void close() throws IOException {
        try (file;
                encoder) {
            if (writer != null) {
                writer.close();
            }
        }
    }
}
