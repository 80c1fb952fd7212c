package org.duolux.conformance.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.duolux.conformance.internal.decoding.DecoderCheck;
import org.duolux.conformance.internal.decoding.EngineCheck;
import org.duolux.conformance.internal.encoding.EncoderCase;
import org.duolux.conformance.internal.encoding.EncoderCheck;
import org.duolux.conformance.internal.report.Report;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.conformance.internal.vector.TestVector;
import org.duolux.media.internal.ScratchFolder;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/** The cases of one run. */
public record Suite(List<TestVector> vectors, List<EncoderCase> encoderCases) {
    /** The group of the encoder's cases; a vector's group is its profile. */
    public static final String ENCODER = "encoder";

    public static Suite whole() throws IOException {
        return new Suite(TestVector.all(), EncoderCase.all());
    }

    public Suite withoutEncoder() {
        return new Suite(vectors, List.of());
    }

    /**
     * The cases that have one of these names or groups; all of them if none is given.
     *
     * @throws IllegalArgumentException if a word selects nothing
     */
    public Suite select(List<String> words) {
        for (String word : words) {
            if (matching(List.of(word)).size() == 0) {
                throw new IllegalArgumentException("'" + word + "' is not a case or a group that can be chosen here");
            }
        }
        return words.isEmpty() ? this : matching(words);
    }

    private Suite matching(List<String> words) {
        return new Suite(
                vectors.stream()
                        .filter(vector -> words.contains(vector.name())
                                || words.contains(vector.manifest().profile()))
                        .toList(),
                encoderCases.stream()
                        .filter(test -> words.contains(test.name()) || words.contains(ENCODER))
                        .toList());
    }

    private int size() {
        return vectors.size() + encoderCases.size();
    }

    /** Runs the vectors, and the encoder's cases too if the decoder is ours. */
    public Report run(DecoderCheck decoder) throws IOException {
        List<Report.Row> rows = new ArrayList<>();
        String subject = decoder.subject();
        try (var scratch = new ScratchFolder()) {
            for (TestVector vector : vectors) {
                Verdict verdict = decoder.check(vector.manifest(), vector.copyTo(scratch.path()));
                rows.add(new Report.Row(vector.name(), vector.manifest().profile(), verdict));
            }
            if (decoder instanceof EngineCheck engine && !encoderCases.isEmpty()) {
                subject += "; viewing: " + ViewingConditions.DEFAULT.describe();
                var encoder = new EncoderCheck(EncoderCheck::encode, engine.readerSettings());
                for (EncoderCase test : encoderCases) {
                    Path file = scratch.path().resolve(test.name() + ".mp4");
                    Verdict verdict =
                            engine.skip(test.profile(), file.toString()).orElseGet(() -> encoder.check(test, file));
                    rows.add(new Report.Row(test.name(), ENCODER, verdict));
                }
            }
        }
        return new Report(subject, rows);
    }
}
