package org.duolux.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.format.Limits;
import org.duolux.format.internal.payload.MasterFormat;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.jobs.internal.MasterSurvey;
import org.duolux.jobs.internal.MovieTracks;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.video.CodecProfile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code duolux info}. */
@Command(description = "Describe a Duolux file, or a master and what encode would assume, keep and drop.")
final class InfoCommand implements Callable<Integer> {
    /** What is printed of a frame. Its payload is not kept, since all of them together are most of the file. */
    private record Frame(Duration time, boolean key, Map<String, Object> bytes, StreamSurvey.@Nullable Light light) {
        Frame(StreamSurvey.Unit unit) {
            this(
                    unit.time(),
                    unit.key(),
                    byteCounts(unit.baseBytes(), unit.enhancementBytes(), unit.residualBytes()),
                    unit.light());
        }
    }

    @Parameters(paramLabel = "IN", description = "A Duolux file, or anything that encode reads.")
    private Path input;

    @Option(names = "--json", description = "Print JSON, with an entry for each frame.")
    private boolean json;

    @Mixin
    private MasterOptions master;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        if (MasterSurvey.isDuolux(input.toString())) {
            describeDuolux(out);
        } else {
            var report = new MasterReport(MasterSurvey.of(master.of(input.toString())));
            (json ? List.of(Json.of(report.fields())) : report.lines()).forEach(out::println);
        }
        out.flush();
        return 0;
    }

    private void describeDuolux(PrintWriter out) throws IOException {
        if (master.anyGiven()) {
            throw new UsageException(input + " is a Duolux file, and the options for a master do not apply to it");
        }
        List<Frame> frames = new ArrayList<>();
        StreamSurvey survey = StreamSurvey.of(input, Limits.DEFAULT, unit -> {
            if (json && !unit.hidden()) {
                frames.add(new Frame(unit));
            }
        });
        if (json) {
            Map<String, Object> fields = fields(survey);
            fields.put("per_frame", inDisplayOrder(frames));
            out.println(Json.of(fields));
        } else {
            print(survey, out);
        }
    }

    private Map<String, Object> fields(StreamSurvey survey) throws IOException {
        SequenceHeader sequence = survey.parameters().sequence();
        MasterFormat master = survey.parameters().master();
        Map<String, Object> fields = Json.object(
                "file", input.toString(),
                "format_version", sequence.version(),
                "width", sequence.shownWidth(),
                "height", sequence.shownHeight(),
                "frames", survey.frames(),
                "keyframes", survey.keyframes(),
                "frame_rate", survey.track().frameRate().toString(),
                "seconds", seconds(survey),
                "layers", sequence.layers(),
                "codec", survey.track().codec().name().toLowerCase(Locale.ROOT),
                "chroma", sequence.chroma().toString(),
                "bytes", byteCounts(survey.baseBytes(), survey.enhancementBytes(), survey.residualBytes()),
                "master",
                        Json.object("primaries", Converters.nameOf(master.primaries()), "nits", master.nitsPerUnit()));
        fields.put("gain_curve", MovieTracks.hasGainCurve(input));
        StreamSurvey.Light light = survey.light();
        if (light != null) {
            fields.put(
                    "luminance",
                    Json.object(
                            "min",
                            light.minNits(),
                            "mean",
                            light.meanNits(),
                            "max_frame_mean",
                            light.maxFrameMeanNits(),
                            "max",
                            light.maxNits()));
        }
        return fields;
    }

    private static List<Map<String, Object>> inDisplayOrder(List<Frame> frames) {
        List<Map<String, Object>> entries = new ArrayList<>();
        for (Frame frame :
                frames.stream().sorted(Comparator.comparing(Frame::time)).toList()) {
            Map<String, Object> entry = Json.object(
                    "frame",
                    entries.size(),
                    "time",
                    frame.time.toNanos() / 1e9,
                    "key",
                    frame.key,
                    "bytes",
                    frame.bytes);
            if (frame.light != null) {
                entry.put(
                        "luminance",
                        Json.object(
                                "min",
                                frame.light.minNits(),
                                "mean",
                                frame.light.meanNits(),
                                "max",
                                frame.light.maxNits()));
            }
            entries.add(entry);
        }
        return entries;
    }

    private static Map<String, Object> byteCounts(long base, long enhancement, long residual) {
        return Json.object("base", base, "enhancement", enhancement, "residual", residual);
    }

    private void print(StreamSurvey survey, PrintWriter out) throws IOException {
        SequenceHeader sequence = survey.parameters().sequence();
        MasterFormat master = survey.parameters().master();
        double kilobitsPerByte = Byte.SIZE / 1e3 / Math.max(seconds(survey), 1e-9);
        out.println("file       " + Failures.oneLine(input.toString()));
        out.format(
                Locale.ROOT,
                "picture    %dx%d, Lu'v' %s, %d layer%s%n",
                sequence.shownWidth(),
                sequence.shownHeight(),
                sequence.chroma(),
                sequence.layers(),
                sequence.layers() == 1 ? "" : "s");
        out.format(
                Locale.ROOT,
                "frames     %d at %s a second, %.3f s, %d key%n",
                survey.frames(),
                survey.track().frameRate(),
                seconds(survey),
                survey.keyframes());
        out.format(
                Locale.ROOT,
                "base       %d bytes, %.0f kbit/s, %s%n",
                survey.baseBytes(),
                survey.baseBytes() * kilobitsPerByte,
                CodecProfile.of(survey.track().codec()).title());
        out.format(
                Locale.ROOT,
                "HDR data   %d bytes, %.1f %% of the base; the residual takes %d%n",
                survey.enhancementBytes(),
                100.0 * survey.enhancementBytes() / survey.baseBytes(),
                survey.residualBytes());
        StreamSurvey.Light light = survey.light();
        if (light != null) {
            out.format(
                    Locale.ROOT,
                    "luminance  %.4f to %.0f cd/m2, mean %.1f, brightest frame's mean %.1f%n",
                    light.minNits(),
                    light.maxNits(),
                    light.meanNits(),
                    light.maxFrameMeanNits());
        }
        out.format(
                Locale.ROOT,
                "master     %s primaries, 1.0 = %s cd/m2%n",
                Converters.nameOf(master.primaries()),
                Json.of(master.nitsPerUnit()));
        if (MovieTracks.hasGainCurve(input)) {
            out.println("gain curve a SMPTE ST 2094-50 track");
        }
    }

    private static double seconds(StreamSurvey survey) {
        return survey.duration().toNanos() / 1e9;
    }
}
