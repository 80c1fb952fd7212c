package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.viewer.internal.Viewer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code duolux play}. */
@Command(
        description = "Show a Duolux file in a window.",
        footer = {
            "",
            "Space plays and pauses, Left and Right step, Up and Down change the exposure, 0 resets it.",
            "V changes the view, T the tone mapper. W opens the exploration window; Page Up and Page Down",
            "move its range. Drag on the picture to move the window or the split. Q quits."
        })
final class PlayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "A Duolux file.")
    private Path input;

    @Option(names = "--paused", description = "Start paused.")
    private boolean paused;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        try (var reader = HdrReader.open(input, ReaderSettings.DEFAULT.withConcealment(true))) {
            if (!Viewer.hasDisplay()) {
                throw new IOException("there is no display to open a window on; to watch it in mpv: duolux decode "
                        + quoted(input) + " -o - --format y4m | mpv --vf=format=gamma=pq:primaries=bt.2020:"
                        + "colormatrix=bt.2020-ncl -");
            }
            Viewer.Summary summary = Viewer.play(reader, String.valueOf(input.getFileName()), paused);
            command.commandLine()
                    .getErr()
                    .println("duolux: played " + summary.shown() + " frames and dropped " + summary.dropped());
        }
        return 0;
    }

    private static String quoted(Path file) {
        return "'" + file.toString().replace("'", "'\\''") + "'";
    }
}
