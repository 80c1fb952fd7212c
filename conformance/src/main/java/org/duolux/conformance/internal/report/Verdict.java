package org.duolux.conformance.internal.report;

import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.jspecify.annotations.Nullable;

/**
 * How one case ended.
 *
 * @param detail one line: what was checked, or what is wrong
 * @param map where a failure can be seen, if there are two pictures to compare
 */
public record Verdict(
        Status status, String detail, @Nullable ProbabilityMap map) {
    /** The three ends of a case. */
    public enum Status {
        PASS,
        FAIL,
        SKIP
    }

    public Verdict {
        // Another program's words may hold terminal escapes, or characters that XML cannot.
        detail = detail.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }

    public static Verdict pass(String detail) {
        return new Verdict(Status.PASS, detail, null);
    }

    public static Verdict fail(String detail) {
        return new Verdict(Status.FAIL, detail, null);
    }

    public static Verdict skip(String detail) {
        return new Verdict(Status.SKIP, detail, null);
    }
}
