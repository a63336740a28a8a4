package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.value.Member;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantedGroupColumnsTest {
    private static final List<Row> ROWS = List.of(new Row(1));

    @TempDir
    Path folder;

    @FitsTable
    record Row(int n) {}

    @FitsTable
    record Rating(int weight, int quality) {}

    @FitsTable
    record Weight(int weight) {}

    @FitsTable
    record Swapped(int quality, int weight) {}

    @FitsGroup
    record Rated(Member<Rating, List<Row>> rows) {}

    @FitsGroup
    record Weighted(Member<Weight, List<Row>> rows) {}

    @FitsGroup
    record Plain(List<Row> rows) {}

    @FitsGroup
    record Reordered(Member<Swapped, List<Row>> rows) {}

    @FitsGroup
    record Mixed(Member<Rating, List<Row>> first, Member<Swapped, List<Row>> second) {}

    private Path rated() {
        Path path = folder.resolve("rated.fits");
        Fits.write(path, PlantedGroupColumnsTest_RatedCodec.INSTANCE, new Rated(new Member<>(new Rating(1, 2), ROWS)));
        assertThatFits(path).hasLayoutOf(PlantedGroupColumnsTest_RatedCodec.INSTANCE);
        return path;
    }

    @Test
    void aUserColumnThatIsNotDeclaredIsADifference() {
        Path path = rated();
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(PlantedGroupColumnsTest_WeightedCodec.INSTANCE))
                .hasMessageContaining("column QUALITY: Weighted does not declare it");
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(PlantedGroupColumnsTest_PlainCodec.INSTANCE))
                .hasMessageContainingAll("column QUALITY", "column WEIGHT");
    }

    @Test
    void theColumnsOfOneRecordKeepItsOrder() {
        Path path = rated();
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(PlantedGroupColumnsTest_ReorderedCodec.INSTANCE))
                .hasMessageContaining("in the order QUALITY, WEIGHT, found WEIGHT, QUALITY");
    }

    @Test
    void recordsThatShareTheTableMayDisagreeOnItsOrder() {
        Path path = folder.resolve("mixed.fits");
        Fits.write(
                path,
                PlantedGroupColumnsTest_MixedCodec.INSTANCE,
                new Mixed(new Member<>(new Rating(1, 2), ROWS), new Member<>(new Swapped(3, 4), List.of(new Row(2)))));
        assertThatFits(path).hasLayoutOf(PlantedGroupColumnsTest_MixedCodec.INSTANCE);
    }
}
