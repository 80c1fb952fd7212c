package org.duolux.decoder.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.duolux.decoder.PacketDecoder;
import org.duolux.format.InvalidMediaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@link PacketDecoder}, whose engine decodes only the residual. */
public interface PacketContract extends UnderTest {
    @Test
    default void aPlayersOwnPicturesGiveTheReadersFrames(@TempDir Path folder) throws IOException {
        Path file = Fixture.RESIDUAL.copyTo(folder);
        try (PacketDecoder hdr = PacketDecoder.create(settings())) {
            assertThat(OwnPlayer.play(file, hdr, -1)).isEqualTo(digests(file));
            hdr.reset();
            assertThat(OwnPlayer.play(file, hdr, -1)).isEqualTo(digests(file));
        }
    }

    @Test
    default void aPictureThatThePlayerDroppedIsReported(@TempDir Path folder) throws IOException {
        Path file = Fixture.ODD.copyTo(folder);
        try (PacketDecoder hdr = PacketDecoder.create(settings())) {
            assertThatThrownBy(() -> OwnPlayer.play(file, hdr, 3))
                    .isInstanceOf(InvalidMediaException.class)
                    .hasMessageContaining("frame 3");
        }
        try (PacketDecoder hdr = PacketDecoder.create(settings().withConcealment(true))) {
            assertThat(OwnPlayer.play(file, hdr, 3).subList(4, 24))
                    .isEqualTo(digests(file).subList(4, 24));
        }
    }

    @Test
    @Timeout(120)
    default void closingThePacketDecoderEndsAnotherThreadsCall(@TempDir Path folder) throws Exception {
        Path file = Fixture.RESIDUAL.copyTo(folder);
        for (int round = 0; round < 10; round++) {
            PacketDecoder hdr = PacketDecoder.create(settings().withThreads(1 + round % 2));
            var played = new CountDownLatch(1);
            var playing = new Background(() -> {
                while (true) {
                    OwnPlayer.play(file, hdr, -1);
                    played.countDown();
                    hdr.reset();
                }
            });
            played.await();
            // Lets the other thread get a varying way into its next playing.
            Thread.sleep(2L * round);
            hdr.close();
            assertThat(playing.failure())
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessage("the decoder is closed");
        }
    }
}
