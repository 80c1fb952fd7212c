package org.duolux.jobs.internal.tonemap;

import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.input.Masters;
import org.duolux.tone.Look;
import org.duolux.tone.ToneMapping;
import org.duolux.tone.internal.coherency.BrightnessCoherency;
import org.duolux.tone.internal.effect.Effects;
import org.duolux.tone.internal.look.Looks;
import org.duolux.tone.internal.operator.OperatorChoice;
import org.jspecify.annotations.Nullable;

/** Puts the operator that a {@link ToneMapping} names into the encoder's settings. */
public final class Operators {
    private final ToneMapping tone;
    private final @Nullable OperatorChoice choice;

    private final SortedMap<Long, Look> looks;

    private Operators(ToneMapping tone, @Nullable OperatorChoice choice, SortedMap<Long, Look> looks) {
        this.looks = looks;
        this.tone = tone;
        this.choice = choice;
    }

    /** @throws UsageException if the name or a parameter is wrong */
    public static Operators of(ToneMapping tone, Monitor monitor) throws IOException {
        try {
            return tone.isDefault()
                    ? new Operators(tone, null, Looks.of(tone))
                    : new Operators(tone, OperatorChoice.of(tone, monitor::notice), new TreeMap<>());
        } catch (IllegalArgumentException e) {
            throw new UsageException("--tmo: " + e.getMessage());
        }
    }

    /** @throws UsageException if the operator does not go with the settings or the input */
    public void check(EncoderSettings settings, String input) {
        if (choice != null
                && (settings.layers() == 1
                        || settings.sdrGrade().isPresent()
                        || settings.toneOperator().isPresent())) {
            throw new UsageException("--tmo: a tone operator needs two layers and no supplied grade or other operator");
        }
        if (choice != null && tone.shots().isPresent()) {
            throw new UsageException(
                    "--shots adjusts the default tone mapping, so it does not go with --tmo " + tone.method());
        }
        UsageException.checking(() -> withLooks(settings));
        if (tone.coherency().isPresent() && choice == null) {
            throw new UsageException("--coherency needs an operator from --tmo; the default follows each shot already");
        }
        if (tone.coherency().isPresent() && Masters.isPipe(input)) {
            throw new UsageException("--coherency reads its input twice, so it cannot take a pipe");
        }
    }

    /** How far the operator's statistics lag behind the picture. */
    public double smoothingSeconds() {
        return choice == null ? 0 : choice.smoothingSeconds();
    }

    /** A mapping with no adjustments leaves the settings' own looks as they are. */
    private EncoderSettings withLooks(EncoderSettings settings) {
        EncoderSettings.Builder builder = settings.toBuilder();
        if (!tone.parameters().isEmpty() || tone.shots().isPresent()) {
            looks.forEach(builder::look);
        }
        return builder.build();
    }

    private void noticeUnusedShots(String input, InputOptions options, Monitor monitor) throws IOException {
        if (tone.shots().isPresent() && !Masters.isPipe(input)) {
            try (MasterSource source = Masters.open(input, options.withFrames(FrameRange.ALL))) {
                long frames = source.info().frameCount().orElse(Long.MAX_VALUE);
                if (looks.lastKey() >= frames) {
                    monitor.notice(tone.shots().get() + ": the shots from frame "
                            + looks.tailMap(frames).firstKey() + " on are not used, since " + input + " has " + frames
                            + " frames, counted from 0");
                }
            }
        }
    }

    /** Whether the operator chooses the codes for one display, so that every output should have the same ones. */
    public boolean choosesCodes() {
        return choice != null && choice.choosesCodes();
    }

    /** For coherency, this reads the input through. */
    public EncoderSettings addTo(EncoderSettings settings, String input, InputOptions options, Monitor monitor)
            throws IOException {
        return addTo(settings, input, Effects.NONE, options, monitor);
    }

    /** The same for an input that the operator sees through some effects. */
    public EncoderSettings addTo(
            EncoderSettings settings, String input, Effects effects, InputOptions options, Monitor monitor)
            throws IOException {
        OperatorChoice chosen = choice;
        Workers workers = options.workers();
        if (chosen == null) {
            noticeUnusedShots(input, options, monitor);
            return withLooks(settings);
        }
        if (tone.coherency().isEmpty()) {
            return settings.toBuilder()
                    .toneOperator(rate -> chosen.start(rate, workers)::map)
                    .build();
        }
        try (MasterSource source = Masters.open(input, options)) {
            var survey = BrightnessCoherency.survey(
                    UsageException.checking(() -> effects.onScene(source, workers)),
                    chosen.start(source.info().frameRate(), workers),
                    tone.coherency().get(),
                    workers,
                    monitor);
            return settings.toBuilder()
                    .toneOperator(rate -> survey.over(chosen.start(rate, workers), workers)::map)
                    .build();
        }
    }
}
