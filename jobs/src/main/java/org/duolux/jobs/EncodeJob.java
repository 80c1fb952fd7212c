package org.duolux.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.support.Fields;
import org.duolux.format.internal.support.PortablePath;
import org.duolux.jobs.internal.encode.ChunkedEncoding;
import org.duolux.jobs.internal.encode.EncodeRun;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.UsageException;
import org.duolux.tone.ToneMapping;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a master, with its timing and its sound, to one MP4 or MKV file. Immutable and serialisable: each method that
 * takes a value gives a changed copy.
 *
 * <pre>{@code
 * EncodeJob.of(Path.of("master.mov"))
 *         .settings(EncoderSettings.builder().crf(18).build())
 *         .writeTo(Path.of("out.mp4"));
 * }</pre>
 *
 * <p>The file takes its name only when it is complete. Choices that do not go together are refused with an
 * {@link IllegalArgumentException} before any work is done.
 */
public final class EncodeJob implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int USUAL_PASSES = 6;

    private final Values values;

    private static final class Values extends Fields<Values> {
        private static final long serialVersionUID = 1L;

        final Master master;
        EncoderSettings settings = EncoderSettings.builder().build();
        ToneMapping toneMapping = ToneMapping.DEFAULT;

        @Nullable
        PortablePath grade;

        boolean copiesGrade;

        @Nullable
        PortablePath audio;

        int passes = USUAL_PASSES;
        boolean joinable = true;
        boolean resume;

        Values(Master master) {
            this.master = master;
        }
    }

    private EncodeJob(Values values) {
        this.values = values;
    }

    /** A video, a Duolux file, a still, a folder of stills, or a pattern such as {@code f.####.exr}. */
    public static EncodeJob of(Path master) {
        return of(Master.of(master));
    }

    public static EncodeJob of(Master master) {
        return new EncodeJob(new Values(Objects.requireNonNull(master)));
    }

    /** The master's own frame rate, timescale, pixel aspect and format take the place of those in the settings. */
    public EncodeJob settings(EncoderSettings value) {
        return with(v -> v.settings = Objects.requireNonNull(value));
    }

    public EncodeJob toneMapping(ToneMapping value) {
        return with(v -> v.toneMapping = Objects.requireNonNull(value));
    }

    /** Your own SDR grade, as the base in place of a tone mapping. */
    public EncodeJob sdr(Path grade) {
        return grade(grade, false);
    }

    /** The same, for an H.264, HEVC or AV1 grade that is kept bit for bit. */
    public EncodeJob sdrCopy(Path grade) {
        return grade(grade, true);
    }

    /** The sound of this file, in place of the master's. It starts with the first encoded frame of stills. */
    public EncodeJob audio(Path file) {
        return with(v -> v.audio = new PortablePath(Objects.requireNonNull(file)));
    }

    /** The most passes that a bit rate may take. The default is 6. A rate factor or a pipe takes one. */
    public EncodeJob passes(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("there must be at least 1 pass, not " + most);
        }
        return with(v -> v.passes = most);
    }

    /**
     * Whether {@link Master#frames part of a master} is a chunk that {@link JoinJob} can join to the rest, as it is by
     * default. If not, it is encoded as though the master had no other frames.
     */
    public EncodeJob joinable(boolean value) {
        return with(v -> v.joinable = value);
    }

    /**
     * Whether to encode in chunks, which wait in a folder beside the output until all are done. The same job then
     * carries on where one that failed, was cancelled or was killed left off.
     */
    public EncodeJob resume(boolean value) {
        return with(v -> v.resume = value);
    }

    public void writeTo(Path output) throws IOException {
        writeTo(output, Progress.NONE);
    }

    public void writeTo(Path output, Progress progress) throws IOException {
        try (EncodeRun run = start(progress)) {
            if (values.resume) {
                new ChunkedEncoding(run, output, "--resume").run(run::complete);
            } else {
                run.writeTo(output);
            }
        }
    }

    /** Has the chunks encoded elsewhere, and joins them here. It resumes, whatever {@link #resume} says. */
    public void writeTo(Path output, Progress progress, Chunk.Scheduler scheduler) throws IOException {
        try (EncodeRun run = start(progress)) {
            new ChunkedEncoding(run, output, "a cluster").run(plans -> {
                List<Chunk.Report> reports = scheduler.encode(
                        plans.stream().map(plan -> new Chunk(this, plan)).toList());
                reports.forEach(report -> report.notices().forEach(run.monitor()::notice));
                return (int) reports.stream().filter(Chunk.Report::reused).count();
            });
        }
    }

    EncodeJob threads(int count) {
        return settings(values.settings.toBuilder().threads(count).build());
    }

    EncodeRun start(Progress progress) throws IOException {
        EncoderSettings.Builder settings = values.settings.toBuilder();
        if (values.grade != null) {
            Path grade = values.grade.path();
            settings = values.copiesGrade ? settings.sdrCopy(grade) : settings.sdrGrade(grade);
        }
        if (values.audio != null) {
            settings.audio(values.audio.path());
        }
        var request = new EncodeRun.Request(
                values.master,
                UsageException.checking(settings::build),
                values.toneMapping,
                values.passes,
                values.joinable);
        return new EncodeRun(request, new Monitor(progress));
    }

    private EncodeJob grade(Path file, boolean copied) {
        return with(v -> {
            v.grade = new PortablePath(Objects.requireNonNull(file));
            v.copiesGrade = copied;
        });
    }

    private EncodeJob with(Consumer<Values> change) {
        return new EncodeJob(values.with(change));
    }
}
