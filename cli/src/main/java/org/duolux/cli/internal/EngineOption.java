package org.duolux.cli.internal;

import java.util.Locale;
import org.duolux.decoder.ReaderSettings;
import picocli.CommandLine.Option;

/** {@code --engine}. */
final class EngineOption {
    enum Name {
        FFMPEG,
        JCODEC
    }

    @Option(
            names = "--engine",
            paramLabel = "E",
            description = "ffmpeg (the default), or jcodec: pure Java and slow, for H.264 in MP4.")
    private Name name = Name.FFMPEG;

    ReaderSettings settings() {
        return ReaderSettings.DEFAULT.withEngine(name.name().toLowerCase(Locale.ROOT));
    }
}
