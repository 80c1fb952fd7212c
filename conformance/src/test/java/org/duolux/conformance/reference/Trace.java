package org.duolux.conformance.reference;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The values that each syntax element took, and the cases of the decoding process that were met. */
public final class Trace {
    private final Map<String, Set<Integer>> values = new HashMap<>();

    int note(String name, int value) {
        values.computeIfAbsent(name, key -> new HashSet<>()).add(value);
        return value;
    }

    /** Clips, and notes on which side of the range the value lay: -1, 0 or 1. */
    int clip(String name, long value, int least, int most) {
        int clipped = (int) Math.min(Math.max(value, least), most);
        note(name, Long.compare(value, clipped));
        return clipped;
    }

    public Set<Integer> of(String name) {
        return values.getOrDefault(name, Set.of());
    }

    public void add(Trace other) {
        other.values.forEach((name, seen) -> seen.forEach(value -> note(name, value)));
    }
}
