package org.duolux.jobs.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Short digests that tell one master from another without reading terabytes. They find accidents, not forgeries. */
public final class Fingerprint {
    private static final int BLOCK_BYTES = 1 << 16;
    private static final int MOST_BLOCKS = 256;
    private static final int MOST_FILES = 64;
    private static final int KEPT_BYTES = 8;

    private final MessageDigest digest;

    private Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java platform has SHA-256", e);
        }
    }

    /** Of the number of files and up to 16 MiB spread evenly through them. It is the same for a copy. */
    static String ofContent(List<Path> files) throws IOException {
        var print = new Fingerprint();
        print.add(files.size());
        int sampled = Math.min(files.size(), MOST_FILES);
        for (int i = 0; i < sampled; i++) {
            print.addBlocks(files.get((int) spread(i, sampled, files.size())), MOST_BLOCKS / sampled);
        }
        return print.finish();
    }

    /** Of a text, and the size and the time of change of every file. Writing anywhere in any of them alters it. */
    public static String ofState(String text, List<Path> files) throws IOException {
        var print = new Fingerprint();
        print.digest.update(text.getBytes(StandardCharsets.UTF_8));
        for (Path file : files) {
            BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
            print.add(state.size());
            print.add(state.lastModifiedTime().to(TimeUnit.MICROSECONDS));
        }
        return print.finish();
    }

    private void addBlocks(Path file, int most) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            add(channel.size());
            long blocks = (channel.size() + BLOCK_BYTES - 1) / BLOCK_BYTES;
            int sampled = (int) Math.min(blocks, most);
            for (int i = 0; i < sampled; i++) {
                channel.position(spread(i, sampled, blocks) * BLOCK_BYTES);
                digest.update(Channels.newInputStream(channel).readNBytes(BLOCK_BYTES));
            }
        }
    }

    /** The {@code i}th of {@code count} places from the first of {@code total} to the last. */
    private static long spread(int i, int count, long total) {
        return i * (total - 1) / Math.max(count - 1, 1);
    }

    private void add(long value) {
        digest.update(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    private String finish() {
        return HexFormat.of().formatHex(digest.digest(), 0, KEPT_BYTES);
    }
}
