package org.duolux.encoder.internal;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.duolux.encoder.internal.base.BaseDecoder;
import org.duolux.encoder.internal.base.BaseEncoder;
import org.duolux.encoder.internal.base.GradeChecks;
import org.duolux.encoder.internal.base.GradeReader;
import org.duolux.encoder.internal.fit.Predictor;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Finished;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Quality;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.ThreadedStage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.encoder.internal.residual.ResidualCoder;
import org.duolux.encoder.internal.tonemap.ToneMapper;
import org.duolux.format.Limits;
import org.duolux.format.LinearPicture;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.LuvConverter;
import org.duolux.format.internal.frame.Orientation;
import org.duolux.format.internal.frame.PictureTurner;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.nal.NalFraming;
import org.duolux.format.internal.nal.VideoCodec;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.format.internal.payload.MasterFormat;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.ColourTags;
import org.duolux.media.internal.video.Timeline;
import org.duolux.media.internal.video.VideoInput;
import org.jspecify.annotations.Nullable;

/**
 * The encoder, as a chain of stages on three threads:
 *
 * <pre>
 * caller:  linear light → Lu'v'
 * base:    tone map, or read the grade → x264
 * enhance: decode the base → fit and predict → residual → payload → MP4
 * </pre>
 */
public final class EncoderPipeline implements Closeable {
    private final EncoderSettings settings;
    private final Timeline timeline;
    private final Deque<Closeable> resources = new ArrayDeque<>();
    private final Workspace workspace;
    private final PictureTurner turner;
    private final LuvConverter converter;
    private final Stage<Master> first;
    private long frames;

    /**
     * Starts encoding pictures of this size.
     *
     * @param start the time of the first frame on the clock of the sound
     */
    public EncoderPipeline(PendingFile file, EncoderSettings settings, int width, int height, Duration start)
            throws IOException {
        this.settings = settings;
        this.timeline = new Timeline(settings.frameRate(), settings.timescale());
        try {
            Workers workers = new Workers(settings.threads());
            own(workers::close);
            VideoInput grade = openGrade(width, height);
            Orientation orientation =
                    grade == null ? Orientation.UPRIGHT : grade.properties().orientation();
            ChromaLayout chroma = grade == null ? ChromaLayout.LEFT : GradeReader.layoutFor(grade.properties());
            var sequence = new SequenceHeader(
                    2,
                    orientation.width(width, height),
                    orientation.height(width, height),
                    JndLuma.CSF,
                    chroma,
                    orientation);
            this.workspace = new Workspace(
                    sequence, new Geometry((sequence.width() + 1) & ~1, (sequence.height() + 1) & ~1, chroma), workers);
            this.turner = new PictureTurner(orientation.inverse(), workers);
            this.converter = new LuvConverter(sequence.lumaFit(), workers);
            this.first = connect(file, grade, start);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Builds the chain from its end, since each stage is given the next. */
    private Stage<Master> connect(PendingFile file, @Nullable VideoInput grade, Duration start) throws IOException {
        SequenceHeader sequence = workspace.sequence();
        Rational pixelAspect =
                sequence.orientation().transpose() ? settings.pixelAspect().reciprocal() : settings.pixelAspect();
        var format = new CodedFormat(
                VideoCodec.H264, workspace.geometry(), Byte.SIZE, ColourTags.SDR, settings.frameRate(), pixelAspect);
        var quality = new Quality(settings.crf());
        var master = new MasterFormat((float) settings.masterNitsPerUnit(), settings.masterPrimaries());
        VideoEncoder codec = own(new VideoEncoder(format, BaseOptions.of(settings)));
        var video = new MovieWriter.Video(format, codec.configuration(), settings.timescale(), sequence.orientation());
        MovieWriter movie = own(MovieWriter.create(
                file,
                video,
                settings.audio()
                        .map(sound -> new MovieWriter.Audio(sound, start))
                        .orElse(null)));

        Stage<Finished> multiplex =
                new Multiplexer(movie, new NalFraming(format.codec(), 0), timeline, sequence, master);
        Stage<List<Predicted>> residual = own(new ResidualCoder(workspace, quality, settings.frameRate(), multiplex));
        Stage<List<Decoded>> predict = new Predictor(workspace, quality, residual);
        Stage<Coded> decode = own(new BaseDecoder(workspace, format.codec(), video.configuration(), predict));
        Stage<Base> encode = new BaseEncoder(workspace, codec, own(new ThreadedStage<>("enhance", decode)));
        Stage<Master> makeBase = grade == null
                ? new ToneMapper(workspace, settings.frameRate(), encode)
                : new GradeReader(workspace, grade, encode);
        return own(new ThreadedStage<>("base", makeBase));
    }

    private @Nullable VideoInput openGrade(int width, int height) throws IOException {
        if (settings.sdrGrade().isEmpty()) {
            return null;
        }
        VideoInput grade = own(VideoInput.open(settings.sdrGrade().get(), settings.threads(), Limits.DEFAULT));
        GradeChecks.check(grade.properties(), width, height, OptionalLong.empty());
        return grade;
    }

    /**
     * Takes the next frame, which is not used once this returns.
     *
     * @return how many of its samples were NaN or infinite
     */
    public long add(LinearPicture picture, Duration time) throws IOException {
        timeline.add(time);
        Planes luv = workspace.masters().take();
        long replaced = converter.convert(turner.turn(picture), luv);
        first.accept(new Master(
                frames++, luv, new LumaStatistics(luv, workspace.sequence().lumaFit())));
        return replaced;
    }

    /** Codes the frames still held and completes the file. */
    public void finish() throws IOException {
        first.finish();
    }

    private <T extends Closeable> T own(T resource) {
        resources.push(resource);
        return resource;
    }

    /** Stops the threads, and then frees what they used. */
    @Override
    public void close() throws IOException {
        Closeable newest = resources.poll();
        if (newest != null) {
            try {
                newest.close();
            } finally {
                close();
            }
        }
    }
}
