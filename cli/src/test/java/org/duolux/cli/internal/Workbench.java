package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.media.internal.input.Masters;
import org.duolux.testing.Folder;
import org.duolux.testing.Pictures;
import org.duolux.testing.Programs;
import org.jspecify.annotations.Nullable;

/** A folder in which tests run duolux. */
final class Workbench extends Folder {
    static final int WIDTH = 64;
    static final int HEIGHT = 48;

    Workbench(Path folder) {
        super(folder);
    }

    /** Runs duolux in this process. */
    MeasuringRun run(String line) {
        return MeasuringRun.of(words(line).toArray());
    }

    MeasuringRun succeed(String line) {
        MeasuringRun run = run(line);
        assertThat(run.status()).as("%s: %s", line, run.errors()).isZero();
        return run;
    }

    /** The command ends with {@code status} and one line that holds each of the words, and adds no file. */
    void refuse(int status, String line, String... words) throws IOException {
        List<String> before = names();
        MeasuringRun run = run(line + " -q");
        assertThat(run.errors()).hasLineCount(1).contains(words).doesNotContain("internal error");
        assertThat(run.status()).as(run.errors()).isEqualTo(status);
        assertThat(names()).isEqualTo(before);
    }

    /** Runs a script in the folder, with {@code "$@"} standing for duolux in a process of its own. */
    Programs.Result shell(String script, String... javaOptions) throws IOException {
        Programs.run("bash", "-c", "true");
        List<String> command =
                new ArrayList<>(List.of("bash", "-o", "pipefail", "-c", "cd \"$0\" && " + script, folder().toString()));
        command.addAll(java(Main.class, javaOptions));
        return Programs.execute(command);
    }

    /** Writes EXR files in a new folder. They state their primaries, 100 cd/m² a unit and 24 frames a second. */
    List<LinearFrame> stills(String name, int count, IntFunction<LinearFrame> picture) throws IOException {
        List<LinearFrame> frames = IntStream.range(0, count).mapToObj(picture).toList();
        var options = new OutputOptions(100, null, InputOptions.DEFAULT_FRAME_RATE, false, Workers.NONE);
        String pattern = Files.createDirectory(path(name)).resolve("####.exr").toString();
        try (PictureSink sink = ImageSequenceSink.create(pattern, options)) {
            for (LinearFrame frame : frames) {
                sink.write(frame);
            }
            sink.finish();
        }
        return frames;
    }

    List<LinearFrame> waves(String name, int count) throws IOException {
        return stills(name, count, frame -> Pictures.waves(WIDTH, HEIGHT, frame));
    }

    /** The frames of anything that encode reads. */
    List<LinearFrame> frames(String name) throws IOException {
        return frames(name, null);
    }

    List<LinearFrame> frames(String name, @Nullable Transfer transfer) throws IOException {
        var options = new InputOptions(
                null, null, transfer, null, FrameRange.ALL, null, Limits.DEFAULT, Workers.NONE, notice -> {});
        List<LinearFrame> frames = new ArrayList<>();
        try (MasterSource source = Masters.open(path(name).toString(), options)) {
            for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                frames.add(LinearFrame.copyOf(frame.picture()));
            }
        }
        return frames;
    }

    /** Every frame of a Duolux file, as the bytes of raw output. */
    byte[] decoded(String name) throws IOException {
        succeed("decode @" + name + " -o @decoded.raw --format raw --force");
        return Files.readAllBytes(path("decoded.raw"));
    }
}
