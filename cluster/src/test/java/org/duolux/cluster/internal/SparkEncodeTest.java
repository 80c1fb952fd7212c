package org.duolux.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.duolux.cli.internal.Main;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.testing.Pictures;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkEncodeTest {
    private static final Path JOB = Path.of(System.getProperty("duolux.job"));
    private static final int FRAMES = 48;
    private static final String OPTIONS = " --fps 4 --keyint 6 --crf 24";
    private static final List<String> WORKERS = List.of("first", "second");

    @TempDir
    Path folder;

    @Test
    void survivesTheLossOfAWorker() throws Exception {
        Path storage = Files.createDirectory(folder.resolve("storage"));
        writeMaster(Files.createDirectory(storage.resolve("master")));
        try (var spark = new StandaloneCluster(folder.resolve("spark"))) {
            spark.startMaster();
            for (String worker : WORKERS) {
                spark.startWorker(worker);
            }
            Process job = spark.submit("job", storage, JOB, "master -o out.mp4" + OPTIONS);
            spark.await("a chunk is being written", () -> {
                String[] begun = storage.resolve("out.mp4.chunks").toFile().list();
                return begun != null && begun.length > 0 && spark.isBusy(WORKERS.get(0));
            });
            spark.kill(WORKERS.get(0));
            spark.await("the job ends", () -> !job.isAlive());
            assertThat(job.exitValue()).as(spark.log("job")).isZero();
            assertThat(spark.executorLog(WORKERS.get(1)))
                    .as("a second attempt")
                    .anyMatch(line -> line.matches(".*Finished task \\d+\\.1 .*"));
        }
        Path output = storage.resolve("out.mp4");
        assertThat(storage.toFile().list()).containsExactlyInAnyOrder("master", "out.mp4");
        assertThat(duolux("verify", output.toString())).contains("ok, " + FRAMES + " frames");

        Path local = folder.resolve("local.mp4");
        List<String> line =
                new ArrayList<>(List.of("encode", storage.resolve("master").toString(), "-o", local.toString()));
        line.addAll(List.of(("--resume --threads 1" + OPTIONS).split(" ", -1)));
        duolux(line.toArray(String[]::new));
        assertThat(output).hasSameBinaryContentAs(local);
    }

    private static void writeMaster(Path stills) throws IOException {
        var options = new OutputOptions(100, null, InputOptions.DEFAULT_FRAME_RATE, false, Workers.NONE);
        try (PictureSink sink =
                ImageSequenceSink.create(stills.resolve("##.exr").toString(), options)) {
            for (int frame = 0; frame < FRAMES; frame++) {
                sink.write(Pictures.waves(64, 48, frame));
            }
            sink.finish();
        }
    }

    /** The command line that the job's jar holds, with the kernels that Spark's executors use. */
    private static String duolux(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                StandaloneCluster.JAVA,
                "-XX:TieredStopAtLevel=1",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                JOB.toString(),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        Programs.Result result = Programs.execute(command);
        assertThat(result.status()).as(result.errors()).isZero();
        return result.text();
    }
}
