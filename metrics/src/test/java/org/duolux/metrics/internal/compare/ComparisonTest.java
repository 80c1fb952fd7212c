package org.duolux.metrics.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.clip.Summary;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
    private static final String AWKWARD_NAME = "=1+1 <b>\"é\", x.exr";

    @Test
    void refusesAnotherSizeWithBothFigures() {
        assertThatThrownBy(() -> compare(clip("a", 4, 1, 100), clip("b", 5, 1, 100)))
                .hasMessage("b: its size is 5x3, but that of a is 4x3");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void refusesAnotherLengthWithBothFiguresWhetherOrNotItIsDeclared(int declared) {
        assertThatThrownBy(() -> compare(clip("a", 4, declared, 1, 2, 3), clip("b", 4, 1, 1)))
                .hasMessage("b: its length is 1 frame, but that of a is 3 frames");
    }

    @Test
    void aWrongEstimateOfTheLengthIsNoFault() throws IOException {
        assertThat(compare(clip("a", 4, 2, 1, 2), clip("b", 4, 7, 1, 2)).frames())
                .hasSize(2);
    }

    @Test
    void namesStayTextAndPointsStayPointsInAGermanLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Comparison comparison = compare(clip(AWKWARD_NAME, 4, 2, 100, 100), clip("b", 4, 2, 100, 101));
            assertThat(CsvReport.of(comparison).lines())
                    .startsWith("reference,test,pixels_per_degree,distance_m,frame,pu_psnr,flicker")
                    .contains("\"'=1+1 <b>\"\"é\"\", x.exr\",b,29.79,0.5,0,160.000,")
                    .anyMatch(line -> line.endsWith(",all,54.962,0.647"));
            assertThat(TextReport.of(comparison, true))
                    .contains("29.79 pixels per degree")
                    .containsPattern("\n +1 +51\\.952 +0\\.647\n")
                    .containsPattern("PU21-PSNR \\(dB\\) +54\\.962 +51\\.952 +1\n");
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "BELOW | pu_psnr=53 |",
                "BELOW | worst_pu_psnr=53 | frame 1: pu_psnr is 51.952, below the limit of 53",
                "ABOVE | flicker=0.5 | flicker is 0.647, above the limit of 0.5",
                "ABOVE | uqi=2 | this clip has no uqi to check"
            })
    void limits(Limit.Side side, String text, @Nullable String breach) throws IOException {
        Summary summary =
                compare(clip("a", 4, 2, 100, 100), clip("b", 4, 2, 100, 101)).summary();
        assertThat(Limit.parse(side, text).breach(summary)).isEqualTo(Optional.ofNullable(breach));
    }

    @ParameterizedTest
    @ValueSource(strings = {"40", "pu_psnr=", "pu_psnr=NaN", "vmaf=40"})
    void refusesAMalformedLimit(String text) {
        assertThatThrownBy(() -> Limit.parse(Limit.Side.ABOVE, text)).hasMessageContaining("pu_psnr");
    }

    private static Comparison compare(MasterOpener reference, MasterOpener test) throws IOException {
        try (ClipPair clips = ClipPair.open(reference, test)) {
            return Comparison.of(
                    clips,
                    Optional.empty(),
                    Set.of(Metric.PU_PSNR, Metric.FLICKER),
                    ViewingConditions.DEFAULT,
                    Workers.NONE,
                    () -> {});
        }
    }

    private static MasterOpener clip(String name, int width, long declaredFrames, double... nits) {
        return () -> new MasterSource() {
            private final Iterator<Double> rest = Arrays.stream(nits).iterator();

            @Override
            public MasterInfo info() {
                var frames = OptionalLong.of(declaredFrames);
                return new MasterInfo(
                        name, width, 3, Rational.ONE, 1, Rational.ONE, frames, Primaries.BT2020, 1, 0, Origin.NONE);
            }

            @Override
            public @Nullable MasterFrame read() {
                return rest.hasNext() ? new MasterFrame(Pictures.flat(rest.next()), Duration.ZERO) : null;
            }

            @Override
            public void close() {}
        };
    }
}
