package org.duolux.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A Spark standalone master and its workers of one core each, every one a process that listens on loopback only. */
final class StandaloneCluster implements AutoCloseable {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Only so that a hang ends. */
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final String HOST = "127.0.0.1";

    /** These processes live for seconds, so starting is most of their work. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";

    private final Path home;
    private final String classPath;
    private final int port;
    private final Map<String, Process> processes = new LinkedHashMap<>();
    private int workers;

    /** Lays out an installation in {@code home}, and starts nothing. */
    StandaloneCluster(Path home) throws IOException {
        this.home = home;
        // Spark insists on this folder, but takes its jars from SPARK_DIST_CLASSPATH as well.
        Files.createDirectories(home.resolve("jars"));
        Path listed = Path.of(System.getProperty("duolux.spark"));
        this.classPath = Files.readString(listed) + File.pathSeparator + listed.resolveSibling("spark-netty/*");
        try (var free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
            this.port = free.getLocalPort();
        }
    }

    void startMaster() throws Exception {
        start("master", home, "master.Master --host " + HOST + " --port " + port + " --webui-port 0");
        await("the master listens", () -> {
            try (var socket = new Socket(HOST, port)) {
                return socket.isConnected();
            } catch (ConnectException notYet) {
                return false;
            }
        });
    }

    void startWorker(String name) throws IOException {
        workers++;
        start(
                name,
                home,
                "worker.Worker --host " + HOST + " --webui-port 0 --cores 1 --memory 1g --work-dir " + name + " "
                        + url());
    }

    /** Runs the class behind {@code spark-submit} in {@code folder}. No task starts until every worker can take one. */
    Process submit(String name, Path folder, Path jar, String arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "--master",
                url(),
                "--conf",
                "spark.cores.max=" + workers,
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=" + PATIENCE.toSeconds() + "s",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.executor.extraJavaOptions=" + QUICK_START,
                jar.toString()));
        words.addAll(List.of(arguments.split(" ", -1)));
        return start(name, folder, "SparkSubmit", words.toArray(String[]::new));
    }

    /** What a worker's executors have logged so far. */
    List<String> executorLog(String worker) throws IOException {
        List<String> lines = new ArrayList<>();
        if (Files.exists(home.resolve(worker))) {
            try (Stream<Path> logs =
                    Files.find(home.resolve(worker), 3, (file, attributes) -> file.endsWith("stderr"))) {
                for (Path log : logs.toList()) {
                    lines.addAll(Files.readAllLines(log, StandardCharsets.ISO_8859_1));
                }
            }
        }
        return lines;
    }

    /** Whether a worker has begun a task and not ended it. */
    boolean isBusy(String worker) throws IOException {
        return executorLog(worker).stream()
                        .mapToInt(line -> line.contains("Running task") ? 1 : line.contains("Finished task") ? -1 : 0)
                        .sum()
                > 0;
    }

    /** Ends a process and its children with no warning, as the loss of their machine would. */
    void kill(String name) {
        Process process = Objects.requireNonNull(processes.remove(name));
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    String log(String name) throws IOException {
        return Files.readString(home.resolve(name + ".log"), StandardCharsets.ISO_8859_1);
    }

    /** Fails at once if a process fails that was not killed. */
    void await(String event, Callable<Boolean> happened) throws Exception {
        for (Instant end = Instant.now().plus(PATIENCE); !happened.call(); Thread.sleep(50)) {
            assertThat(Instant.now()).as(event).isBefore(end);
            for (Map.Entry<String, Process> entry : processes.entrySet()) {
                if (!entry.getValue().isAlive()) {
                    assertThat(entry.getValue().exitValue())
                            .as(log(entry.getKey()))
                            .isZero();
                }
            }
        }
    }

    private String url() {
        return "spark://" + HOST + ":" + port;
    }

    private Process start(String name, Path folder, String line, String... more) throws IOException {
        List<String> command = new ArrayList<>(List.of(JAVA, "-Xmx512m", "-cp", classPath));
        command.addAll(List.of(QUICK_START.split(" ", -1)));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-Dspark.master.rest.enabled=false", "-Djava.io.tmpdir=" + home));
        command.addAll(List.of(("org.apache.spark.deploy." + line).split(" ", -1)));
        command.addAll(List.of(more));
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile());
        builder.environment().keySet().removeIf(variable -> variable.matches("(SPARK|HADOOP|YARN)_.*"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_DIST_CLASSPATH",
                        classPath,
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        HOST,
                        "SPARK_LOCAL_HOSTNAME",
                        HOST));
        Process process = builder.start();
        processes.put(name, process);
        return process;
    }

    @Override
    public void close() {
        List.copyOf(processes.keySet()).forEach(this::kill);
    }
}
