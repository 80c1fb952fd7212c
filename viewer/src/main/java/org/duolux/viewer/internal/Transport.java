package org.duolux.viewer.internal;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** What the user wants, passed from the window to the player. Of several seeks, only the last is carried out. */
final class Transport {
    private boolean playing;
    private OptionalLong target = OptionalLong.of(0);
    private View view = View.FIRST;
    private boolean changed = true;
    private boolean closed;

    /** @param target the frame to go to, if any */
    record Order(boolean playing, OptionalLong target, View view, boolean closed) {}

    Transport(boolean playing) {
        this.playing = playing;
    }

    synchronized boolean isPlaying() {
        return playing;
    }

    synchronized void setPlaying(boolean value) {
        playing = value;
        signal();
    }

    synchronized void seek(long frame) {
        target = OptionalLong.of(Math.max(frame, 0));
        signal();
    }

    /** Whether a seek is waiting, so that the frame on show is about to be left. */
    synchronized boolean isSeeking() {
        return target.isPresent();
    }

    synchronized void setView(View value) {
        view = value;
        signal();
    }

    synchronized void close() {
        closed = true;
        signal();
    }

    /** What to do next. While paused, it waits for a change. */
    synchronized Order take() throws InterruptedException {
        while (!playing && !changed) {
            wait();
        }
        var order = new Order(playing, target, view, closed);
        target = OptionalLong.empty();
        changed = false;
        return order;
    }

    /** Waits until a time on {@link System#nanoTime()}'s clock, unless playing is broken off first. */
    synchronized void awaitTime(long dueNanos) throws InterruptedException {
        while (playing && !closed && target.isEmpty() && dueNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, dueNanos - System.nanoTime());
        }
    }

    private void signal() {
        changed = true;
        notifyAll();
    }
}
