package org.duolux.bench.internal.codec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.encoder.EncoderSettings;
import org.duolux.jobs.EncodeJob;
import org.duolux.jobs.internal.join.Recipe;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.input.Masters;
import org.duolux.tone.ToneMapping;

/** Duolux with one set of options. The file is written and read back just as by {@code encode} and {@code decode}. */
public record DuoluxSetting(
        String name, EncoderSettings settings, ToneMapping tone, List<Double> crfs, InputOptions playback)
        implements Codec {
    /** @throws IllegalArgumentException if a rate factor is out of range or does not go with the settings */
    public DuoluxSetting {
        crfs.forEach(crf -> settings.toBuilder().crf(crf).build());
    }

    @Override
    public String description() throws IOException {
        // A recipe reads every setting, and gives a grade or a LUT by its content. No master's part is wanted here.
        Map<String, String> items = new TreeMap<>(
                Recipe.of(Master.of(Master.STANDARD_INPUT), tone, settings).items());
        items.keySet().removeAll(Set.of("master", "version", "crf"));
        return items.entrySet().stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    @Override
    public Coded encode(Input input, double crf, Path folder) throws IOException {
        Path file = folder.resolve("duolux.mp4");
        EncodeJob.of(input.files())
                .settings(settings.toBuilder().crf(crf).build())
                .toneMapping(tone)
                .joinable(false)
                .writeTo(file, Monitor.noticesTo(playback.notices()));
        StreamSurvey survey = StreamSurvey.of(file, playback.limits(), unit -> {});
        return new Coded(
                survey.baseBytes() + survey.enhancementBytes(),
                survey.parameters().sequence().layers() == 2 ? survey.baseBytes() : 0,
                () -> Masters.open(file.toString(), playback));
    }
}
