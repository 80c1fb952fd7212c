package org.duolux.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.duolux");

    /** Each may use only those before it. */
    private static final List<String> MODULES =
            List.of("format", "decoder", "media", "metrics", "encoder", "conformance", "bench", "viewer", "cli");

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
                        "InvalidMediaException",
                        "Limits",
                        "LinearFrame",
                        "LinearPicture",
                        "Primaries",
                        "Rational",
                        "BasePicture",
                        "BasePlane",
                        "Display",
                        "HdrFrame",
                        "HdrReader",
                        "PacketDecoder",
                        "ReaderSettings",
                        "EncoderSettings",
                        "HdrWriter");
    }

    @Test
    void thePublicApiShowsNoInternalOrThirdPartyType() {
        assertThat(publicApi()
                        .flatMap(ArchitectureTest::shownBy)
                        .flatMap(type -> type.getAllInvolvedRawTypes().stream()))
                .isNotEmpty()
                .allMatch(type -> type.isPrimitive() || type.getPackageName().matches("java\\..*|org\\.duolux\\.\\w+"));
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
