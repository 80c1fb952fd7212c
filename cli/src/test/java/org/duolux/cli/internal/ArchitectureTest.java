package org.duolux.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.duolux");

    /** Each may use only those before it. */
    private static final List<String> MODULES = List.of(
            "format",
            "decoder",
            "media",
            "metrics",
            "tone",
            "encoder",
            "jobs",
            "conformance",
            "bench",
            "viewer",
            "cli");

    /** The internal packages that other modules may use, by what follows "internal" in their names. */
    private static final Map<String, List<String>> SHARED = Map.of(
            "format",
                    List.of(
                            ".carriage",
                            ".colour",
                            ".payload",
                            ".prediction",
                            ".restoration",
                            ".support",
                            ".support.frame"),
            "decoder", List.of("", ".display", ".engine"),
            "media", List.of("", ".ffmpeg", ".image", ".image.still", ".input", ".output", ".video", ".y4m"),
            "metrics", List.of(".clip", ".compare", ".vdp"),
            "tone", List.of(".coherency", ".effect", ".expansion", ".look", ".operator", ".plane", ".shot"),
            "encoder", List.of("", ".chunk"),
            "jobs", List.of("", ".join", ".site"),
            "conformance", List.of(""),
            "bench", List.of(""),
            "viewer", List.of(""));

    @Test
    void modulesDependOneWay() {
        for (int i = 1; i < MODULES.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(MODULES.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(MODULES.subList(i, MODULES.size())))
                    .check(PRODUCT);
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.duolux.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void modulesShareOnlyTheListedInternalPackages() {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use ->
                                use.getTargetClass().getPackageName().matches("org\\.duolux\\.\\w+\\.internal.*"))
                        .filter(use -> !module(use.getOriginClass()).equals(module(use.getTargetClass())))
                        .map(Dependency::getTargetClass)
                        .map(JavaClass::getPackageName))
                .hasSameElementsAs(SHARED.entrySet().stream()
                        .flatMap(module -> module.getValue().stream()
                                .map(rest -> "org.duolux." + module.getKey() + ".internal" + rest))
                        .toList());
    }

    @Test
    void toneKnowsNothingOfTheCodec() {
        noClasses()
                .that()
                .resideInAPackage("org.duolux.tone..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..carriage..", "..payload..", "..prediction..", "org.duolux.decoder..")
                .check(PRODUCT);
    }

    @Test
    void theCommandLineReadsAndWritesNoMediaItself() {
        noClasses()
                .that()
                .resideInAPackage("org.duolux.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..media.internal.input..",
                        "..media.internal.output..",
                        "..media.internal.ffmpeg..",
                        "..encoder.internal..",
                        "..tone.internal..")
                .check(PRODUCT);
    }

    @Test
    void onlyMediaTouchesNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.duolux.media.internal.ffmpeg")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.bytedeco..")
                .check(PRODUCT);
    }

    @Test
    void theViewerUsesOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage("org.duolux.viewer..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.duolux.format.internal..",
                        "org.duolux.decoder.internal..",
                        "org.duolux.media..",
                        "org.duolux.encoder..")
                .check(PRODUCT);
    }

    @Test
    void thePublicApiIsOnlyWhatWeMeanToKeep() {
        assertThat(publicApi().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "ContentLightLevel",
                        "InvalidMediaException",
                        "Limits",
                        "LinearFrame",
                        "LinearPicture",
                        "MasteringDisplay",
                        "Primaries",
                        "Rational",
                        "BasePicture",
                        "BasePlane",
                        "ChromaSiting",
                        "Display",
                        "FileKind",
                        "HdrFrame",
                        "HdrReader",
                        "Luminance",
                        "PacketDecoder",
                        "ReaderSettings",
                        "Rotation",
                        "SoundPacket",
                        "SoundTrack",
                        "Master",
                        "Output",
                        "Progress",
                        "TransferFunction",
                        "CompareJob",
                        "Scores",
                        "Look",
                        "ToneMapping",
                        "EncoderSettings",
                        "HdrWriter",
                        "Restoration",
                        "Chunk",
                        "DecodeJob",
                        "EncodeJob",
                        "EncodedVideo",
                        "Rendition",
                        "ExpandJob",
                        "JoinJob",
                        "PackageJob",
                        "StripJob",
                        "ToneMapJob");
    }

    @Test
    void thePublicApiShowsNoInternalOrThirdPartyType() {
        assertThat(publicApi()
                        .flatMap(ArchitectureTest::shownBy)
                        .flatMap(type -> type.getAllInvolvedRawTypes().stream()))
                .isNotEmpty()
                .allMatch(type -> type.isPrimitive() || type.getPackageName().matches("java\\..*|org\\.duolux\\.\\w+"));
    }

    private static String module(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[2];
    }

    private static Stream<JavaClass> publicApi() {
        return PRODUCT.stream().filter(type -> !type.getPackageName().contains(".internal") && isVisible(type));
    }

    private static Stream<JavaType> shownBy(JavaClass type) {
        List<JavaType> shown = new ArrayList<>(type.getInterfaces());
        type.getSuperclass().ifPresent(shown::add);
        type.getFields().stream().filter(ArchitectureTest::isVisible).forEach(field -> shown.add(field.getType()));
        type.getCodeUnits().stream().filter(ArchitectureTest::isVisible).forEach(unit -> {
            shown.add(unit.getReturnType());
            shown.addAll(unit.getParameterTypes());
            shown.addAll(unit.getExceptionTypes());
        });
        return shown.stream();
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
    }

    private static String[] packages(List<String> modules) {
        return modules.stream().map(module -> "org.duolux." + module + "..").toArray(String[]::new);
    }
}
