package org.duolux.viewer.internal;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.duolux.decoder.HdrReader;

/** Opens a window on a file. */
public final class Viewer {
    private Viewer() {}

    /**
     * How playback went.
     *
     * @param shown the frames that were shown while playing
     * @param dropped those that were left out to keep time
     */
    public record Summary(long shown, long dropped) {}

    /** Whether a window can be opened here. */
    public static boolean hasDisplay() {
        try {
            return !GraphicsEnvironment.isHeadless()
                    && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
        } catch (AWTError | UnsatisfiedLinkError unreachable) {
            return false;
        }
    }

    /** Plays until the window is closed. The reader stays the caller's to close. */
    public static Summary play(HdrReader reader, String title, boolean paused) throws IOException {
        var transport = new Transport(!paused);
        var clip = new Clip(
                title,
                reader.width(),
                reader.height(),
                reader.pixelAspect().doubleValue(),
                reader.frameCount().orElse(1));
        ViewerWindow window = onEventThread(() -> new ViewerWindow(clip, transport));
        try {
            return new Player(reader, transport, picture -> onEventThread(() -> window.present(picture))).run();
        } finally {
            SwingUtilities.invokeLater(window::dispose);
        }
    }

    private static <T> T onEventThread(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, SwingUtilities::invokeLater).join();
    }
}
