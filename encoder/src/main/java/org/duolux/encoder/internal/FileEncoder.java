package org.duolux.encoder.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.rate.BitrateControl;
import org.duolux.encoder.internal.rate.BufferPlan;
import org.duolux.encoder.internal.rate.RateControl;
import org.duolux.encoder.internal.writer.FrameWriter;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.payload.KeyNotes;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.Progress;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.Window;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.Level;
import org.jspecify.annotations.Nullable;

/** One pass of the {@link Encoder} into a temporary file. It starts with the first frame, which gives the size. */
public final class FileEncoder implements FrameWriter {
    private final PendingFile file;
    private final EncoderSettings settings;
    private final Pass pass;
    private @Nullable BitrateControl bitrate;
    private final @Nullable BufferPlan buffer;
    private BufferPlan.@Nullable Fault fault;
    private double crf;
    private boolean hasResidual;
    private @Nullable Encoder encoder;
    private @Nullable MovieWriter movie;
    private @Nullable Duration heldUntil;
    private Duration start = Duration.ZERO;
    private Duration last = Duration.ZERO;
    private int width;
    private int height;
    private long frames;
    private long replacedSamples;

    /**
     * What a pass knows besides its settings.
     *
     * @param frames how many will be added, where that is known
     * @param window how the frames were cropped and scaled, if they were
     * @param grade how a supplied grade is read; its range is the part that goes with the frames
     * @param companions in place of the settings' sound
     * @param comment what the file's metadata is to say of it
     */
    public record Pass(
            OptionalLong frames,
            Optional<Window> window,
            InputOptions grade,
            ChunkContext context,
            KeyNotes notes,
            Companions companions,
            @Nullable String comment) {
        /** The same for one rendition of the frames. */
        public Pass forRendition(Window scaled, Companions own) {
            return new Pass(frames, Optional.of(scaled), grade, context, notes, own, comment);
        }
    }

    /** Opens the public writer's encoder. */
    public static final class Provider implements FrameWriter.Provider {
        @Override
        public FrameWriter open(Path file, Object chosen) throws IOException {
            var settings = (EncoderSettings) chosen;
            Consumer<String> notices = Progress.NONE::notice;
            var pass = new Pass(
                    OptionalLong.empty(),
                    Optional.empty(),
                    InputOptions.within(settings.limits()).withNotices(notices),
                    ChunkContext.alone(settings, 0),
                    new KeyNotes(OptionalLong.of(0), Optional.empty()),
                    Companions.of(Origin.NONE, settings.audio().orElse(null), notices),
                    null);

            return new FileEncoder(file, settings, pass, true, null);
        }
    }

    /**
     * @param onePass whether there can be no other pass
     * @param earlier a finished pass over the same frames, from which to plan the bit rate and the buffer
     */
    public FileEncoder(Path output, EncoderSettings settings, Pass pass, boolean onePass, @Nullable FileEncoder earlier)
            throws IOException {
        this.file = PendingFile.create(output, settings.overwrite());
        this.settings = settings;
        this.pass = pass;
        this.bitrate = earlier == null || earlier.bitrate == null ? null : earlier.bitrate.nextPass();
        this.buffer = earlier == null
                ? BufferPlan.of(settings, onePass, pass.context.isFollowed()).orElse(null)
                : earlier.nextBuffer();
    }

    private @Nullable BufferPlan nextBuffer() {
        return buffer == null || fault == null ? buffer : buffer.after(fault, crf);
    }

    @Override
    public void add(LinearPicture picture, Duration time) throws IOException {
        add(picture, time, null);
    }

    /** @param shared the pass's own context's, where the picture is one of several renditions of a frame */
    public void add(LinearPicture picture, Duration time, ChunkContext.@Nullable Analysis shared) throws IOException {
        Encoder running = encoder != null ? encoder : start(picture, time);
        if (picture.width() != width || picture.height() != height) {
            throw new InvalidMediaException(
                    file.target().toString(),
                    frames,
                    "it is " + picture.width() + "x" + picture.height() + ", but the first frame is " + width + "x"
                            + height);
        }
        replacedSamples += running.add(picture, time, shared);
        last = time;
        frames++;
    }

    private Encoder start(LinearPicture first, Duration time) throws IOException {
        width = first.width();
        height = first.height();
        settings.limits().checkSize(file.target().toString(), width, height);
        checkLevel();
        if (bitrate == null && settings.bitrate().isPresent()) {
            bitrate = new BitrateControl(
                    settings.bitrate().getAsLong(),
                    settings.frameRate(),
                    (long) width * height,
                    pass.frames,
                    CodecProfile.of(BaseFormat.codec(settings)).takesQpOffsets());
        }
        MovieFormat container = MovieFormat.of(file.target(), settings.fragmented());
        RateControl free = bitrate != null ? bitrate : RateControl.constant(settings.crf());
        RateControl rate = buffer == null ? free : free.noFinerThan(buffer.leastCrf());
        crf = rate.nominal().crf();
        var started = new Encoder(
                settings,
                new Encoder.Input(
                        pass.window.orElse(Window.whole(width, height)), pass.grade, pass.context, pass.notes),
                rate,
                buffer,
                (timing, unit) -> Objects.requireNonNull(movie).write(timing, unit));
        encoder = started;
        Companions companions = pass.companions.startingAt(time);
        Path grade = settings.sdrGrade().orElse(null);
        if (grade != null
                && companions.sound().stream().anyMatch(part -> part.file().equals(grade))) {
            companions = companions.withSound(
                    List.of(new Companions.Part(grade, started.copiedStart().orElse(time))));
        }
        start = time;
        movie = MovieWriter.create(
                file, container, started.track().withGainCurve(settings.gainCurve()), companions, pass.comment);

        return started;
    }

    private void checkLevel() throws InvalidMediaException {
        Level level = BaseFormat.level(settings).orElse(null);
        Geometry coded = BaseFormat.geometry(settings, width, height, ChromaLayout.LEFT);
        Predicate<Level> allows = each -> each.allows(coded.width(), coded.height(), settings.frameRate());
        if (level != null && !allows.test(level)) {
            throw new InvalidMediaException(
                    file.target().toString(),
                    "level " + level + " does not allow " + width + "x" + height + " at " + settings.frameRate()
                            + " frames a second"
                            + Level.of(level.codec()).stream()
                                    .filter(allows)
                                    .findFirst()
                                    .map(needed -> ", which needs " + needed)
                                    .orElse(""));
        }
    }

    @Override
    public long replacedSamples() {
        return replacedSamples;
    }

    /** Holds the last frame up to this time of the frames' clock. A copied grade has its own timing. */
    public void holdUntil(Duration end) {
        heldUntil = end;
    }

    /** The bit rate reached over the one asked for; 1 at a constant rate factor. */
    public double rateRatio() {
        return bitrate == null ? 1 : bitrate.ratio();
    }

    /** Whether no further pass could come nearer to the bit rate. */
    public boolean isRateOutOfReach() {
        return bitrate != null && bitrate.isOutOfReach();
    }

    @Override
    public void finish() throws IOException {
        if (encoder == null || movie == null) {
            throw new IllegalStateException("a file needs at least one frame");
        }
        encoder.finish();
        if (heldUntil != null && !settings.copiesGrade()) {
            movie.holdUntil(heldUntil.minus(start));
        }
        movie.finish();
        double seconds =
                last.minus(start).toNanos() / 1e9 + 1 / settings.frameRate().doubleValue();
        fault = buffer == null ? null : buffer.check(movie.units(), seconds).orElse(null);
        hasResidual = encoder.hasResidual();
        stop();
    }

    /** How the finished pass broke the buffer that was asked for, if it did. */
    public Optional<String> bufferFault() {
        return Optional.ofNullable(fault).map(BufferPlan.Fault::reason);
    }

    /** Whether no further pass could be made smaller for the buffer's sake. */
    public boolean isBufferOutOfReach() {
        return buffer != null && buffer.isExhausted();
    }

    /** The rate factor at which the pass started. */
    public double crf() {
        return crf;
    }

    /** Where the finished pass lies until it is committed. */
    public Path temporary() {
        return file.path();
    }

    /** Whether any picture of the finished pass has a residual. */
    public boolean hasResidual() {
        return hasResidual;
    }

    @Override
    public void commit() throws IOException {
        bufferFault()
                .ifPresent(reason -> pass.companions
                        .notices()
                        .accept(file.target() + ": " + reason + ", and there can be no second pass"));
        file.commit();
    }

    /** The encoder's threads stop before the movie that they write to is freed. */
    @SuppressWarnings("try")
    private void stop() throws IOException {
        try (MovieWriter written = movie;
                Encoder running = encoder) {
            encoder = null;
        } finally {
            movie = null;
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            stop();
        }
    }
}
