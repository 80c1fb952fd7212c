package org.duolux.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import org.duolux.media.Progress;

/** Keeps what a job reports, as lines such as "encode 3/12" and "encode ended". */
final class Listener implements Progress {
    final List<String> events = new ArrayList<>();
    final List<String> notices = new CopyOnWriteArrayList<>();
    private final String lastEvent;

    Listener() {
        this("");
    }

    /** One that cancels the job at this event. */
    Listener(String lastEvent) {
        this.lastEvent = lastEvent;
    }

    @Override
    public void update(String task, long frames, OptionalLong total) {
        events.add(task + " " + frames + (total.isPresent() ? "/" + total.getAsLong() : ""));
    }

    @Override
    public void ended(String task) {
        events.add(task + " ended");
    }

    @Override
    public void notice(String text) {
        notices.add(text);
    }

    @Override
    public boolean isCancelled() {
        return events.contains(lastEvent);
    }
}
