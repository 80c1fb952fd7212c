package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded random damage, in a JVM with a 512 MB heap. {@code -Dduolux.damaged=10000} sets the number of streams. */
class DamagedStreamTest {
    private static final int STREAMS = Integer.getInteger("duolux.damaged", 300);
    private static final int STREAMS_PER_PROCESS = 1000;
    private static final List<String> CLIPS = List.of("h264.mp4", "hevc.mkv", "parts.mp4", "one.mp4");
    private static final int LONGEST_RUN_BYTES = 64;
    private static final List<ReaderSettings> READERS = List.of(
            ReaderSettings.DEFAULT.withThreads(1),
            ReaderSettings.DEFAULT.withThreads(2).withConcealment(true),
            ReaderSettings.DEFAULT.withEngine("jcodec").withConcealment(true));

    @Test
    void eachEndsInExactFramesOrAClearError(@TempDir Path folder) throws IOException {
        var bench = new Workbench(folder);
        bench.waves("stills", 6);
        List<String> options =
                List.of("--method published", "--codec hevc", "--fragmented --max-error 24", "--layers 1");
        for (int i = 0; i < CLIPS.size(); i++) {
            bench.succeed("encode @stills --keyint 3 -o @" + CLIPS.get(i) + " " + options.get(i));
        }
        for (int first = 0; first < STREAMS; first += STREAMS_PER_PROCESS) {
            int end = Math.min(first + STREAMS_PER_PROCESS, STREAMS);
            List<String> command = Workbench.java(DamagedStreamTest.class, "-Xmx512m");
            command.addAll(List.of(folder.toString(), Integer.toString(first), Integer.toString(end)));
            Programs.Result run = Programs.execute(command);
            assertThat(run.status()).as("%s%s", run.errors(), run.text()).isZero();
            assertThat(Integer.parseInt(run.text().strip()))
                    .as("streams refused")
                    .isGreaterThan((end - first) / 2);
        }
    }

    /** Takes the folder of clips and a range of seeds, and prints how many streams were refused. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        List<List<Integer>> exact = new ArrayList<>();
        for (String clip : CLIPS) {
            List<Integer> digests = new ArrayList<>();
            assertThat(read(folder.resolve(clip), ReaderSettings.DEFAULT, digests))
                    .isTrue();
            exact.add(digests);
        }
        assertThat(read(folder.resolve(CLIPS.get(0)), READERS.get(2), new ArrayList<>()))
                .isTrue();
        int refused = 0;
        for (int seed = Integer.parseInt(arguments[1]); seed < Integer.parseInt(arguments[2]); seed++) {
            int clip = seed % CLIPS.size();
            byte[] bytes = damage(Files.readAllBytes(folder.resolve(CLIPS.get(clip))), new SplittableRandom(seed));
            Path file = Files.write(folder.resolve("seed-" + seed), bytes);
            for (ReaderSettings settings : READERS) {
                List<Integer> passedAsGood = new ArrayList<>();
                refused += read(file, settings, passedAsGood) || settings != READERS.get(0) ? 0 : 1;
                if (!passedAsGood.isEmpty()) {
                    assertThat(exact.get(clip)).as("%s", file).containsSubsequence(passedAsGood);
                }
            }
            Files.delete(file);
        }
        System.out.println(refused);
    }

    /** Collects a digest of each frame that is given as exact. Returns false if the file is refused. */
    private static boolean read(Path file, ReaderSettings settings, List<Integer> digests) {
        try (HdrReader in = HdrReader.open(file, settings)) {
            for (HdrFrame frame = in.read(); frame != null; frame = in.read()) {
                if (frame.damage().isEmpty()) {
                    digests.add(Stream.of(HdrFrame.Component.values())
                            .map(frame::plane)
                            .toList()
                            .hashCode());
                }
                frame.close();
            }
            return true;
        } catch (InvalidMediaException e) {
            assertThat(e.getMessage()).hasLineCount(1).startsWith(file + ": ");
            return false;
        } catch (IOException | RuntimeException e) {
            throw new AssertionError(file + " was refused badly", e);
        }
    }

    /** Flips bits, overwrites a run with noise, zeros or ones, removes a run, or cuts the end off. */
    private static byte[] damage(byte[] bytes, SplittableRandom random) {
        int from = random.nextInt(bytes.length);
        int to = Math.min(from + 1 + random.nextInt(LONGEST_RUN_BYTES), bytes.length);
        switch (random.nextInt(6)) {
            case 0 -> bytes[from] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            case 1 -> random.ints(8, 0, bytes.length).forEach(at -> bytes[at] ^= (byte) (1 << (at % Byte.SIZE)));
            case 2 -> IntStream.range(from, to).forEach(at -> bytes[at] = (byte) random.nextInt());
            case 3 -> Arrays.fill(bytes, from, to, (byte) (random.nextBoolean() ? 0 : -1));
            case 4 -> {
                System.arraycopy(bytes, to, bytes, from, bytes.length - to);
                return Arrays.copyOf(bytes, bytes.length - (to - from));
            }
            default -> {
                return Arrays.copyOf(bytes, from);
            }
        }
        return bytes;
    }
}
