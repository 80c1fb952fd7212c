package org.duolux.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.duolux.decoder.ReaderSettings;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.Progress;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.TimePosition;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.input.DuoluxMasterSource;
import org.duolux.media.internal.output.Delivery;
import org.duolux.media.internal.output.Outputs;
import org.jspecify.annotations.Nullable;

/** Writes the HDR frames of a Duolux file as images, HDR10 or a stream. Immutable: each method gives a changed copy. */
public final class DecodeJob {
    private final Path input;
    private final FrameRange frames;
    private final @Nullable TimePosition start;
    private final ReaderSettings settings;

    private DecodeJob(Path input, FrameRange frames, @Nullable TimePosition start, ReaderSettings settings) {
        this.input = Objects.requireNonNull(input);
        this.frames = frames;
        this.start = start;
        this.settings = Objects.requireNonNull(settings);
    }

    public static DecodeJob of(Path input) {
        return new DecodeJob(input, FrameRange.ALL, null, ReaderSettings.DEFAULT);
    }

    /** Only these frames, both included and counted from 0. A {@code last} of {@link Long#MAX_VALUE} is the end. */
    public DecodeJob frames(long first, long last) {
        return new DecodeJob(input, new FrameRange(first, last), start, settings);
    }

    /**
     * Starts with the frame that is on show at this time, counted from the first frame. The sound starts to match. It
     * can be combined with {@link #frames} only if their {@code first} is 0.
     *
     * @throws IllegalArgumentException if the time is negative
     */
    public DecodeJob start(Duration time) {
        return new DecodeJob(input, frames, new TimePosition.Elapsed(time), settings);
    }

    /**
     * The same for text: seconds ({@code 12.5}), {@code h:m:s} or {@code m:s}, or a timecode ({@code 00:01:02:12}, with
     * {@code ;} before the frames for drop-frame) in which the first frame is 00:00:00:00.
     *
     * @throws IllegalArgumentException if the text is none of these
     */
    public DecodeJob start(String position) {
        return new DecodeJob(input, frames, TimePosition.parse(position), settings);
    }

    /** With concealment, each run of damaged frames gives a notice. */
    public DecodeJob settings(ReaderSettings value) {
        return new DecodeJob(input, frames, start, value);
    }

    public void writeTo(Output output, Progress progress) throws IOException {
        if (start != null && frames.first() > 0) {
            throw new UsageException("--start and --frames both name the first frame; give one, or --frames :LAST");
        }
        Delivery delivery = Delivery.of(output);
        PendingFile.checkDistinct(Path.of(output.name()), List.of(input));
        var monitor = new Monitor(progress);
        try (var workers = new Workers(settings.threads())) {
            InputOptions options = InputOptions.of(Master.of(input), settings.limits(), workers, monitor)
                    .withFrames(frames)
                    .withSignal(null, delivery.primaries(), null);
            new Outputs(delivery, workers, monitor)
                    .write(() ->
                            DuoluxMasterSource.open(input, options, settings.engine(), settings.concealment(), start));
        }
    }
}
