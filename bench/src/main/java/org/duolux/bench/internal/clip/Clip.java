package org.duolux.bench.internal.clip;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Something for each frame. It is worked out afresh on each reading, so a clip of any length takes little memory. */
@FunctionalInterface
public interface Clip<T> {
    /** One reading. Its frames stay valid, and must not be changed. */
    interface Reader<T> extends Closeable {
        /** Null at the end. */
        @Nullable
        T next() throws IOException;
    }

    /** Gives the next frame, or null at the end. */
    @FunctionalInterface
    interface Step<T> {
        @Nullable
        T next() throws IOException;
    }

    /** Work on one frame. */
    @FunctionalInterface
    interface Action<T> {
        void accept(T frame) throws IOException;
    }

    Reader<T> open() throws IOException;

    static <T> Reader<T> reader(Closeable resource, Step<T> step) {
        return new Reader<>() {
            @Override
            public @Nullable T next() throws IOException {
                return step.next();
            }

            @Override
            public void close() throws IOException {
                resource.close();
            }
        };
    }

    static <T> Clip<T> of(List<T> frames) {
        return () -> {
            Iterator<T> rest = frames.iterator();
            return reader(() -> {}, () -> rest.hasNext() ? rest.next() : null);
        };
    }

    default <R> Clip<R> map(Function<T, R> rule) {
        return () -> {
            Reader<T> frames = open();
            return reader(frames, () -> {
                T frame = frames.next();
                return frame == null ? null : rule.apply(frame);
            });
        };
    }

    /** Joins each frame with that of another clip of the same length. */
    default <U, R> Clip<R> zip(Clip<U> other, BiFunction<T, U, R> rule) {
        return () -> {
            Reader<T> first = open();
            Reader<U> second;
            try {
                second = other.open();
            } catch (IOException | RuntimeException e) {
                first.close();
                throw e;
            }
            Closeable both = () -> {
                try (first) {
                    second.close();
                }
            };
            return reader(both, () -> {
                T one = first.next();
                U two = second.next();
                if ((one == null) != (two == null)) {
                    throw new IOException("two streams of one clip differ in length");
                }
                return one == null || two == null ? null : rule.apply(one, two);
            });
        };
    }

    default void forEach(Action<T> action) throws IOException {
        try (Reader<T> frames = open()) {
            for (T frame = frames.next(); frame != null; frame = frames.next()) {
                action.accept(frame);
            }
        }
    }

    default List<T> toList() throws IOException {
        List<T> all = new ArrayList<>();
        forEach(all::add);
        return all;
    }

    /** The same clip, kept in memory after its first whole reading if it is small enough. */
    default Clip<T> held(ToLongFunction<T> bytes) {
        return new HeldClip<>(this, bytes, HeldClip.USUAL_BUDGET_BYTES);
    }
}
