package org.duolux.jobs.internal.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SegmentsTest {
    /** Pairs of a length in tenths of a second and a size in bytes. */
    private static Segments of(int... values) {
        List<Segments.Segment> list = new ArrayList<>();
        long time = 0;
        for (int i = 0; i < values.length; i += 2) {
            list.add(new Segments.Segment(time, time + values[i], values[i + 1]));
            time += values[i];
        }
        return new Segments("track", 10, list);
    }

    @Test
    void aShortSegmentCountsTowardsThePeakOnlyWithItsNeighbour() {
        Segments track = of(20, 1000, 20, 1500, 5, 1000);
        assertThat(track.targetSeconds()).isEqualTo(2);
        assertThat(track.peakRate()).isEqualTo(8 * 2500 / 2.5);
        assertThat(track.averageRate()).isEqualTo(8 * 3500 / 4.5);
    }

    @Test
    void aClipShorterThanHalfTheTargetStillHasAPeak() {
        assertThat(of(2, 100).peakRate()).isEqualTo(4000);
    }

    @Test
    void theSteadyRateIsSetByTheWorstPlaceToStart() {
        Segments track = of(20, 100, 20, 3000, 20, 3000, 20, 100);
        assertThat(track.steadyRate(2)).isEqualTo(8 * 3000 / 2);
        // With more in the buffer, the second large segment is due after 4 + 2 seconds.
        assertThat(track.steadyRate(4)).isEqualTo(8 * 6000 / 6);
    }
}
