package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Fixtures.sky;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which cards a column gets from its schema, and which from the table's header. */
class SchemaCardsTest {
    @Test
    void aColumnFromASiblingTableKeepsItsUnitUnderThisTablesHeader() {
        try (FitsFile a = Raw.byteRow("0102", "TTYPE1='ID'", "TTYPE2='FLUX'", "TUNIT2='Jy'")
                        .open();
                FitsFile b = Raw.byteRow("0107", "TTYPE1='ID'", "TTYPE2='FLUX'", "TUNIT2='mJy'")
                        .open()) {
            TableSchema joined = a.hdu(1).schema().with(b.hdu(1).schema().column("FLUX"));
            TableRow row =
                    Tables.first(a.hdu(1)).with("FLUX", Tables.first(b.hdu(1)).get("FLUX"));
            byte[] file = Tables.written(joined, a.hdu(1).header(), row).quietly();
            assertThat(Raw.value(file, 1, "TUNIT2")).isEqualTo("mJy");
        }
    }

    @Test
    void twoRenamedColumnsOfSiblingTablesKeepTheirOwnCards() {
        try (FitsFile a = Raw.byteRow("02", "TTYPE1='FLUX'", "TUNIT1='Jy'").open();
                FitsFile b = Raw.byteRow("07", "TTYPE1='FLUX'", "TUNIT1='mJy'").open()) {
            TableSchema joined = TableSchema.of(
                    "T",
                    b.hdu(1).schema().column("FLUX").withName("FLUX_B"),
                    a.hdu(1).schema().column("FLUX").withName("FLUX_A"));
            TableRow row =
                    Tables.first(a.hdu(1)).with("FLUX_B", Tables.first(b.hdu(1)).get("FLUX"));
            byte[] file = Tables.written(joined, a.hdu(1).header(), row).quietly();
            assertThat(Raw.value(file, 1, "TUNIT1")).isEqualTo("mJy");
        }
    }

    @Test
    void aJoinUnderBothHeadersKeepsEachUnit() {
        try (FitsFile a = Raw.byteRow("02", "TTYPE1='PI'", "TUNIT1='eV'", "TLMAX1=200")
                        .open();
                FitsFile b = Raw.byteRow("07", "TTYPE1='FLUX'", "TUNIT1='mJy'").open()) {
            TableSchema joined = a.hdu(1).schema().with(b.hdu(1).schema().column("FLUX"));
            byte[] file = Tables.written(joined, a.hdu(1).header().with(b.hdu(1).header()), joined.row(2, 7))
                    .quietly();
            assertThat(Raw.value(file, 1, "TUNIT1")).isEqualTo("eV");
        }
    }

    @Test
    void celestialColumnsBringTheirFrame() {
        try (FitsFile a = sky("RADESYS='FK4'", "EQUINOX=1950.0")) {
            byte[] file = Outcome.write(out -> out.add(a.hdu(1).schema(), List.of(Tables.first(a.hdu(1)))))
                    .quietly();
            assertThat(Raw.cards(file, 1)).anyMatch(card -> card.contains("FK4"));
        }
    }

    @Test
    void oneNewCoordinateCardDoesNotTakeTheOthersAway() {
        try (FitsFile a =
                Raw.byteRow("01", "TTYPE1='X'", "TCTYP1='DETX'", "TCDLT1=0.5").open()) {
            byte[] file = Tables.written(a.hdu(1).schema(), Header.of(Card.of("TCUNI1", "mm")), Tables.first(a.hdu(1)))
                    .quietly();
            assertThat(Raw.value(file, 1, "TCDLT1")).isEqualTo("0.5");
        }
    }

    @Test
    void aCardThatIsTakenOutOfASiblingsHeaderStaysOut() {
        Raw raw = Raw.byteRow("05", "TTYPE1='PI'", "TLMAX1=9");
        try (FitsFile a = raw.open();
                FitsFile b = raw.open()) {
            TableSchema schema = a.hdu(1).schema();
            byte[] file = Tables.written(
                            schema,
                            b.hdu(1).header().without("TLMAX1"),
                            b.hdu(1).rows(schema).get(0).with("PI", 99))
                    .quietly();
            assertThat(Raw.value(file, 1, "TLMAX1")).isNull();
        }
    }

    @Test
    void aColumnFromAnotherTableKeepsItsUnitUnderThisTablesHeader() {
        try (FitsFile a = Raw.byteRow("0102", "TTYPE1='ID'", "TTYPE2='FLUX'", "TUNIT2='Jy'")
                        .open();
                FitsFile b = Raw.byteRow("07", "TTYPE1='FLUX'", "TUNIT1='mJy'").open()) {
            TableSchema joined = a.hdu(1).schema().with(b.hdu(1).schema().column("FLUX"));
            byte[] file =
                    Tables.written(joined, a.hdu(1).header(), joined.row(1, 7)).quietly();
            assertThat(Raw.value(file, 1, "TUNIT2")).isEqualTo("mJy");
        }
    }

    @Test
    void theHeaderOfATableInAnotherUnitIsRefused() {
        try (FitsFile a = Raw.byteRow("01", "TTYPE1='X'", "TUNIT1='mm'", "TCRVL1=10.0")
                        .open();
                FitsFile b = Raw.byteRow("07", "TTYPE1='X'", "TUNIT1='m'", "TCRVL1=200.0")
                        .open()) {
            Outcome.refused(
                    "is in m, and the table's is in mm",
                    () -> Tables.written(b.hdu(1).schema(), a.hdu(1).header(), Tables.first(b.hdu(1))));
        }
    }

    @Test
    void aRenamedColumnKeepsItsCardsUnderTheHeaderOfASiblingFile() {
        Raw raw =
                Raw.byteRow("010203", "TTYPE1='T'", "TTYPE2='PI'", "TUNIT2='chan'", "TTYPE3='PI_CORR'", "TUNIT3='eV'");
        try (FitsFile a = raw.open();
                FitsFile b = raw.open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema slim = schema.without("PI", "PI_CORR")
                    .with(schema.column("PI_CORR").withName("PI"));
            byte[] file = Tables.written(
                            slim, b.hdu(1).header(), b.hdu(1).rows(slim).get(0))
                    .quietly();
            assertThat(Raw.value(file, 1, "TUNIT2")).isEqualTo("eV");
        }
    }

    @Test
    void aColumnThatIsSetAsideUnderANewNameKeepsItsCards() {
        try (FitsFile a =
                Raw.byteRow("05", "TTYPE1='PHA'", "TUNIT1='chan'", "TLMAX1=255").open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema wider =
                    schema.with(schema.column("PHA").withName("PHA_OLD"), ColumnInfo.of("PHA", double.class));
            byte[] file =
                    Tables.written(wider, Header.EMPTY, wider.row(900.5, 5)).quietly();
            assertThat(Raw.cards(file, 1))
                    .anyMatch(card -> card.startsWith("TUNIT2"))
                    .anyMatch(card -> card.startsWith("TLMAX2"))
                    .noneMatch(card -> card.startsWith("TLMAX1"));
        }
    }

    @Test
    void aColumnKeepsItsCoordinatesWhenACopyOfItStandsFirst() {
        try (FitsFile a =
                Raw.byteRow("05", "TTYPE1='X'", "TCTYP1='DETX'", "TCDLT1=0.5").open()) {
            ColumnInfo x = a.hdu(1).schema().column("X");
            byte[] file = Tables.written(
                            TableSchema.of("T", x.withName("X0"), x), a.hdu(1).header(), Tables.first(a.hdu(1)))
                    .quietly();
            assertThat(Stream.of("TCDLT1", "TCDLT2").map(key -> Raw.value(file, 1, key)))
                    .containsExactly("0.5", "0.5");
        }
    }

    @Test
    void aColumnInANewUnitDoesNotBringLimitsInTheOldOne() {
        try (FitsFile a = Raw.cell("J", "00001770", "TUNIT1='eV'", "TLMIN1=200", "TLMAX1=12000")
                .open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema kev = schema.with(schema.column("V").withUnit("keV"));
            byte[] file = Tables.written(
                            kev, Header.EMPTY, Tables.first(a.hdu(1)).with("V", 6))
                    .warned("card TLMIN1: it was left out, since it describes values in eV");
            assertThat(Raw.value(file, 1, "TLMIN1")).isNull();
        }
    }

    @Test
    void aCardThatIsTakenOutOfTheHeaderStaysOut() {
        try (FitsFile a =
                Raw.byteRow("05", "TTYPE1='X'", "TCROT1=30.0", "TLMAX1=9").open()) {
            Hdu hdu = a.hdu(1);
            byte[] file = Tables.written(hdu.schema(), hdu.header().without("TCROT1"), Tables.first(hdu))
                    .quietly();
            assertThat(Raw.value(file, 1, "TCROT1")).isNull();
        }
    }

    @Test
    void anEditedCardFollowsAColumnThatTakesTheNameOfADroppedOne() {
        try (FitsFile a = Raw.byteRow("010203", "TTYPE1='T'", "TTYPE2='PI'", "TTYPE3='PI_CORR'", "TLMAX3=100")
                .open()) {
            Hdu hdu = a.hdu(1);
            TableSchema slim = hdu.schema()
                    .without("PI", "PI_CORR")
                    .with(hdu.schema().column("PI_CORR").withName("PI"));
            byte[] file = Tables.written(slim, hdu.header().withValue(Card.of("TLMAX3", 200)), Tables.first(hdu))
                    .quietly();
            assertThat(Raw.value(file, 1, "TLMAX2")).isEqualTo("200");
        }
    }

    @Test
    void aNameAndVersionThatAreSetInTheHeaderAreNotLostToTheSchemas() {
        try (FitsFile a =
                Raw.byteRow("05", "TTYPE1='X'", "EXTNAME='EVENTS'", "EXTVER=1").open()) {
            Hdu hdu = a.hdu(1);
            Header renamed = hdu.header().with(Card.of("EXTNAME", "HARD"), Card.of("EXTVER", 2));
            byte[] file =
                    Tables.written(hdu.schema(), renamed, Tables.first(hdu)).quietly();
            assertThat(Stream.of("EXTNAME", "EXTVER").map(key -> Raw.value(file, 1, key)))
                    .containsExactly("HARD", "2");
        }
    }

    @Test
    void aCardThatAProgramMadeIsNotDroppedUnseenWithAnOldColumn() {
        try (FitsFile a = Raw.byteRow("0102", "TTYPE1='PI'", "TTYPE2='RAWX'").open()) {
            Hdu hdu = a.hdu(1);
            TableSchema slim = hdu.schema().without("RAWX").with(ColumnInfo.of("RATE", double.class));
            Tables.written(slim, hdu.header().with(Card.of("TLMIN2", 0.0)), slim.row(1, 0.5))
                    .warned("card TLMIN2: it was left out, since it is about the column RAWX");
        }
    }

    @Test
    void aUnitThatIsChangedInTheHeaderDoesNotKeepLimitsInTheOldOne() {
        try (FitsFile a = Raw.byteRow("C8", "TTYPE1='ENERGY'", "TUNIT1='mm'", "TLMIN1=100", "TLMAX1=250")
                .open()) {
            Header cards = a.hdu(1).header().withValue(Card.of("TUNIT1", "cm"));
            byte[] file = Tables.written(
                            a.hdu(1).schema(), cards, Tables.first(a.hdu(1)).with("ENERGY", 20))
                    .warned("card TLMIN1: it was left out, since it describes values in mm");
            assertThat(Raw.value(file, 1, "TLMIN1")).isNull();
        }
    }

    @Test
    void aColumnNamedAfterAKeywordOfAColumnThatMovesIsWarnedOf() {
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
            Tables.written(a.hdu(1).schema().without("SCAN"), a.hdu(1).header(), Tables.first(a.hdu(1)))
                    .warned("column TUNIT2: its name makes it describe DATA, which no longer has the number 2");
        }
    }

    @Test
    void aCopyOfOneCelestialColumnBesideThePairIsNotSaidToLeaveOneOut() {
        try (FitsFile a = Raw.byteRow("0102", "TTYPE1='X'", "TTYPE2='Y'", "TCTYP1='RA---TAN'", "TCTYP2='DEC--TAN'")
                .open()) {
            TableSchema schema = a.hdu(1).schema();
            assertThat(Tables.written(
                                    schema.with(schema.column("X").withName("X0")),
                                    a.hdu(1).header(),
                                    Tables.first(a.hdu(1)))
                            .warnings())
                    .noneMatch(warning -> warning.contains("left out"));
        }
    }
}
