package org.duolux.encoder.internal;

import io.netty.buffer.ByteBuf;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BaseCopier;
import org.duolux.encoder.internal.base.BaseDecoder;
import org.duolux.encoder.internal.base.BaseEncoder;
import org.duolux.encoder.internal.base.BaseOptions;
import org.duolux.encoder.internal.base.CopiedStream;
import org.duolux.encoder.internal.base.GradeReader;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.correction.Corrector;
import org.duolux.encoder.internal.fit.Predictor;
import org.duolux.encoder.internal.motion.NeighbourFinder;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.ThreadedStage;
import org.duolux.encoder.internal.rate.BufferPlan;
import org.duolux.encoder.internal.rate.RateControl;
import org.duolux.encoder.internal.residual.ResidualCoder;
import org.duolux.encoder.internal.sparse.SparseKeeper;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.payload.KeyNotes;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Window;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.input.SdrGrade;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.Timeline;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/**
 * Frames in, access units out, as a chain of stages on three threads:
 *
 * <pre>
 * caller:  linear light → Lu'v' → statistics, and any operator's picture
 * base:    tone map and round, or read the grade → the video encoder; or copy a coded base
 * enhance: decode the base → fit and predict → residual → corrections → payload
 * </pre>
 *
 * <p>Chains are built from their ends, since each stage is given the next.
 */
final class Encoder implements Closeable {
    private final EncoderSettings settings;
    private final RateControl rate;
    private final @Nullable BufferPlan buffer;
    private final Sink sink;
    private final Timeline timeline;
    private final Deque<Closeable> resources = new ArrayDeque<>();
    private final Workers workers;
    private final SequenceHeader sequence;
    private final Buffers buffers;
    private final MovieWriter.Video track;
    private final @Nullable CopiedStream copied;
    private final Intake intake;
    private @Nullable Multiplexer multiplexer;

    /** Takes access units in decoding order, on a thread of the encoder's. */
    @FunctionalInterface
    interface Sink {
        /** @param accessUnit the sink's to release, in place of the packet's own data */
        void write(Packet timing, ByteBuf accessUnit) throws IOException;
    }

    /**
     * What is to be coded.
     *
     * @param window gives the frames' size, and how a grade is brought to it
     * @param grade how a supplied grade is read; its range is the part that goes with the frames
     */
    record Input(Window window, InputOptions grade, ChunkContext context, KeyNotes notes) {
        int width() {
            return window.size().width();
        }

        int height() {
            return window.size().height();
        }
    }

    Encoder(EncoderSettings settings, Input input, RateControl rate, @Nullable BufferPlan buffer, Sink sink)
            throws IOException {
        this.buffer = buffer;
        this.settings = settings;
        this.rate = rate;
        this.sink = sink;
        this.timeline = new Timeline(settings.frameRate(), settings.timescale());
        this.workers = new Workers(settings.threads());
        own(workers::close);
        try {
            VideoInput grade = openGrade(input);
            this.sequence = sequence(input, grade == null ? null : grade.properties());
            this.buffers =
                    new Buffers(BaseFormat.geometry(settings, sequence.width(), sequence.height(), sequence.chroma()));
            Stage<LuvFrame> base;
            if (grade != null && settings.copiesGrade()) {
                this.copied =
                        own(CopiedStream.open(settings.sdrGrade().orElseThrow(), grade.properties(), input.grade));
                if (copied.track().codec() == VideoCodec.AV1 && settings.formatVersion() == 1) {
                    throw new InvalidMediaException(
                            grade.properties().name(),
                            "it is AV1, which format version 1 cannot carry; give it as --sdr");
                }
                this.track = MovieWriter.Video.copying(copied.track(), grade.properties());
                base = new BaseCopier(buffers.planes(), copied, rate, enhancement(input));
            } else {
                CodedFormat format = BaseFormat.of(settings, buffers.geometry(), sequence.orientation());
                VideoEncoder codec = own(new VideoEncoder(
                        format,
                        BaseOptions.of(settings, buffers.geometry(), rate.nominal(), buffer),
                        buffers.pictures()));
                this.copied = null;
                this.track = new MovieWriter.Video(
                        format, codec.configuration(), settings.timescale(), sequence.orientation());
                Stage<Base> encode = new BaseEncoder(
                        settings,
                        buffers,
                        codec,
                        rate,
                        timeline,
                        input.context,
                        SparseKeeper.of(settings, buffers, workers),
                        enhancement(input));
                base = grade != null
                        ? new GradeReader(grade, input.grade.frames(), settings.depth(), buffers, workers, encode)
                        : BaseRendering.stage(settings, sequence, input.context, buffers, workers, encode);
            }
            this.intake = new Intake(
                    sequence, input.context, buffers.planes(), workers, own(new ThreadedStage<>("base", base)));
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private Stage<Coded> enhancement(Input input) throws IOException {
        VideoCodec codec = track.format().codec();
        var multiplex =
                new Multiplexer(settings, sequence, input.notes, Framing.of(codec, track.configuration()), rate, sink);
        multiplexer = multiplex;
        Stage<Enhanced> correct = new Corrector(settings, buffer, buffers, workers, multiplex);
        Stage<List<Predicted>> residual = own(new ResidualCoder(settings, buffer, buffers, workers, correct));
        Stage<List<Decoded>> predict = new Predictor(settings, buffers, workers, residual);
        if (Tool.MOTION.isIn(settings)) {
            predict = new NeighbourFinder(buffers, workers, predict);
        }
        PictureDecoder player = BaseDecoder.openDecoder(codec, track.configuration(), settings, buffers.pictures());
        return own(new ThreadedStage<>("enhance", own(new BaseDecoder(player, predict))));
    }

    private @Nullable VideoInput openGrade(Input input) throws IOException {
        if (settings.sdrGrade().isEmpty()) {
            return null;
        }
        long first = settings.copiesGrade() ? 0 : input.grade.frames().first();
        InputOptions reading = input.grade.withWorkers(workers);
        return own(SdrGrade.through(
                input.window,
                Videos.openNear(
                        settings.sdrGrade().get(),
                        first,
                        settings.copiesGrade() ? reading.withNotices(notice -> {}) : reading),
                workers));
    }

    private SequenceHeader sequence(Input input, @Nullable VideoProperties grade) throws InvalidMediaException {
        Orientation orientation = grade == null ? Orientation.UPRIGHT : grade.orientation();
        ChromaLayout chroma = settings.fullChroma() ? ChromaLayout.FULL : ChromaLayout.LEFT;
        if (grade != null) {
            chroma = settings.copiesGrade() ? grade.geometry().chroma() : GradeReader.layoutFor(grade);
        }
        return new SequenceHeader(
                settings.formatVersion(),
                settings.layers(),
                orientation.width(input.width(), input.height()),
                orientation.height(input.width(), input.height()),
                BaseFormat.lumaFit(settings),
                chroma,
                orientation,
                (int) Math.round(settings.gradedPeak().orElse(0)));
    }

    /** The track that holds the access units. */
    MovieWriter.Video track() {
        return track;
    }

    /** When the first frame of a copied base is shown, on the clock of its own file. */
    Optional<Duration> copiedStart() {
        return Optional.ofNullable(copied).map(CopiedStream::start);
    }

    /**
     * Takes the next frame, which is not used once this returns.
     *
     * @return how many of its samples were NaN or infinite
     */
    long add(LinearPicture picture, Duration time, ChunkContext.@Nullable Analysis shared) throws IOException {
        if (copied == null) {
            timeline.add(time);
        }
        return intake.add(picture, shared);
    }

    /** Whether any picture has a residual, once all are coded. */
    boolean hasResidual() {
        return multiplexer != null && multiplexer.hasResidual();
    }

    /** Codes the frames still held. */
    void finish() throws IOException {
        intake.finish();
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
