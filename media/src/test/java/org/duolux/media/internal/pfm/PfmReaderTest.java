package org.duolux.media.internal.pfm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.format.LinearFrame;
import org.duolux.media.internal.image.Pictures;
import org.duolux.media.internal.pfs.PfsSource;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PfmReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PF\n1 2\n-1.0\n",
                "PF\n1 2\n1.0\n",
                "Pf\n1 2\n-1\n",
                "Pf\n1\n2\n255\n",
                "PF\r\n1 2\r\n-1.0\r\n",
                "PF\n# made by hand\n1  2\n-1.000000 \n",
                "PF 1 2 -1 "
            })
    void readsFromTheBottomUp(String header) throws IOException {
        boolean grey = header.startsWith("Pf");
        // Its first byte in little-endian order is a line feed, which must not be taken for part of the header.
        float first = Float.intBitsToFloat(0x3f80_000a);
        ByteBuffer file = ByteBuffer.allocate(header.length() + (grey ? 8 : 24))
                .order(header.contains("-") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .put(Pictures.latin1(header))
                .putFloat(first);
        for (int value = 2; file.hasRemaining(); value++) {
            file.putFloat(value);
        }
        LinearFrame frame = Pictures.read(file.array(), Pictures.AS_STORED);
        assertThat(frame.red()).containsExactly(grey ? 2 : 4, first);
        assertThat(frame.blue()).containsExactly(grey ? 2 : 6, grey ? first : 3);
    }

    @ParameterizedTest
    @CsvSource({"PF 65536 65536 -1, 65536x65536", "PF 16384 16384 -1, cut off", "PF 1 x -1, width", "PF 1 1 0, sign"})
    void refusesBadHeaders(String header, String words) throws IOException {
        Pictures.assertRefused(Files.writeString(folder.resolve("a.pfm"), header + "\n"), words);
    }

    @Test
    void pfstoolsReadsWhatIsWritten() throws IOException {
        LinearFrame picture = Pictures.ramps(17, 9);
        byte[] stream = Programs.run("pfsinpfm", Pictures.write(folder.resolve("a.pfm"), picture))
                .output();
        var source = PfsSource.open(new ByteArrayInputStream(stream), "-", Pictures.AS_STORED);
        Pictures.assertClose(Pictures.readAll(source).get(0), picture, 1e-3);
    }
}
