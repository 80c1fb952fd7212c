package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.LinearFrame;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.Progress;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.metrics.CompareJob;
import org.duolux.metrics.Scores;
import org.duolux.testing.Folder;
import org.duolux.testing.Pictures;

/** A folder in which tests run jobs. */
final class Studio extends Folder {
    static final int WIDTH = 64;
    static final int HEIGHT = 48;
    static final long END = Long.MAX_VALUE;

    Studio(Path folder) {
        super(folder);
    }

    /** Settings that may replace a file. */
    static EncoderSettings.Builder settings() {
        return EncoderSettings.builder().overwrite(true);
    }

    Master master(String name) {
        return Master.of(path(name));
    }

    /** A job with the default settings, which may replace a file. */
    EncodeJob job(String master) {
        return EncodeJob.of(path(master)).settings(settings().build());
    }

    /** Runs a job, and gives its notices. */
    List<String> write(EncodeJob job, String output) throws IOException {
        var heard = new Listener();
        job.writeTo(path(output), heard);
        return heard.notices;
    }

    List<String> write(JoinJob job, String output) throws IOException {
        var heard = new Listener();
        job.writeTo(path(output), heard);
        return heard.notices;
    }

    /** A job that joins these files, and may replace one. */
    JoinJob join(String... names) {
        return JoinJob.of(Stream.of(names).map(this::path).toList()).overwrite(true);
    }

    /** The work fails with one line that holds each of the words, and adds no file. */
    void refuses(Class<? extends Exception> type, ThrowingCallable work, String... words) throws IOException {
        List<String> before = names();
        assertThatThrownBy(work).isInstanceOf(type).message().hasLineCount(1).contains(words);
        assertThat(names()).isEqualTo(before);
    }

    /** Writes EXR files in a new folder. They state their primaries, 100 cd/m² a unit and 24 frames a second. */
    void stills(String name, int count, IntFunction<LinearFrame> picture) throws IOException {
        Path pattern = Files.createDirectory(path(name)).resolve("####.exr");
        var options = new OutputOptions(100, null, new Rational(24, 1), false, Workers.NONE);
        try (PictureSink sink = ImageSequenceSink.create(pattern.toString(), options)) {
            for (int frame = 0; frame < count; frame++) {
                sink.write(picture.apply(frame));
            }
            sink.finish();
        }
    }

    void waves(String name, int count) throws IOException {
        stills(name, count, frame -> Pictures.waves(WIDTH, HEIGHT, frame));
    }

    void decode(String input, String output) throws IOException {
        DecodeJob.of(path(input)).writeTo(Output.to(path(output)), Progress.NONE);
    }

    void strip(String input, String output) throws IOException {
        StripJob.of(path(input)).writeTo(path(output), Progress.NONE);
    }

    /** Every frame of a Duolux file, as the bytes of raw output. */
    byte[] decoded(String name) throws IOException {
        Path raw = path("decoded.raw");
        DecodeJob.of(path(name))
                .writeTo(Output.to(raw).format(Output.Format.RAW).overwrite(true), Progress.NONE);
        return Files.readAllBytes(raw);
    }

    /** The 8-bit luma of every picture that an ordinary player shows, one after another. */
    int[] sdrLuma(String name) throws IOException {
        IntStream.Builder codes = IntStream.builder();
        try (VideoInput video = Videos.open(path(name), InputOptions.DEFAULT)) {
            for (var frame = video.read(); frame != null; frame = video.read()) {
                for (byte code : frame.picture().plane(0)) {
                    codes.add(Byte.toUnsignedInt(code));
                }
            }
        }
        return codes.build().toArray();
    }

    /** The time and the checksum of each packet of sound. */
    List<String> sound(String name) throws IOException {
        return probe("-select_streams a -show_data_hash crc32 -show_entries packet=pts,data_hash @" + name);
    }

    double psnr(String master, String test) throws IOException {
        Scores scores =
                CompareJob.of(path(master), path(test)).metrics("pu-psnr").run();
        return Objects.requireNonNull(scores.pooled().get("pu_psnr"));
    }
}
