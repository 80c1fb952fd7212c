package org.duolux.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PublicApiTest {
    @Test
    void theViewerUsesOnlyThePublicDecoderApi() throws Exception {
        Path classes = Path.of(
                Viewer.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        var report = new StringWriter();
        var out = new PrintWriter(report, true);
        ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, "-verbose:package", classes.toString());
        Stream<String> used = Pattern.compile("-> (org\\.\\S+)")
                .matcher(report.toString())
                .results()
                .map(match -> match.group(1));
        assertThat(used.filter(name -> !name.startsWith("org.jspecify")))
                .containsOnly("org.duolux.decoder", "org.duolux.format");
    }
}
