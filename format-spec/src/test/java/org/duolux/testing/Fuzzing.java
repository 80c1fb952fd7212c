package org.duolux.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs Jazzer on a target, in a JVM with a small heap. A build makes a fixed number of seeded runs, and {@code
 * -Dduolux.fuzz.seconds=N} asks for that long instead.
 */
public final class Fuzzing {
    private static final int SECONDS = Integer.getInteger("duolux.fuzz.seconds", 0);
    private static final int SECONDS_PER_PROCESS = 150;
    private static final Pattern DONE = Pattern.compile("Done (\\d+) runs");

    private Fuzzing() {}

    /** Fails if an input makes the target throw, take ten seconds or run out of memory. That input stays in target/. */
    public static void run(Class<?> target, Path seeds, int runs) throws IOException {
        int round = 0;
        do {
            int seconds = Math.min(SECONDS - round * SECONDS_PER_PROCESS, SECONDS_PER_PROCESS);
            List<String> command = Folder.java(target, "-Xmx512m", "-XX:TieredStopAtLevel=" + (SECONDS > 0 ? 4 : 1));
            command.set(command.size() - 1, "com.code_intelligence.jazzer.Jazzer");
            command.addAll(List.of(
                    "--target_class=" + target.getName(),
                    "--instrumentation_includes=org.duolux.**",
                    "--custom_hook_includes=org.duolux.**",
                    "--reproducer_path=target",
                    "-artifact_prefix=target/",
                    "-timeout=10",
                    "-seed=" + ++round,
                    SECONDS > 0 ? "-max_total_time=" + seconds : "-runs=" + runs,
                    seeds.toString()));
            Programs.Result result = Programs.execute(command);
            String said = result.errors().replaceAll("(?m)^(#|INFO).*\\R", "");
            assertThat(result.status()).as(said).isZero();
            Matcher done = DONE.matcher(said);
            assertThat(done.find()).as(said).isTrue();
            System.out.println(target.getSimpleName() + ": " + done.group(1) + " inputs");
        } while (round * SECONDS_PER_PROCESS < SECONDS);
    }
}
