package org.duolux.conformance.internal.encoding;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.HdrWriter;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.clip.ClipMeter;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.clip.Summary;
import org.duolux.metrics.internal.compare.Limit;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/** Encodes a case afresh, decodes it and scores it against its master. */
public record EncoderCheck(Encoder encoder, ReaderSettings reader) {
    /** The encoder under test. */
    @FunctionalInterface
    public interface Encoder {
        void encode(List<LinearFrame> master, EncoderSettings settings, Path file) throws IOException;
    }

    /** Our own {@link Encoder}. */
    public static void encode(List<LinearFrame> master, EncoderSettings settings, Path file) throws IOException {
        try (HdrWriter writer = HdrWriter.create(file, settings)) {
            for (LinearFrame frame : master) {
                writer.write(frame);
            }
            writer.finish();
        }
    }

    public Verdict check(EncoderCase test, Path file) {
        List<LinearFrame> master = test.master();
        Set<Metric> metrics =
                test.limits().stream().map(limit -> limit.figure().metric()).collect(Collectors.toSet());
        var meter = new ClipMeter(
                metrics, ViewingConditions.DEFAULT, test.settings().frameRate(), Workers.NONE);
        int frames = 0;
        try {
            encoder.encode(master, test.settings(), file);
            try (HdrReader in = HdrReader.open(file, reader)) {
                for (HdrFrame frame = in.read(); frame != null; frame = in.read()) {
                    if (frames < master.size()) {
                        meter.add(master.get(frames), frame.linear(Primaries.BT2020));
                    }
                    frames++;
                }
            }
        } catch (IOException | RuntimeException e) {
            return Verdict.fail("the round trip failed: " + e);
        }
        return frames == master.size()
                ? judge(test.limits(), meter)
                : Verdict.fail(frames + " frames came back, not " + master.size());
    }

    private static Verdict judge(List<Limit> limits, ClipMeter meter) {
        Summary summary = meter.summary();
        List<String> breaches =
                limits.stream().flatMap(limit -> limit.breach(summary).stream()).toList();
        if (!breaches.isEmpty()) {
            return new Verdict(
                    Verdict.Status.FAIL,
                    String.join("; ", breaches),
                    meter.worstMap().orElseThrow());
        }
        return Verdict.pass(limits.stream()
                .map(limit -> limit.figure().key() + " " + limit.figure().format(summary.score(limit.figure())) + " <= "
                        + limit.bound())
                .collect(Collectors.joining(", ")));
    }
}
