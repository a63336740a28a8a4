package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.PixelArray;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is said of a fixed cell whose shape no declaration gives. */
class FixedCellShapesTest {
    @FitsTable
    record Line(@Column(fixed = true) int[] v) {}

    @FitsTable
    record Grid(@Column(fixed = true) int[][] v) {}

    @FitsTable
    record Stamp(PixelArray<int[]> v) {}

    private static <T> Outcome<byte[]> written(Class<T> type, T row) {
        return Outcome.write(out -> out.add(CodecOf.table(type), List.of(row)));
    }

    @Test
    void nestedArraysWithNoElementsDoNotLoseTheirShapeUnseen() {
        written(Grid.class, new Grid(new int[3][0])).warned("lose their shape {3, 0}");
        written(Grid.class, new Grid(new int[0][0])).warned("lose their shape {0, 0}");
        written(Grid.class, new Grid(new int[1][0])).quietly();
    }

    @Test
    void aPixelArrayWithNoElementsDoesNotLoseItsShapeUnseen() {
        written(Stamp.class, new Stamp(PixelArray.of(new int[0], 0, 3))).warned("lose their shape {0, 3}");
    }

    @Test
    void theShapeInAnEditedFileIsNotSaidToYieldToDims(@TempDir Path folder) {
        assertThatThrownBy(() -> Outcome.edit(
                        folder,
                        Raw.cell("3B", "010203"),
                        editor -> editor.append(1, CodecOf.table(Line.class), List.of(new Line(new int[2])))))
                .hasMessageEndingWith("has {3}, as it had when the table was first written.");
    }
}
