package org.duolux.bench.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.duolux.bench.internal.Results;
import org.duolux.bench.internal.rd.BenchResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final BenchResult RESULT =
            Results.of(Results.clip("=<script>\"%s\", é.exr", Results.series("--tmo <b>", 1250, 30, 0.8)));

    @Test
    void namesStayTextAndPointsStayPointsInAGermanLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(HtmlReport.of(RESULT))
                    .contains("<h2>=&lt;script&gt;&quot;%s&quot;, é.exr</h2>", "+25.0 %", "12.5 % of pixels")
                    .containsPattern("<circle cx=\"\\d+\\.\\d\"")
                    .doesNotContain("<script", "--tmo <b>", "<in>", "<i>", "NaN");
            assertThat(PointsCsv.of(RESULT).lines())
                    .hasSize(9)
                    .startsWith(
                            "clip,codec,crf,bytes,sdr_bytes,kbit_per_s,pu_psnr,delta_e_itp,encode_s,decode_s",
                            "\"'=<script>\"\"%s\"\", é.exr\",'--tmo <b>,30,1250,1000,10.0,30.000,10.079,2.000,0.500");
            assertThat(Overview.of(RESULT)).contains("--tmo &lt;b&gt;").doesNotContain("<script", "NaN");
            JsonObject json = JsonParser.parseString(JsonReport.of(RESULT)).getAsJsonObject();
            JsonObject rates = json.getAsJsonArray("bd_rate_percent").get(0).getAsJsonObject();
            assertThat(rates.get("clip").getAsString())
                    .isEqualTo(RESULT.clips().get(0).name());
            assertThat(rates.get("pu_psnr").getAsDouble()).isCloseTo(25, within(1e-6));
            assertThat(JsonReport.of(RESULT)).matches("[\n -~]*").contains("\"decode_s\": 0.5");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void thePageNeedsNoOtherFile() throws IOException {
        assertThat(HtmlReport.of(RESULT))
                .contains("src=\"data:image/png;base64,AQID\"", "base64,BAUG", "SDR + anchor")
                .doesNotContainPattern("href=|url\\(|src=\"(?!data:)");
    }

    @ParameterizedTest
    @CsvSource({
        "false, 31, 44, 32 34 36 38 40 42 44",
        "false, 0.91, 0.95, 0.91 0.92 0.93 0.94 0.95",
        "true, 180, 2500, 200 500 1000 2000",
        "true, 8, 20000, 10 100 1000 10000",
        "true, 110, 170, 110 120 130 140 150 160 170"
    })
    void ticksAreRoundNumbers(boolean logarithmic, double low, double high, String expected) {
        List<BigDecimal> ticks =
                Axis.covering(DoubleStream.of(low, high), logarithmic).ticks();
        assertThat(ticks.stream().map(BigDecimal::toPlainString).collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }
}
