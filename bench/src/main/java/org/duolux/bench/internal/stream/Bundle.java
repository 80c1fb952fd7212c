package org.duolux.bench.internal.stream;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;

/** The files of one coded clip, by name. All that a rival's encoder tells its decoder goes through here. */
public final class Bundle {
    private static final int LONGEST_RUN = 0xFFFF;

    private final Path folder;
    private final Coder coder;
    private final Rational frameRate;
    private final Workers workers;
    private final Map<String, Long> bytes = new HashMap<>();

    public Bundle(Path folder, Coder coder, Rational frameRate, Workers workers) {
        this.folder = folder;
        this.coder = coder;
        this.frameRate = frameRate;
        this.workers = workers;
    }

    /** Codes a video stream. */
    public void code(String name, Track track, Clip<Picture> codes, double crf) throws IOException {
        bytes.put(name, stream(name, track).write(codes, crf, frameRate));
    }

    /** The codes of a video stream, as they are after coding. */
    public Clip<Picture> decoded(String name, Track track) {
        return stream(name, track)::read;
    }

    private StreamFile stream(String name, Track track) {
        return new StreamFile(folder.resolve(name), track, coder, workers);
    }

    /** Stores as many numbers for each frame. A run of equal frames, such as a shot, takes the bytes of one. */
    public void store(String name, List<float[]> frames) throws IOException {
        var data = new ByteArrayOutputStream();
        var out = new DataOutputStream(data);
        out.writeByte(frames.get(0).length);
        int start = 0;
        for (int end = 1; end <= frames.size(); end++) {
            if (end == frames.size()
                    || end - start == LONGEST_RUN
                    || !Arrays.equals(frames.get(start), frames.get(end))) {
                out.writeShort(end - start);
                for (float value : frames.get(start)) {
                    out.writeFloat(value);
                }
                start = end;
            }
        }
        Files.write(folder.resolve(name), data.toByteArray());
        bytes.put(name, (long) data.size());
    }

    /** The numbers that were stored for each frame. */
    public Clip<float[]> stored(String name) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)));
        int count = in.get();
        List<float[]> frames = new ArrayList<>();
        while (in.hasRemaining()) {
            int run = in.getChar();
            float[] values = new float[count];
            for (int i = 0; i < count; i++) {
                values[i] = in.getFloat();
            }
            frames.addAll(Collections.nCopies(run, values));
        }
        return Clip.of(frames);
    }

    public long bytes() {
        return bytes.values().stream().mapToLong(Long::longValue).sum();
    }

    /** 0 if there is no such file. */
    public long bytes(String name) {
        return bytes.getOrDefault(name, 0L);
    }
}
