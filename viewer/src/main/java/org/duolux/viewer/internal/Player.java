package org.duolux.viewer.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.jspecify.annotations.Nullable;

/** Reads, renders and presents frames at their own times, and loops at the end. It alone uses the reader. */
final class Player {
    /** Further behind than this, decoding itself is too slow: the clock is set back, and playback slows. */
    private static final long MOST_LATE_NANOS = 250_000_000;

    private static final double NANOS_PER_SECOND = 1e9;

    private final HdrReader reader;
    private final Transport transport;
    private final Screen screen;
    private final long periodNanos;
    private @Nullable HdrFrame frame;
    private Levels levels = new Levels(1, 1);
    private @Nullable Picture spare;

    /** When time 0 of the video was, or would have been, on {@link System#nanoTime()}'s clock. */
    private long originNanos;

    private boolean clockRuns;
    private long shown;
    private long dropped;

    /** Where pictures go. */
    interface Screen {
        /** Shows a picture, and gives back the one that it replaces. */
        Optional<Picture> present(Picture picture);
    }

    Player(HdrReader reader, Transport transport, Screen screen) {
        this.reader = reader;
        this.transport = transport;
        this.screen = screen;
        this.periodNanos = (long) (NANOS_PER_SECOND / reader.frameRate().doubleValue());
    }

    /** Returns when the transport is closed. */
    Viewer.Summary run() throws IOException {
        try {
            for (Transport.Order order = transport.take(); !order.closed(); order = transport.take()) {
                if (order.target().isPresent()) {
                    jump(order.target().getAsLong());
                } else if (order.playing() && !advance()) {
                    jump(0);
                }
                if (frame == null) {
                    throw new IOException("the file holds no frames");
                }
                clockRuns &= order.playing();
                show(frame, order);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("playback was interrupted");
        }
        return new Viewer.Summary(shown, dropped);
    }

    /** Past the end, the frame on show stays. */
    private void jump(long index) throws IOException {
        clockRuns = false;
        long following = frame == null ? 0 : frame.index() + 1;
        if (index != following) {
            reader.seekToFrame(index);
        }
        if (!advance()) {
            reader.seekToFrame(following);
            if (frame == null) {
                advance();
            }
        }
    }

    private boolean advance() throws IOException {
        HdrFrame next = reader.read();
        if (next == null) {
            return false;
        }
        levels = clockRuns ? levels.towards(Levels.of(next), periodNanos / NANOS_PER_SECOND) : Levels.of(next);
        if (frame != null) {
            frame.close();
        }
        frame = next;
        return true;
    }

    private void show(HdrFrame current, Transport.Order order) throws InterruptedException {
        long lateNanos = System.nanoTime() - originNanos - current.time().toNanos();
        if (clockRuns && lateNanos > periodNanos && lateNanos < MOST_LATE_NANOS) {
            dropped++;
            return;
        }
        Picture picture = spare != null
                        && spare.image().getWidth() == current.width()
                        && spare.image().getHeight() == current.height()
                ? spare
                : new Picture(current.width(), current.height());
        picture.fill(current, order.view(), levels);
        if (order.playing()) {
            if (!clockRuns || lateNanos >= MOST_LATE_NANOS) {
                originNanos = System.nanoTime() + periodNanos - current.time().toNanos();
                clockRuns = true;
            }
            transport.awaitTime(originNanos + current.time().toNanos());
            shown++;
        }
        spare = screen.present(picture).orElse(null);
    }
}
