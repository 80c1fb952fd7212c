package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.testing.Folder;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A job means the same in a process that has another working folder and other system properties. */
class SerialisedJobTest {
    private static final String CUBE = "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n";

    @TempDir
    static Path folder;

    private static Studio studio;

    /** Makes the jobs, from relative paths. */
    static final class Sender {
        private Sender() {}

        public static void main(String[] arguments) throws IOException {
            try (var out = new ObjectOutputStream(Files.newOutputStream(Path.of("jobs")))) {
                for (EncodeJob job : jobs(Path.of(""))) {
                    out.writeObject(job);
                }
            }
        }
    }

    @BeforeAll
    static void makeInputs() throws IOException {
        studio = new Studio(folder);
        studio.waves("stills", 6);
        ToneMapJob.of(studio.master("stills")).writeTo(studio.path("grade.mp4"), Progress.NONE);
        Files.writeString(studio.path("look.cube"), CUBE);
    }

    @Test
    void relativePathsStillNameTheSameFiles() throws Exception {
        studio.ffmpeg("-f lavfi -i sine=d=0.25 @tone.wav");
        List<EncodeJob> received = receive();
        List<EncodeJob> own = jobs(folder);
        for (int i = 0; i < own.size(); i++) {
            studio.write(received.get(i), "received.mp4");
            studio.write(own.get(i), "own.mp4");
            assertThat(studio.path("received.mp4")).hasSameBinaryContentAs(studio.path("own.mp4"));
        }
    }

    @Test
    void toolsThatAreLeftOutTravelWithTheJobAndAreInItsRecipe() throws Exception {
        studio.write(receive("-Dduolux.without=codec-tuning").get(0), "without.mp4");
        studio.write(jobs(folder).get(0), "with.mp4");
        assertThat(studio.decoded("without.mp4")).isNotEqualTo(studio.decoded("with.mp4"));
        studio.write(EncodeJob.of(studio.master("stills").frames(0, 1)), "first.mp4");
        studio.refuses(
                IOException.class,
                () -> studio.write(studio.join("first.mp4", "without.mp4"), "x.mp4"),
                "without is codec-tuning against unset");
    }

    private static List<EncodeJob> jobs(Path home) {
        EncodeJob job = EncodeJob.of(Master.of(home.resolve("stills")).frames(2, 5))
                .settings(Studio.settings().threads(1).build());
        return List.of(
                job,
                job.sdr(home.resolve("grade.mp4")).audio(home.resolve("tone.wav")),
                job.toneMapping(ToneMapping.of(home.resolve("look.cube") + ":input=hlg")));
    }

    private static List<EncodeJob> receive(String... javaOptions) throws Exception {
        Process sender = new ProcessBuilder(Folder.java(Sender.class, javaOptions))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(sender.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(sender.waitFor()).as(printed).isZero();
        try (var in = new ObjectInputStream(Files.newInputStream(studio.path("jobs")))) {
            return List.of((EncodeJob) in.readObject(), (EncodeJob) in.readObject(), (EncodeJob) in.readObject());
        }
    }
}
