package org.duolux.jobs;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.duolux.jobs.internal.encode.ChunkPlan;
import org.duolux.jobs.internal.encode.EncodeRun;
import org.duolux.media.internal.Monitor;

/** Part of an {@link EncodeJob}, to be serialised and sent to a machine that sees the same files by the same paths. */
public final class Chunk implements Serializable {
    private static final long serialVersionUID = 1L;

    private final EncodeJob job;
    private final ChunkPlan plan;

    /** Has each chunk encoded, in any order and anywhere. */
    @FunctionalInterface
    public interface Scheduler {
        /** Returns once every chunk has given its report. */
        List<Report> encode(List<Chunk> chunks) throws IOException;
    }

    /**
     * What became of a chunk.
     *
     * @param reused whether an earlier run had finished it
     * @param notices what the user should be told
     */
    public record Report(boolean reused, List<String> notices) implements Serializable {}

    Chunk(EncodeJob job, ChunkPlan plan) {
        this.job = job;
        this.plan = plan;
    }

    /** A copy that uses this many threads in place of the job's. */
    public Chunk threads(int count) {
        return new Chunk(job.threads(count), plan);
    }

    /** Encodes the chunk in this process, unless its file is there already and every frame of it is exact. */
    public Report encode() throws IOException {
        List<String> notices = new ArrayList<>();
        try (EncodeRun run = job.start(Monitor.noticesTo(notices::add))) {
            return new Report(run.complete(List.of(plan)) > 0, List.copyOf(notices));
        }
    }
}
