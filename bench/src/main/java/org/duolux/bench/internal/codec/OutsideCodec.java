package org.duolux.bench.internal.codec;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.rd.RatePoint;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.ScratchFolder;
import org.duolux.media.internal.ffmpeg.Inventory;

/**
 * Any codec, as two commands. Their places {@code {in}} and {@code {out}} are names to which they add an extension.
 *
 * @param version a command whose first line of output names the version
 */
public record OutsideCodec(
        String name,
        Command encoder,
        Command decoder,
        Optional<Command> version,
        List<Double> crfs,
        InputOptions playback)
        implements Codec {
    private static final List<String> PLACES = List.of("in", "out", "crf", "width", "height", "fps", "frames");
    private static final String SOURCE = "source";
    private static final String CODED = "coded";
    private static final String DECODED = "decoded";
    private static final String LOG = "log";

    /** Files whose container is left out of the count, as it is for every other codec. */
    private static final String MOVIE = "(?i).*\\.(mp4|m4v|mov|mkv|webm|ivf)";

    /** @throws IllegalArgumentException if a command lacks a place that it needs, or has an unknown one */
    public OutsideCodec {
        checkPlaces(name + ": --encode", encoder, List.of("in", "out", "crf"));
        checkPlaces(name + ": --decode", decoder, List.of("in", "out"));
    }

    private static void checkPlaces(String owner, Command command, List<String> needed) {
        Set<String> places = command.places();
        for (String place : places) {
            if (!PLACES.contains(place)) {
                throw new IllegalArgumentException(
                        owner + " has {" + place + "}, which is not one of {" + String.join("}, {", PLACES) + "}");
            }
        }
        for (String place : needed) {
            if (!places.contains(place)) {
                throw new IllegalArgumentException(owner + " lacks {" + place + "}");
            }
        }
    }

    @Override
    public String description() {
        return "encode: " + encoder + "; decode: " + decoder + "; version: "
                + version.map(OutsideCodec::firstLine).orElse("not stated");
    }

    private static String firstLine(Command command) {
        try (var scratch = new ScratchFolder()) {
            Path log = scratch.path().resolve(LOG);
            command.run(Map.of(), log);
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                    .strip()
                    .lines()
                    .findFirst()
                    .orElse("unknown, since " + command.program() + " printed nothing");
        } catch (IOException e) {
            return "unknown, since " + e.getMessage();
        }
    }

    @Override
    public Coded encode(Input input, double crf, Path folder) throws IOException {
        MasterInfo info = input.info();
        var source = new ExchangeFile(folder.resolve(SOURCE + encoder.extensionAfter("in")), info, playback);
        try (MasterSource master = input.master().open()) {
            source.write(master);
        }
        Map<String, String> values = new HashMap<>(Map.of(
                "crf", RatePoint.crfText(crf),
                "width",
                        Integer.toString(
                                source.isImages()
                                        ? info.width()
                                        : source.geometry().width()),
                "height",
                        Integer.toString(
                                source.isImages()
                                        ? info.height()
                                        : source.geometry().height()),
                "fps", info.frameRate().toString(),
                "frames", Long.toString(info.frameCount().orElseThrow())));
        run(encoder, values, folder, SOURCE, CODED);
        long bytes = 0;
        for (Path file : named(folder, CODED)) {
            if (Files.isDirectory(file)) {
                throw new IOException("the encoder " + encoder.program() + " made a folder at {out}; expected files");
            }
            bytes += file.toString().matches(MOVIE) ? Inventory.packetBytes(file) : Files.size(file);
        }
        // The decoder must manage with what was counted.
        for (Path file : named(folder, SOURCE)) {
            Files.delete(file);
        }
        var decoded = new ExchangeFile(folder.resolve(DECODED + decoder.extensionAfter("out")), info, playback);
        return new Coded(bytes, 0, () -> {
            if (named(folder, DECODED).isEmpty()) {
                run(decoder, values, folder, CODED, DECODED);
            }
            return decoded.read();
        });
    }

    private static void run(Command command, Map<String, String> values, Path folder, String in, String out)
            throws IOException {
        values.put("in", folder.resolve(in).toAbsolutePath().toString());
        values.put("out", folder.resolve(out).toAbsolutePath().toString());
        String role = out.equals(CODED) ? "the encoder " : "the decoder ";
        try {
            command.run(values, folder.resolve(LOG));
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException(role + e.getMessage(), e);
        }
        if (named(folder, out).stream().allMatch(file -> file.toFile().length() == 0)) {
            throw new IOException(role + command.program() + " wrote nothing to {out}");
        }
    }

    private static List<Path> named(Path folder, String start) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(start))
                    .toList();
        }
    }
}
