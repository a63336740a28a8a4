package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Values that a program sets in columns that it renames, widens or adds. */
class ChangedColumnsTest {
    @FitsTable
    public record Carrier(TableRow others) {}

    @FitsTable
    public record Timed(short time, TableRow others) {}

    @FitsTable
    public record Calibrated(short time, short energy, TableRow others) {}

    @Test
    void aValueThatIsSetUnderAColumnsNewNameIsWritten() {
        try (FitsFile a = Raw.byteRow("0102", "TTYPE1='PI'", "TTYPE2='PI_CORR'").open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema slim = schema.without("PI", "PI_CORR")
                    .with(schema.column("PI_CORR").withName("PI"));
            byte[] file = Tables.written(
                            slim, a.hdu(1).header(), Tables.first(a.hdu(1)).with("PI", 99))
                    .quietly();
            assertThat(Tables.first(file).getLong("PI")).isEqualTo(99);
        }
    }

    @Test
    void aBackupOfAColumnDoesNotTakeTheValueThatReplacesIt() {
        try (FitsFile a = Raw.byteRow("05", "TTYPE1='PHA'").open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema wider = schema.with(schema.column("PHA").withName("PHA_RAW"));
            byte[] file = Tables.written(
                            wider, a.hdu(1).header(), Tables.first(a.hdu(1)).with("PHA", 99))
                    .quietly();
            assertThat(Tables.first(file).getLong("PHA_RAW")).isEqualTo(5);
        }
    }

    @Test
    void aCellThatIsSetMayHaveTheNewColumnsShape() {
        try (FitsFile a = Raw.cell("6B", "010203040506", "TDIM1='(3,2)'").open()) {
            TableSchema binned =
                    a.hdu(1).schema().with(ColumnInfo.of("V", float[].class).withDims(2, 2));
            byte[] file = Tables.written(
                            binned, Header.EMPTY, Tables.first(a.hdu(1)).with("V", new float[] {1.5f, 2, 3, 4}))
                    .quietly();
            assertThat(Raw.value(file, 1, "TDIM1")).isEqualTo("(2,2)");
        }
    }

    @Test
    void aWiderFormMakesRoomForADouble() {
        try (FitsFile a = Raw.cell("E", "3F800000").open()) {
            TableSchema schema = a.hdu(1).schema();
            byte[] file = Tables.written(
                            schema.with(schema.column("V").withForm("D")),
                            a.hdu(1).header(),
                            Tables.first(a.hdu(1)).with("V", 0.1))
                    .quietly();
            assertThat(Tables.first(file).getDouble("V")).isEqualTo(0.1);
        }
    }

    @Test
    void aWiderFormMakesRoomForALargerInteger() {
        try (FitsFile a = Raw.cell("I", "0001").open()) {
            TableSchema schema = a.hdu(1).schema();
            byte[] file = Tables.written(
                            schema.with(schema.column("V").withForm("J")),
                            a.hdu(1).header(),
                            Tables.first(a.hdu(1)).with("V", 70000))
                    .quietly();
            assertThat(Tables.first(file).getLong("V")).isEqualTo(70000);
        }
    }

    @Test
    void aValueOfAnotherKindInACarriedColumnIsAClearError() {
        TableRow row =
                Raw.cell("4A", "41424344").first(CodecOf.table(Carrier.class)).others();
        assertThatThrownBy(() -> Raw.written(CodecOf.table(Carrier.class), new Carrier(row.with("V", 99))))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("for column V, which its stored form cannot hold");
    }

    @Test
    void aCarriedColumnWithTheNameOfAComponentIsRefused() {
        Timed old = Raw.byteRow("0102", "TTYPE1='ENERGY'", "TTYPE2='TIME'").first(CodecOf.table(Timed.class));
        Calibrated anew = new Calibrated(old.time(), (short) 99, old.others());
        Outcome.refused(
                "holds a column ENERGY, which a component maps too",
                () -> Outcome.write(out -> out.add(CodecOf.table(Calibrated.class), List.of(anew))));
    }

    @Test
    void aHeapColumnThatLosesItsShapeInAWiderFormIsWarnedOf() {
        try (FitsFile a = Raw.heapCell("1PB(6)", "0000000600000000", "010203040506", "TDIM1='(3,2)'")
                .open()) {
            TableSchema schema = a.hdu(1).schema();
            Tables.written(
                            schema.with(schema.column("V").withForm("PJ")),
                            a.hdu(1).header(),
                            Tables.first(a.hdu(1)))
                    .warned("its cells lose their shape {2, 3}");
        }
    }

    @Test
    void aNewColumnDoesNotOverwriteOneWhoseNameEndsInAProjection() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='RA---TAN'").open()) {
            TableSchema wider = a.hdu(1).schema().with(ColumnInfo.of("RA", short.class));
            byte[] file = Tables.written(
                            wider, Header.EMPTY, Tables.first(a.hdu(1)).with("RA", 9))
                    .quietly();
            assertThat(Tables.first(file).getLong("RA---TAN")).isEqualTo(1);
        }
    }

    @Test
    void aMisspeltNameInARowIsWarnedOf() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='ENERGY'").open()) {
            Tables.written(
                            a.hdu(1).schema(),
                            a.hdu(1).header(),
                            Tables.first(a.hdu(1)).with("ENERGI", 2))
                    .warned("Was ENERGY meant");
        }
    }
}
