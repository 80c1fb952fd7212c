package org.duolux.media.internal.output;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Orientation;
import org.duolux.format.internal.nal.VideoCodec;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.ColourTags;
import org.duolux.media.internal.video.StaticMetadata;
import org.duolux.media.internal.video.Timeline;
import org.duolux.media.internal.video.VideoSignal;
import org.jspecify.annotations.Nullable;

/** Writes HDR10 or HLG: HEVC Main 10, with the source's sound and the frames' own times. */
final class MovieSink implements FrameSink {
    private static final double DEFAULT_CRF = 14;

    /** Duolux files do not say what they were graded on. Most HDR10 is graded on a display of this peak. */
    private static final double USUAL_DISPLAY_NITS = 1000;

    private final MasterInfo info;
    private final VideoSignal signal;
    private final Timeline timeline;
    private final VideoEncoder encoder;
    private final MovieWriter.Video video;
    private final PendingFile file;
    private @Nullable MovieWriter movie;
    private long frames;

    /** The sink owns the file. */
    MovieSink(PendingFile file, Delivery delivery, MasterInfo info, ContentLight light, Workers workers)
            throws IOException {
        Primaries primaries = delivery.primariesFor(info);
        Transfer transfer = delivery.videoTransfer();
        var format = new CodedFormat(
                VideoCodec.HEVC,
                geometry(info),
                VideoSignal.BITS,
                ColourTags.ofHdr(primaries, transfer),
                info.frameRate(),
                info.pixelAspect());
        Map<String, String> parameters = new HashMap<>();
        parameters.put(
                "crf", Objects.requireNonNullElse(delivery.crf(), DEFAULT_CRF).toString());
        parameters.put("open-gop", "0");
        StaticMetadata metadata = null;
        if (transfer == Transfer.PQ) {
            double displayNits =
                    Objects.requireNonNullElse(delivery.peakNits(), Math.max(light.maxNits(), USUAL_DISPLAY_NITS));
            metadata = new StaticMetadata(
                    primaries, whole(displayNits), whole(light.maxNits()), whole(light.maxFrameMeanNits()));
            parameters.putAll(metadata.x265Parameters());
        }
        this.file = file;
        this.info = info;
        this.signal = new VideoSignal(format.geometry(), primaries, transfer, workers);
        this.timeline = new Timeline(info.frameRate(), info.timescale());
        this.encoder = new VideoEncoder(
                format, new VideoEncoder.Options("medium", false, parameters, workers.threads(), false));
        this.video =
                new MovieWriter.Video(format, encoder.configuration(), info.timescale(), Orientation.UPRIGHT, metadata);
    }

    /** The source's size, enlarged where 4:2:0 or x265 needs it. */
    static Geometry geometry(MasterInfo info) {
        return new Geometry(
                Math.max(info.width() + info.width() % 2, VideoEncoder.LEAST_HEVC_WIDTH),
                Math.max(info.height() + info.height() % 2, VideoEncoder.LEAST_HEVC_HEIGHT),
                ChromaLayout.LEFT);
    }

    /** At least 1, since 0 stands for unknown. */
    private static int whole(double nits) {
        return (int) Math.max(Math.round(nits), 1);
    }

    @Override
    public void write(MasterFrame frame) throws IOException {
        if (movie == null) {
            MovieWriter.Audio sound = info.audio() == null ? null : new MovieWriter.Audio(info.audio(), frame.time());
            movie = MovieWriter.create(file, video, sound);
        }
        timeline.add(frame.time());
        encoder.encode(signal.encode(frame.picture()), frames++, VideoEncoder.Type.ANY, null, this::store);
    }

    private void store(VideoEncoder.Output coded) throws IOException {
        Objects.requireNonNull(movie)
                .write(timeline.packet(coded.data(), coded.index(), coded.decodeIndex(), coded.key()));
    }

    @Override
    public void finish() throws IOException {
        encoder.finish(this::store);
        Objects.requireNonNull(movie).finish();
        file.commit();
    }

    @Override
    public void close() throws IOException {
        try (file;
                encoder) {
            if (movie != null) {
                movie.close();
            }
        }
    }
}
