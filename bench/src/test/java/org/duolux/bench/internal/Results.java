package org.duolux.bench.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.Digests;
import org.duolux.bench.internal.rd.Measurement;
import org.duolux.bench.internal.rd.RatePoint;
import org.duolux.bench.internal.rd.Series;
import org.duolux.bench.internal.rd.WorstCrop;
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
                    Map.of(Figure.PU_PSNR, quality, Figure.DELTA_E_ITP, Math.pow(2, (40 - quality) / 3)),
                    new RatePoint.Times(2, 0.5)));
        }
        return new Series(codec, points);
    }

    /** A clip of one second, with an anchor that starts at 1000 bytes and 30 dB. */
    public static ClipResult clip(String name, Series setting) {
        var info = new MasterInfo(
                name, 4, 4, Rational.ONE, 1, Rational.ONE, OptionalLong.of(1), Primaries.BT2020, 1, 0, Origin.NONE);
        var sample = new Measurement(
                setting.codec(),
                setting.points().get(0),
                new Measurement.SampleMap(0, 12.5, new byte[] {1, 2, 3}),
                new WorstCrop(0, 30, 0, 0, new byte[] {4, 5, 6}));
        var digests = new Digests("f11e", "91c7", 1);
        return new ClipResult(
                name, info, digests, List.of(setting), List.of(series("anchor", 1000, 30, 0)), List.of(sample));
    }

    public static BenchResult of(ClipResult... clips) {
        return new BenchResult(
                List.of(Figure.PU_PSNR, Figure.DELTA_E_ITP),
                ViewingConditions.DEFAULT,
                List.of(clips),
                new BenchResult.Provenance("duolux bench <in>", Map.of(), Map.of("anchor", "<i>"), List.of()));
    }
}
