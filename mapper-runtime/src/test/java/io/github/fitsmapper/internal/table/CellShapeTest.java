package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.Child;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CellShapeTest {
    @FitsTable
    record Grid(@Column(dims = {2, 3}) short[][] v) {}

    @FitsTable
    record Vector(short[] v) {}

    @FitsTable
    record Bits(boolean[] data) {}

    @FitsTable
    record Text(String v) {}

    private static final String EIGHT = "0102030405060708";

    @TempDir
    Path folder;

    @Test
    void aHeapCellHasItsShapeAsAFixedOneDoes() {
        assertThatThrownBy(() -> Raw.heapCell("1PB(6)", "00000006 00000000", EIGHT, "TDIM1='(2,3)'")
                        .first(CodecOf.table(Grid.class)))
                .hasMessageContaining("has the shape {3, 2}");
        Raw longer = Raw.heapCell("1PB(8)", "00000008 00000000", EIGHT, "TDIM1='(3,2)'");
        assertThat(Outcome.first(longer, Vector.class).warned("left out").v()).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(Outcome.first(longer, Grid.class).value().v()).isDeepEqualTo(new short[][] {{1, 2, 3}, {4, 5, 6}});
        assertThat(Outcome.first(Raw.heapCell("1PB(8)", "00000002 00000000", EIGHT, "TDIM1='(3,2)'"), Vector.class)
                        .warned("fewer values")
                        .v())
                .containsExactly(1, 2);
    }

    @Test
    void textPastItsShapeIsLeftOutWithAWarning() {
        assertThat(Outcome.first(Raw.cell("8A", Raw.hex("abcdefgh"), "TDIM1='(4)'"), Text.class)
                        .warned("left out")
                        .v())
                .isEqualTo("abcd");
        assertThat(Outcome.first(Raw.cell("8A", Raw.hex("abcd    "), "TDIM1='(4)'"), Text.class)
                        .quietly()
                        .v())
                .isEqualTo("abcd");
        assertThat(Outcome.first(Raw.cell("8A", Raw.hex("abcdefgh"), "TDIM1='(1)'"), Text.class)
                        .quietly()
                        .v())
                .isEqualTo("abcdefgh");
        assertThat(Outcome.first(
                                Raw.heapCell("1PA(8)", "00000008 00000000", Raw.hex("abcdefgh"), "TDIM1='(4)'"),
                                Text.class)
                        .warned("left out")
                        .v())
                .isEqualTo("abcd");
    }

    @Test
    void bitsWhoseShapeCountsBytesAreAllRead() {
        assertThat(Outcome.read(
                                Shared.sample("bits-tdim-in-bytes.fits"),
                                file -> file.rows(CodecOf.table(Bits.class)).get(0))
                        .warned("counts the bytes")
                        .data())
                .hasSize(32);
    }

    @Test
    void aColumnHasNoStaleTail() {
        byte[] ones = Raw.written(
                out -> out.add(CodecOf.table(Cell.OfInt.class), Collections.nCopies(5000, new Cell.OfInt(1))));
        try (FitsFile file = Raw.open(ones)) {
            int sum = 0;
            for (ColumnCursor cursor = file.hdu(1).cursor(file.hdu(1).columns()); cursor.next(); ) {
                sum += Arrays.stream((int[]) cursor.values(0)).sum();
            }
            assertThat(sum).isEqualTo(5000);
            assertThat(file.hdu(1).values("v", double[].class)).hasSize(5000).containsOnly(1);
            assertThatThrownBy(() -> file.hdu(1).values("W", String[].class)).hasMessageContaining("nearest: V");
        }
        try (FitsFile file = Raw.cell("8B", EIGHT, "TDIM1='(4,2)'").open()) {
            assertThat(file.hdu(1).values("V", float[][].class)[0]).hasSize(8);
            assertThat(file.hdu(1).values("V", int[][][].class)[0][1]).containsExactly(5, 6, 7, 8);
        }
    }

    static void oneLongString(Path folder) {
        List<Text> rows = new ArrayList<>(Collections.nCopies(2048, new Text("a")));
        rows.set(1, new Text("x".repeat(150_000)));
        try (FitsWriter out =
                FitsWriter.create(OutputStream.nullOutputStream(), WriteOptions.DEFAULT.withSpoolFolder(folder))) {
            out.add(CodecOf.table(Text.class), rows);
            out.commit();
        }
        System.out.println("written");
    }

    @Test
    void oneLongStringAmongShortOnesTakesLittleMemory() throws IOException, InterruptedException {
        assertThat(Child.run(CellShapeTest.class, "oneLongString", folder)).endsWith("written");
    }
}
