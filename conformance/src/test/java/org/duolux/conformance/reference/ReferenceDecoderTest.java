package org.duolux.conformance.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReferenceDecoderTest {
    @Test
    void sharesNoCodeWithTheProduct() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/java/org/duolux/conformance/reference"))) {
            List<Path> sources =
                    files.filter(file -> !file.toString().endsWith("Test.java")).toList();
            assertThat(sources).isNotEmpty();
            for (Path source : sources) {
                assertThat(Files.readString(source))
                        .as(source.toString())
                        .doesNotContainPattern("org\\.duolux\\.(?!conformance\\.reference;)");
            }
        }
    }

    @Test
    void hasTheCheckValueOfTheCrc() {
        assertThat(Parcel.crc32c("123456789".getBytes(StandardCharsets.US_ASCII), 9))
                .isEqualTo(0xE3069283);
    }
}
