package io.github.fitsmapper.internal.table;

import static io.github.fitsmapper.testing.Outcome.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values that go into a column whose form is the file's, by an edit or by a copy that keeps its layout. */
@SuppressWarnings("ArrayRecordComponent")
class KeptShapesTest {
    @FitsTable
    record Cell(PixelArray<int[]> v) {}

    @FitsTable
    record Sized(PixelArray<int[]> v, int maxis1) {}

    @FitsTable
    record Note(@Nullable String v) {}

    @FitsTable
    record Code(@Column(form = "4A") @Nullable String v) {}

    @FitsTable
    record Pair(@Column(dims = 2) int[] v) {}

    @FitsProduct(keepLayout = true)
    record Cells(Table<Header, Cell> table) {}

    @FitsProduct(keepLayout = true)
    record SizedCells(Table<Header, Sized> table) {}

    @FitsProduct(keepLayout = true)
    record Notes(Table<Header, Note> table) {}

    @FitsProduct(keepLayout = true)
    record Pairs(Table<Header, Pair> table) {}

    @TempDir
    Path folder;

    /** Returns one row of six ones in the heap, with a MAXIS2 of 2 and a column for MAXIS1. */
    private static Raw matrix(int maxis1) {
        return Raw.primary()
                .table(
                        1,
                        "00000006 00000000 0000000" + maxis1,
                        "00000001".repeat(6),
                        2,
                        Raw.split("TTYPE1='V' TFORM1='1PJ(6)' TTYPE2='MAXIS1' TFORM2='J' TMATX1=T MAXIS=2 MAXIS2=2"));
    }

    private static PixelArray<int[]> zeros(int rows, int columns) {
        return PixelArray.of(new int[rows * columns], rows, columns);
    }

    private static <T> T first(byte[] file, Class<T> row) {
        return Outcome.read(file, fits -> fits.rows(CodecOf.table(row)).get(0)).value();
    }

    private Outcome<byte[]> replaced(Raw raw, Cell cell) {
        return Outcome.edit(folder, raw, edit -> edit.replaceRows(1, CodecOf.table(Cell.class), 0, List.of(cell)));
    }

    @Test
    void aCopyWithoutTheColumnOfAnAxisKeepsTheShape() {
        byte[] copy = Outcome.copied(matrix(3), Cells.class).value();
        assertThat(first(copy, Cell.class).v().dims()).containsExactly(2, 3);
    }

    @Test
    void aCopyWithTheColumnOfAnAxisStaysInTheHeap() {
        byte[] copy = Outcome.copied(matrix(3), SizedCells.class).quietly();
        assertThat(Raw.value(copy, 1, "TFORM1")).isEqualTo("1PJ(6)");
        assertThat(first(copy, Cell.class).v().dims()).containsExactly(2, 3);
    }

    @Test
    void aCopyKeepsAShapeThatTheOldAxesDoNotGive() {
        byte[] copy = Outcome.copied(
                        matrix(3),
                        SizedCells.class,
                        old -> new SizedCells(new Table<>(old.table().header(), List.of(new Sized(zeros(4, 3), 3)))))
                .value();
        assertThat(first(copy, Cell.class).v().dims()).containsExactly(4, 3);
    }

    @Test
    void anEditTellsOfAShapeThatTheStoredAxesDoNotGive() {
        replaced(matrix(3), new Cell(zeros(2, 3))).quietly();
        replaced(matrix(3), new Cell(zeros(3, 2))).warned("MAXISm give its cell {2, 3}");
    }

    @Test
    void anEditTellsOfAShapeThatTheNewAxesDoNotGive() {
        Outcome.edit(
                        folder,
                        matrix(3),
                        edit -> edit.append(1, CodecOf.table(Sized.class), List.of(new Sized(zeros(2, 4), 4))))
                .quietly();
        Outcome.edit(
                        folder,
                        matrix(3),
                        edit -> edit.append(1, CodecOf.table(Sized.class), List.of(new Sized(zeros(4, 3), 3))))
                .warned("MAXISm give its cell {2, 3}");
    }

    @Test
    void aFixedCellTakesTheShapeThatItsRowGivesIt() {
        Raw fixed = Raw.primary()
                .table(
                        1,
                        "00000001".repeat(6) + "00000003",
                        "",
                        2,
                        Raw.split("TTYPE1='V' TFORM1='6J' TTYPE2='MAXIS1' TFORM2='J' TMATX1=T MAXIS=2 MAXIS2=2"));
        assertThat(first(replaced(fixed, new Cell(zeros(2, 3))).quietly(), Cell.class)
                        .v())
                .isEqualTo(zeros(2, 3));
        replaced(fixed, new Cell(zeros(3, 2))).warned("MAXISm give its cell {2, 3}");
    }

    @Test
    void aMarkedColumnWithNoAxesTakesNoShape() {
        Raw marked = Raw.heapCell("1PJ(1)", "00000001 00000000", "00000001", "TMATX1=T");
        refused("would read back flat", () -> replaced(marked, new Cell(zeros(2, 3))));
    }

    @Test
    void valuesPastTheAxesOfARowAreToldOf() {
        Outcome.first(matrix(2), Cell.class).warned("a cell holds values past the shape");
    }

    @Test
    void nullDoesNotFitAColumnOfNoCharacters() {
        Raw raw = Raw.primary().table(1, "01", "", 2, Raw.split("TTYPE1='V' TFORM1='0A' TTYPE2='B' TFORM2='B'"));
        byte[] copy = Outcome.copied(
                        raw,
                        Notes.class,
                        old -> new Notes(new Table<>(old.table().header(), List.of(new Note(null)))))
                .value();
        assertThat(first(copy, Note.class).v()).isNull();
        refused(
                "no character to mark it",
                () -> Outcome.edit(
                        folder,
                        raw,
                        edit -> edit.replaceRows(1, CodecOf.table(Code.class), 0, List.of(new Code(null)))));
    }

    @Test
    void aKeptFormDoesNotExcuseAnArrayFromItsDeclaredDims() {
        Raw raw = Raw.heapCell("1PJ(2)", "00000002 00000000", "00000001 00000002");
        assertThat(Raw.value(Outcome.copied(raw, Pairs.class).quietly(), 1, "TFORM1"))
                .isEqualTo("1PJ(2)");
        refused(
                "has the shape {3}",
                () -> Outcome.copied(
                        raw,
                        Pairs.class,
                        old -> new Pairs(new Table<>(old.table().header(), List.of(new Pair(new int[3]))))));
    }
}
