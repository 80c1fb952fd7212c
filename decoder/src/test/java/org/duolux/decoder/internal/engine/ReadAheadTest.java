package org.duolux.decoder.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadAheadTest {
    private static final Geometry SIZE = new Geometry(2, 2, ChromaLayout.LEFT);

    private final PicturePool pool = new PicturePool();
    private final Recorder inner = new Recorder();
    private final PictureDecoder decoder = ReadAhead.of(inner, 2, pool);
    private final List<Long> delivered = new ArrayList<>();
    private final PictureDecoder.Sink sink = (tag, picture) -> delivered.add(tag);

    /** Gives each access unit's picture at once. An empty one fails, and one of a single byte finds a bug. */
    private final class Recorder implements PictureDecoder {
        volatile boolean busy;
        volatile boolean overlapped;
        volatile boolean closed;

        @Override
        public void decode(byte[] accessUnit, long tag, Sink out) throws IOException {
            if (accessUnit.length == 0) {
                throw new IOException("no memory");
            }
            if (accessUnit.length == 1) {
                throw new IllegalStateException("a bug");
            }
            busy = true;
            LockSupport.parkNanos(2_000_000);
            overlapped |= closed;
            out.accept(tag, pool.take(SIZE, 8));
            busy = false;
        }

        @Override
        public void drain(Sink out) {}

        @Override
        public void reset() {
            overlapped |= busy;
        }

        @Override
        public void close() {
            overlapped |= busy;
            closed = true;
        }
    }

    private void feed(int from, int to) throws IOException {
        for (int tag = from; tag < to; tag++) {
            decoder.decode(new byte[2], tag, sink);
        }
    }

    @Test
    void everyPictureComesInOrderAfterABoundedDelay() throws IOException {
        try (decoder) {
            feed(0, 40);
            assertThat(delivered).hasSizeBetween(24, 39);
            decoder.drain(sink);
        }
        assertThat(delivered).isEqualTo(LongStream.range(0, 40).boxed().toList());
    }

    @Test
    void resettingAndClosingDropWhatIsInHandAndWaitForTheThread() throws IOException {
        try (decoder) {
            feed(0, 20);
            decoder.reset();
            delivered.clear();
            feed(100, 102);
            decoder.drain(sink);
            feed(200, 204);
        }
        assertThat(delivered).containsExactly(100L, 101L);
        assertThat(inner.closed).isTrue();
        assertThat(inner.overlapped).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0, java.io.IOException", "1, java.lang.IllegalStateException"})
    void aFailureComesAfterThePicturesBeforeIt(int length, Class<?> type) throws IOException {
        try (decoder) {
            feed(0, 2);
            decoder.decode(new byte[length], 2, sink);
            assertThatThrownBy(() -> decoder.drain(sink)).isExactlyInstanceOf(type);
            assertThat(delivered).containsExactly(0L, 1L);
        }
    }
}
