package org.duolux.media.internal.ffmpeg;

import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** A subtitle or a chapter, from {@code start} up to {@code end}. A coded subtitle has a letter for each byte. */
public record Cue(Duration start, Duration end, String text) {
    /** The same cues with no two on show at once, as MP4 needs. Where they overlap, their lines are joined. */
    public static List<Cue> flattened(List<Cue> cues, BinaryOperator<String> join) {
        NavigableMap<Duration, String> shown = new TreeMap<>();
        cues.forEach(cue -> Stream.of(cue.start, cue.end).forEach(time -> shown.put(time, "")));
        for (Cue cue : cues) {
            shown.subMap(cue.start, cue.end)
                    .replaceAll((time, text) -> text.isEmpty() ? cue.text : join.apply(text, cue.text));
        }
        return shown.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> new Cue(
                        entry.getKey(), Objects.requireNonNull(shown.higherKey(entry.getKey())), entry.getValue()))
                .toList();
    }
}
