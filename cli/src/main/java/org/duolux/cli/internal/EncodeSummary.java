package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.duolux.jobs.EncodedVideo;
import org.duolux.media.Progress;

/** Listens to one encode, and then says for {@code --json} what it made. */
final class EncodeSummary implements Progress {
    private final String input;
    private final Path output;
    private final Progress user;
    private final List<String> notices = new ArrayList<>();
    private final long startNanos = System.nanoTime();

    EncodeSummary(String input, Path output, Progress user) {
        this.input = input;
        this.output = output;
        this.user = user;
    }

    @Override
    public void update(String task, long frames, OptionalLong total) {
        user.update(task, frames, total);
    }

    @Override
    public void ended(String task) {
        user.ended(task);
    }

    @Override
    public synchronized void notice(String text) {
        notices.add(text);
        user.notice(text);
    }

    synchronized Map<String, Object> of(List<EncodedVideo> videos) throws IOException {
        Map<String, Object> summary = Json.object("input", input, "output", output.toString());
        if (Files.isRegularFile(output)) {
            summary.put("file_bytes", Files.size(output));
        }
        summary.put("encode_seconds", (System.nanoTime() - startNanos) / 1e9);
        summary.put("videos", videos.stream().map(EncodeSummary::of).toList());
        summary.put("notices", notices);
        return summary;
    }

    private static Map<String, Object> of(EncodedVideo video) {
        Map<String, Object> fields = Json.object(
                "width", video.width(),
                "height", video.height(),
                "frames", video.frames(),
                "keyframes", video.keyframes(),
                "seconds", video.duration().toNanos() / 1e9,
                "bytes", Json.object("base", video.baseBytes(), "enhancement", video.hdrBytes()),
                "bits_per_second", Math.round(video.bitsPerSecond()));
        video.passes().ifPresent(passes -> fields.put("passes", passes));
        video.crf().ifPresent(crf -> fields.put("crf", crf));
        video.score().ifPresent(score -> fields.put("score", score));
        return fields;
    }
}
