package org.duolux.encoder.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.duolux.encoder.internal.base.BaseCopier;
import org.duolux.encoder.internal.base.BaseDecoder;
import org.duolux.encoder.internal.base.BaseEncoder;
import org.duolux.encoder.internal.base.BaseMaker;
import org.duolux.encoder.internal.base.CopiedStream;
import org.duolux.encoder.internal.base.GradeChecks;
import org.duolux.encoder.internal.base.GradeReader;
import org.duolux.encoder.internal.base.Mapping;
import org.duolux.encoder.internal.base.Rounding;
import org.duolux.encoder.internal.correction.Corrector;
import org.duolux.encoder.internal.fit.Predictor;
import org.duolux.encoder.internal.motion.MotionGuidedQuantizer;
import org.duolux.encoder.internal.operator.OperatorBaseMaker;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.Excerpt;
import org.duolux.encoder.internal.pipeline.Finished;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Surroundings;
import org.duolux.encoder.internal.pipeline.ThreadedStage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.encoder.internal.rate.RateControl;
import org.duolux.encoder.internal.residual.ResidualCoder;
import org.duolux.encoder.internal.single.DirectMapping;
import org.duolux.encoder.internal.tonemap.ToneMapper;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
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
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.ColourTags;
import org.duolux.media.internal.video.Timeline;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/**
 * The encoder, as a chain of stages on three threads:
 *
 * <pre>
 * caller:  linear light → Lu'v'
 * base:    tone map and round, or read the grade → x264 or x265; or copy a coded base
 * enhance: decode the base → fit and predict → residual → corrections → payload → MP4
 * </pre>
 */
final class EncoderPipeline implements Closeable {
    private final PendingFile file;
    private final EncoderSettings settings;
    private final RateControl rate;
    private final Timeline timeline;
    private final Deque<Closeable> resources = new ArrayDeque<>();
    private final Workspace workspace;
    private final PictureTurner turner;
    private final LuvConverter converter;
    private final Stage<Master> first;
    private long frames;

    /**
     * What the first frame and the caller's plan settle.
     *
     * @param start the time of the first frame on the clock of the sound
     */
    record Job(int width, int height, Duration start, RateControl rate, Excerpt excerpt) {}

    EncoderPipeline(PendingFile file, EncoderSettings settings, Job job) throws IOException {
        settings.limits().checkSize(file.target().toString(), job.width, job.height);
        this.file = file;
        this.settings = settings;
        this.rate = job.rate;
        this.timeline = new Timeline(settings.frameRate(), settings.timescale());
        try {
            Workers workers = new Workers(settings.threads());
            own(workers::close);
            VideoInput grade = openGrade(job);
            SequenceHeader sequence = sequence(job, grade == null ? null : grade.properties());
            this.workspace = new Workspace(settings, sequence, geometry(sequence), workers);
            this.turner = new PictureTurner(sequence.orientation().inverse(), workers);
            this.converter = new LuvConverter(sequence.lumaFit(), workers);
            Stage<Master> base = grade != null && settings.copiesGrade()
                    ? copiedBase(grade.properties(), job)
                    : codedBase(grade, job);
            this.first = own(new ThreadedStage<>("base", base));
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Chains are built from their ends, since each stage is given the next. */
    private Stage<Master> codedBase(@Nullable VideoInput grade, Job job) throws IOException {
        Orientation orientation = workspace.sequence().orientation();
        var format = new CodedFormat(
                settings.codec() == EncoderSettings.Codec.H264 ? VideoCodec.H264 : VideoCodec.HEVC,
                workspace.geometry(),
                workspace.bitDepth(),
                settings.layers() == 2 ? ColourTags.SDR : ColourTags.NO_PICTURE,
                settings.frameRate(),
                orientation.transpose() ? settings.pixelAspect().reciprocal() : settings.pixelAspect());
        VideoEncoder codec = own(new VideoEncoder(format, BaseOptions.of(workspace, rate.nominal())));

        Stage<Coded> enhance = enhancement(
                new MovieWriter.Video(format, codec.configuration(), settings.timescale(), orientation),
                job.start,
                job);
        Stage<Base> encode = new BaseEncoder(workspace, codec, rate, timeline, job.excerpt.midStream(), enhance);
        Surroundings around = job.excerpt.surroundings();
        if (settings.toneOperator().isPresent()) {
            return new OperatorBaseMaker(workspace, around, rounding(), encode);
        }
        return grade != null
                ? new GradeReader(workspace, grade, job.excerpt.gradeFrames(), encode)
                : new BaseMaker(workspace, mapping(around), around, rounding(), encode);
    }

    private Stage<Master> copiedBase(VideoProperties grade, Job job) throws IOException {
        Path source = settings.sdrGrade().orElseThrow();
        CopiedStream stream = own(CopiedStream.open(source, grade));
        Track track = stream.track();
        CodedFormat format = grade.codedAs(track.codec());
        var video = new MovieWriter.Video(
                format, track.configuration(), track.timeBase().denominator(), grade.orientation());
        Duration start = settings.audio().equals(Optional.of(source)) ? stream.start() : job.start;
        return new BaseCopier(workspace, stream, rate, enhancement(video, start, job));
    }

    private Stage<Coded> enhancement(MovieWriter.Video video, Duration start, Job job) throws IOException {
        VideoCodec codec = video.format().codec();
        MovieWriter movie = own(MovieWriter.create(
                file,
                MovieFormat.of(file.target(), settings.fragmented()),
                video,
                settings.audio()
                        .map(sound -> new MovieWriter.Audio(sound, start))
                        .orElse(null),
                job.excerpt.comment()));

        Stage<Finished> multiplex =
                new Multiplexer(workspace, movie, NalFraming.of(codec, video.configuration()), rate);
        Stage<Enhanced> correct = new Corrector(workspace, multiplex);
        Stage<List<Predicted>> residual = own(new ResidualCoder(workspace, correct));
        Stage<List<Decoded>> predict = new Predictor(workspace, residual);
        Stage<Coded> decode = own(new BaseDecoder(workspace, codec, video.configuration(), predict));
        return own(new ThreadedStage<>("enhance", decode));
    }

    private Mapping mapping(Surroundings around) {
        JndLuma fit = workspace.sequence().lumaFit();
        return settings.layers() == 1
                ? new DirectMapping(settings.lumaCurve(), fit, workspace.visibility())
                : new ToneMapper(fit, workspace.visibility(), settings.frameRate(), around);
    }

    private Rounding rounding() {
        return settings.motionGuidance() > 0
                ? new MotionGuidedQuantizer(workspace.geometry(), settings.motionGuidance(), workspace.workers())
                : Rounding.NEAREST;
    }

    private @Nullable VideoInput openGrade(Job job) throws IOException {
        if (settings.sdrGrade().isEmpty()) {
            return null;
        }
        VideoInput grade = own(VideoInput.openNear(
                settings.sdrGrade().get(),
                settings.copiesGrade() ? 0 : job.excerpt.gradeFrames().first(),
                settings.threads(),
                settings.limits()));
        GradeChecks.check(grade.properties(), job.width, job.height);
        return grade;
    }

    /** A supplied grade keeps the way it is stored, and the master is turned to match. */
    private SequenceHeader sequence(Job job, @Nullable VideoProperties grade) throws InvalidMediaException {
        Orientation orientation = grade == null ? Orientation.UPRIGHT : grade.orientation();
        ChromaLayout chroma = settings.fullChroma() ? ChromaLayout.FULL : ChromaLayout.LEFT;
        if (grade != null) {
            chroma = settings.copiesGrade() ? grade.geometry().chroma() : GradeReader.layoutFor(grade);
        }
        JndLuma fit = BaseShape.lumaFit(settings);
        return new SequenceHeader(
                settings.layers(),
                orientation.width(job.width, job.height),
                orientation.height(job.width, job.height),
                fit,
                chroma,
                orientation);
    }

    private Geometry geometry(SequenceHeader sequence) {
        return BaseShape.geometry(settings, sequence.width(), sequence.height(), sequence.chroma());
    }

    /**
     * Takes the next frame, which is not used once this returns.
     *
     * @return how many of its samples were NaN or infinite
     */
    long add(LinearPicture picture, Duration time) throws IOException {
        if (!settings.copiesGrade()) {
            timeline.add(time);
        }
        Planes luv = workspace.planes().take();
        long replaced = converter.convert(turner.turn(picture), luv);
        first.accept(new Master(
                frames++, luv, new LumaStatistics(luv, workspace.sequence().lumaFit())));
        return replaced;
    }

    /** Codes the frames still held and completes the file. */
    void finish() throws IOException {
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
