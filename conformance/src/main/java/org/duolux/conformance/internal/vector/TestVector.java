package org.duolux.conformance.internal.vector;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.media.internal.PendingFile;

/** One folder of the suite: a stream and its manifest. */
public record TestVector(String name, Manifest manifest) {
    public static final String INDEX = "index.txt";
    public static final String MANIFEST = "manifest.json";

    /** A jar's folders cannot be listed everywhere, so an index names them. */
    public static List<TestVector> all() throws IOException {
        List<TestVector> vectors = new ArrayList<>();
        for (String name : text(INDEX).lines().toList()) {
            vectors.add(new TestVector(name, Manifest.parse(text(name + "/" + MANIFEST))));
        }
        return vectors;
    }

    /** Copies the stream into a folder, under the vector's name. */
    public Path copyTo(Path folder) throws IOException {
        String extension = manifest.stream().substring(manifest.stream().lastIndexOf('.'));
        return Files.write(folder.resolve(name + extension), bytes(name + "/" + manifest.stream()));
    }

    /** Writes a folder for each vector. If a file is in the way and may not be replaced, none is written. */
    public static void export(List<TestVector> vectors, Path folder, boolean overwrite) throws IOException {
        List<String> files = vectors.stream()
                .flatMap(vector -> Stream.of(vector.manifest.stream(), MANIFEST).map(file -> vector.name + "/" + file))
                .toList();
        for (String file : files) {
            if (!overwrite && Files.exists(folder.resolve(file))) {
                throw new FileAlreadyExistsException(folder.resolve(file).toString());
            }
        }
        Folders.create(folder);
        for (String file : files) {
            Folders.create(folder.resolve(file.substring(0, file.indexOf('/'))));
            try (PendingFile copy = PendingFile.create(folder.resolve(file), overwrite)) {
                Files.write(copy.path(), bytes(file));
                copy.commit();
            }
        }
    }

    private static String text(String file) throws IOException {
        return new String(bytes(file), StandardCharsets.UTF_8);
    }

    private static byte[] bytes(String file) throws IOException {
        try (InputStream in = TestVector.class.getResourceAsStream("/org/duolux/conformance/vectors/" + file)) {
            if (in == null) {
                throw new IOException("the conformance jar lacks " + file);
            }
            return in.readAllBytes();
        }
    }
}
