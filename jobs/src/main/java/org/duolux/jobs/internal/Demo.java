package org.duolux.jobs.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Limits;
import org.duolux.format.internal.support.Workers;
import org.duolux.jobs.DecodeJob;
import org.duolux.jobs.EncodeJob;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.input.DemoScene;
import org.duolux.media.internal.output.Delivery;
import org.duolux.media.internal.output.Outputs;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.compare.Comparison;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * A short HDR scene that was rendered, encoded, decoded and compared.
 *
 * @param master a pattern of EXR files, as is {@code decoded}
 */
public record Demo(Path master, Path movie, Path decoded, StreamSurvey survey, Comparison comparison) {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 540;
    private static final int FRAMES = 48;

    /** HDR-VDP is left out: it would take longer than the rest of the demo together. */
    private static final Set<Metric> METRICS = Set.of(Metric.PU_PSNR, Metric.DELTA_E, Metric.FLICKER);

    public static Demo run(Path folder, int threads, boolean overwrite, Progress progress) throws IOException {
        Path master = Files.createDirectories(folder.resolve("master")).resolve("####.exr");
        Path decoded = Files.createDirectories(folder.resolve("decoded")).resolve("####.exr");
        Path movie = folder.resolve("demo.mp4");
        var monitor = new Monitor(progress);
        try (var workers = new Workers(threads)) {
            new Outputs(Delivery.of(Output.to(master).overwrite(overwrite)), workers, monitor)
                    .write(() -> new DemoScene(WIDTH, HEIGHT, FRAMES));
        }
        EncodeJob.of(master)
                .settings(EncoderSettings.builder()
                        .threads(threads)
                        .overwrite(overwrite)
                        .build())
                .writeTo(movie, progress);
        DecodeJob.of(movie)
                .settings(ReaderSettings.DEFAULT.withThreads(threads))
                .writeTo(Output.to(decoded).overwrite(overwrite), progress);
        var comparison = Comparison.of(
                new Comparison.Request(
                        Master.of(master), Master.of(decoded), METRICS, ViewingConditions.DEFAULT, threads),
                monitor);
        return new Demo(master, movie, decoded, StreamSurvey.of(movie, Limits.DEFAULT, unit -> {}), comparison);
    }
}
