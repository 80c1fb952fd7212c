package org.duolux.media.internal.ffmpeg;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.CodedFormat;
import org.junit.jupiter.api.Test;

class FfmpegLogTest {
    @Test
    void aFailureGivesTheReasonThatFfmpegLogged() {
        var format = new CodedFormat(
                VideoCodec.H264,
                new Geometry(20_000, 16, ChromaLayout.LEFT),
                Byte.SIZE,
                ColourTags.SDR,
                Rational.ONE,
                Rational.ONE);
        var options = new VideoEncoder.Options(CodecProfile.Effort.FAST, false, Map.of(), 1, false);

        assertThatThrownBy(() -> new VideoEncoder(format, options))
                .isInstanceOf(IOException.class)
                .message()
                .hasLineCount(1)
                .contains("x264", "invalid width x height (20000x16)")
                .doesNotContain("0x7");
    }
}
