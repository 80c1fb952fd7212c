package org.duolux.bench.internal.codec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.MasterEncoding;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.video.VideoInput;

/** Duolux with one set of options. The file is written and read back just as by {@code encode} and {@code decode}. */
public record DuoluxSetting(String name, EncoderSettings settings, List<Double> crfs, InputOptions playback)
        implements Codec {
    /** @throws IllegalArgumentException if a rate factor is out of range or does not go with the settings */
    public DuoluxSetting {
        crfs.forEach(crf -> settings.toBuilder().crf(crf).build());
    }

    @Override
    public Coded encode(Input input, double crf, Path folder) throws IOException {
        Path file = folder.resolve("duolux.mp4");
        try (MasterSource master = input.master().open()) {
            MasterEncoding.run(master, file, settings.toBuilder().crf(crf).build(), () -> {}, playback.notices());
        }
        StreamSurvey survey = StreamSurvey.of(file, playback.limits(), unit -> {});
        return new Coded(
                survey.baseBytes() + survey.enhancementBytes(),
                hasSdrBase(file) ? survey.baseBytes() : 0,
                () -> Masters.open(file.toString(), playback));
    }

    private boolean hasSdrBase(Path file) throws IOException {
        try (VideoInput base = VideoInput.open(file, 1, playback.limits())) {
            return base.properties().bitDepth() == Byte.SIZE;
        }
    }
}
