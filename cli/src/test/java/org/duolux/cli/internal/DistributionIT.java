package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout, and the README that is in it. */
class DistributionIT {
    @TempDir
    private static Path folder;

    private static Path home;
    private static Workbench bench;

    @BeforeAll
    static void unpack() throws IOException {
        bench = new Workbench(folder);
        try (FileSystem archive = FileSystems.newFileSystem(Path.of(System.getProperty("duolux.archive")));
                Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path file = folder.resolve("a folder")
                        .resolve(entry.subpath(1, entry.getNameCount()).toString());
                Files.createDirectories(file.getParent());
                Files.copy(entry, file);
            }
        }
        home = folder.resolve("a folder");
        assertThat(home.resolve("bin/duolux").toFile().setExecutable(true)).isTrue();
        Files.createSymbolicLink(folder.resolve("duolux"), home.resolve("bin/duolux"));

        bench.waves("stills", 30);
        bench.succeed("encode @stills -o @stills.mp4");
        bench.succeed("decode @stills.mp4 -o @master.mp4");
    }

    @Test
    void runsEveryCommandInTheReadme() throws IOException {
        // The build that this test is part of is the README's one other command.
        List<String> commands = blocks("sh")
                .flatMap(String::lines)
                .filter(line -> !line.startsWith("mvn verify"))
                .toList();
        assertThat(commands).hasSizeGreaterThan(3).allMatch(line -> line.startsWith("./duolux "));
        var printed = new StringBuilder();
        for (String command : commands) {
            printed.append(shell(command));
        }
        assertThat(printed).contains("demo.mp4 (plays anywhere as SDR)", "PSNR");
    }

    @Test
    void runsTheReadmesProgramsTheReaderWithNoNativeCode() throws IOException {
        List<String> examples = blocks("java").toList();
        assertThat(examples).hasSize(3);
        assertThat(runExample(examples.get(0), "")).matches("[3-9]\\d\\.\\d+ dB\\s");
        runExample(examples.get(1), "");
        assertThat(runExample(examples.get(2), "duolux-(format|decoder)|jcodec"))
                .startsWith("frame 24: ");
    }

    /** Only FFmpeg's engine reads HEVC, so this fails unless the module brings its service and its natives. */
    @Test
    void aModularProgramReadsThroughMedia() throws IOException {
        bench.succeed("encode @stills --frames 0:1 --codec hevc -o @hevc.mp4");
        assertThat(runModule("media", """
                try (var in = org.duolux.decoder.HdrReader.open(Path.of("hevc.mp4")); var frame = in.read()) {
                    System.out.println(frame.width());
                }
                """)).containsExactly("64", "64");
    }

    @Test
    void aModularProgramEncodesAndScoresThroughJobs() throws IOException {
        assertThat(runModule("jobs", """
                var master = org.duolux.media.Master.of("stills").frames(0, 1);
                Path file = Files.createTempDirectory("modular").resolve("out.mp4");
                org.duolux.jobs.EncodeJob.of(master).writeTo(file);
                var scores = org.duolux.metrics.CompareJob.of(master, org.duolux.media.Master.of(file)).run();
                System.out.println(scores.pooled().get("pu_psnr"));
                var settings = org.duolux.encoder.EncoderSettings.builder().build();
                org.duolux.encoder.HdrWriter.create(file.resolveSibling("unused.mp4"), settings).close();
                """))
                .hasSize(2)
                .allSatisfy(decibels -> assertThat(Double.parseDouble(decibels)).isGreaterThan(30));
    }

    @Test
    void startsInASmallHeapAndFindsFfmpegsFilters() throws IOException {
        bench.ffmpeg("-f lavfi -i testsrc2=s=64x48:d=0.08 -field_order tt @woven.y4m");

        assertThat(shell("DUOLUX_OPTS=-Xmx128m ./duolux encode woven.y4m --transfer pq -o woven.mp4 2>&1"))
                .contains("interlaced");
    }

    @Test
    void namesTheLicenceOfEveryJar() throws IOException {
        String notices = Files.readString(home.resolve("THIRD-PARTY.md"));
        assertThat(jars("(?!duolux)").map(jar -> jar.getFileName().toString().replaceAll("-\\d.*", "")))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(notices).contains("`" + name + "`"));
    }

    @Test
    void completesCommandsAndOptions() throws IOException {
        assertThat(shell("source 'a folder/completion/duolux.bash'; COMP_WORDS=(duolux encode --pre) COMP_CWORD=2 "
                                + "COMP_LINE='duolux encode --pre'; _complete_duolux; echo ${COMPREPLY[@]}")
                        .strip())
                .isEqualTo("--preset");
    }

    @Test
    void theLauncherArchivesItsClassesAndLeavesNoCrashReport() throws IOException {
        assertThat(shell("./duolux --version >/dev/null; find . -name '*.jsa' -o -name 'hs_err*' -o "
                                + "-name crash.log | sed 's|.*/||'")
                        .lines())
                .containsExactlyInAnyOrder("encode.jsa", "other.jsa");
    }

    private static String shell(String script) throws IOException {
        String environment = "cd \"$0\" && export JAVA_HOME=\"$1\" DUOLUX_CACHE=cache DUOLUX_OPTS=-Djava.io.tmpdir=.; ";
        return Programs.run("bash", "-c", environment + script, folder, System.getProperty("java.home"))
                .text();
    }

    private static String runExample(String statements, String jarPattern) throws IOException {
        Files.writeString(folder.resolve("Example.java"), """
                import java.nio.file.*; import java.time.*; import java.util.*;
                import org.duolux.decoder.*; import org.duolux.format.*; %s
                class Example { public static void main(String[] arguments) throws Exception { %s } }
                """.formatted(
                        jarPattern.isEmpty()
                                ? "import org.duolux.encoder.*; import org.duolux.jobs.*; import org.duolux.metrics.*;"
                                : "",
                        statements));
        String path = jars(jarPattern)
                .map(jar -> folder.relativize(jar).toString())
                .collect(Collectors.joining(File.pathSeparator));
        return shell("\"$1/bin/java\" -XX:TieredStopAtLevel=1 -cp '" + path + "' Example.java");
    }

    /** Compiles a module that requires one of ours, and gives what it prints without the Vector API and with it. */
    private static List<String> runModule(String required, String statements) throws IOException {
        Path sources = Files.createDirectory(folder.resolve(required));
        Files.writeString(sources.resolve("module-info.java"), "module app { requires org.duolux." + required + "; }");
        Files.writeString(sources.resolve("App.java"), """
                package app;
                import java.nio.file.*;
                public class App { public static void main(String[] arguments) throws Exception { %s } }
                """.formatted(statements));
        return shell("""
                "$1/bin/javac" -J-XX:TieredStopAtLevel=1 -p 'a folder/lib' -d NAME/classes NAME/*.java || exit
                for vectors in '' --add-modules=jdk.incubator.vector; do
                    "$1/bin/java" -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=. $vectors \\
                        -p 'a folder/lib:NAME/classes' -m app/app.App || exit
                done
                """.replace("NAME", required)).lines().toList();
    }

    private static Stream<Path> jars(String start) throws IOException {
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            return jars.filter(jar -> jar.getFileName().toString().matches("(" + start + ").*")).toList().stream();
        }
    }

    private static Stream<String> blocks(String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(home.resolve("README.md")))
                .results()
                .map(block -> block.group(1));
    }
}
