package org.duolux.format.internal.colour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TransferTest {
    @ParameterizedTest
    @CsvSource({
        "0, 7.31e-7",
        "0.1, 0.0623369",
        "1, 0.1499457",
        "100, 0.5080784",
        "1000, 0.7518271",
        "4000, 0.9025724",
        "10000, 1",
        "92.2457, 0.5"
    })
    void pq(double nits, double signal) {
        assertThat(Pq.encode(nits)).isCloseTo(signal, within(1e-7));
        assertThat(Pq.decode(signal)).isCloseTo(nits, within(1e-6 + 1e-5 * nits));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.173205", "0.0833333, 0.5", "0.25, 0.738549", "0.5, 0.871643", "1, 1"})
    void hlg(double scene, double signal) {
        assertThat(Hlg.encode(scene)).isCloseTo(signal, within(1e-6));
        assertThat(Hlg.decode(signal)).isCloseTo(scene, within(1e-5));
    }

    @Test
    void hlgReferenceWhiteIs203Nits() {
        double scene = Hlg.decode(0.75);
        assertThat(scene * Hlg.displayGain(scene)).isCloseTo(203.15, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0.001, 3.295", "0.18, 117.646", "0.5, 187.516", "0.2126, 127.102", "0.0722, 75.963"})
    void srgb(double light, double code) {
        assertThat(255 * Transfer.SRGB.encode(light)).isCloseTo(code, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "0.005, 0",
        "0.1, 5.7171",
        "1, 36.5439",
        "10, 123.6475",
        "100, 256.3839",
        "1000, 420.0969",
        "10000, 595.3939"
    })
    void pu21(double nits, double units) {
        assertThat(Pu21.encode(nits)).isCloseTo(units, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void decodingUndoesEncoding(Transfer transfer) {
        for (double signal = 0.01; signal <= 1; signal += 0.01) {
            assertThat(transfer.encode(transfer.decode(signal))).isCloseTo(signal, within(1e-7));
        }
    }
}
