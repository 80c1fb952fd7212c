package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.jobs.internal.site.SiteServer;
import org.duolux.media.internal.Monitor;
import org.duolux.viewer.internal.Viewer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code duolux play}. */
@Command(
        description = "Show a Duolux file in a window, or in the browser with HDR and sound.",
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

    @Option(
            names = "--browser",
            description =
                    "Serve the file on this machine until Ctrl-C, and open it in the browser, where it starts paused.")
    private boolean browser;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (browser) {
            serve();
            return 0;
        }
        try (var reader = HdrReader.open(input, ReaderSettings.DEFAULT.withConcealment(true))) {
            if (!Viewer.hasDisplay()) {
                throw new IOException(
                        "there is no display to open a window on; give --browser, or watch it in mpv: duolux decode "
                                + quoted(input) + " -o - --format mkv | mpv -");
            }
            Viewer.Summary summary = Viewer.play(reader, String.valueOf(input.getFileName()), paused);
            say("played " + summary.shown() + " frames and dropped " + summary.dropped());
        }
        return 0;
    }

    private void serve() throws IOException, InterruptedException {
        try (var server = new SiteServer(input, Monitor.noticesTo(this::say))) {
            say("serving " + server.page() + " until Ctrl-C");
            if (!Browser.open(server.page())) {
                say("no browser could be opened; open that address yourself");
            }
            new CountDownLatch(1).await();
        }
    }

    private void say(String text) {
        command.commandLine().getErr().println("duolux: " + Failures.oneLine(text));
    }

    /** As one word for a shell. */
    static String quoted(Path file) {
        return "'" + file.toString().replace("'", "'\\''") + "'";
    }
}
