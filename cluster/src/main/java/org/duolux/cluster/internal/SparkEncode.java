package org.duolux.cluster.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.duolux.cli.internal.RemoteEncode;
import org.duolux.jobs.Chunk;

/** What {@code spark-submit} starts. Each chunk is a task; Spark places them, and repeats those that it loses. */
public final class SparkEncode {
    private SparkEncode() {}

    public static void main(String[] arguments) {
        int status = RemoteEncode.run(arguments, SparkEncode::complete);
        // YARN takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Spark starts only once the options have passed their checks, and lets its machines go before the join. */
    private static List<Chunk.Report> complete(List<Chunk> chunks, boolean threadsGiven) throws IOException {
        SparkConf settings = new SparkConf().setIfMissing("spark.log.level", "WARN");
        try (var spark = new JavaSparkContext(settings)) {
            return spark.parallelize(chunks, chunks.size())
                    .map(chunk -> (threadsGiven
                                    ? chunk
                                    : chunk.threads(TaskContext.get().cpus()))
                            .encode())
                    .collect();
        } catch (Exception e) {
            // Scala declares no exceptions, so SparkException cannot be caught by name.
            if (e instanceof SparkException) {
                throw fault(e);
            }
            throw e;
        }
    }

    /** A task's own fault where it has one; otherwise Spark's first line, without the trace that follows it. */
    private static IOException fault(Exception failure) {
        Throwable cause =
                failure.getCause() instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure.getCause();
        return cause instanceof IOException own
                ? own
                : new IOException(
                        "Spark: "
                                + String.valueOf(failure.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse(""),
                        failure);
    }
}
