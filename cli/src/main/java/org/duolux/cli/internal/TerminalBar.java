package org.duolux.cli.internal;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.OptionalLong;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar of frames done, speed and time left, on standard error. Its library loads only when one is drawn. */
final class TerminalBar {
    private static final int REDRAW_MILLIS = 250;

    private final ProgressBar bar;

    TerminalBar(String task, OptionalLong frames) {
        bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(frames.orElse(-1))
                .setStyle(ProgressBarStyle.ASCII)
                .setUnit(" frames", 1)
                .showSpeed(new DecimalFormat("0.0", DecimalFormatSymbols.getInstance(Locale.ROOT)))
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .build();
    }

    void show(long frames) {
        bar.stepTo(frames);
    }

    void close() {
        bar.close();
    }
}
