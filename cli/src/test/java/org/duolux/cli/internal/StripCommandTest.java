package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripCommandTest {
    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void makeMaster() throws IOException {
        bench = new Workbench(folder);
        bench.waves("stills", 12);
    }

    @ParameterizedTest
    @CsvSource({
        "h264, -i @in.mp4, mp4, mp4",
        "hevc, -i @in.mp4, mkv, mp4",
        "h264, -i @in.mp4, ts, mkv",
        "h264, -ss 0.125 -i @in.mp4, mp4, mp4"
    })
    void leavesTheSamePicturesAndNoHdrData(String codec, String remuxing, String from, String to) throws IOException {
        bench.succeed("encode @stills -o @in.mp4 --force --codec " + codec);
        bench.ffmpeg(remuxing + " -c copy @both." + from);
        bench.succeed("strip @both." + from + " --force -o @plain." + to);
        String pictures = " -vsync passthrough -f rawvideo -";
        assertThat(bench.ffmpeg("-i @plain." + to + pictures))
                .isNotEmpty()
                .isEqualTo(bench.ffmpeg("-i @both." + from + pictures));
        assertThat(bench.probe("-show_streams @plain." + to)).contains("color_transfer=bt709", "r_frame_rate=24/1");
        bench.refuse(1, "verify @plain." + to, "plain video");
        bench.refuse(1, "strip @plain." + to + " -o @x.mp4", "plain video");
    }

    @Test
    void refusesOneLayerAndItsOwnInput() throws IOException {
        bench.succeed("encode @stills -o @one.mp4 --layers 1");
        bench.refuse(1, "strip @one.mp4 -o @x.mp4", "one layer");
        bench.refuse(1, "strip @one.mp4 -o @one.mp4 --force", "also an input");
    }
}
