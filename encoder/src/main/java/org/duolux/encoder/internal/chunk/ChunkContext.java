package org.duolux.encoder.internal.chunk;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.mapping.Handover;
import org.duolux.encoder.internal.mapping.InvertibleToneMapper;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.LuvConverter;
import org.duolux.format.internal.support.frame.LuvPicture;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.media.internal.FrameRange;
import org.duolux.tone.internal.shot.CutDetector;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Where the frames that are coded lie in their master, and what the tone mapping knows of the frames on each side. It
 * serves one pass.
 */
public final class ChunkContext {
    private final CutDetector cuts = new CutDetector();
    private final List<Seen> before = new ArrayList<>();
    private final List<Seen> after = new ArrayList<>();
    private final EncoderSettings settings;
    private final FrameRange frames;
    private final LeadIn leadIn;
    private final Handover handover;
    private final EncoderSettings.@Nullable ToneOperator operator;
    private final boolean followed;
    private boolean midStream;
    private Duration gridLead = Duration.ZERO;
    private @Nullable Planes luv;
    private long analysed;

    /** A frame that is not coded, and whether it starts a shot. */
    public record Seen(LumaStatistics statistics, boolean cut) {}

    /**
     * What the SDR picture is made from, besides the frame at the size that is coded. Renditions share it.
     *
     * @param cut whether the frame may start a shot
     * @param display the operator's picture, if there is an operator. It is valid until the next frame is analysed.
     */
    public record Analysis(
            LumaStatistics statistics,
            boolean cut,
            @Nullable LinearPicture display) {
        public Analysis showing(LinearPicture picture) {
            return new Analysis(statistics, cut, picture);
        }
    }

    /** @param followed whether another chunk comes after these frames */
    public ChunkContext(EncoderSettings settings, FrameRange frames, LeadIn leadIn, boolean followed) {
        this.settings = settings;
        this.frames = frames;
        this.leadIn = leadIn;
        this.midStream = frames.first() > 0;
        this.followed = followed;
        this.handover = followed ? leadIn.handover(frames) : Handover.NONE;
        this.operator = settings.toneOperator()
                .map(factory -> HandedOverOperator.of(
                        () -> factory.apply(settings.frameRate()),
                        handover,
                        leadIn.firstMapped(frames.first()) - frames.first()))
                .orElse(null);
    }

    /** For frames that stand alone, of which the first has this number in the master. */
    public static ChunkContext alone(EncoderSettings settings, long firstFrame) {
        var context = new ChunkContext(settings, new FrameRange(firstFrame, FrameRange.END), LeadIn.NONE, false);
        context.midStream = false;
        return context;
    }

    public long firstFrame() {
        return frames.first();
    }

    /** Takes the next frame of the lead-in, by its number in the master. */
    public void addBefore(long frame, LinearPicture picture, Workers workers) {
        long firstMapped = leadIn.firstMapped(frames.first());
        JndLuma fit = BaseFormat.lumaFit(settings);
        Planes planes = convert(picture, workers);
        var statistics = new LumaStatistics(planes, fit);
        boolean cut = cuts.isCut(statistics) || frame == firstMapped;
        if (frame >= firstMapped && operator != null) {
            operator.map(new LuvPicture(planes, fit, picture.width(), picture.height(), Primaries.BT709), cut);
        } else if (frame >= firstMapped) {
            before.add(new Seen(statistics, cut));
        }
    }

    /** Takes the next frame that is coded. */
    public Analysis analyse(LinearPicture picture, Workers workers) {
        return analyse(convert(picture, workers), picture.width(), picture.height());
    }

    /** The same for a frame that is Lu'v' already, whose planes may be padded. */
    public Analysis analyse(Planes planes, int width, int height) {
        JndLuma fit = BaseFormat.lumaFit(settings);
        var statistics = new LumaStatistics(planes, fit);
        boolean cut = cuts.isCut(statistics);
        LinearPicture display = operator == null
                ? null
                : operator.map(new LuvPicture(planes, fit, width, height, Primaries.BT709), cut);
        if (display != null
                && (display.width() != width
                        || display.height() != height
                        || !display.primaries().equals(Primaries.BT709))) {
            throw new IllegalArgumentException(
                    "frame " + analysed + ": the tone operator must give a BT.709 picture of the master's size");
        }
        analysed++;
        return new Analysis(statistics, cut, display);
    }

    /** Whether the mapping would see more of the frames that follow the chunk. */
    public boolean wantsMoreAfter() {
        return leadIn.frames() > 0 && operator == null && after.size() + 1 < InvertibleToneMapper.LOOKAHEAD_FRAMES;
    }

    public void addAfter(LinearPicture picture, Workers workers) {
        var statistics = new LumaStatistics(convert(picture, workers), BaseFormat.lumaFit(settings));
        after.add(new Seen(statistics, cuts.isCut(statistics)));
    }

    private Planes convert(LinearPicture picture, Workers workers) {
        if (luv == null) {
            luv = new Planes(BaseFormat.geometry(settings, picture.width(), picture.height(), ChromaLayout.LEFT));
        }
        new LuvConverter(BaseFormat.lumaFit(settings), workers).convert(picture, luv);
        return luv;
    }

    /** Whether the frames are to follow others in one stream. */
    public boolean isMidStream() {
        return midStream;
    }

    /** Whether other frames are to follow them. */
    public boolean isFollowed() {
        return followed;
    }

    /** How long before the first frame the grid of segments starts. */
    public Duration gridLead() {
        return gridLead;
    }

    public void setGridLead(Duration lead) {
        gridLead = lead;
    }

    /** In order; the first counts as a cut. */
    public List<Seen> before() {
        return before;
    }

    /** In order; complete only once the last coded frame is in. */
    public List<Seen> after() {
        return after;
    }

    public Handover handover() {
        return handover;
    }
}
