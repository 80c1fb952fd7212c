package org.duolux.decoder.contract;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.duolux.testing.Programs;

/**
 * Small Duolux files of generated waves. {@code ReaderFixturesTest}, in the encoder module, makes any that is missing.
 */
public enum Fixture {
    /** 36 frames of 128x96 at 24 a second, with B pictures, a keyframe in every 12 and a residual. */
    RESIDUAL("residual.mp4"),
    /** 7 other frames of that size. */
    SHORT("short.mp4"),
    /** 24 frames of 99x66, with a keyframe in every 10. The next three hold the same scene. */
    ODD("odd.mp4"),
    FRAGMENTED("fragmented.mp4"),
    MATROSKA("matroska.mkv"),
    HEVC("hevc.mp4"),
    /** 20 frames of 64x48 in 12-bit HEVC. */
    ONE_LAYER("one-layer.mp4"),
    /**
     * 4 frames over a copied base that is stored as 64x48 and shown a quarter turn anticlockwise. It is full-range
     * BT.601 with centred chroma, and its SEI states a P3 display of 0.005 to 1000 cd/m², a MaxCLL of 900 and a MaxFALL
     * of 120.
     */
    TAGGED("tagged.mp4");

    public final String fileName;

    Fixture(String fileName) {
        this.fileName = fileName;
    }

    public byte[] bytes() throws IOException {
        try (InputStream in = Fixture.class.getResourceAsStream(fileName)) {
            return in.readAllBytes();
        }
    }

    public Path copyTo(Path folder) throws IOException {
        return Files.write(folder.resolve(fileName), bytes());
    }

    /** Runs ffmpeg with arguments that are split at spaces, and in which IN stands for this file. */
    public Path remux(Path folder, String output, String arguments) throws IOException {
        Path in = copyTo(folder);
        Path out = folder.resolve(output);
        Programs.run(
                "ffmpeg",
                Stream.of(("-v error -y " + arguments + " OUT").split(" "))
                        .map(word -> word.equals("IN") ? in : word.equals("OUT") ? out : word)
                        .toArray());
        return out;
    }
}
