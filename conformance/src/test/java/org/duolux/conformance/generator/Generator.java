package org.duolux.conformance.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duolux.conformance.internal.vector.Manifest;
import org.duolux.conformance.internal.vector.PlaneBytes;
import org.duolux.conformance.internal.vector.TestVector;
import org.duolux.conformance.reference.Grid;
import org.duolux.conformance.reference.ReferenceDecoder;
import org.duolux.conformance.reference.Trace;
import org.duolux.media.internal.ScratchFolder;

/** Adds the vectors that have a recipe and no folder. A folder that exists is never touched. */
public final class Generator {
    public static final Path SOURCE_FOLDER = Path.of("src/main/resources/org/duolux/conformance/vectors");

    private Generator() {}

    static List<Recipe> recipes() {
        return Stream.of(
                        EncodedRecipes.all(),
                        SyntaxRecipes.all(),
                        CarriageRecipes.all(),
                        FaultRecipes.all(),
                        SecondVersionRecipes.all(),
                        RestorationRecipes.all())
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the names of the new vectors. */
    static List<String> addMissing(Path root, List<Recipe> recipes) throws IOException {
        List<String> added = new ArrayList<>();
        Files.createDirectories(root);
        for (Recipe recipe : recipes) {
            if (!Files.exists(root.resolve(recipe.name()))) {
                add(root, recipe);
                added.add(recipe.name());
            }
        }
        try (Stream<Path> entries = Files.list(root)) {
            Files.writeString(
                    root.resolve(TestVector.INDEX),
                    entries.filter(Files::isDirectory)
                            .map(folder -> folder.getFileName() + "\n")
                            .sorted()
                            .collect(Collectors.joining()));
        }
        return added;
    }

    private static void add(Path root, Recipe recipe) throws IOException {
        try (var scratch = new ScratchFolder()) {
            Path stream = scratch.path().resolve(recipe.stream());
            recipe.maker().write(stream);
            var trace = new Trace();
            List<ReferenceDecoder.Outcome> frames = ReferenceDecoder.decode(stream, trace);
            var manifest = new Manifest(
                    recipe.description(),
                    recipe.stream(),
                    profile(trace),
                    frames.stream().map(Generator::describe).toList());
            Path folder = Files.createDirectory(root.resolve(recipe.name()));
            Files.copy(stream, folder.resolve(recipe.stream()));
            Files.writeString(folder.resolve(TestVector.MANIFEST), manifest.toJson());
        }
    }

    public static String profile(Trace trace) {
        boolean core = trace.of("codec").equals(Set.of(0))
                && trace.of("depth").equals(Set.of(8))
                && trace.of("halved chroma").equals(Set.of(1));
        return core ? Manifest.CORE : Manifest.FULL;
    }

    /** The digests come from the second decoder, never from the product. */
    public static Manifest.Frame describe(ReferenceDecoder.Outcome outcome) {
        if (outcome instanceof ReferenceDecoder.Frame frame) {
            Grid luma = frame.result().plane(0);
            var exact = new Manifest.Exact(
                    luma.width(),
                    luma.height(),
                    frame.light().hasFullChroma() ? "4:4:4" : "4:2:0",
                    PlaneBytes.digest(frame.base().bytes()),
                    PlaneBytes.digest(frame.prediction().bytes()),
                    PlaneBytes.digest(frame.result().bytes()));
            return new Manifest.Frame(exact, null);
        }
        return new Manifest.Frame(null, ((ReferenceDecoder.Refused) outcome).fault());
    }
}
