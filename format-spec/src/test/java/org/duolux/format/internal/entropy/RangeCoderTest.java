package org.duolux.format.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RangeCoderTest {
    @Property(tries = 300, seed = "1")
    void readsWhatWasWritten(
            @ForAll List<@IntRange(min = -262_143, max = 262_143) Integer> values,
            @ForAll @IntRange(max = 17) int shift) {
        var out = new RangeEncoder();
        Contexts written = Contexts.forIntegers();
        for (int value : values) {
            out.putInteger(written, value / (1 << shift));
            out.putBits(value, shift);
        }
        var in = new RangeDecoder(out.finish());
        Contexts read = Contexts.forIntegers();
        for (int value : values) {
            assertThat(in.getInteger(read)).isEqualTo(value / (1 << shift));
            assertThat(in.getBits(shift)).isEqualTo(value & ((1 << shift) - 1));
        }
    }

    @Test
    void comesCloseToTheEntropy() {
        var random = new Random(1);
        var out = new RangeEncoder();
        var contexts = new Contexts(1);
        for (int i = 0; i < 80_000; i++) {
            out.putBit(contexts, 0, random.nextInt(10) == 0);
        }
        // One in ten carries 0.469 bits.
        assertThat(out.finish().length).isBetween(4600, 4850);
    }
}
