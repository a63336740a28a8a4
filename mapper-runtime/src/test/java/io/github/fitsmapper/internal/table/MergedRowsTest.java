package io.github.fitsmapper.internal.table;

import static io.github.fitsmapper.testing.Fixtures.sky;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rows of one table in another, whose units, times, coordinates or shapes differ. */
class MergedRowsTest {
    private static FitsFile timed(String reference) {
        return Raw.byteRow("01", "TTYPE1='TIME'", "TUNIT1='s'", "TIMESYS='TT'", "MJDREF=" + reference)
                .open();
    }

    private static Outcome<byte[]> merged(FitsFile a, FitsFile b) {
        return Tables.written(a.hdu(1).schema(), a.hdu(1).header(), Tables.first(a.hdu(1)), Tables.first(b.hdu(1)));
    }

    @Test
    void rowsInAnotherCelestialFrameAreNotMergedUnseen() {
        try (FitsFile a = sky("RADESYS='ICRS'");
                FitsFile b = sky("RADESYS='FK4'", "EQUINOX=1950.0")) {
            Tables.written(a.hdu(1).schema(), a.hdu(1).header(), Tables.first(b.hdu(1)))
                    .warned("a table with RADESYS = 'FK4', and this one has RADESYS = 'ICRS'");
        }
    }

    @Test
    void rowsWithARotationThatTheTableLacksAreNotMergedUnseen() {
        try (FitsFile a = sky();
                FitsFile b = sky("TCROT2=30.0")) {
            Tables.written(a.hdu(1).schema(), a.hdu(1).header(), Tables.first(b.hdu(1)))
                    .warned("a table with TCROT2 = 30.0, and this one has no such card");
        }
    }

    @Test
    void timesAreHeldAgainstAHeaderThatAProgramMade() {
        try (FitsFile a = timed("50814.0")) {
            Header template = Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 51910.0));
            Outcome.refused(
                    "the row's times count in",
                    () -> Tables.written(a.hdu(1).schema(), template, Tables.first(a.hdu(1))));
        }
    }

    @Test
    void timesFromTwoReferencesAreNotMixedInATableThatHasNone() {
        try (FitsFile a = timed("50814.0");
                FitsFile b = timed("51910.0")) {
            Outcome.refused(
                    "the row's times count in",
                    () -> Outcome.write(out ->
                            out.add(a.hdu(1).schema(), List.of(Tables.first(a.hdu(1)), Tables.first(b.hdu(1))))));
        }
    }

    @Test
    void aRowThatIsReadThroughAWidenedColumnRemembersItsTable() {
        try (FitsFile a = timed("50814.0");
                FitsFile b = timed("51910.0")) {
            TableSchema wide = a.hdu(1).schema().with(ColumnInfo.of("TIME", double.class));
            Outcome.refused(
                    "the row's times count in",
                    () -> Tables.written(
                            wide, a.hdu(1).header(), b.hdu(1).rows(wide).get(0)));
        }
    }

    @Test
    void aValueThatIsSetIsNotSaidToHaveOtherCoordinates() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='X'", "TCRVL1=10.0").open();
                FitsFile b = Raw.byteRow("01", "TTYPE1='X'", "TCRVL1=20.0").open()) {
            byte[] file = Tables.written(
                            a.hdu(1).schema(),
                            a.hdu(1).header(),
                            Tables.first(b.hdu(1)).with("X", 11))
                    .quietly();
            assertThat(Tables.first(file).getLong("X")).isEqualTo(11);
        }
    }

    @Test
    void aColumnThatItsTypeMarksAsTimeIsHeldAgainstTheTablesReference() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='EPOCH'", "TCTYP1='TT'", "TCUNI1='s'", "MJDREF=50814.0")
                        .open();
                FitsFile b = Raw.byteRow("01", "TTYPE1='EPOCH'", "TCTYP1='TT'", "TCUNI1='s'", "MJDREF=51910.0")
                        .open()) {
            Outcome.refused(
                    "column EPOCH: the row's times count in",
                    () -> Tables.written(a.hdu(1).schema(), a.hdu(1).header(), Tables.first(b.hdu(1))));
        }
    }

    @Test
    void aRowThatIsReadThroughAWidenedColumnRemembersItsUnit() {
        try (FitsFile a = Raw.cell("B", "01", "TUNIT1='eV'").open();
                FitsFile b = Raw.cell("B", "01", "TUNIT1='keV'").open()) {
            TableSchema wide = a.hdu(1).schema().with(ColumnInfo.of("V", double.class));
            Outcome.refused(
                    "is in keV, and the table's is in eV",
                    () -> Tables.written(
                            wide, a.hdu(1).header(), b.hdu(1).rows(wide).get(0)));
        }
    }

    @Test
    void valuesInTwoUnitsAreNotMixedInAColumnThatHasNone() {
        TableRow one = Tables.first(Raw.cell("B", "01", "TUNIT1='eV'").toBytes());
        TableRow other = Tables.first(Raw.cell("B", "01", "TUNIT1='keV'").toBytes());
        Outcome.refused(
                "is in keV, and the table's is in eV",
                () -> Tables.written(TableSchema.of("T", ColumnInfo.of("V", double.class)), Header.EMPTY, one, other));
    }

    @Test
    void rowsWithOtherCoordinatesAreNotMergedUnseen() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='X'", "TCTYP1='DETX'", "TCRVL1=10.0")
                        .open();
                FitsFile b = Raw.byteRow("01", "TTYPE1='X'", "TCTYP1='DETX'", "TCRVL1=200.0")
                        .open()) {
            Outcome.write(out -> out.add(a.hdu(1).schema(), List.of(Tables.first(b.hdu(1)))))
                    .warned("a table with TCRVL1 = 200.0, and this one has TCRVL1 = 10.0");
        }
    }

    @Test
    void aRowInAUnitThatCannotBeComparedIsWarnedOfInWritingToo() {
        TableRow row = Tables.first(Raw.cell("B", "01", "TUNIT1='ticks'").toBytes());
        try (FitsFile a = Raw.cell("B", "01", "TUNIT1='s'").open()) {
            Tables.written(a.hdu(1).schema(), Header.EMPTY, row).warned("is in ticks, and the table's is in s");
        }
    }

    @Test
    void aStoredValueInAnotherUnitIsRefusedByAColumnThatWasGivenAUnit() {
        TableRow row = Tables.first(Raw.cell("B", "01", "TUNIT1='MeV'").toBytes());
        TableSchema made = TableSchema.of("T", ColumnInfo.of("V", double.class).withUnit("keV"));
        Outcome.refused("is in MeV, and the table's is in keV", () -> Tables.written(made, Header.EMPTY, row));
    }

    @Test
    void aCellOfAnotherShapeIsRefusedByDeclaredDims() {
        TableRow row =
                Tables.first(Raw.cell("6B", "010203040506", "TDIM1='(2,3)'").toBytes());
        TableSchema made = TableSchema.of("T", ColumnInfo.of("V", short[].class).withDims(2, 3));
        Outcome.refused(
                "has the shape {3, 2}, but the schema's has {2, 3}", () -> Tables.written(made, Header.EMPTY, row));
    }

    @Test
    void rowsThatPassTstopAreWarnedOf() {
        try (FitsFile a = Raw.byteRow("05", "TTYPE1='TIME'", "MJDREF=51910.0", "TSTART=0.0", "TSTOP=10.0")
                        .open();
                FitsFile b = Raw.byteRow("69", "TTYPE1='TIME'", "MJDREF=51910.0", "TSTART=100.0", "TSTOP=110.0")
                        .open()) {
            merged(a, b).warned("times outside the span of TSTART and TSTOP");
        }
    }

    @Test
    void timesAtTheSpacecraftAndAtTheGeocentreAreNotMergedUnseen() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='TIME'", "TIMESYS='TT'", "MJDREF=51910.0", "TIMEREF='LOCAL'")
                        .open();
                FitsFile b = Raw.byteRow(
                                "02", "TTYPE1='TIME'", "TIMESYS='TT'", "MJDREF=51910.0", "TIMEREF='GEOCENTRIC'")
                        .open()) {
            merged(a, b).warned("some rows have times at GEOCENTRIC, and the table at TOPOCENTER");
        }
    }

    @Test
    void barycentricInstantsAreNotMergedUnseenWithLocalOnes() {
        TableSchema instants =
                TableSchema.of("T", ColumnInfo.of("TIME", Instant.class).withForm("29A"));
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='TIME'", "TIMESYS='TT'", "MJDREF=51910.0", "TIMEREF='LOCAL'")
                        .open();
                FitsFile b = Raw.byteRow(
                                "02", "TTYPE1='TIME'", "TIMESYS='TDB'", "MJDREF=51910.0", "TIMEREF='SOLARSYSTEM'")
                        .open()) {
            Tables.written(instants, a.hdu(1).header(), b.hdu(1).rows(instants).get(0))
                    .warned("some rows have times at BARYCENTER, and the table at TOPOCENTER");
        }
    }

    @Test
    void timesWithTwoOffsetsAndNoReferenceAreNotMergedUnseen() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='TIME'", "TUNIT1='s'", "TIMEZERO=1000.0")
                        .open();
                FitsFile b = Raw.byteRow("02", "TTYPE1='TIME'", "TUNIT1='s'", "TIMEZERO=1100.0")
                        .open()) {
            merged(a, b).warned("the row's times count in");
        }
    }

    @Test
    void datesInTwoScalesAreNotMergedUnseen() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='MJD'", "TUNIT1='d'", "TIMESYS='UTC'")
                        .open();
                FitsFile b = Raw.byteRow("02", "TTYPE1='MJD'", "TUNIT1='d'", "TIMESYS='TDB'")
                        .open()) {
            Outcome.refused("column MJD: the row's times count in", () -> merged(a, b));
        }
    }

    @Test
    void aCellOfOneElementJoinsAColumnOfSingleValues() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='VIS2DATA'").open();
                FitsFile b =
                        Raw.byteRow("02", "TTYPE1='VIS2DATA'", "TDIM1='(1)'").open()) {
            merged(a, b).quietly();
            merged(b, a).quietly();
        }
    }

    @Test
    void aRefusalNamesItsPlaceOnce() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='E'", "TUNIT1='eV'").open();
                FitsFile b = Raw.byteRow("01", "TTYPE1='E'", "TUNIT1='keV'").open()) {
            assertThatThrownBy(() -> merged(a, b))
                    .message()
                    .containsOnlyOnce("HDU 1")
                    .contains("row 1");
        }
    }
}
