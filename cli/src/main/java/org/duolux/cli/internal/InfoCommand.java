package org.duolux.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.format.Limits;
import org.duolux.format.internal.nal.VideoCodec;
import org.duolux.format.internal.payload.MasterFormat;
import org.duolux.format.internal.payload.SequenceHeader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code duolux info}. */
@Command(description = "Describe a Duolux file: size, frames, bytes for each layer and luminance.")
final class InfoCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "A Duolux file.")
    private Path input;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        StreamSurvey survey = StreamSurvey.of(input, Limits.DEFAULT, unit -> {});
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(Json.of(fields(survey)));
        } else {
            print(survey, out);
        }
        out.flush();
        return 0;
    }

    private Map<String, Object> fields(StreamSurvey survey) {
        SequenceHeader sequence = survey.parameters().sequence();
        MasterFormat master = survey.parameters().master();
        Map<String, Object> fields = Json.object(
                "file", input.toString(),
                "format_version", SequenceHeader.VERSION,
                "width", sequence.shownWidth(),
                "height", sequence.shownHeight(),
                "frames", survey.frames(),
                "keyframes", survey.keyframes(),
                "frame_rate", survey.track().frameRate().toString(),
                "seconds", seconds(survey),
                "layers", sequence.layers(),
                "codec", survey.track().codec().name().toLowerCase(Locale.ROOT),
                "chroma", sequence.chroma().toString(),
                "bytes",
                        Json.object(
                                "base",
                                survey.baseBytes(),
                                "enhancement",
                                survey.enhancementBytes(),
                                "residual",
                                survey.residualBytes()),
                "master",
                        Json.object("primaries", Converters.nameOf(master.primaries()), "nits", master.nitsPerUnit()));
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

    private void print(StreamSurvey survey, PrintWriter out) {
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
                survey.track().codec() == VideoCodec.H264 ? "H.264" : "HEVC");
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
    }

    private static double seconds(StreamSurvey survey) {
        return survey.duration().toNanos() / 1e9;
    }
}
