package org.duolux.bench.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.RatePoint;
import org.duolux.bench.internal.rd.Series;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Origin;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/** Made-up runs whose right answers are plain: every curve gains 3 dB and halves its ΔE as its size doubles. */
public final class Results {
    private Results() {}

    /** Four points, the smallest of {@code bytes} at {@code decibels}. */
    public static Series series(String codec, long bytes, double decibels, double sdrShare) {
        List<RatePoint> points = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            double quality = decibels + 3 * i;
            points.add(new RatePoint(
                    30 - 5.0 * i,
                    bytes << i,
                    Math.round(sdrShare * (double) (bytes << i)),
                    Map.of(Figure.PU_PSNR, quality, Figure.DELTA_E_ITP, Math.pow(2, (40 - quality) / 3))));
        }
        return new Series(codec, points);
    }

    /** A clip of one second, with an anchor that starts at 1000 bytes and 30 dB. */
    public static ClipResult clip(String name, Series setting) {
        var info = new MasterInfo(
                name, 4, 4, Rational.ONE, 1, Rational.ONE, OptionalLong.of(1), Primaries.BT2020, 1, 0, Origin.NONE);
        var map = new ClipResult.SampleMap(setting.codec(), setting.points().get(0), 0, 12.5, new byte[] {1, 2, 3});
        return new ClipResult(name, info, 1, List.of(setting), List.of(series("anchor", 1000, 30, 0)), List.of(map));
    }

    public static BenchResult of(ClipResult... clips) {
        return new BenchResult(List.of(Figure.PU_PSNR, Figure.DELTA_E_ITP), ViewingConditions.DEFAULT, List.of(clips));
    }
}
