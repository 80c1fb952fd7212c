package org.duolux.format.internal.colour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class JndLumaTest {
    @ParameterizedTest
    @CsvSource({
        "0.01, 0.176, 7.692",
        "0.1, 1.755, 71.399",
        "1, 17.554, 216.870",
        "100, 427.020, 750.272",
        "1000, 767.015, 1164.979",
        "1e4, 1195.171, 1583.359",
        "1e6, 2158.372, 2420.118",
        "1e10, 4084.807, 4093.637"
    })
    void encodes(double nits, double cie, double csf) {
        assertThat(JndLuma.CIE.encode(nits)).isCloseTo(cie, within(0.001));
        assertThat(JndLuma.CSF.encode(nits)).isCloseTo(csf, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.056968, 0.0013001",
        "100, 5.69897, 0.169793",
        "500, 171.828, 17.7321",
        "1000, 3738.40, 403.356",
        "2000, 469079, 99053.9",
        "4095, 1.0503e10, 1.00764e10"
    })
    void decodes(int code, double cie, double csf) {
        assertThat(JndLuma.CIE.decode(code)).isCloseTo(cie, withinPercentage(0.005));
        assertThat(JndLuma.CSF.decode(code)).isCloseTo(csf, withinPercentage(0.005));
    }

    @ParameterizedTest
    @EnumSource
    void everyCodeRisesAndSurvivesARoundTrip(JndLuma fit) {
        float[] nits = LumaTables.nitsByCode(fit);
        for (int code = 0; code <= JndLuma.MAX_CODE; code++) {
            assertThat(fit.decode(code + 1)).isGreaterThan(fit.decode(code));
            assertThat(fit.encode(fit.decode(code))).isCloseTo(code, within(0.095));
            assertThat((int) LumaTables.codeByKey(fit)[LumaTables.key(nits[code])])
                    .isEqualTo(code);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theTableRoundsAlmostAsTheFormulaDoes(JndLuma fit) {
        for (double nits = 1e-6; nits < 1e11; nits *= 1.003) {
            assertThat((double) LumaTables.codeByKey(fit)[LumaTables.key((float) nits)])
                    .isCloseTo(fit.encode(nits), within(0.72));
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatIsOutOfRangeIsClamped(JndLuma fit) {
        assertThat(fit.encode(Double.NaN)).isZero();
        assertThat(fit.encode(-1)).isZero();
        assertThat(fit.encode(1e12)).isEqualTo(JndLuma.MAX_CODE);
    }
}
