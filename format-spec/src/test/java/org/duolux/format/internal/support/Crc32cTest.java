package org.duolux.format.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class Crc32cTest {
    @Test
    void givesTheCheckValueOfTheSpecification() {
        byte[] digits = "123456789".getBytes(StandardCharsets.US_ASCII);
        assertThat(Crc32c.of(digits, digits.length)).isEqualTo(0xE306_9283);
        assertThat(Crc32c.byTables(ByteBuffer.wrap(digits))).isEqualTo(0xE306_9283);
    }

    @Property(tries = 200)
    void theTablesAgreeWithThePlatform(@ForAll byte[] first, @ForAll byte[] second) {
        assertThat(Crc32c.byTables(ByteBuffer.wrap(first), ByteBuffer.wrap(second)))
                .isEqualTo(Crc32c.byPlatform(ByteBuffer.wrap(first), ByteBuffer.wrap(second)));
    }
}
