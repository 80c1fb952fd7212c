package org.duolux.encoder.internal;

import java.io.IOException;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BaseMaker;
import org.duolux.encoder.internal.base.BaseRounder;
import org.duolux.encoder.internal.base.OperatorBaseMaker;
import org.duolux.encoder.internal.base.Rounding;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.mapping.InvertibleToneMapper;
import org.duolux.encoder.internal.mapping.Mapping;
import org.duolux.encoder.internal.mapping.OneLayerMapping;
import org.duolux.encoder.internal.motion.MotionGuidedQuantizer;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.format.internal.support.frame.YuvPicture;

/** Makes the base from the master, by the mapping or the operator that the settings choose. */
public final class BaseRendering {
    private BaseRendering() {}

    /** Takes each picture, which is not used once this returns. */
    @FunctionalInterface
    public interface Sink {
        void write(YuvPicture picture) throws IOException;
    }

    static Stage<LuvFrame> stage(
            EncoderSettings settings,
            SequenceHeader sequence,
            ChunkContext context,
            Buffers buffers,
            Workers workers,
            Stage<Base> next)
            throws IOException {
        Rounding rounding = settings.motionGuidance() > 0
                ? new MotionGuidedQuantizer(buffers.geometry(), settings.motionGuidance(), workers)
                : Rounding.NEAREST;
        var rounder = new BaseRounder(rounding, settings.depth(), buffers.pictures(), next);
        if (settings.toneOperator().isPresent()) {
            return new OperatorBaseMaker(buffers.planes(), rounder);
        }
        JndLuma fit = sequence.lumaFit();
        Mapping mapping = settings.layers() == 1
                ? new OneLayerMapping(settings.lumaCurve(), fit, Visibility.of(fit))
                : new InvertibleToneMapper(
                        settings,
                        buffers.geometry(),
                        context.handover(),
                        context.firstFrame(),
                        context.before().size());
        return new BaseMaker(mapping, context, workers, rounder);
    }

    /** Runs these stages alone, so that the pictures are those that the encoder would code. */
    public static Intake alone(
            EncoderSettings settings,
            long firstFrame,
            int width,
            int height,
            ChromaLayout chroma,
            Workers workers,
            Sink sink)
            throws IOException {
        var sequence = new SequenceHeader(2, width, height, BaseFormat.lumaFit(settings), chroma, Orientation.UPRIGHT);
        var buffers = new Buffers(Geometry.padded(width, height, chroma));
        var last = new Stage<Base>() {
            @Override
            public void accept(Base base) throws IOException {
                sink.write(base.picture());
                buffers.planes().give(base.master().luv());
                buffers.pictures().give(base.picture());
            }

            @Override
            public void finish() {}
        };
        ChunkContext context = ChunkContext.alone(settings, firstFrame);
        return new Intake(
                sequence,
                context,
                buffers.planes(),
                workers,
                stage(settings, sequence, context, buffers, workers, last));
    }
}
