package org.duolux.jobs.internal.encode;

import static org.assertj.core.api.Assertions.assertThat;

import org.duolux.format.Rational;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChunkedEncodingTest {
    @ParameterizedTest
    @CsvSource({
        "172800, 24, 250, 500",
        "172800, 24, 48, 480",
        "409, 30, 60, 60",
        "409, 30, 250, 250",
        "100, 24, 1, 24",
        "1, 24, 2147483647, 2147483647"
    })
    void aChunkIsAWholeNumberOfKeyframeIntervals(long frames, int rate, int keyframeInterval, long length) {
        assertThat(ChunkedEncoding.chunkFrames(frames, new Rational(rate, 1), keyframeInterval))
                .isEqualTo(length);
    }
}
