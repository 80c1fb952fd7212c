package org.duolux.encoder.internal.chunk;

import static org.assertj.core.api.Assertions.assertThat;

import org.duolux.encoder.EncoderSettings;
import org.duolux.format.LinearFrame;
import org.duolux.media.internal.FrameRange;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandedOverOperatorTest {
    private static final LeadIn LEAD_IN = new LeadIn(5, 4);

    /** The worst case for a lead-in: each picture is as bright as the number of frames that the operator has seen. */
    private static EncoderSettings.ToneOperator counting() {
        int[] seen = {0};
        return (master, cut) -> Pictures.flat(1, 1, ++seen[0]);
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "0, 19", "3, 9", "20, 21", "20, 39"})
    void aChunkEndsOneOrdinaryStepBeforeTheNextStarts(long first, long last) {
        float[] chunk = brightness(new FrameRange(first, last));
        float[] next = brightness(new FrameRange(last + 1, last + 20));
        assertThat(next[0] - chunk[chunk.length - 1]).isEqualTo(1);
    }

    @Test
    void onlyTheFadeDepartsFromTheChunksOwnMapping() {
        float[] chunk = brightness(new FrameRange(0, 19));
        assertThat(chunk[15]).isEqualTo(16);
        assertThat(new float[] {chunk[19], chunk[18], chunk[17], chunk[16], chunk[15]})
                .isSorted();
    }

    private static float[] brightness(FrameRange chunk) {
        int first = (int) (LEAD_IN.firstMapped(chunk.first()) - chunk.first());
        var operator = HandedOverOperator.of(HandedOverOperatorTest::counting, LEAD_IN.handover(chunk), first);
        float[] levels = new float[(int) chunk.countWithin(FrameRange.END)];
        for (int frame = first; frame < levels.length; frame++) {
            levels[Math.max(frame, 0)] = LinearFrame.copyOf(operator.map(Pictures.flat(1, 1, 0), frame == first))
                    .green()[0];
        }
        return levels;
    }
}
