package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A column that was taken from one table gets no other column's values in another, and no value that it was not given. */
class ColumnsOfOtherTablesTest {
    private static TableSchema schema(Raw table) {
        return Outcome.read(table.toBytes(), file -> file.hdu(1).schema()).value();
    }

    private static Outcome<TableRow> first(Raw table, TableSchema schema) {
        return Outcome.read(table.toBytes(), file -> file.hdu(1).rows(schema).get(0));
    }

    private static Outcome<TableRow> written(TableSchema schema, TableRow row) {
        Outcome<byte[]> file = Tables.written(schema, Header.EMPTY, row);
        return new Outcome<>(Tables.first(file.value()), file.warnings());
    }

    private static TableSchema corrected() {
        TableSchema schema = schema(Raw.byteRow("0102", "TTYPE1='PI'", "TTYPE2='PI_CORR'"));
        return schema.without("PI", "PI_CORR").with(schema.column("PI_CORR").withName("PI"));
    }

    private static Raw withOneMoreColumn() {
        return Raw.byteRow("050607", "TTYPE1='PI'", "TTYPE2='PI_CORR'", "TTYPE3='FLAG'");
    }

    private static TableSchema withBothErrors() {
        return schema(Raw.byteRow("0102", "TTYPE1='e_Teff'", "TTYPE2='E_Teff'"));
    }

    @Test
    void aCursorOverTheColumnsOfAnotherTableFindsThemByName() {
        List<ColumnInfo> wanted = schema(Raw.byteRow("0102", "TTYPE1='RA'", "TTYPE2='DEC'"))
                .select("RA")
                .columns();

        assertThat(Outcome.read(
                                Raw.byteRow("0605", "TTYPE1='DEC'", "TTYPE2='RA'")
                                        .toBytes(),
                                file -> {
                                    ColumnCursor cursor = file.hdu(1).cursor(wanted);
                                    assertThat(cursor.next()).isTrue();
                                    return String.valueOf(cursor.get(0, 0));
                                })
                        .quietly())
                .isEqualTo("5");
    }

    @Test
    void aNaNThatIsSetInAnAsciiColumnWithNoMarkerDoesNotBecomeZero() {
        Raw table = Raw.field("F6.2", " 12.50");

        Tables.written(
                        schema(table),
                        Header.EMPTY,
                        Tables.first(table.toBytes()).with("V", Double.NaN))
                .warned("blanks, which mean 0");
    }

    @Test
    void anUndefinedValueThatIsAppendedToAnAsciiColumnWithNoMarkerDoesNotBecomeZero(@TempDir Path folder) {
        TableRow undefined =
                Tables.first(Raw.field("F6.2", "-99.00", "TNULL1='-99.00'").toBytes());

        Outcome.edit(
                        folder,
                        Raw.field("F6.2", " 12.50"),
                        edit -> edit.append(1, edit.file().hdu(1).schema(), List.of(undefined)))
                .warned("blanks, which mean 0");
    }

    @Test
    void aColumnThatTookADroppedOnesNameIsRefusedForATableThatHasBoth() {
        Outcome.refused("a column of each name", () -> first(withOneMoreColumn(), corrected()));
    }

    @Test
    void aColumnThatTookADroppedOnesNameIsRefusedForARowThatHasBoth() {
        Outcome.refused(
                "a column of each name",
                () -> written(corrected(), Tables.first(withOneMoreColumn().toBytes())));
    }

    @Test
    void swappedNamesAreNotIgnoredInATableWithOneMoreColumn() {
        TableSchema schema = schema(Raw.byteRow("0102", "TTYPE1='X'", "TTYPE2='Y'"));
        TableSchema swapped =
                schema.with(schema.column("X").withName("Y"), schema.column("Y").withName("X"));

        Outcome.refused(
                "a column of each name",
                () -> first(Raw.byteRow("050607", "TTYPE1='X'", "TTYPE2='Y'", "TTYPE3='Z'"), swapped));
    }

    @Test
    void aColumnFromASecondTableDoesNotTakeItsNamesakesValueInARowThatLacksIt() {
        Raw green = Raw.byteRow("0102", "TTYPE1='ID'", "TTYPE2='FLUX'", "FILTER='g'");
        Raw red = Raw.byteRow("0709", "TTYPE1='ID'", "TTYPE2='FLUX'", "FILTER='r'");
        TableSchema both = schema(green).with(schema(red).column("FLUX").withName("FLUX_R"));

        Outcome.refused("the row has no column FLUX_R", () -> written(both, Tables.first(green.toBytes())));
        Outcome.refused("FLUX_R", () -> first(green, both));
    }

    @Test
    void twoColumnsThatDifferInCaseAreNotReadFromOne() {
        Outcome.refused("E_Teff", () -> first(Raw.byteRow("05", "TTYPE1='e_Teff'"), withBothErrors()));
    }

    @Test
    void twoColumnsThatDifferInCaseAreNotWrittenFromOne() {
        Outcome.refused(
                "the row has no column E_Teff",
                () -> written(
                        withBothErrors(),
                        Tables.first(Raw.byteRow("05", "TTYPE1='e_Teff'").toBytes())));
    }

    @Test
    void aKeywordDoesNotStandUnseenForAStoredColumnThatATableLacks() {
        TableSchema sources = schema(Raw.byteRow("0102", "TTYPE1='ID'", "TTYPE2='RA'"));

        Outcome.refused("RA", () -> first(Raw.byteRow("0105", "TTYPE1='ID'", "TTYPE2='ALPHA'", "RA=83"), sources));
    }

    @Test
    void aRowThatAProgramMadeHasNoTimeReferenceOfItsTemplate() {
        TableSchema template = schema(Raw.byteRow("01", "TTYPE1='TIME'", "MJDREF=50814.0", "TIMESYS='TT'"));

        byte[] file = Tables.written(
                        template, Header.of(Card.of("MJDREF", 58000.0), Card.of("TIMESYS", "TT")), template.row(7))
                .quietly();

        assertThat(Tables.first(file).getLong("TIME")).isEqualTo(7);
    }
}
