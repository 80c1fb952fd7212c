package org.duolux.cli.internal;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Opens a page in the user's browser, through the program that each system has for that. */
final class Browser {
    private static final int PATIENCE_SECONDS = 3;

    private Browser() {}

    /** Returns whether it seems to have opened. The variable BROWSER may name the program. */
    static boolean open(URI page) throws InterruptedException {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String chosen = Objects.requireNonNullElse(System.getenv("BROWSER"), "");
        List<String> command = new ArrayList<>(
                !chosen.isEmpty()
                        ? List.of(chosen)
                        : system.startsWith("windows")
                                ? List.of("rundll32", "url.dll,FileProtocolHandler")
                                : List.of(system.startsWith("mac") ? "open" : "xdg-open"));
        command.add(page.toString());
        try {
            Process opener = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            // One that is still running is the browser itself.
            return !opener.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || opener.exitValue() == 0;
        } catch (IOException absent) {
            return false;
        }
    }
}
