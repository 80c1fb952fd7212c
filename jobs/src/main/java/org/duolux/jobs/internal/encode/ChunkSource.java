package org.duolux.jobs.internal.encode;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.FileEncoder;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.chunk.LeadIn;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.payload.KeyNotes;
import org.duolux.jobs.internal.join.ChunkLabel;
import org.duolux.jobs.internal.join.Recipe;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.ffmpeg.Companions;
import org.jspecify.annotations.Nullable;

/** The frames of a chunk. On the way to them and after them, it reads the {@link ChunkContext} for the tone mapping. */
final class ChunkSource implements MasterSource {
    private final MasterSource master;
    private final InputOptions options;
    private final FrameRange frames;
    private final OptionalLong masterFrames;
    private final MasterInfo info;
    private final EncoderSettings settings;
    private final ChunkContext context;
    private final Duration start;
    private final Duration shift;
    private @Nullable MasterFrame first;
    private long next;

    /**
     * What all the chunks of a job share.
     *
     * @param smoothingSeconds that of the settings' operator
     * @param gridStart where the grid of segments starts, on the master's clock
     */
    record Maker(
            MasterFiles master, EncoderSettings settings, double smoothingSeconds, Duration gridStart, Recipe recipe) {
        /** @param accompanied whether the chunk gets its part of the sound and of the master's other tracks */
        Passes.Reader reader(FrameRange frames, FrameRange gradeFrames, boolean accompanied) throws IOException {
            Path sound = accompanied ? master.sound(master.describe(frames)) : null;
            ChunkLabel.Sound source = sound == null ? null : ChunkLabel.Sound.of(sound);

            LeadIn leadIn = LeadIn.of(
                    settings, smoothingSeconds, master.describe(frames).frameRate());
            return () -> {
                ChunkSource chunk = openForgivingly(frames, leadIn);
                var label = new ChunkLabel(
                        frames,
                        chunk.masterFrames,
                        chunk.start,
                        chunk.info.frameRate(),
                        master.isStills(),
                        source,
                        recipe);
                return new Passes.Reading(
                        chunk,
                        chunk.settings,
                        new FileEncoder.Pass(
                                chunk.info.frameCount(),
                                chunk.info.origin().window(),
                                master.options().forGrade().withFrames(gradeFrames),
                                chunk.context,
                                new KeyNotes(
                                        OptionalLong.of(frames.first()),
                                        chunk.info.origin().display(),
                                        chunk.info.origin().firstNumber()),
                                accompanied
                                        ? Companions.of(
                                                chunk.info.origin(),
                                                sound,
                                                master.options().notices())
                                        : Companions.none(master.options().notices()),
                                label.text()));
            };
        }

        /** Earlier frames that cannot be read are done without, since the range may be chosen to avoid them. */
        private ChunkSource openForgivingly(FrameRange frames, LeadIn leadIn) throws IOException {
            try {
                return open(frames, leadIn);
            } catch (InvalidMediaException e) {
                if (leadIn.firstRead(frames.first()) == frames.first()) {
                    throw e;
                }
                ChunkSource alone = open(frames, LeadIn.NONE);
                master.options()
                        .notices()
                        .accept(e.getMessage() + "; the SDR picture may jump at frame " + frames.first());
                return alone;
            }
        }

        private ChunkSource open(FrameRange frames, LeadIn leadIn) throws IOException {
            MasterSource rest = master.open(new FrameRange(leadIn.firstRead(frames.first()), FrameRange.END));
            try {
                return new ChunkSource(rest, this, frames, leadIn);
            } catch (IOException | RuntimeException e) {
                rest.close();
                throw e;
            }
        }
    }

    /** Reads the lead-in and the first frame. {@code master} runs from the first of those to its end. */
    private ChunkSource(MasterSource master, Maker job, FrameRange frames, LeadIn leadIn) throws IOException {
        MasterInfo rest = master.info();
        this.master = master;
        this.options = job.master.options();
        this.frames = frames;
        this.next = leadIn.firstRead(frames.first());
        this.masterFrames = rest.frameCount().isPresent()
                ? OptionalLong.of(next + rest.frameCount().getAsLong())
                : OptionalLong.empty();
        this.info = rest.with(
                masterFrames.isPresent() ? OptionalLong.of(frames.countWithin(masterFrames.getAsLong())) : masterFrames,
                rest.origin().within(frames, masterFrames));
        this.settings = Passes.suited(job.settings, info);
        this.context =
                new ChunkContext(settings, frames, leadIn, frames.last() < masterFrames.orElse(FrameRange.END) - 1);
        while (next < frames.first()) {
            context.addBefore(next, Objects.requireNonNull(readNext()).picture(), options.workers());
        }
        MasterFrame frame = Objects.requireNonNull(readNext());
        Duration soundStart = job.master.timing().start();
        this.first = frame;
        this.start = frame.time();
        context.setGridLead(start.minus(job.gridStart));
        this.shift = job.master.isStills() && soundStart != null ? soundStart.minus(start) : Duration.ZERO;
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        MasterFrame frame = first;
        first = null;
        if (frame == null && next > frames.last()) {
            readLookahead();
            return null;
        }
        frame = frame != null ? frame : readNext();
        return frame == null
                ? null
                : new MasterFrame(frame.picture(), frame.time().plus(shift));
    }

    @Override
    public Optional<Duration> heldUntil() {
        return info.origin().cut() ? Optional.empty() : master.heldUntil();
    }

    private void readLookahead() throws IOException {
        try {
            for (MasterFrame frame; context.wantsMoreAfter() && (frame = readNext()) != null; ) {
                context.addAfter(frame.picture(), options.workers());
            }
        } catch (InvalidMediaException e) {
            options.notices().accept(e.getMessage() + "; the SDR picture may jump after frame " + frames.last());
        }
    }

    /** Null only past the chunk's first frame, since a master that ends sooner is refused. */
    private @Nullable MasterFrame readNext() throws IOException {
        MasterFrame frame = master.read();
        if (frame == null) {
            frames.checkWithin(info.name(), next);
        } else {
            next++;
        }
        return frame;
    }

    @Override
    public void close() throws IOException {
        master.close();
    }
}
