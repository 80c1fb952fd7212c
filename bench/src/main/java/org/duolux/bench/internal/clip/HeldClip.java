package org.duolux.bench.internal.clip;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A clip that keeps the frames of its first whole reading, unless they pass a budget. */
final class HeldClip<T> implements Clip<T> {
    /** About six clips are held at once. */
    static final long USUAL_BUDGET_BYTES = Runtime.getRuntime().maxMemory() / 16;

    private final Clip<T> source;
    private final ToLongFunction<T> bytes;
    private final long budgetBytes;
    private @Nullable Clip<T> settled;

    HeldClip(Clip<T> source, ToLongFunction<T> bytes, long budgetBytes) {
        this.source = source;
        this.bytes = bytes;
        this.budgetBytes = budgetBytes;
    }

    @Override
    public Reader<T> open() throws IOException {
        if (settled != null) {
            return settled.open();
        }
        Reader<T> frames = source.open();
        List<T> kept = new ArrayList<>();
        return Clip.reader(frames, () -> {
            T frame = frames.next();
            if (settled != null) {
                kept.clear();
            } else if (frame == null) {
                settled = Clip.of(List.copyOf(kept));
            } else {
                kept.add(frame);
                settled = kept.size() * bytes.applyAsLong(frame) > budgetBytes ? source : null;
            }
            return frame;
        });
    }
}
