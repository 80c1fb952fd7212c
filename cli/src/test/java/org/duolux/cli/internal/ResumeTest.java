package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.jobs.Chunk;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
    /** Eight chunks of six frames. */
    private static final String OPTIONS = " --resume --fps 4 --keyint 6 --preset fast --threads 1";

    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void makeMaster() throws IOException {
        bench = new Workbench(folder);
        bench.waves("stills", 48);
        bench.succeed("encode @stills -o @undisturbed.mp4" + OPTIONS);
    }

    @Test
    void aKilledEncodeKeepsEveryFinishedChunk() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Workbench.java(Main.class, "--add-modules=jdk.incubator.vector"));
        command.addAll(List.of(("encode stills -o killed.mp4" + OPTIONS).split(" ", -1)));
        Process process = new ProcessBuilder(command)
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
        assertThat(bench.path("killed.mp4")).doesNotExist();
        int finished = chunks("killed.mp4").size();
        assertThat(bench.succeed("encode @stills -o @killed.mp4" + OPTIONS).errors())
                .contains(finished + " of 8 chunks were finished");
        assertThat(bench.path("killed.mp4")).hasSameBinaryContentAs(bench.path("undisturbed.mp4"));
        assertThat(bench.path("killed.mp4.chunks")).doesNotExist();
    }

    @Test
    void damagedChunksAreEncodedAgain() throws IOException {
        List<Path> chunks = interrupted("@stills -o @damaged.mp4", "damaged.mp4", 4);
        byte[] bytes = Files.readAllBytes(chunks.get(0));
        // The last bytes are a slice of the base, which only decoding checks.
        bytes[bytes.length - 6] ^= 0x55;
        Files.write(chunks.get(0), bytes);
        Files.write(chunks.get(1), new byte[0]);
        Files.copy(chunks.get(3), chunks.get(2), StandardCopyOption.REPLACE_EXISTING);
        assertThat(bench.succeed("encode @stills -o @damaged.mp4" + OPTIONS).errors())
                .hasLineCount(4)
                .contains("encoding it again", "1 of 8 chunks");
        assertThat(bench.path("damaged.mp4")).hasSameBinaryContentAs(bench.path("undisturbed.mp4"));
    }

    @Test
    void chunksOfOtherSettingsAreNotUsed() throws IOException {
        interrupted("@stills -o @other.mp4 --crf 40", "other.mp4", 1);
        Files.writeString(bench.path("other.mp4.chunks/notes.txt"), "mine");
        assertThat(bench.succeed("encode @stills -o @other.mp4" + OPTIONS).errors())
                .hasLineCount(1)
                .contains("not used");
        assertThat(bench.path("other.mp4")).hasSameBinaryContentAs(bench.path("undisturbed.mp4"));
        assertThat(bench.path("other.mp4.chunks").toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void chunksOfAMasterThatWasWrittenToAreNotUsed() throws IOException {
        bench.waves("touched", 12);
        interrupted("@touched -o @touched.mp4", "touched.mp4", 1);
        Files.setLastModifiedTime(bench.path("touched/0003.exr"), FileTime.fromMillis(0));
        assertThat(bench.succeed("encode @touched -o @touched.mp4" + OPTIONS).errors())
                .hasLineCount(1)
                .contains("not used");
    }

    /** Matroska states no frame count, and the grade covers only the range. */
    @Test
    void takesARangeOfAVideoWithItsGradeAndSound() throws IOException {
        bench.succeed("decode @undisturbed.mp4 -o @pq.mp4 --frames 0:15");
        bench.ffmpeg("-i @pq.mp4 -f lavfi -i sine=d=4 -c:v copy -c:a flac @pq.mkv");
        bench.ffmpeg("-i @undisturbed.mp4 -frames:v 11 @grade.mp4");
        String line = "encode @pq.mkv --frames 3:13 --keyint 4 --crf 4 --max-error 0 --sdr @grade.mp4 -o ";
        bench.succeed(line + "@resumed.mp4 --resume");
        bench.ffmpeg("-i @pq.mkv -c copy -strict -2 @counted.mp4");
        bench.succeed(line.replace("pq.mkv", "counted.mp4") + "@direct.mp4");
        assertThat(bench.decoded("resumed.mp4")).isEqualTo(bench.decoded("direct.mp4"));
        assertThat(bench.ffmpeg("-i @resumed.mp4 -f s16le -"))
                .isNotEmpty()
                .isEqualTo(bench.ffmpeg("-i @direct.mp4 -f s16le -"));
    }

    @ParameterizedTest
    @CsvSource({
        "2, - -o @x.mp4, a pipe",
        "2, @stills -o @x.mp4 --sdr-copy @undisturbed.mp4, --sdr-copy",
        "2, @stills -o @x.mp4 --tmo drago03 --coherency global, --coherency",
        "1, @stills -o @x.mp4 --frames 40:48, the last is 47",
        "1, @absent.mp4 -o @x.mp4, no such file",
        "1, @stills -o @undisturbed.mp4, already exists"
    })
    void refusesBeforeAnyWork(int status, String line, String words) throws IOException {
        bench.refuse(status, "encode --resume " + line, words);
    }

    /** Runs a job whose storage fails after so many chunks, and gives their files. */
    private static List<Path> interrupted(String line, String output, int finished) throws IOException {
        String[] words = Stream.of((line + OPTIONS).split(" ", -1))
                .map(word -> word.replace("@", folder + File.separator))
                .toArray(String[]::new);
        int status = RemoteEncode.run(words, (chunks, threadsGiven) -> {
            for (Chunk chunk : chunks.subList(0, finished)) {
                chunk.encode();
            }
            throw new IOException("the test stops this job");
        });
        assertThat(status).isOne();
        assertThat(chunks(output)).hasSize(finished);
        return chunks(output);
    }

    private static List<Path> chunks(String output) {
        File[] files = bench.path(output + ".chunks").toFile().listFiles((unused, name) -> name.endsWith(".mp4"));
        return files == null
                ? List.of()
                : Stream.of(files).map(File::toPath).sorted().toList();
    }
}
