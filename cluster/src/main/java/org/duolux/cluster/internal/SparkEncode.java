package org.duolux.cluster.internal;

import java.io.IOException;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.duolux.cli.internal.RemoteEncode;
import org.duolux.encoder.internal.chunk.Chunk;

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
    private static List<RemoteEncode.Report> complete(List<String> arguments, List<Chunk> chunks) throws IOException {
        SparkConf settings = new SparkConf().setIfMissing("spark.log.level", "WARN");
        try (var spark = new JavaSparkContext(settings)) {
            return spark.parallelize(chunks, chunks.size())
                    .map(chunk -> RemoteEncode.complete(
                            arguments, chunk, TaskContext.get().cpus()))
                    .collect();
        } catch (Exception e) {
            // Scala declares no exceptions, so SparkException cannot be caught by name.
            if (e instanceof SparkException) {
                throw new IOException(reason(e), e);
            }
            throw e;
        }
    }

    /** A task's own line where it has one; otherwise Spark's first, without the trace that follows it. */
    private static String reason(Exception failure) {
        return failure.getCause() instanceof IOException fault
                ? String.valueOf(fault.getMessage())
                : "Spark: "
                        + String.valueOf(failure.getMessage())
                                .lines()
                                .findFirst()
                                .orElse("");
    }
}
