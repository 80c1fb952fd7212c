package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.decoder.contract.Playback;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The encoder must ask x264 for nothing that the pure-Java engine decodes wrongly. */
class PureJavaPlaybackTest {
    @ParameterizedTest
    @EnumSource(EncoderSettings.Preset.class)
    void bothEnginesGiveTheSameFramesAtEveryPreset(EncoderSettings.Preset preset, @TempDir Path folder)
            throws IOException {
        Playback.assertEnginesAgree(Clips.encode(
                folder.resolve("clip.mp4"),
                Clips.waves(99, 66, 24),
                EncoderSettings.builder().preset(preset).keyframeInterval(10)));

        Path grade = Clips.clippedGrade(folder.resolve("grade.y4m"), Clips.waves(96, 64, 24), 30);
        Path graded = Clips.encode(
                folder.resolve("graded.mp4"),
                Clips.waves(96, 64, 24),
                EncoderSettings.builder().preset(preset).sdrGrade(grade));
        assertThat(Clips.survey(graded).residualBytes()).isPositive();
        Playback.assertEnginesAgree(graded);
    }
}
