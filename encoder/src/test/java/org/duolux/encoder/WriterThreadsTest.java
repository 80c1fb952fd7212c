package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.duolux.decoder.contract.Background;
import org.duolux.decoder.internal.display.MappedPicture;
import org.duolux.format.LinearFrame;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A writer that is closed under a running call ends it with an exception, and leaves no file. */
@Timeout(120)
class WriterThreadsTest {
    private static final LinearFrame PICTURE = Pictures.waves(64, 48, 0);

    @TempDir
    private Path folder;

    private HdrWriter create() throws IOException {
        return HdrWriter.create(
                folder.resolve("clip.mp4"),
                EncoderSettings.builder().preset(EncoderSettings.Preset.FAST).build());
    }

    @Test
    void closingFromASecondThreadEndsTwoThatWrite() throws Exception {
        for (int round = 0; round < 8; round++) {
            HdrWriter out = create();
            var written = new CountDownLatch(10 * round);
            Callable<Void> writing = () -> {
                while (true) {
                    out.write(PICTURE);
                    written.countDown();
                }
            };
            List<Background> threads = List.of(new Background(writing), new Background(writing));
            written.await();
            out.close();
            for (Background thread : threads) {
                assertThat(thread.failure())
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessage("the writer is closed");
            }
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aPictureMayCloseTheWriterThatIsReadingIt() throws IOException {
        HdrWriter out = create();
        out.write(PICTURE);
        var closing = new MappedPicture(
                PICTURE,
                PICTURE.primaries(),
                (red, green, blue, width) -> assertThatCode(out::close).doesNotThrowAnyException());
        assertThatThrownBy(() -> out.write(closing)).hasMessage("the writer is closed");
        assertThatThrownBy(out::finish).hasMessage("the writer is closed");
        assertThat(folder).isEmptyDirectory();
    }
}
