package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.media.internal.input.DemoScene;

/** One run of {@code compare} or {@code bench} in this process, and clips for them to measure. */
record MeasuringRun(int status, String output, String errors) {
    static MeasuringRun of(Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        var output = new StringWriter();
        var errors = new StringWriter();
        int status = Main.commandLine(words)
                .setOut(new PrintWriter(output, true))
                .setErr(new PrintWriter(errors, true))
                .execute(words);
        return new MeasuringRun(status, output.toString(), errors.toString());
    }

    /** Writes frames of the demo scene as PFM files in a new folder, in units of {@code nitsPerUnit}. */
    static Path scene(Path folder, int width, int height, int frames, double nitsPerUnit) throws IOException {
        var options = new OutputOptions(nitsPerUnit, null, Rational.ONE, false, Workers.NONE);
        String pattern = Files.createDirectory(folder).resolve("##.pfm").toString();
        try (MasterSource scene = new DemoScene(width, height, frames);
                PictureSink sink = ImageSequenceSink.create(pattern, options)) {
            for (MasterFrame frame = scene.read(); frame != null; frame = scene.read()) {
                sink.write(frame.picture());
            }
            sink.finish();
        }
        return folder;
    }

    /** The first number of that name in the JSON output. */
    double number(String name) {
        Matcher member = Pattern.compile("\"" + name + "\": ([-\\d.]+)").matcher(output);
        assertThat(member.find()).as("%s in %s%s", name, output, errors).isTrue();
        return Double.parseDouble(member.group(1));
    }
}
