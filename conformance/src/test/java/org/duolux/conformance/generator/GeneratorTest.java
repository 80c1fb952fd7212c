package org.duolux.conformance.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.duolux.conformance.internal.vector.TestVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class GeneratorTest {
    @Test
    @EnabledIfSystemProperty(named = "duolux.addVectors", matches = "true", disabledReason = "it writes to the sources")
    void addsTheMissingVectorsToTheSources() throws IOException {
        Generator.addMissing(Generator.SOURCE_FOLDER, Generator.recipes());
        assertThat(Files.readAllLines(Generator.SOURCE_FOLDER.resolve(TestVector.INDEX)))
                .containsAll(recipeNames());
    }

    @Test
    void everyRecipeHasItsVector() throws IOException {
        assertThat(recipeNames()).doesNotHaveDuplicates();
        assertThat(TestVector.all()).extracting(TestVector::name).containsAll(recipeNames());
    }

    @Test
    void leavesAnExistingVectorAlone(@TempDir Path root) throws IOException {
        List<Recipe> recipes = FaultRecipes.all().subList(0, 2);
        Path kept = Files.createDirectory(root.resolve(recipes.get(0).name())).resolve("stream.mp4");
        Files.writeString(kept, "released");

        assertThat(Generator.addMissing(root, recipes))
                .containsExactly(recipes.get(1).name());
        assertThat(kept).hasContent("released");
        assertThat(Files.readAllLines(root.resolve(TestVector.INDEX)))
                .containsExactlyInAnyOrder(recipes.get(0).name(), recipes.get(1).name());
        assertThat(Generator.addMissing(root, recipes)).isEmpty();
    }

    private static List<String> recipeNames() {
        return Generator.recipes().stream().map(Recipe::name).toList();
    }
}
