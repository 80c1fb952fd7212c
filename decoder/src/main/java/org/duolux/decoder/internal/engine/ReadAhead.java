package org.duolux.decoder.internal.engine;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * Runs a video decoder on a thread of its own, a fixed number of access units ahead of the caller. A keyframe takes as
 * long as several other pictures, and without some in hand the other processors would wait for it.
 */
public final class ReadAhead implements PictureDecoder {
    private static final int ACCESS_UNITS = 8;

    private final PictureDecoder decoder;
    private final PicturePool pool;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(task -> Workers.daemon("duolux-video", task));
    private final Deque<CompletableFuture<Outcome>> pending = new ArrayDeque<>();
    private volatile boolean abandoned;

    private record Tagged(long tag, YuvPicture picture) {}

    private record Outcome(List<Tagged> pictures, @Nullable IOException failure) {}

    @FunctionalInterface
    private interface Step {
        void run(Sink sink) throws IOException;
    }

    private ReadAhead(PictureDecoder decoder, PicturePool pool) {
        this.decoder = decoder;
        this.pool = pool;
    }

    /** The decoder, which the result then owns; unchanged if there is only one thread. */
    public static PictureDecoder of(PictureDecoder decoder, int threads, PicturePool pool) {
        return threads == 1 ? decoder : new ReadAhead(decoder, pool);
    }

    @Override
    public void decode(byte[] accessUnit, long tag, Sink sink) throws IOException {
        submit(own -> decoder.decode(accessUnit, tag, own));
        deliver(ACCESS_UNITS, sink);
    }

    @Override
    public void drain(Sink sink) throws IOException {
        submit(decoder::drain);
        deliver(0, sink);
    }

    @Override
    public void reset() {
        abandon();
        decoder.reset();
    }

    @Override
    public void close() throws IOException {
        abandon();
        thread.shutdown();
        decoder.close();
    }

    private void submit(Step step) {
        pending.add(CompletableFuture.supplyAsync(() -> run(step), thread));
    }

    private Outcome run(Step step) {
        List<Tagged> pictures = new ArrayList<>();
        try {
            if (!abandoned) {
                step.run((tag, picture) -> pictures.add(new Tagged(tag, picture)));
            }
            return new Outcome(pictures, null);
        } catch (IOException e) {
            return new Outcome(pictures, e);
        }
    }

    private void deliver(int leaving, Sink sink) throws IOException {
        while (pending.size() > leaving) {
            Outcome outcome = await(pending.remove());
            for (Tagged each : outcome.pictures) {
                sink.accept(each.tag, each.picture);
            }
            if (outcome.failure != null) {
                throw outcome.failure;
            }
        }
    }

    private static Outcome await(CompletableFuture<Outcome> step) {
        try {
            return step.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Waits, even when interrupted, until the thread has left the decoder, whose native memory may then be freed. */
    private void abandon() {
        abandoned = true;
        while (!pending.isEmpty()) {
            pending.remove()
                    .exceptionally(unwanted -> new Outcome(List.of(), null))
                    .join()
                    .pictures
                    .forEach(each -> pool.give(each.picture));
        }
        abandoned = false;
    }
}
