package org.duolux.media.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.duolux.format.Rational;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimePositionTest {
    @ParameterizedTest
    @CsvSource({"0, PT0S", "12.5, PT12.5S", "7200, PT2H", "90:05, PT1H30M5S", "1:02:03.04, PT1H2M3.04S"})
    void readsATime(String text, Duration time) {
        assertThat(TimePosition.parse(text)).isEqualTo(new TimePosition.Elapsed(time));
    }

    /** An hour of drop-frame timecode has 107892 frames (SMPTE ST 12-1). */
    @ParameterizedTest
    @CsvSource({
        "00:00:01:05, 25, 1, 30",
        "01:00:00:00, 24000, 1001, 86400",
        "00:01:00;02, 30000, 1001, 1800",
        "00:10:00;00, 30000, 1001, 17982",
        "01:00:00;00, 30000, 1001, 107892",
        "00:01:00;04, 60000, 1001, 3600"
    })
    void countsTheFramesOfATimecode(String text, int numerator, int denominator, long frame) {
        assertThat(((TimePosition.Timecode) TimePosition.parse(text)).frameAt(new Rational(numerator, denominator)))
                .isEqualTo(frame);
    }

    @ParameterizedTest
    @CsvSource({"00:00:00:30, 30, 1", "00:01:00;01, 30000, 1001", "00:00:01;00, 25, 1"})
    void refusesALabelThatNoFrameHas(String text, int numerator, int denominator) {
        var code = (TimePosition.Timecode) TimePosition.parse(text);
        assertThatThrownBy(() -> code.frameAt(new Rational(numerator, denominator)))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("timecode");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1,5", "1:60", "1:2:3:4:5", "1e3", "00:00:01:02.5"})
    void refusesOtherText(String text) {
        assertThatThrownBy(() -> TimePosition.parse(text)).hasMessageContaining("not '" + text + "'");
    }
}
