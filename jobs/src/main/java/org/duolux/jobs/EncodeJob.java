package org.duolux.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Fields;
import org.duolux.format.internal.support.PortablePath;
import org.duolux.jobs.internal.encode.ChunkedEncoding;
import org.duolux.jobs.internal.encode.Destination;
import org.duolux.jobs.internal.encode.EncodeRun;
import org.duolux.jobs.internal.encode.Outcome;
import org.duolux.jobs.internal.encode.Rung;
import org.duolux.jobs.internal.encode.Target;
import org.duolux.jobs.internal.site.Site;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ScratchFolder;
import org.duolux.media.internal.UsageException;
import org.duolux.tone.ToneMapping;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a master, with its timing and its sound, to one MP4 or MKV file or to a streaming site. Immutable and
 * serialisable: each method that takes a value gives a changed copy.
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
    private static final Duration USUAL_SEGMENT = Duration.ofSeconds(4);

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
        ArrayList<Rung> ladder = new ArrayList<>();

        @Nullable
        Target target;

        @Nullable
        String title;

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

    /**
     * Makes the output a folder, written as by {@link PackageJob}, with the master at each of these sizes and rates.
     * Segments last 4 s unless the settings say otherwise. A peak rate and a buffer size in the settings are those of
     * the highest rate, and the others are in proportion. The default peak is 1.5 times each rate, or 3 in AV1.
     */
    public EncodeJob ladder(List<Rendition> renditions) {
        if (renditions.isEmpty() || Set.copyOf(renditions).size() < renditions.size()) {
            throw new IllegalArgumentException("a ladder needs at least one rendition, and none twice");
        }
        double highest = (double)
                renditions.stream().mapToLong(Rendition::bitsPerSecond).max().orElseThrow();
        return with(v -> v.ladder = renditions.stream()
                .map(each -> new Rung(each.height(), each.bitsPerSecond(), each.bitsPerSecond() / highest))
                .collect(Collectors.toCollection(ArrayList::new)));
    }

    /** The title of a ladder's page. The default is the master's name. */
    public EncodeJob title(String text) {
        return with(v -> v.title = Objects.requireNonNull(text));
    }

    /**
     * Finds the rate factor that just meets a target, in place of that of the settings.
     *
     * @param name {@code size} for the most bytes in the file, or a score such as {@code pu-psnr} or {@code vdp-p75}
     */
    public EncodeJob target(String name, double value) {
        return with(v -> v.target = Target.of(name, value));
    }

    /** @return the file, or each rendition in the ladder's order */
    public List<EncodedVideo> writeTo(Path output) throws IOException {
        return writeTo(output, Progress.NONE);
    }

    public List<EncodedVideo> writeTo(Path output, Progress progress) throws IOException {
        try (EncodeRun run = start(progress)) {
            return write(run, output, "--resume", values.resume ? run::complete : null);
        }
    }

    /** Has the chunks encoded elsewhere, and joins them here. It resumes, whatever {@link #resume} says. */
    public List<EncodedVideo> writeTo(Path output, Progress progress, Chunk.Scheduler scheduler) throws IOException {
        try (EncodeRun run = start(progress)) {
            return write(run, output, "a cluster", plans -> {
                List<Chunk.Report> reports = scheduler.encode(
                        plans.stream().map(plan -> new Chunk(this, plan)).toList());
                reports.forEach(report -> report.notices().forEach(run.monitor()::notice));
                return (int) reports.stream().filter(Chunk.Report::reused).count();
            });
        }
    }

    /** @param chunks null to encode in one piece */
    private List<EncodedVideo> write(
            EncodeRun run, Path output, String purpose, ChunkedEncoding.@Nullable Scheduler chunks) throws IOException {
        boolean site = !values.ladder.isEmpty();
        if (!site && values.title != null) {
            throw new UsageException("--title names the page of a --ladder");
        }
        run.check(output);
        if (site) {
            Site.checkWritable(output, values.settings.overwrite(), run.inputs());
        }
        ChunkedEncoding chunked = chunks == null ? null : new ChunkedEncoding(run, output, purpose);
        try (ScratchFolder scratch = site ? ScratchFolder.beside(output) : null) {
            List<Destination> files = run.destinations(output, scratch == null ? output : scratch.path());
            ChunkedEncoding.Publisher publisher = site ? () -> publish(files, output, run.monitor()) : () -> {};
            List<Outcome> outcomes = List.of();
            if (chunked != null && chunks != null) {
                chunked.run(chunks, files, publisher);
            } else {
                outcomes = run.writeTo(files);
                publisher.publish();
            }
            List<EncodedVideo> videos = new ArrayList<>();
            for (Destination file : files) {
                videos.add(describe(
                        file.file(), outcomes.stream().skip(videos.size()).findFirst()));
            }
            return List.copyOf(videos);
        }
    }

    private void publish(List<Destination> renditions, Path folder, Monitor monitor) throws IOException {
        PackageJob.of(renditions.stream().map(Destination::file).toList())
                .title(Objects.requireNonNullElse(values.title, Site.titleOf(Path.of(values.master.name()))))
                .overwrite(values.settings.overwrite())
                .segment(values.settings.segment().orElse(USUAL_SEGMENT))
                .writeTo(folder, monitor.asProgress(text -> {
                    String named = text;
                    for (Destination rendition : renditions) {
                        named = named.replace(rendition.file().toString(), rendition.name());
                    }
                    return named;
                }));
    }

    private EncodedVideo describe(Path file, Optional<Outcome> outcome) throws IOException {
        StreamSurvey survey = StreamSurvey.of(file, values.settings.limits(), unit -> {});
        SequenceHeader sequence = survey.parameters().sequence();
        return new EncodedVideo(
                sequence.shownWidth(),
                sequence.shownHeight(),
                survey.frames(),
                survey.keyframes(),
                survey.duration(),
                survey.baseBytes(),
                survey.enhancementBytes(),
                outcome.stream().mapToInt(Outcome::passes).findFirst(),
                outcome.stream().mapToDouble(Outcome::crf).findFirst(),
                outcome.map(Outcome::score).orElse(OptionalDouble.empty()));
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
        if (!values.ladder.isEmpty()) {
            settings.segment(values.settings.segment().orElse(USUAL_SEGMENT)).fragmented(false);
        }
        var request = new EncodeRun.Request(
                values.master,
                UsageException.checking(settings::build),
                values.toneMapping,
                values.passes,
                values.joinable,
                values.ladder,
                values.target);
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
