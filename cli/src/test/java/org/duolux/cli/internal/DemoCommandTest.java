package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @Test
    void leavesTheFilesThatItNames(@TempDir Path folder) {
        var bench = new Workbench(folder);
        assertThat(bench.succeed("demo -o @").output())
                .contains(bench.path("demo.mp4").toString(), "PSNR");
        assertThat(bench.path("decoded/0047.exr")).isNotEmptyFile();
        assertThat(bench.succeed("info @demo.mp4 --json").number("frames")).isEqualTo(48);
    }
}
