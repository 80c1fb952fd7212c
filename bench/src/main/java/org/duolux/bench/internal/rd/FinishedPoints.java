package org.duolux.bench.internal.rd;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import org.duolux.media.internal.PendingFile;

/** Points kept as each is measured, so that a run that is stopped can go on. Each is named by all that shaped it. */
public final class FinishedPoints {
    private static final String EXTENSION = ".point";
    private static final Gson GSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .registerTypeAdapter(byte[].class, (JsonSerializer<byte[]>) (bytes, type, context) ->
                    new JsonPrimitive(Base64.getEncoder().encodeToString(bytes)))
            .registerTypeAdapter(byte[].class, (JsonDeserializer<byte[]>)
                    (text, type, context) -> Base64.getDecoder().decode(text.getAsString()))
            .create();

    private final Path folder;

    /** The folder is made when the first point is kept. */
    public FinishedPoints(Path folder) {
        this.folder = folder;
    }

    /** Nothing if it was not kept, or its file is damaged. The point is then simply measured again. */
    Optional<Measurement> find(String recipe) throws IOException {
        Path file = file(recipe);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            String json = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            return Optional.ofNullable(GSON.fromJson(json, Measurement.class));
        } catch (JsonParseException | IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    void keep(String recipe, Measurement measurement) throws IOException {
        Files.createDirectories(folder);
        try (PendingFile file = PendingFile.create(file(recipe), true)) {
            Files.writeString(file.path(), GSON.toJson(measurement));
            file.commit();
        }
    }

    /** Removes the points, and the folder if it holds nothing else. */
    public void clear() throws IOException {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + EXTENSION)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
            folder.toFile().delete();
        }
    }

    private Path file(String recipe) {
        return folder.resolve(Digests.ofText(recipe) + EXTENSION);
    }
}
