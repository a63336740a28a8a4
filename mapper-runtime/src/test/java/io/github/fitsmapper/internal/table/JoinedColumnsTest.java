package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Columns and rows of two tables in one, where their names are alike and what they mean is not. */
class JoinedColumnsTest {
    private static final String OTHER_SHAPE = "has the shape {3, 2}, but the schema's has {2, 3}";
    private static final String LOST_UNIT = "read with the unit mJy, which this column lacks";
    private static final String OTHER_SCALE = "the row's times count in";

    private static Raw cells(String... cards) {
        return Raw.cell("6B", "010203040506", cards);
    }

    private static TableRow first(Raw table) {
        return Tables.first(table.toBytes());
    }

    private static TableSchema widened(Hdu hdu) {
        return hdu.schema().with(hdu.schema().column("V").withForm("6J"));
    }

    private static Outcome<byte[]> merged(Raw table, Raw more) {
        try (FitsFile file = table.open()) {
            return Tables.written(file.hdu(1).schema(), file.hdu(1).header(), Tables.first(file.hdu(1)), first(more));
        }
    }

    private static Outcome<byte[]> appended(Path folder, Raw table, Raw more) {
        try (FitsFile file = more.open()) {
            TableSchema schema = file.hdu(1).schema();
            return Outcome.edit(
                    folder, table, edit -> edit.append(1, schema, file.hdu(1).rows(schema)));
        }
    }

    private static Raw inUtcWithNoReference() {
        return Raw.byteRow("01", "TTYPE1='TIME'", "TIMESYS='UTC'");
    }

    private static Raw inTtWithAReference() {
        return Raw.byteRow("01", "TTYPE1='TIME'", "TIMESYS='TT'", "MJDREF=50814.0");
    }

    @Test
    void columnsOfTwoTablesThatDifferOnlyInCaseAreNotJoined() {
        try (FitsFile magnitudes = Raw.byteRow("02", "TTYPE1='B'").open();
                FitsFile latitudes = Raw.byteRow("07", "TTYPE1='b'").open()) {
            Outcome.refused(
                    "FITS does not tell b from the column B",
                    () -> TableSchema.of(
                            "T",
                            List.of(
                                    magnitudes.hdu(1).schema().column("B"),
                                    latitudes.hdu(1).schema().column("b"))));
        }
    }

    @Test
    void twoNewColumnsThatDifferOnlyInCaseAreNotAddedAtOnce() {
        TableSchema schema = TableSchema.of("T", ColumnInfo.of("ID", int.class));
        Outcome.refused(
                "FITS does not tell R from the column r",
                () -> schema.with(ColumnInfo.of("r", float.class), ColumnInfo.of("R", float.class)));
    }

    @Test
    void timesInAnotherScaleAreWarnedOfThoughOnlyTheRowsHaveAReference() {
        merged(inUtcWithNoReference(), inTtWithAReference()).warned(OTHER_SCALE);
    }

    @Test
    void timesInAnotherScaleAreWarnedOfThoughOnlyTheTableHasAReference(@TempDir Path folder) {
        appended(folder, inTtWithAReference(), inUtcWithNoReference()).warned(OTHER_SCALE);
    }

    @Test
    void aUnitThatASiblingTableLacksIsNotLostUnseen() {
        merged(cells(), cells("TUNIT1='mJy'")).warned(LOST_UNIT);
    }

    @Test
    void aUnitIsNotLostUnseenInAppendingToASiblingTable(@TempDir Path folder) {
        appended(folder, cells(), cells("TUNIT1='mJy'")).warned(LOST_UNIT);
    }

    @Test
    void aUnitIsNotLostUnseenUnderTheHeaderOfASiblingThatNeverHadOne() {
        try (FitsFile bare = cells().open();
                FitsFile file = cells("TUNIT1='mJy'").open()) {
            Tables.written(file.hdu(1).schema(), bare.hdu(1).header(), Tables.first(file.hdu(1)))
                    .warned(LOST_UNIT);
        }
    }

    @Test
    void coordinatesThatASiblingTableLacksAreNotLostUnseen() {
        merged(Raw.cell("B", "01"), Raw.cell("B", "01", "TCTYP1='WAVE'", "TCRVL1=5.0"))
                .warned("read with coordinates, which this column lacks");
    }

    @Test
    void aShapeThatASiblingTableLacksIsNotLostUnseen() {
        merged(cells(), cells("TDIM1='(2,3)'")).warned("read with the shape {3, 2}, which this column lacks");
    }

    @Test
    void aCellOfAnotherShapeIsRefusedByAWidenedColumn() {
        try (FitsFile file = cells("TDIM1='(3,2)'").open()) {
            Outcome.refused(
                    OTHER_SHAPE,
                    () -> Tables.written(widened(file.hdu(1)), file.hdu(1).header(), first(cells("TDIM1='(2,3)'"))));
        }
    }

    @Test
    void aCellThatIsReadThroughAWidenedColumnRemembersItsShape(@TempDir Path folder) {
        try (FitsFile file = cells("TDIM1='(2,3)'").open()) {
            Outcome.refused(
                    OTHER_SHAPE,
                    () -> Outcome.edit(
                            folder,
                            cells("TDIM1='(3,2)'"),
                            edit -> edit.append(
                                    1, edit.file().hdu(1).schema(), file.hdu(1).rows(widened(file.hdu(1))))));
        }
    }

    @Test
    void aCellThatIsReadThroughAMadeColumnRemembersItsShape() {
        try (FitsFile table = cells("TDIM1='(3,2)'").open();
                FitsFile file = cells("TDIM1='(2,3)'").open()) {
            TableRow row = file.hdu(1)
                    .rows(TableSchema.of("", ColumnInfo.of("V", int[].class)))
                    .get(0);
            Outcome.refused(OTHER_SHAPE, () -> Tables.written(table.hdu(1).schema(), Header.EMPTY, row));
        }
    }

    @Test
    void timesThatAreWrittenWithoutTheirHeaderAreWarnedOf() {
        try (FitsFile file =
                Raw.byteRow("01", "TTYPE1='TIME'", "MJDREF=50814.0").open()) {
            Tables.written(file.hdu(1).schema(), Header.EMPTY, Tables.first(file.hdu(1)))
                    .warned("read with a reference time");
        }
    }

    @Test
    void aColumnOfTimesFromATableWithAnotherReferenceIsWarnedOf() {
        try (FitsFile one = Raw.byteRow("01", "TTYPE1='PHA'", "MJDREF=50814.0").open();
                FitsFile other =
                        Raw.byteRow("01", "TTYPE1='TIME'", "MJDREF=51910.0").open()) {
            TableSchema both = one.hdu(1).schema().with(other.hdu(1).schema().column("TIME"));
            Tables.written(both, one.hdu(1).header(), Tables.first(one.hdu(1)).with("TIME", 1))
                    .warned("in its own table its times counted");
        }
    }
}
