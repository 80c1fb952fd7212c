package org.duolux.encoder;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.contract.Playback;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.testing.Pictures;

/** Writes and reads whole clips through the public API. */
final class Clips {
    private Clips() {}

    static List<LinearFrame> waves(int width, int height, int frames) {
        return IntStream.range(0, frames)
                .mapToObj(frame -> Pictures.waves(width, height, frame))
                .toList();
    }

    static Path encode(Path file, List<LinearFrame> frames, EncoderSettings.Builder settings) throws IOException {
        try (HdrWriter out = HdrWriter.create(file, settings.overwrite(true).build())) {
            for (LinearFrame frame : frames) {
                out.write(frame);
            }
            out.finish();
        }
        return file;
    }

    static <T> List<T> read(Path file, ReaderSettings settings, Function<HdrFrame, T> take) throws IOException {
        return Playback.read(file, settings, take);
    }

    static List<LinearFrame> decode(Path file) throws IOException {
        return read(file, ReaderSettings.DEFAULT, frame -> LinearFrame.copyOf(frame.linear(Primaries.BT2020)));
    }

    /** A digest of each frame's Lu'v' planes. */
    static List<Integer> digests(Path file) throws IOException {
        return read(file, ReaderSettings.DEFAULT, Clips::digest);
    }

    static int digest(HdrFrame frame) {
        return Playback.digest(frame);
    }

    /** The green channel of each frame's SDR picture. */
    static List<int[]> sdrGreens(Path file) throws IOException {
        return read(file, ReaderSettings.DEFAULT, frame -> {
            int[] pixels = new int[frame.width() * frame.height()];
            frame.toSdrArgb(pixels);
            return Arrays.stream(pixels).map(argb -> argb >> 8 & 0xFF).toArray();
        });
    }

    static StreamSurvey survey(Path file) throws IOException {
        return StreamSurvey.of(file, Limits.DEFAULT, unit -> {});
    }

    /** Writes a Y4M grade that clips at {@code whiteNits} and at the edge of BT.709. */
    static Path clippedGrade(Path file, List<LinearFrame> frames, double whiteNits) throws IOException {
        int width = frames.get(0).width();
        int height = frames.get(0).height();
        Matrix3 toDisplay = Matrix3.between(Primaries.BT2020, Primaries.BT709).scaled(1 / whiteNits);
        Matrix3 toVideo = Matrix3.diagonal(219, 224, 224).times(YCbCrMatrix.BT709.fromRgb());
        var out = new ByteArrayOutputStream();
        out.writeBytes(
                ("YUV4MPEG2 W" + width + " H" + height + " F24:1 C420paldv\n").getBytes(StandardCharsets.US_ASCII));
        for (LinearFrame frame : frames) {
            List<double[]> video = IntStream.range(0, width * height)
                    .mapToObj(i -> Arrays.stream(toDisplay.apply(frame.red()[i], frame.green()[i], frame.blue()[i]))
                            .map(light -> Transfer.BT709.encode(Math.min(light, 1)))
                            .toArray())
                    .map(rgb -> toVideo.apply(rgb[0], rgb[1], rgb[2]))
                    .toList();
            out.writeBytes("FRAME\n".getBytes(StandardCharsets.US_ASCII));
            for (int plane = 0; plane < 3; plane++) {
                for (int i = 0; i < width * height; i++) {
                    if (plane == 0 || (i % width % 2 == 0 && i / width % 2 == 0)) {
                        out.write((int) Math.round(video.get(i)[plane]) + (plane == 0 ? 16 : 128));
                    }
                }
            }
        }
        return Files.write(file, out.toByteArray());
    }
}
