package org.duolux.decoder.internal.jcodec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Map;
import org.jcodec.codecs.h264.io.model.PictureParameterSet;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderGuardTest {
    /** The start of a P slice: its first macroblock, type, parameter set, frame number and order count. */
    private static final String P_SLICE = "1 1 1 0000 0000";

    private static HeaderGuard guard(String bits) {
        String digits = bits.replace(" ", "");
        ByteBuffer bytes = ByteBuffer.allocate((digits.length() + 7) / 8);
        for (int i = 0; i < digits.length(); i++) {
            bytes.put(i / 8, (byte) (bytes.get(i / 8) | (digits.charAt(i) - '0') << (7 - i % 8)));
        }
        return new HeaderGuard(bytes);
    }

    private static PictureParameterSet check(String rest) {
        return guard(P_SLICE + rest)
                .checkSlice(false, true, new SeqParameterSet(), Map.of(0, new PictureParameterSet()));
    }

    @Test
    void passesASoundSlice() {
        assertThat(check("0 1 1 1 00100 0")).isNotNull();
    }

    /** A reordering with no end, a million references, and a marking with no end. */
    @ParameterizedTest
    @ValueSource(strings = {"0 1 1 1", "1 00000000000000000001 1111111111111111111", "0 0 1 010 1"})
    void refusesWhatJcodecWouldNotSurvive(String rest) {
        assertThatThrownBy(() -> check(rest)).isInstanceOf(IllegalArgumentException.class);
    }
}
