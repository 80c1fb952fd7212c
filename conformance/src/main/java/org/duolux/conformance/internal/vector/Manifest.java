package org.duolux.conformance.internal.vector;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.List;
import java.util.Objects;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.jspecify.annotations.Nullable;

/**
 * What a vector holds and what decoding it must give.
 *
 * @param stream the file's name within the vector's folder
 * @param profile the least profile of SPEC.md that decodes it: {@link #CORE} or {@link #FULL}
 * @param frames in output order
 */
public record Manifest(String description, String stream, String profile, List<Frame> frames) {
    public static final String CORE = "core";
    public static final String FULL = "full";

    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    /**
     * A frame has exactly one of the two.
     *
     * @param refused the fault that it has, by its name in SPEC.md
     */
    public record Frame(@Nullable Exact exact, @Nullable String refused) {}

    /** The size and chroma format that the header states, and the SHA-256 of the planes at three stages. */
    public record Exact(int width, int height, String chroma, String base, String prediction, String result) {
        /** Its chroma siting is arbitrary. */
        public Geometry geometry() {
            return new Geometry(width, height, chroma.equals("4:4:4") ? ChromaLayout.FULL : ChromaLayout.LEFT);
        }
    }

    static Manifest parse(String json) {
        return JSON.fromJson(json, Manifest.class);
    }

    public String toJson() {
        return JSON.toJson(this) + "\n";
    }

    /** The frames before the first that must be refused. */
    public List<Exact> leadingFrames() {
        return frames.stream()
                .takeWhile(frame -> frame.exact() != null)
                .map(frame -> Objects.requireNonNull(frame.exact()))
                .toList();
    }

    /** Whether every frame decodes. */
    public boolean isSound() {
        return leadingFrames().size() == frames.size();
    }
}
