package org.duolux.bench.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.stream.Coder;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.input.DemoScene;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.testing.Folder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AnchorTest {
    /** Our tuning's offset for chroma shows in the stream's headers. Without it, x264 writes 0 there. */
    @ParameterizedTest
    @EnumSource(CodecProfile.Effort.class)
    void hasOurTuningAtEveryPreset(CodecProfile.Effort effort, @TempDir Path folder) throws IOException {
        var playback = InputOptions.of(Master.of(folder), Limits.DEFAULT, Workers.NONE, new Monitor(Progress.NONE));
        new Anchor(new Coder(VideoCodec.H264, effort), Transfer.PQ, List.of(30.0), playback)
                .encode(Input.of(Master.of(folder), () -> new DemoScene(64, 48, 2)), 30, folder);
        assertThat(new Folder(folder)
                        .tool("ffmpeg -i @anchor.mp4 -c copy -bsf:v trace_headers -f null -")
                        .errors())
                .containsPattern(" chroma_qp_index_offset +[01]+ = 1\\s");
    }
}
