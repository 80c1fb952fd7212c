package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Rational;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.Progress;
import org.duolux.testing.Folder;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    @TempDir
    static Path folder;

    private static Studio studio;

    /** The encode that is killed. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] arguments) throws IOException {
            job(Master.of("stills"), 18).writeTo(Path.of("killed.mp4"));
        }
    }

    @BeforeAll
    static void makeMaster() throws IOException {
        studio = new Studio(folder);
        studio.waves("stills", 48);
        studio.write(job("stills"), "undisturbed.mp4");
    }

    @Test
    void aKilledEncodeKeepsEveryFinishedChunk() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Folder.java(Victim.class, "--add-modules=jdk.incubator.vector"))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (process.isAlive() && chunks("killed.mp4").size() < 2) {
                Thread.sleep(1);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertResumes("killed.mp4", chunks("killed.mp4").size());
    }

    @Test
    void soDoesACancelledOne() throws IOException {
        assertThatThrownBy(() -> job("stills").writeTo(studio.path("cancelled.mp4"), new Listener("encode 18:23 3/6")))
                .isInstanceOf(CancellationException.class);
        assertThat(studio.path("cancelled.mp4.chunks").toFile().list()).hasSize(3);
        assertResumes("cancelled.mp4", 3);
    }

    @Test
    void damagedChunksAreEncodedAgain() throws IOException {
        List<Path> chunks = interrupted(job("stills"), "damaged.mp4", 4);
        byte[] bytes = Files.readAllBytes(chunks.get(0));
        // The last bytes are a slice of the base, which only decoding checks.
        bytes[bytes.length - 6] ^= 0x55;
        Files.write(chunks.get(0), bytes);
        Files.write(chunks.get(1), new byte[0]);
        Files.copy(chunks.get(3), chunks.get(2), StandardCopyOption.REPLACE_EXISTING);
        assertThat(studio.write(job("stills"), "damaged.mp4"))
                .hasSize(4)
                .asString()
                .contains("encoding it again", "1 of 8 chunks");
        assertThat(studio.path("damaged.mp4")).hasSameBinaryContentAs(studio.path("undisturbed.mp4"));
    }

    @Test
    void chunksOfOtherSettingsAreNotUsed() throws IOException {
        interrupted(job(studio.master("stills"), 40), "other.mp4", 1);
        Files.writeString(studio.path("other.mp4.chunks/notes.txt"), "mine");
        assertThat(studio.write(job("stills"), "other.mp4"))
                .singleElement()
                .asString()
                .contains("not used");
        assertThat(studio.path("other.mp4")).hasSameBinaryContentAs(studio.path("undisturbed.mp4"));
        assertThat(studio.path("other.mp4.chunks").toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void chunksOfAMasterThatWasWrittenToAreNotUsed() throws IOException {
        studio.waves("touched", 12);
        interrupted(job("touched"), "touched.mp4", 1);
        Files.setLastModifiedTime(studio.path("touched/0003.exr"), FileTime.fromMillis(0));
        assertThat(studio.write(job("touched"), "touched.mp4"))
                .singleElement()
                .asString()
                .contains("not used");
    }

    /** Matroska states no frame count, and the grade covers only the range. */
    @Test
    void takesARangeOfAVideoWithItsGradeAndSound() throws IOException {
        DecodeJob.of(Master.of(studio.path("undisturbed.mp4")).frames(0, 15))
                .writeTo(Output.to(studio.path("pq.mp4")), Progress.NONE);
        studio.ffmpeg("-i @pq.mp4 -f lavfi -i sine=d=4 -c:v copy -c:a flac @pq.mkv");
        studio.ffmpeg("-i @undisturbed.mp4 -frames:v 11 @grade.mp4");
        studio.ffmpeg("-i @pq.mkv -c copy -strict -2 @counted.mp4");
        Function<String, EncodeJob> job = name -> EncodeJob.of(
                        studio.master(name).frames(3, 13))
                .settings(
                        Studio.settings().keyframeInterval(4).crf(4).maxError(0).build())
                .sdr(studio.path("grade.mp4"));
        studio.write(job.apply("pq.mkv").resume(true), "resumed.mp4");
        studio.write(job.apply("counted.mp4"), "direct.mp4");
        assertThat(studio.decoded("resumed.mp4")).isEqualTo(studio.decoded("direct.mp4"));
        assertThat(studio.ffmpeg("-i @resumed.mp4 -f s16le -"))
                .isNotEmpty()
                .isEqualTo(studio.ffmpeg("-i @direct.mp4 -f s16le -"));
    }

    @Test
    void refusesBeforeAnyWork() throws IOException {
        ToneMapping coherent = ToneMapping.of("drago03").coherency(ToneMapping.Coherency.GLOBAL);
        refuses(IllegalArgumentException.class, job(Master.of(Master.STANDARD_INPUT), 18), "a pipe");
        refuses(IllegalArgumentException.class, job("stills").sdrCopy(studio.path("undisturbed.mp4")), "--sdr-copy");
        refuses(IllegalArgumentException.class, job("stills").toneMapping(coherent), "--coherency");
        refuses(IOException.class, job(studio.master("stills").frames(40, 48), 18), "the last is 47");
        refuses(NoSuchFileException.class, job("absent.mp4"), "absent.mp4");
        studio.refuses(
                FileAlreadyExistsException.class, () -> studio.write(job("stills"), "undisturbed.mp4"), "undisturbed");
    }

    private static void refuses(Class<? extends Exception> type, EncodeJob job, String words) throws IOException {
        studio.refuses(type, () -> studio.write(job, "x.mp4"), words);
    }

    private static void assertResumes(String output, int finished) throws IOException {
        assertThat(studio.path(output)).doesNotExist();
        assertThat(studio.write(job("stills"), output).toString()).contains(finished + " of 8 chunks were finished");
        assertThat(studio.path(output)).hasSameBinaryContentAs(studio.path("undisturbed.mp4"));
        assertThat(studio.path(output + ".chunks")).doesNotExist();
    }

    private static EncodeJob job(String master) {
        return job(studio.master(master), 18);
    }

    /** Its chunks have six frames. */
    private static EncodeJob job(Master master, double crf) {
        return EncodeJob.of(master.frameRate(new Rational(4, 1)))
                .settings(EncoderSettings.builder()
                        .crf(crf)
                        .keyframeInterval(6)
                        .preset(EncoderSettings.Preset.FAST)
                        .threads(1)
                        .build())
                .resume(true);
    }

    /** Runs a job whose storage fails after so many chunks, and gives their files. */
    private static List<Path> interrupted(EncodeJob job, String output, int finished) {
        var failure = new IOException("the test stops this job");
        assertThatThrownBy(() -> job.writeTo(studio.path(output), Progress.NONE, chunks -> {
                    for (Chunk chunk : chunks.subList(0, finished)) {
                        chunk.encode();
                    }
                    throw failure;
                }))
                .isSameAs(failure);
        assertThat(chunks(output)).hasSize(finished);
        return chunks(output);
    }

    private static List<Path> chunks(String output) {
        File[] files = studio.path(output + ".chunks").toFile().listFiles((unused, name) -> name.endsWith(".mp4"));
        return files == null
                ? List.of()
                : Stream.of(files).map(File::toPath).sorted().toList();
    }
}
