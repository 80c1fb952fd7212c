package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.HdrWriter;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits in the settings hold for the master, the grade and the encoder, whether raised or lowered. */
class LimitsTest {
    /** Wider than the default limit. Only x265 codes such a picture. */
    private static final int WIDE = 16_400;

    @TempDir
    Path folder;

    @Test
    void raisedLimitsAdmitAWiderMasterAndGrade() throws IOException {
        var studio = new Studio(folder);
        studio.stills("stills", 1, frame -> Pictures.flat(WIDE, 64, 50));
        EncodeJob job = studio.job("stills").sdr(grade(WIDE, 64));
        studio.refuses(InvalidMediaException.class, () -> studio.write(job, "job.mp4"), "from 1 to 16384");
        EncoderSettings raised = limited(WIDE)
                .codec(EncoderSettings.Codec.HEVC)
                .preset(EncoderSettings.Preset.FAST)
                .build();
        studio.write(job.settings(raised), "job.mp4");
        write(raised.toBuilder().sdrGrade(grade(WIDE, 64)), Pictures.flat(WIDE, 64, 50));
        for (String name : List.of("job.mp4", "writer.mp4")) {
            try (var in = HdrReader.open(studio.path(name), ReaderSettings.DEFAULT.withLimits(raised.limits()));
                    HdrFrame frame = Objects.requireNonNull(in.read())) {
                assertThat(Pictures.nits(LinearFrame.copyOf(frame.linear(Primaries.BT2020)), WIDE - 1, 8))
                        .isCloseTo(50, withinPercentage(3));
            }
        }
    }

    @Test
    void loweredLimitsRefuseTheMasterAndTheGrade() throws IOException {
        var studio = new Studio(folder);
        studio.waves("stills", 1);
        Path grade = grade(80, 48);
        LinearFrame picture = Pictures.flat(64, 48, 50);
        EncodeJob job = studio.job("stills");
        Class<InvalidMediaException> invalid = InvalidMediaException.class;
        studio.refuses(invalid, () -> studio.write(job.settings(limited(63).build()), "x.mp4"), "0000.exr", "1 to 63");
        studio.refuses(invalid, () -> write(limited(63), picture), "1 to 63");
        studio.refuses(
                invalid,
                () -> studio.write(job.settings(limited(64).build()).sdr(grade), "x.mp4"),
                "grade.y4m",
                "1 to 64");
        studio.refuses(invalid, () -> write(limited(64).sdrGrade(grade), picture), "grade.y4m", "1 to 64");
    }

    private static EncoderSettings.Builder limited(int side) {
        return Studio.settings()
                .limits(new Limits(side, Limits.DEFAULT.maxPayloadBytes(), Limits.DEFAULT.maxHeaderBytes()));
    }

    private void write(EncoderSettings.Builder settings, LinearFrame picture) throws IOException {
        try (var out = HdrWriter.create(folder.resolve("writer.mp4"), settings.build())) {
            out.write(picture);
            out.finish();
        }
    }

    /** One grey frame. */
    private Path grade(int width, int height) throws IOException {
        String header = "YUV4MPEG2 W" + width + " H" + height + " F24:1 C420mpeg2\nFRAME\n";
        return Files.writeString(
                folder.resolve("grade.y4m"),
                header + "\200".repeat(width * height * 3 / 2),
                StandardCharsets.ISO_8859_1);
    }
}
