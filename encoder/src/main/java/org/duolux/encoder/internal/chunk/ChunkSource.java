package org.duolux.encoder.internal.chunk;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.BaseShape;
import org.duolux.encoder.internal.analysis.CutDetector;
import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.duolux.encoder.internal.pipeline.Handover;
import org.duolux.encoder.internal.pipeline.Surroundings;
import org.duolux.encoder.internal.tonemap.ToneMapper;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.LuvConverter;
import org.duolux.format.internal.frame.LuvPicture;
import org.duolux.format.internal.frame.Planes;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.jspecify.annotations.Nullable;

/** The frames of a chunk. On the way to them and after them, it reads the {@link Surroundings} for the tone mapping. */
final class ChunkSource implements MasterSource {
    private final MasterSource master;
    private final FrameRange frames;
    private final Consumer<String> notices;
    private final MasterInfo info;
    private final OptionalLong masterFrames;
    private final JndLuma fit;
    private final LuvConverter converter;
    private final Planes luv;
    private final Surroundings surroundings;
    private final Duration start;
    private final Duration shift;
    private final int lookahead;
    private @Nullable MasterFrame first;
    private long next;

    /** Reads the lead-in and the first frame. {@code master} runs from the first of those to its end. */
    private ChunkSource(
            MasterSource master,
            Source source,
            EncoderSettings settings,
            FrameRange frames,
            LeadIn leadIn,
            @Nullable Path sound)
            throws IOException {
        MasterInfo rest = master.info();
        this.master = master;
        this.frames = frames;
        this.notices = source.options().notices();
        this.next = leadIn.firstRead(frames.first());
        this.masterFrames = rest.frameCount().isPresent()
                ? OptionalLong.of(next + rest.frameCount().getAsLong())
                : OptionalLong.empty();
        this.info = rest.with(
                masterFrames.isPresent() ? OptionalLong.of(frames.countWithin(masterFrames.getAsLong())) : masterFrames,
                sound);
        this.fit = BaseShape.lumaFit(settings);
        this.converter = new LuvConverter(fit, source.options().workers());
        this.luv = new Planes(BaseShape.geometry(settings, rest.width(), rest.height(), ChromaLayout.LEFT));
        this.lookahead = leadIn.frames() > 0 && settings.toneOperator().isEmpty() ? ToneMapper.LOOKAHEAD_FRAMES : 0;
        this.surroundings = readLeadIn(settings, leadIn);
        MasterFrame frame = readNeeded();
        Duration soundStart = source.timing().start();
        this.first = frame;
        this.start = frame.time();
        this.shift = source.isStills() && soundStart != null ? soundStart.minus(start) : Duration.ZERO;
    }

    /** Frames outside the chunk that cannot be read are done without, since the range may be chosen to avoid them. */
    static ChunkSource open(Source source, EncoderSettings settings, FrameRange frames, @Nullable Path sound)
            throws IOException {
        LeadIn leadIn =
                LeadIn.of(settings, source.toneMapper(), source.describe(frames).frameRate());
        try {
            return open(source, settings, frames, leadIn, sound);
        } catch (InvalidMediaException e) {
            if (leadIn.firstRead(frames.first()) == frames.first()) {
                throw e;
            }
            ChunkSource alone = open(source, settings, frames, LeadIn.NONE, sound);
            source.options().notices().accept(e.getMessage() + "; the SDR picture may jump at frame " + frames.first());
            return alone;
        }
    }

    private static ChunkSource open(
            Source source, EncoderSettings settings, FrameRange frames, LeadIn leadIn, @Nullable Path sound)
            throws IOException {
        MasterSource master = source.open(new FrameRange(leadIn.firstRead(frames.first()), FrameRange.END));
        try {
            return new ChunkSource(master, source, settings, frames, leadIn, sound);
        } catch (IOException | RuntimeException e) {
            master.close();
            throw e;
        }
    }

    private Surroundings readLeadIn(EncoderSettings settings, LeadIn leadIn) throws IOException {
        long firstMapped = leadIn.firstMapped(frames.first());
        boolean followed = frames.last() < masterFrames.orElse(FrameRange.END) - 1;
        Handover handover = followed ? leadIn.handover(frames) : Handover.NONE;
        EncoderSettings.ToneOperator operator = settings.toneOperator()
                .map(factory -> new HandedOverOperator(
                        () -> factory.apply(info.frameRate()), handover, firstMapped - frames.first()))
                .orElse(null);
        var cuts = new CutDetector();
        List<Surroundings.Seen> before = new ArrayList<>();
        while (next < frames.first()) {
            long frame = next;
            LumaStatistics statistics = measure(readNeeded());
            boolean cut = cuts.isCut(statistics) || frame == firstMapped;
            if (frame >= firstMapped && operator != null) {
                operator.map(new LuvPicture(luv, fit, info.width(), info.height(), Primaries.BT709), cut);
            } else if (frame >= firstMapped) {
                before.add(new Surroundings.Seen(statistics, cut));
            }
        }
        return new Surroundings(cuts, before, new ArrayList<>(), handover, operator);
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    Surroundings surroundings() {
        return surroundings;
    }

    /** How many frames the whole master has, where its header says. */
    OptionalLong masterFrames() {
        return masterFrames;
    }

    /** The time of the first frame on the master's clock. */
    Duration start() {
        return start;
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

    private void readLookahead() throws IOException {
        try {
            for (MasterFrame frame; next - frames.last() < lookahead && (frame = readNext()) != null; ) {
                surroundings.after().add(measure(frame));
            }
        } catch (InvalidMediaException e) {
            notices.accept(e.getMessage() + "; the SDR picture may jump after frame " + frames.last());
        }
    }

    /** A frame up to the chunk's first, which {@link #readNext} gives or else refuses. */
    private MasterFrame readNeeded() throws IOException {
        return Objects.requireNonNull(readNext());
    }

    private @Nullable MasterFrame readNext() throws IOException {
        MasterFrame frame = master.read();
        if (frame == null) {
            frames.checkWithin(info.name(), next);
        } else {
            next++;
        }
        return frame;
    }

    private LumaStatistics measure(MasterFrame frame) {
        converter.convert(frame.picture(), luv);
        return new LumaStatistics(luv, fit);
    }

    @Override
    public void close() throws IOException {
        master.close();
    }
}
