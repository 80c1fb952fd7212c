package org.duolux.cli.internal;

import java.util.Locale;
import java.util.OptionalLong;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.duolux.media.internal.output.Outputs;

/** A bar of frames done, speed and time left, on standard error. */
interface Progress extends Outputs.Pass {
    Progress NONE = () -> {};

    /** A bar where standard error is a terminal, and nothing elsewhere. */
    static Progress onTerminal(String task, OptionalLong frames) {
        // Java can only tell whether standard input and output are a terminal, so the launcher asks about errors.
        return Boolean.getBoolean("duolux.terminal") ? new Bar(task, frames) : NONE;
    }

    /** Kept apart so that its library loads only when a bar is drawn. */
    final class Bar implements Progress {
        private static final int REDRAW_MILLIS = 250;

        private final ProgressBar bar;

        private Bar(String task, OptionalLong frames) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(frames.orElse(-1))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUnit(" frames", 1)
                    .showSpeed(
                            new java.text.DecimalFormat("0.0", java.text.DecimalFormatSymbols.getInstance(Locale.ROOT)))
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .build();
        }

        @Override
        public void step() {
            bar.step();
        }

        @Override
        public void close() {
            bar.close();
        }
    }
}
