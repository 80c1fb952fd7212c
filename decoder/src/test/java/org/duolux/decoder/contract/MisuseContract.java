package org.duolux.decoder.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.duolux.decoder.Display;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A stop button, an interrupt and a careless caller end in an exception, and never in a crash. */
@Timeout(120)
public interface MisuseContract extends UnderTest {
    /** Long enough for reading to go back to the channel many times. */
    private static Path longFile(Path folder) throws IOException {
        return Fixture.RESIDUAL.remux(folder, "long.mp4", "-stream_loop 9 -i IN -c copy -movflags faststart");
    }

    private static Void readForEver(HdrReader in) throws IOException {
        while (true) {
            if (in.read() == null) {
                in.seekToFrame(0);
            }
        }
    }

    @Test
    default void closingEndsAReadThatIsInsideTheDemuxer(@TempDir Path folder) throws Exception {
        var channel = new WatchedChannel(longFile(folder));
        HdrReader in = HdrReader.open(channel, settings());
        var inside = new CountDownLatch(1);
        var resume = new Semaphore(0);
        channel.beforeRead = () -> {
            inside.countDown();
            resume.acquireUninterruptibly();
        };
        var reading = new Background(() -> readForEver(in));
        inside.await();
        in.close();
        resume.release(1000);
        assertThat(reading.failure()).isInstanceOf(IllegalStateException.class).hasMessage("the reader is closed");
        assertThat(channel.isOpen()).isFalse();
        assertThat(in.width()).isEqualTo(128);
    }

    @Test
    default void closingAtAnyMomentEndsEveryThread(@TempDir Path folder) throws Exception {
        Path file = Fixture.RESIDUAL.copyTo(folder);
        for (int round = 0; round < 30; round++) {
            HdrReader in = HdrReader.open(file, settings().withThreads(1 + round % 3));
            List<Background> threads =
                    List.of(new Background(() -> readForEver(in)), new Background(() -> readForEver(in)));
            in.seekToFrame(round);
            var closing = new Background(() -> {
                in.close();
                return null;
            });
            in.close();
            assertThat(closing.failure()).isNull();
            for (Background thread : threads) {
                assertThat(thread.failure())
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessage("the reader is closed");
            }
        }
    }

    @Test
    default void closingEndsAWaitForAStreamThatIgnoresIt() throws Exception {
        byte[] bytes = Fixture.RESIDUAL.bytes();
        var stalled = new CountDownLatch(1);
        var never = new Semaphore(0);
        var stall = new InputStream() {
            @Override
            public int read() {
                stalled.countDown();
                never.acquireUninterruptibly();
                return -1;
            }
        };
        HdrReader in = HdrReader.open(
                new SequenceInputStream(new ByteArrayInputStream(bytes, 0, bytes.length / 2), stall), settings());
        var reading = new Background(() -> readForEver(in));
        stalled.await();
        in.close();
        assertThat(reading.failure()).hasMessage("the reader is closed");
        never.release();
    }

    @Test
    default void aChannelMayCloseOrCallItsReaderOrThrowAnError(@TempDir Path folder) throws IOException {
        Path file = longFile(folder);
        Map<String, Function<HdrReader, WatchedChannel.Step>> steps = Map.of(
                "the reader is closed", in -> in::close,
                "within one of its own calls", in -> in::read,
                "a broken channel",
                        in -> () -> {
                            throw new InternalError("a broken channel");
                        });
        for (var step : steps.entrySet()) {
            var channel = new WatchedChannel(file);
            try (HdrReader in = HdrReader.open(channel, settings())) {
                channel.beforeRead = step.getValue().apply(in);
                assertThatThrownBy(() -> readForEver(in)).hasMessageContaining(step.getKey());
            }
        }
    }

    @Test
    default void anInterruptIsSaidToBeOne(@TempDir Path folder) throws Exception {
        Path file = longFile(folder);
        var channel = new WatchedChannel(file);
        try (HdrReader named = HdrReader.open(file, settings());
                HdrReader in = HdrReader.open(channel, settings())) {
            var before = new Background(() -> {
                Thread.currentThread().interrupt();
                return named.read();
            });
            assertThat(before.failure())
                    .isInstanceOf(InterruptedIOException.class)
                    .hasMessage(file + ": reading was interrupted");
            assertThat(named.read().index()).isZero();

            channel.beforeRead = () -> Thread.currentThread().interrupt();
            assertThat(new Background(() -> readForEver(in)).failure())
                    .isInstanceOf(InterruptedIOException.class)
                    .hasMessage("the channel: reading was interrupted");
        }
    }

    @Test
    default void aFrameCanBeConvertedWhileItsReaderCloses(@TempDir Path folder) throws Exception {
        Path file = Fixture.RESIDUAL.copyTo(folder);
        for (int round = 0; round < 20; round++) {
            HdrReader in = HdrReader.open(file, settings().withThreads(3));
            HdrFrame frame = in.read();
            var started = new CountDownLatch(1);
            var drawing = new Background(() -> {
                ByteBuffer pixels = ByteBuffer.allocateDirect(8 * 128 * 96);
                while (true) {
                    started.countDown();
                    frame.toRgbaHalf(Display.pq(), pixels, 8 * 128);
                }
            });
            started.await();
            in.close();
            frame.close();
            assertThat(drawing.failure()).hasMessage("the frame is closed");
        }
    }
}
