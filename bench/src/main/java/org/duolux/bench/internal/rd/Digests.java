package org.duolux.bench.internal.rd;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.format.LinearFrame;

/**
 * What tells one input from another, as SHA-256.
 *
 * @param files of the files' contents, one after another
 * @param pictures of the light that was read from them, which the input options change
 */
public record Digests(String files, String pictures, long frames) {
    static Digests of(List<Path> files, Clip<LinearFrame> master) throws IOException {
        MessageDigest ofFiles = sha256();
        try (var sink = new DigestOutputStream(OutputStream.nullOutputStream(), ofFiles)) {
            for (Path file : files) {
                Files.copy(file, sink);
            }
        }
        MessageDigest ofPictures = sha256();
        long[] frames = {0};
        master.forEach(frame -> {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * frame.red().length);
            for (float[] plane : List.of(frame.red(), frame.green(), frame.blue())) {
                bytes.asFloatBuffer().put(plane);
                ofPictures.update(bytes.array());
            }
            frames[0]++;
        });
        return new Digests(hex(ofFiles), hex(ofPictures), frames[0]);
    }

    static String ofText(String text) {
        MessageDigest digest = sha256();
        digest.update(text.getBytes(StandardCharsets.UTF_8));
        return hex(digest);
    }

    private static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java platform has SHA-256", e);
        }
    }
}
