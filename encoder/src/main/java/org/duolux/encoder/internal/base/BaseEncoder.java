package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.BaseSamples;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.RateControl;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.Timeline;
import org.jspecify.annotations.Nullable;

/** Codes the base pictures. They come in display order and leave in decoding order. */
public final class BaseEncoder implements Stage<Base> {
    /**
     * x264 and x265 code a keyframe finer by their ipratio of 1.4, except the very first (rate_estimate_qscale). With
     * this offset, a chunk's first keyframe is like those of one long run.
     */
    private static final float KEYFRAME_QP_OFFSET = Quality.qpOffsetFor(1.4 * 1.4);

    private final Buffers buffers;
    private final boolean keepsSamples;
    private final Keyframes keyframes;
    private final VideoEncoder encoder;
    private final RateControl rate;
    private final Timeline timeline;
    private final float firstQpOffset;
    private final MasterKeeper masters;
    private final Stage<Coded> next;
    private final @Nullable SlopeOffsets slopes;
    private final Map<Long, Coding> coding = new HashMap<>();

    private record Coding(Supplier<LuvFrame> master, BaseSamples base, Quality quality) {}

    /**
     * The encoder stays the caller's to close.
     *
     */
    public BaseEncoder(
            EncoderSettings settings,
            Buffers buffers,
            VideoEncoder encoder,
            RateControl rate,
            Timeline timeline,
            ChunkContext context,
            MasterKeeper masters,
            Stage<Coded> next) {
        this.buffers = buffers;
        this.keepsSamples = Tool.RESIDUAL.isIn(settings);
        this.keyframes = new Keyframes(settings, timeline, context.gridLead());
        this.encoder = encoder;
        this.rate = rate;
        this.timeline = timeline;
        this.firstQpOffset = context.isMidStream() && settings.keyframeInterval() > 1 ? KEYFRAME_QP_OFFSET : 0;
        this.masters = masters;
        this.next = next;
        this.slopes = Tool.SLOPE_OFFSETS.isIn(settings)
                ? new SlopeOffsets(buffers.geometry(), Visibility.of(BaseFormat.lumaFit(settings)), settings.layers())
                : null;
    }

    @Override
    public void accept(Base base) throws IOException {
        LuvFrame master = base.master();
        Quality quality = rate.qualityOf(master.index());
        float[] offsets = base.inverse() != null && slopes != null
                ? slopes.of(master.luv(), base.inverse().reconstruction(), base.terms())
                : new float[BlockGrid.of(buffers.geometry()).count()];
        Supplier<LuvFrame> held = masters.keep(base, quality, offsets);
        // The rate factor of a running x265 cannot be changed, so rate control works through the offsets too.
        float change = (float) (quality.crf() - rate.nominal().crf()) + (master.index() == 0 ? firstQpOffset : 0);
        for (int block = 0; block < offsets.length; block++) {
            offsets[block] += change;
        }
        BaseSamples kept = BaseSamples.of(base, keepsSamples ? buffers.sampleRows() : null);
        coding.put(master.index(), new Coding(held, kept, quality));
        VideoEncoder.Type type =
                keyframes.startsWith(master.index(), base.cut()) ? VideoEncoder.Type.KEY : VideoEncoder.Type.ANY;
        encoder.encode(base.picture(), master.index(), type, offsets, this::pass);
        buffers.pictures().give(base.picture());
    }

    @Override
    public void finish() throws IOException {
        encoder.finish(this::pass);
        next.finish();
    }

    private void pass(VideoEncoder.Output output) throws IOException {
        Coding done = Objects.requireNonNull(coding.remove(output.index()));
        Packet packet = timeline.packet(output.data(), output.index(), output.decodeIndex(), output.key());
        next.accept(new Coded(done.master.get(), done.base, packet, done.quality, output.picture()));
    }
}
