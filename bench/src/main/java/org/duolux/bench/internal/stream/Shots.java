package org.duolux.bench.internal.stream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.duolux.bench.internal.clip.Clip;

/**
 * Pools statistics over each shot, since a scale that changed with every frame would flicker and spoil prediction.
 *
 * @param cuts for each frame, whether it starts a shot
 */
public record Shots(List<Boolean> cuts) {
    /** For each frame, the highest of each statistic in its shot. */
    public List<float[]> highest(Clip<float[]> statistics) throws IOException {
        return pooled(statistics.toList(), values -> values.max().orElseThrow());
    }

    /** For each frame, the mean of each statistic in its shot. */
    public List<float[]> mean(Clip<float[]> statistics) throws IOException {
        return pooled(statistics.toList(), values -> values.average().orElseThrow());
    }

    private List<float[]> pooled(List<float[]> frames, ToDoubleFunction<DoubleStream> pool) {
        List<float[]> pooled = new ArrayList<>();
        for (int end = 1; end <= frames.size(); end++) {
            if (end == frames.size() || cuts.get(end)) {
                List<float[]> shot = frames.subList(pooled.size(), end);
                float[] values = new float[shot.get(0).length];
                for (int i = 0; i < values.length; i++) {
                    int column = i;
                    values[i] = (float) pool.applyAsDouble(shot.stream().mapToDouble(frame -> frame[column]));
                }
                pooled.addAll(Collections.nCopies(shot.size(), values));
            }
        }
        return pooled;
    }
}
