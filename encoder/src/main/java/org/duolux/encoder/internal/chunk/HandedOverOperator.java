package org.duolux.encoder.internal.chunk;

import java.util.function.Supplier;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.mapping.Handover;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;

/** A tone operator that goes through a chunk's lead-in and then its frames, and ends as the {@link Handover} says. */
final class HandedOverOperator implements EncoderSettings.ToneOperator {
    private final EncoderSettings.ToneOperator own;
    private final EncoderSettings.ToneOperator successor;
    private final Handover handover;
    private long next;

    private HandedOverOperator(Supplier<EncoderSettings.ToneOperator> operators, Handover handover, long first) {
        this.own = operators.get();
        this.successor = operators.get();
        this.handover = handover;
        this.next = first;
    }

    /** @param first the frame that it is given first: negative where there is a lead-in */
    static EncoderSettings.ToneOperator of(
            Supplier<EncoderSettings.ToneOperator> operators, Handover handover, long first) {
        return handover.equals(Handover.NONE) ? operators.get() : new HandedOverOperator(operators, handover, first);
    }

    @Override
    public LinearPicture map(LinearPicture master, boolean cut) {
        long frame = next++;
        if (frame < handover.start()) {
            return own.map(master, cut);
        }
        LinearFrame mixed = LinearFrame.copyOf(own.map(master, cut));
        LinearFrame goal = LinearFrame.copyOf(successor.map(master, cut || frame == handover.start()));
        float share = (float) handover.share(frame);
        mix(mixed.red(), goal.red(), share);
        mix(mixed.green(), goal.green(), share);
        mix(mixed.blue(), goal.blue(), share);
        return mixed;
    }

    private static void mix(float[] mixed, float[] goal, float share) {
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += share * (goal[i] - mixed[i]);
        }
    }
}
