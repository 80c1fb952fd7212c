package org.duolux.media.internal;

import java.util.function.Supplier;

/** A request that cannot be met whatever the files hold. The command line reports it as bad usage. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }

    /** Builds a value from the user's choices, whose faults {@code builder} throws as illegal arguments. */
    public static <T> T checking(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
