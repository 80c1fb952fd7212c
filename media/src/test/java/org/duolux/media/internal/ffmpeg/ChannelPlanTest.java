package org.duolux.media.internal.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelPlanTest {
    /** A row is FFmpeg's numbers for the channels, and the input channel of each channel of each track. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2                       | [[0]]
            0                       | [[0]]
            -1 -1                   | [[0, 1]]
            0 1 2 3 9 10            | [[0, 1, 2, 3, 4, 5]]
            0 2 1 4 5 3             | [[0, 2, 1, 5, 3, 4]]
            0 1 4 5                 | [[0, 1, -1, 2, 3]]
            0 1 2 3 9 10 4 5        | [[0, 1, 2, 3, 6, 7, 4, 5]]
            0 1 2 3 4 5 6 7         | [[0, 1, 2, 3, 4, 5], [6, 7]]
            0 1 2 3 8 9 10          | [[0, 1, 2, 3, 5, 6], [4]]
            -1 -1 -1 -1 -1          | [[0, 1], [2, 3], [4]]
            """)
    void everyChannelComesOutAloneAndOnce(String channels, String sources) {
        var layout = new ChannelPlan.Layout(
                Stream.of(channels.split(" ")).map(Integer::valueOf).toList());

        assertThat(ChannelPlan.of(layout).stream()
                        .map(ChannelPlan.Track::sources)
                        .toList())
                .hasToString(sources);
    }
}
