package org.duolux.bench.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.video.CodecProfile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleTest {
    @Test
    void aShotsValuesAreStoredOnce(@TempDir Path folder) throws IOException {
        var shots = new Shots(List.of(true, false, false, true, false));
        Clip<float[]> levels = Clip.of(
                Stream.of(1, 6, 2, 9, 7).map(level -> new float[] {level}).toList());
        var bundle =
                new Bundle(folder, new Coder(VideoCodec.H264, CodecProfile.Effort.FAST), Rational.ONE, Workers.NONE);
        bundle.store("peak", shots.highest(levels));
        bundle.store("mean", shots.mean(levels));
        assertThat(bundle.stored("peak").map(values -> values[0]).toList()).containsExactly(6f, 6f, 6f, 9f, 9f);
        assertThat(bundle.stored("mean").map(values -> values[0]).toList()).containsExactly(3f, 3f, 3f, 8f, 8f);
        assertThat(bundle.bytes("peak")).isEqualTo(1 + 2 * (Short.BYTES + Float.BYTES));
    }
}
