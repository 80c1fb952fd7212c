package org.duolux.bench.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.duolux.bench.internal.codec.DuoluxSetting;
import org.duolux.bench.internal.codec.Hdr10Anchor;
import org.duolux.bench.internal.rd.BdTable;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.rd.RateDistortionRun;
import org.duolux.bench.internal.report.ReportFiles;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.duolux.tone.ToneMapping;

/** A rate-distortion run of Duolux settings beside plain HDR10. Each preset among the settings gets its own anchors. */
public record Bench(
        List<Setting> settings,
        List<Double> crfs,
        List<Anchor> anchors,
        List<Double> anchorCrfs,
        Set<Metric> extraMetrics,
        ViewingConditions viewing,
        int threads) {
    /** One curve of ours. */
    public record Setting(String name, EncoderSettings encoder, ToneMapping tone) {}

    /** The encoders that make HDR10 to compare with. */
    public enum Anchor {
        X264(VideoCodec.H264),
        X265(VideoCodec.HEVC);

        private final VideoCodec codec;

        Anchor(VideoCodec codec) {
            this.codec = codec;
        }
    }

    /** Writes the report into a folder, and returns its table as text. Each point measured gives a notice. */
    public String run(List<Master> masters, Path folder, boolean overwrite, Progress progress) throws IOException {
        for (Master master : masters) {
            if (master.name().equals(Master.STANDARD_INPUT)) {
                throw new UsageException("bench reads each master many times, so it cannot take standard input");
            }
            for (Path output : ReportFiles.paths(folder)) {
                PendingFile.checkDistinct(output, Masters.files(master.name()));
            }
        }
        var monitor = new Monitor(progress);
        try (var workers = new Workers(threads)) {
            RateDistortionRun run = UsageException.checking(() -> plan(workers, progress));
            try (ReportFiles files = ReportFiles.create(folder, overwrite)) {
                BenchResult result = run.run(masters.stream()
                        .map(master -> new Input(
                                master,
                                () -> Masters.open(
                                        master.name(), InputOptions.of(master, Limits.DEFAULT, workers, monitor))))
                        .toList());
                files.write(result);
                return BdTable.of(result).text() + "\nReport: " + files.page() + "\n";
            }
        }
    }

    private RateDistortionRun plan(Workers workers, Progress progress) {
        var playback =
                new InputOptions(null, null, null, null, FrameRange.ALL, null, Limits.DEFAULT, workers, notice -> {});
        List<Codec> ours = settings.stream()
                .<Codec>map(setting -> new DuoluxSetting(setting.name, setting.encoder, setting.tone, crfs, playback))
                .toList();
        List<Codec> theirs = settings.stream()
                .map(setting ->
                        CodecProfile.Effort.valueOf(setting.encoder.preset().name()))
                .flatMap(effort -> anchors.stream()
                        .<Codec>map(anchor -> new Hdr10Anchor(anchor.codec, effort, anchorCrfs, playback)))
                .distinct()
                .toList();
        return new RateDistortionRun(ours, theirs, extraMetrics, viewing, workers, progress::notice);
    }
}
