package org.duolux.cli.internal;

import java.io.IOException;
import java.util.List;
import org.duolux.jobs.Chunk;
import picocli.CommandLine;

/** {@code encode} with its chunks made on other machines. It takes exactly the options that {@code encode} does. */
public final class RemoteEncode {
    private RemoteEncode() {}

    /** Has each chunk encoded, somewhere. */
    @FunctionalInterface
    public interface Cluster {
        /** @param threadsGiven whether the user chose the threads, which are otherwise the cluster's to choose */
        List<Chunk.Report> encode(List<Chunk> chunks, boolean threadsGiven) throws IOException;
    }

    /** Returns the exit status. */
    public static int run(String[] arguments, Cluster cluster) {
        var line = new CommandLine(new EncodeCommand(cluster)).setCommandName("duolux-cluster.jar");
        line.getCommandSpec().versionProvider(new Main.Version()).mixinStandardHelpOptions(true);
        return Main.configure(line).execute(arguments);
    }
}
