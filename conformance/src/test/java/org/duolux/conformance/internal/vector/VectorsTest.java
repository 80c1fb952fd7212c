package org.duolux.conformance.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.conformance.generator.Generator;
import org.duolux.conformance.reference.Light;
import org.duolux.conformance.reference.ReferenceDecoder;
import org.duolux.conformance.reference.Trace;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.contract.Playback;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The vectors against the second decoder and the specification. */
class VectorsTest {
    /** The values of elements that are modes, and the cases of the decoding process, that sound vectors must meet. */
    private static final String CASES = """
            type: 1..14 128..130 255
            part of a key payload: 1..14 128..130
            part of another payload: 2..14 128 129 131
            length bytes: 1..5
            counter wraps: 1
            messages: 1 2
            messages in a unit: 0..2
            foreign message: 5 300
            emulation prevention: 1
            codec: 0..2
            zeros after metadata: 0 1
            depth: 8 10 12
            filtered depth: 8 10 12
            reordered: 1
            width: 1 17 301
            height: 1 9 259
            padding: 0..2
            chroma: 0..3
            chroma of a residual: 0..3
            exponent: 0..17
            log2_spacing: 4..12
            count_minus_2: 0..15
            slice_shift: 0..7
            adjustment_shift: 0..7
            u_step: 0 1023
            v_step: 0 1023
            offset_plus_64: 32 63..65 96
            correction_step: 0 1 4095
            corrected plane: 0..2
            level context: 1 3..29
            corrections after a residual: 0 1
            primaries: 0..5 255
            position: -1..1
            luma cell: 0..7
            tetrahedron: 1 2 3 5 6 7
            clip restored: -1..1
            clip scaled: -1..1
            clip U: -1..1
            clip V: -1..1
            clip bin: -1..1
            clip L: 0 1
            deband_levels: 0..6
            deband_threshold: 0 255
            step down: 1 2 4 8 16 32
            step across: 1 2 4 8 16 32
            step held by bend: 0 1
            smoothing: 0..3
            offset_shift: 0..7
            clip offset: -1 0
            clip luma curve: 0 1
            classed_threshold: 0 1 63
            classed depth: 8 10 12
            luma class: 0..15
            chroma class: 0..15
            clip classed: -1..1
            neighbour present: -2 -1 1 2
            first steps: 0 12
            steps: 0..4
            eighths across: 0..7
            eighths down: 0..7
            clip moved: -1 1
            clip residual: -1..1
            clip corrected: -1..1
            """;

    private static final List<Decoded> DECODED = new ArrayList<>();

    @TempDir
    private static Path folder;

    private record Decoded(TestVector vector, Path stream, Trace trace, List<ReferenceDecoder.Outcome> frames) {}

    @BeforeAll
    static void decodeAll() throws IOException {
        for (TestVector vector : TestVector.all()) {
            var trace = new Trace();
            Path stream = vector.copyTo(folder);
            DECODED.add(new Decoded(vector, stream, trace, ReferenceDecoder.decode(stream, trace)));
        }
    }

    @Test
    void theSecondDecoderGivesEveryManifest() {
        assertThat(DECODED).isNotEmpty().allSatisfy(decoded -> {
            Manifest manifest = decoded.vector().manifest();
            assertThat(decoded.frames().stream().map(Generator::describe).toList())
                    .as(decoded.vector().name())
                    .isNotEmpty()
                    .isEqualTo(manifest.frames());
            assertThat(manifest.profile()).isEqualTo(Generator.profile(decoded.trace()));
        });
    }

    @Test
    void everySyntaxElementAndModeHasAVector() throws IOException {
        assertThat(Specification.syntaxElements()).contains("counter", "level", "data", "chromaticity", "reserved");
        assertThat(gaps(name -> true)).isEmpty();
    }

    @Test
    void aMissingVectorLeavesAGap() throws IOException {
        assertThat(gaps(name -> !name.equals("metadata"))).contains("chromaticity", "primaries = 255");
    }

    @Test
    void everyFaultHasAVectorThatFailsFirstForItAlone() throws IOException {
        Set<String> met = new HashSet<>();
        for (Decoded decoded : DECODED) {
            Manifest manifest = decoded.vector().manifest();
            String name = decoded.vector().name();
            assertThat(manifest.isSound()).as(name).isNotEqualTo(name.startsWith("refuse-"));
            if (!manifest.isSound()) {
                String fault =
                        manifest.frames().get(manifest.leadingFrames().size()).refused();
                assertThat(name).startsWith("refuse-" + fault);
                met.add(fault);
            }
        }
        assertThat(Specification.faults())
                .containsExactlyInAnyOrderElementsOf(met)
                .containsAll(Specification.requirements());
    }

    @Test
    void theProductTurnsCodesIntoTheLightThatIsSpecified() throws IOException {
        for (Decoded decoded : DECODED) {
            if (Set.of("orientations", "luminance-extremes", "one-layer-cie", "h264-444", "range-ends-12-bit")
                    .contains(decoded.vector().name())) {
                try (HdrReader reader = HdrReader.open(decoded.stream())) {
                    for (ReferenceDecoder.Outcome expected : decoded.frames()) {
                        assertLight(
                                ((ReferenceDecoder.Frame) expected).light(),
                                LinearFrame.copyOf(reader.read().linear(Primaries.XYZ)));
                    }
                }
            }
        }
    }

    @Test
    void theOpenGroupsHaveLeadingPicturesAndCanBeSought() throws IOException {
        Path stream =
                DECODED.stream()
                        .filter(each -> each.vector().name().equals("open-gop"))
                        .findFirst()
                        .orElseThrow()
                        .stream();
        List<StreamSurvey.Unit> units = new ArrayList<>();
        StreamSurvey.of(stream, Limits.DEFAULT, units::add);
        assertThat(IntStream.range(1, units.size())
                        .filter(i -> units.get(i - 1).key()
                                && units.get(i)
                                                .time()
                                                .compareTo(units.get(i - 1).time())
                                        < 0))
                .hasSize(2);
        for (String engine : List.of("ffmpeg", "jcodec")) {
            Playback.assertEverySeekIsExact(stream, ReaderSettings.DEFAULT.withEngine(engine));
        }
    }

    @Test
    void theFoldersAreTheIndexAndUnderFiveMegabytes() throws IOException {
        try (Stream<Path> entries = Files.list(Generator.SOURCE_FOLDER);
                Stream<Path> files = Files.walk(Generator.SOURCE_FOLDER)) {
            assertThat(entries.filter(Files::isDirectory)
                            .map(path -> path.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(
                            TestVector.all().stream().map(TestVector::name).toList());
            assertThat(files.filter(Files::isRegularFile)
                            .mapToLong(file -> file.toFile().length())
                            .sum())
                    .isLessThan(5_000_000);
        }
    }

    private static void assertLight(Light light, LinearFrame xyz) {
        double worst = 0;
        for (int i = 0; i < xyz.green().length; i++) {
            double[] expected = light.at(i % xyz.width(), i / xyz.width());
            worst = Math.max(worst, Math.abs(xyz.green()[i] - expected[1]) / (expected[1] + 1e-9));
            if (light.hasFullChroma()) {
                double size = Math.abs(expected[0]) + expected[1] + Math.abs(expected[2]) + 1e-9;
                worst = Math.max(worst, Math.hypot(xyz.red()[i] - expected[0], xyz.blue()[i] - expected[2]) / size);
            }
        }
        // A tenth of the least step between two luma codes.
        assertThat(worst).isLessThan(5e-4);
    }

    /** What the chosen vectors leave untried. An element must take two values, or a decoder could ignore it. */
    private static List<String> gaps(Predicate<String> chosen) throws IOException {
        var trace = new Trace();
        DECODED.stream()
                .filter(decoded -> decoded.vector().manifest().isSound()
                        && chosen.test(decoded.vector().name()))
                .forEach(decoded -> trace.add(decoded.trace()));
        List<String> gaps = new ArrayList<>();
        for (String element : Specification.syntaxElements()) {
            if (trace.of(element).size() < 2) {
                gaps.add(element);
            }
        }
        for (String line : CASES.lines().toList()) {
            String name = line.substring(0, line.indexOf(':'));
            for (String range : line.substring(name.length() + 2).split(" ")) {
                String[] ends = range.split("\\.\\.");
                IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                        .filter(value -> !trace.of(name).contains(value))
                        .forEach(value -> gaps.add(name + " = " + value));
            }
        }
        return gaps;
    }
}
