package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A table that is merged, slimmed or converted has cards that are true of all its rows, or the writer says why not. */
class MergedTablesTruthTest {
    private static FitsFile bytes(String row, String... cards) {
        int count = row.length() / 2;
        Stream<String> forms = Stream.iterate(1, n -> n + 1).limit(count).map(n -> "TFORM" + n + "='B'");
        return Raw.primary()
                .table(1, row, "", count, Stream.concat(forms, Stream.of(cards)).toArray(String[]::new))
                .open();
    }

    private static TableRow first(FitsFile file) {
        return file.hdu(1).rows(file.hdu(1).schema()).get(0);
    }

    private static Outcome<byte[]> table(TableSchema schema, Header cards, TableRow... rows) {
        return Outcome.write(out -> {
            try (RowWriter<TableRow> table = out.table(schema, cards)) {
                table.addAll(List.of(rows));
            }
        });
    }

    private static Outcome<byte[]> merged(FitsFile a, FitsFile b) {
        return table(a.hdu(1).schema(), a.hdu(1).header(), first(a), first(b));
    }

    @Test
    void aMergeDoesNotKeepATstopThatItsRowsPass() {
        try (FitsFile a = bytes("05", "TTYPE1='TIME'", "MJDREF=51910.0", "TSTART=0.0", "TSTOP=10.0");
                FitsFile b = bytes("69", "TTYPE1='TIME'", "MJDREF=51910.0", "TSTART=100.0", "TSTOP=110.0")) {
            Outcome.rightOrSaid(
                    () -> merged(a, b),
                    file -> assertThat(Raw.value(file, 1, "TSTOP")).isNotEqualTo("10.0"));
        }
    }

    @Test
    void timesAtTheSpacecraftAndAtTheGeocentreAreNotMergedUnseen() {
        try (FitsFile a = bytes("01", "TTYPE1='TIME'", "TIMESYS='TT'", "MJDREF=51910.0", "TIMEREF='LOCAL'");
                FitsFile b = bytes("02", "TTYPE1='TIME'", "TIMESYS='TT'", "MJDREF=51910.0", "TIMEREF='GEOCENTRIC'")) {
            Outcome.rightOrSaid(
                    () -> merged(a, b),
                    file -> assertThat(Raw.value(file, 1, "TIMEREF")).isNotEqualTo("LOCAL"));
        }
    }

    @Test
    void barycentricInstantsAreNotMergedUnseenWithLocalOnes() {
        TableSchema instants =
                TableSchema.of("T", ColumnInfo.of("TIME", Instant.class).withForm("29A"));
        try (FitsFile a = bytes("01", "TTYPE1='TIME'", "TIMESYS='TT'", "MJDREF=51910.0", "TIMEREF='LOCAL'");
                FitsFile b = bytes("02", "TTYPE1='TIME'", "TIMESYS='TDB'", "MJDREF=51910.0", "TIMEREF='SOLARSYSTEM'")) {
            Outcome.rightOrSaid(
                    () -> table(
                            instants, a.hdu(1).header(), b.hdu(1).rows(instants).get(0)),
                    file -> assertThat(Raw.value(file, 1, "TIMEREF")).isNotEqualTo("LOCAL"));
        }
    }

    @Test
    void timesWithTwoOffsetsAndNoReferenceAreNotMergedUnseen() {
        try (FitsFile a = bytes("01", "TTYPE1='TIME'", "TUNIT1='s'", "TIMEZERO=1000.0");
                FitsFile b = bytes("02", "TTYPE1='TIME'", "TUNIT1='s'", "TIMEZERO=1100.0")) {
            Outcome.rightOrSaid(
                    () -> merged(a, b),
                    file -> assertThat(Outcome.read(file, open -> open.hdu(1).values("TIME", double[].class))
                                    .value())
                            .containsExactly(1, 102));
        }
    }

    @Test
    void datesInTwoScalesAreNotMergedUnseen() {
        try (FitsFile a = bytes("01", "TTYPE1='MJD'", "TUNIT1='d'", "TIMESYS='UTC'");
                FitsFile b = bytes("02", "TTYPE1='MJD'", "TUNIT1='d'", "TIMESYS='TDB'")) {
            Outcome.rightOrSaid(
                    () -> merged(a, b),
                    file -> assertThat(Raw.value(file, 1, "TIMESYS")).isNotEqualTo("UTC"));
        }
    }

    @Test
    void aUnitThatIsChangedInTheHeaderDoesNotKeepLimitsInTheOldOne() {
        try (FitsFile a = bytes("C8", "TTYPE1='ENERGY'", "TUNIT1='mm'", "TLMIN1=100", "TLMAX1=250")) {
            Header cards = a.hdu(1).header().withValue(Card.of("TUNIT1", "cm"));
            Outcome.rightOrSaid(
                    () -> table(a.hdu(1).schema(), cards, first(a).with("ENERGY", 20)),
                    file -> assertThat(Raw.value(file, 1, "TLMIN1")).isNotEqualTo("100"));
        }
    }

    @Test
    void columnsNamedAfterAKeywordOfTheDataColumnDoNotComeToDescribeAnother() {
        Raw spectra = Raw.primary()
                .table(
                        1,
                        "01024B",
                        "",
                        3,
                        "TTYPE1='SCAN'",
                        "TFORM1='B'",
                        "TTYPE2='DATA'",
                        "TFORM2='B'",
                        "TTYPE3='TUNIT2'",
                        "TFORM3='1A'");
        try (FitsFile a = spectra.open()) {
            Outcome.rightOrSaid(
                    () -> table(a.hdu(1).schema().without("SCAN"), a.hdu(1).header(), first(a)),
                    file -> assertThat(Raw.value(file, 1, "TTYPE2")).isEqualTo("TUNIT1"));
        }
    }

    @Test
    void aCopyOfOneCelestialColumnBesideThePairIsNotSaidToLeaveOneOut() {
        try (FitsFile a = bytes("0102", "TTYPE1='X'", "TTYPE2='Y'", "TCTYP1='RA---TAN'", "TCTYP2='DEC--TAN'")) {
            TableSchema schema = a.hdu(1).schema();
            assertThat(table(
                                    schema.with(schema.column("X").withName("X0")),
                                    a.hdu(1).header(),
                                    first(a))
                            .warnings())
                    .noneMatch(warning -> warning.contains("left out"));
        }
    }

    @Test
    void aCellOfOneElementJoinsAColumnOfSingleValues() {
        try (FitsFile a = bytes("01", "TTYPE1='VIS2DATA'");
                FitsFile b = bytes("02", "TTYPE1='VIS2DATA'", "TDIM1='(1)'")) {
            merged(a, b).quietly();
            merged(b, a).quietly();
        }
    }

    @Test
    void aMisspeltNameInARowIsWarnedOf() {
        try (FitsFile a = bytes("01", "TTYPE1='ENERGY'")) {
            table(a.hdu(1).schema(), a.hdu(1).header(), first(a).with("ENERGI", 2))
                    .warned("Was ENERGY meant");
        }
    }

    @Test
    void aRefusalNamesItsPlaceOnce() {
        try (FitsFile a = bytes("01", "TTYPE1='E'", "TUNIT1='eV'");
                FitsFile b = bytes("01", "TTYPE1='E'", "TUNIT1='keV'")) {
            assertThatThrownBy(() -> merged(a, b))
                    .message()
                    .containsOnlyOnce("HDU 1")
                    .contains("row 1");
        }
    }
}
