package org.duolux.format.internal.support;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Keeps large buffers for reuse, so that a running stream allocates none. Safe for several threads. */
public final class Pool<T> {
    private final Supplier<T> factory;
    private final Deque<T> free = new ArrayDeque<>();

    public Pool(Supplier<T> factory) {
        this.factory = factory;
    }

    /** A buffer whose contents are undefined. */
    public synchronized T take() {
        T item = free.pollFirst();
        return item != null ? item : factory.get();
    }

    public synchronized void give(T item) {
        free.addFirst(item);
    }
}
