package org.duolux.decoder.internal.engine;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;

/** Words a channel's failures, several of which come with no message of their own. */
public final class ReadFailures {
    private ReadFailures() {}

    public static InterruptedIOException interrupted(String name) {
        return new InterruptedIOException(name + ": reading was interrupted");
    }

    /** The failure with the file's name. An interruption and an early end keep types by which they can be told. */
    public static IOException named(String name, IOException failure) {
        IOException named;
        if (failure instanceof ClosedByInterruptException
                || (failure instanceof InterruptedIOException
                        && Thread.currentThread().isInterrupted())) {
            named = interrupted(name);
        } else if (failure instanceof ClosedChannelException) {
            named = new IOException(name + ": its channel is closed, as happens when a read is interrupted");
        } else {
            String text = name + ": " + (failure.getMessage() == null ? failure : failure.getMessage());
            named = failure instanceof EOFException ? new EOFException(text) : new IOException(text);
        }
        named.initCause(failure);
        return named;
    }
}
