package org.duolux.jobs;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.jobs.internal.encode.Passes;
import org.duolux.jobs.internal.tonemap.Operators;
import org.duolux.jobs.internal.tonemap.SdrExport;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.input.StillTiming;
import org.duolux.tone.ToneMapping;
import org.duolux.tone.internal.effect.Effects;

/** Tone maps a master to plain SDR. Immutable: each method that takes a value gives a changed copy. */
public final class ToneMapJob {
    private final Master master;
    private final ToneMapping tone;
    private final Effects effects;
    private final EncoderSettings settings;
    private final boolean hasCrf;

    private ToneMapJob(Master master, ToneMapping tone, Effects effects, EncoderSettings settings, boolean hasCrf) {
        this.master = Objects.requireNonNull(master);
        this.tone = Objects.requireNonNull(tone);
        this.effects = effects;
        this.settings = settings;
        this.hasCrf = hasCrf;
    }

    public static ToneMapJob of(Master master) {
        return new ToneMapJob(
                master,
                ToneMapping.DEFAULT,
                Effects.NONE,
                EncoderSettings.builder().build(),
                false);
    }

    public ToneMapJob toneMapping(ToneMapping value) {
        return new ToneMapJob(master, value, effects, settings, hasCrf);
    }

    /**
     * Viewing effects as {@code --effect} names them, such as {@code glare:veil=0.2,night}. By default there are none.
     *
     * @throws IllegalArgumentException if a name or a parameter is wrong
     */
    public ToneMapJob effects(String names) {
        return new ToneMapJob(master, tone, Effects.of(names), settings, hasCrf);
    }

    /** The rate factor of an MP4 file, as in x264. The default is 18. */
    public ToneMapJob crf(double value) {
        return new ToneMapJob(
                master, tone, effects, settings.toBuilder().crf(value).build(), true);
    }

    /** The default is the number of processors. */
    public ToneMapJob threads(int count) {
        return new ToneMapJob(
                master, tone, effects, settings.toBuilder().threads(count).build(), hasCrf);
    }

    /** Whether existing files may be replaced. By default they may not. */
    public ToneMapJob overwrite(boolean value) {
        return new ToneMapJob(
                master, tone, effects, settings.toBuilder().overwrite(value).build(), hasCrf);
    }

    /**
     * Writes an MP4 file with the master's sound, an image, or a pattern such as {@code f.%04d.png}. PNG is sRGB; the
     * other image formats are linear, with a white of 1.
     */
    public void writeTo(Path output, Progress progress) throws IOException {
        String name = output.toString().toLowerCase(Locale.ROOT);
        boolean movie = name.endsWith(".mp4");
        if (!movie && !ImageSequenceSink.accepts(output.toString())) {
            throw new UsageException("cannot tell what to write to '" + output + "': give an .mp4 file or f.%04d.png");
        }
        if (!movie && hasCrf) {
            throw new UsageException("--crf is for an .mp4 output");
        }
        PendingFile.checkDistinct(output, Masters.files(master.name()));
        PendingFile.checkDistinct(
                output,
                Stream.concat(tone.lut().stream(), tone.shots().stream()).toList());
        var monitor = new Monitor(progress);
        Operators operators = Operators.of(tone, monitor);
        operators.check(settings, master.name());
        if (!settings.overwrite() && Files.exists(output)) {
            throw new FileAlreadyExistsException(output.toString());
        }
        try (var workers = new Workers(settings.threads())) {
            InputOptions options = Masters.inFrames(
                    master.name(), InputOptions.of(master, settings.limits(), workers, monitor), StillTiming.NONE);
            EncoderSettings mapped = operators.addTo(settings, master.name(), effects, options, monitor);
            try (MasterSource source = Masters.open(master.name(), options)) {
                if (effects.needMotion() && source.info().frameCount().orElse(0) == 1) {
                    monitor.notice(master.name() + ": there is only one frame, so --effect blur does nothing");
                }
                Effects.Viewing seen = UsageException.checking(() -> effects.start(source, workers));
                var export = new SdrExport(
                        seen, options.frames().first(), Passes.suited(mapped, source.info()), workers, monitor);
                if (movie) {
                    export.toMovie(output);
                    return;
                }
                Transfer transfer = name.endsWith(".png") ? Transfer.SRGB : Transfer.LINEAR;
                var writing = new OutputOptions(
                        1,
                        transfer,
                        source.info().frameRate(),
                        source.info().pixelAspect(),
                        settings.overwrite(),
                        workers);
                try (PictureSink sink = ImageSequenceSink.create(output.toString(), writing)) {
                    export.toPictures(sink, transfer == Transfer.SRGB && operators.choosesCodes());
                }
            }
        }
    }
}
