package org.duolux.bench.internal.rd;

import static org.assertj.core.api.Assertions.assertThat;

import org.duolux.bench.internal.Results;
import org.junit.jupiter.api.Test;

class BdTableTest {
    @Test
    void givesEachClipThenTheMeanAndTheWorst() {
        BdTable table = BdTable.of(Results.of(
                Results.clip("a", Results.series("ours", 1250, 30, 0.8)),
                Results.clip("b", Results.series("ours", 1000, 33, 1))));
        assertThat(table.rows().get(0)).containsExactly("ours", "anchor", "a", "+25.0 %", "+25.0 %", "62.5 %");
        assertThat(table.rows().get(1)).containsExactly("ours", "anchor", "b", "-50.0 %", "-50.0 %", "37.5 %");
        assertThat(table.rows().get(2)).containsExactly("ours", "anchor", "mean", "-12.5 %", "-12.5 %", "50.0 %");
        assertThat(table.rows().get(3)).containsExactly("ours", "anchor", "worst", "+25.0 %", "+25.0 %", "62.5 %");
    }

    @Test
    void saysWhyAFigureIsDoubtfulOrMissingAndPoolsNoGap() {
        BdTable table = BdTable.of(Results.of(
                Results.clip("a", Results.series("one layer", 4000, 36, 0)),
                Results.clip("b", Results.series("one layer", 1000, 50, 0))));
        assertThat(table.rows().get(0).get(3)).endsWith("0.0 % [1]");
        assertThat(table.rows().get(1)).endsWith("- [2]", "- [2]", "-");
        assertThat(table.rows().get(2).get(3)).startsWith("- [");
        assertThat(table.text()).contains("[1] it covers under 40 %", "[2] the curves share no range");
    }
}
