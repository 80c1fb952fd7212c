package org.duolux.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.MasterEncoding;
import org.duolux.encoder.internal.scene.DemoScene;
import org.duolux.format.Limits;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.media.internal.video.DuoluxMasterSource;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.compare.ClipPair;
import org.duolux.metrics.internal.compare.Comparison;
import org.duolux.metrics.internal.compare.TextReport;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code duolux demo}. */
@Command(description = "Render a short HDR scene, then encode, decode and compare it.")
final class DemoCommand implements Callable<Integer> {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 540;
    private static final int FRAMES = 48;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where to put the files. Default: a new temporary folder.")
    private @Nullable Path chosenFolder;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        Path folder = chosenFolder == null ? Files.createTempDirectory("duolux-demo-") : chosenFolder;
        String master = Files.createDirectories(folder.resolve("master"))
                .resolve("####.exr")
                .toString();
        String decoded = Files.createDirectories(folder.resolve("decoded"))
                .resolve("####.exr")
                .toString();
        Path movie = folder.resolve("demo.mp4");
        Comparison comparison;
        try (var workers = new Workers(common.threads())) {
            var options = new InputOptions(
                    null, null, null, null, FrameRange.ALL, null, Limits.DEFAULT, workers, common::notice);
            save("render", new DemoScene(WIDTH, HEIGHT, FRAMES), master, workers);
            try (MasterSource source = Masters.open(master, options);
                    Progress progress = common.progress("encode", source.info().frameCount())) {
                EncoderSettings settings = EncoderSettings.builder()
                        .threads(workers.threads())
                        .overwrite(common.force())
                        .build();
                MasterEncoding.run(source, movie, settings, progress::step, common::notice);
            }
            save("decode", DuoluxMasterSource.open(movie, options, ReaderSettings.DEFAULT), decoded, workers);
            comparison = compare(master, decoded, options);
        }
        StreamSurvey survey = StreamSurvey.of(movie, Limits.DEFAULT, unit -> {});
        PrintWriter out = common.out();
        out.println("master   " + master);
        out.println("encoded  " + movie + " (plays anywhere as SDR)");
        out.println("decoded  " + decoded);
        out.format(
                Locale.ROOT,
                "size     %d bytes of SDR video and %d of HDR data%n",
                survey.baseBytes(),
                survey.enhancementBytes());
        out.print("\n" + TextReport.of(comparison, false));
        out.flush();
        return 0;
    }

    /** HDR-VDP is left out: it would take longer than the rest of the demo together. */
    private Comparison compare(String master, String decoded, InputOptions options) throws IOException {
        Set<Metric> metrics = Set.of(Metric.PU_PSNR, Metric.DELTA_E, Metric.FLICKER);
        try (ClipPair clips = ClipPair.open(() -> Masters.open(master, options), () -> Masters.open(decoded, options));
                Progress progress = common.progress("compare", clips.reference().frameCount())) {
            return Comparison.of(clips, metrics, ViewingConditions.DEFAULT, options.workers(), progress::step);
        }
    }

    private void save(String task, MasterSource frames, String pattern, Workers workers) throws IOException {
        MasterInfo info = frames.info();
        var options = new OutputOptions(info.nitsPerUnit(), null, info.frameRate(), common.force(), workers);
        try (frames;
                PictureSink sink = ImageSequenceSink.create(pattern, options);
                Progress progress = common.progress(task, info.frameCount())) {
            for (MasterFrame frame = frames.read(); frame != null; frame = frames.read()) {
                sink.write(frame.picture());
                progress.step();
            }
            sink.finish();
        }
    }
}
