package org.duolux.format.internal.support;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * The fields behind an immutable value. Each is written only on a fresh copy, before the value that holds it is made,
 * so a new field is copied and serialised with no more code.
 */
public abstract class Fields<T extends Fields<T>> implements Cloneable, Serializable {
    private static final long serialVersionUID = 1L;

    protected Fields() {}

    /** A copy, to which {@code change} has been done. */
    @SuppressWarnings("unchecked") // T is the subclass itself.
    public final T with(Consumer<T> change) {
        try {
            T copy = (T) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
