package org.duolux.cli.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Kernels;
import org.duolux.jobs.internal.WarmUp;
import org.duolux.media.internal.Release;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, and the command that holds the others. */
@Command(
        name = "duolux",
        description = "One MP4 that plays everywhere as SDR and decodes back to HDR.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        sortOptions = false,
        usageHelpAutoWidth = false,
        usageHelpWidth = 100)
public final class Main {
    private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("demo", DemoCommand::new);
        COMMANDS.put("encode", EncodeCommand::new);
        COMMANDS.put("decode", DecodeCommand::new);
        COMMANDS.put("info", InfoCommand::new);
        COMMANDS.put("verify", VerifyCommand::new);
        COMMANDS.put("strip", StripCommand::new);
        COMMANDS.put("concat", ConcatCommand::new);
        COMMANDS.put("package", PackageCommand::new);
        COMMANDS.put("compare", CompareCommand::new);
        COMMANDS.put("tonemap", TonemapCommand::new);
        COMMANDS.put("expand", ExpandCommand::new);
        COMMANDS.put("play", PlayCommand::new);
        COMMANDS.put("conformance", ConformanceCommand::new);
        COMMANDS.put("bench", BenchCommand::new);
    }

    private Main() {}

    public static void main(String[] arguments) {
        VectorModule.load();
        if (arguments.length > 0) {
            WarmUp.start(arguments[0]);
        }
        System.exit(commandLine(arguments).execute(arguments));
    }

    /** The parser for these arguments. Only the command that they name is built, which shortens the start. */
    static CommandLine commandLine(String... arguments) {
        var line = new CommandLine(new Main());
        boolean named = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
        COMMANDS.forEach((name, command) -> {
            if (!named || name.equals(arguments[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        return configure(line);
    }

    /** Gives a parser, and the commands that it has, our ways of reading values and of reporting failures. */
    static CommandLine configure(CommandLine line) {
        Converters.register(line);
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler(Failures::badUsage)
                .setExecutionStrategy(Failures::execute);
    }

    /** What {@code --version} prints. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "duolux " + Release.version() + ", format version " + SequenceHeader.VERSION,
                "Java " + Runtime.version() + ", kernels: " + Kernels.description()
            };
        }
    }
}
