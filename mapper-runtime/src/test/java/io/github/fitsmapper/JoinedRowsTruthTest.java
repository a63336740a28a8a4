package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rows and columns that are changed, renamed or joined keep their meaning, or the writer says that they cannot. */
class JoinedRowsTruthTest {
    @FitsTable
    public record Carrier(TableRow others) {}

    private static Raw bytes(String row, String... cards) {
        int count = row.length() / 2;
        Stream<String> forms = Stream.iterate(1, n -> n + 1).limit(count).map(n -> "TFORM" + n + "='B'");
        return Raw.primary()
                .table(1, row, "", count, Stream.concat(forms, Stream.of(cards)).toArray(String[]::new));
    }

    private static FitsFile timed(String reference) {
        return bytes("01", "TTYPE1='TIME'", "TUNIT1='s'", "TIMESYS='TT'", "MJDREF=" + reference)
                .open();
    }

    private static TableRow first(Hdu hdu) {
        return hdu.rows(hdu.schema()).get(0);
    }

    private static TableRow first(byte[] file) {
        return Outcome.read(file, open -> first(open.hdu(1))).value();
    }

    private static Instant firstTime(byte[] file) {
        return Outcome.read(file, open -> open.hdu(1).values("TIME", Instant[].class)[0])
                .value();
    }

    private static Outcome<byte[]> table(TableSchema schema, Header cards, TableRow... rows) {
        return Outcome.write(out -> {
            try (RowWriter<TableRow> table = out.table(schema, cards)) {
                table.addAll(List.of(rows));
            }
        });
    }

    @Test
    void aValueThatIsSetUnderAColumnsNewNameIsWritten() {
        try (FitsFile a = bytes("0102", "TTYPE1='PI'", "TTYPE2='PI_CORR'").open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema slim = schema.without("PI", "PI_CORR")
                    .with(schema.column("PI_CORR").withName("PI"));
            Outcome.rightOrSaid(
                    () -> table(slim, a.hdu(1).header(), first(a.hdu(1)).with("PI", 99)),
                    file -> assertThat(first(file).getLong("PI")).isEqualTo(99));
        }
    }

    @Test
    void aBackupOfAColumnDoesNotTakeTheValueThatReplacesIt() {
        try (FitsFile a = bytes("05", "TTYPE1='PHA'").open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema wider = schema.with(schema.column("PHA").withName("PHA_RAW"));
            Outcome.rightOrSaid(
                    () -> table(wider, a.hdu(1).header(), first(a.hdu(1)).with("PHA", 99)),
                    file -> assertThat(first(file).getLong("PHA_RAW")).isEqualTo(5));
        }
    }

    @Test
    void aColumnFromASiblingTableKeepsItsUnitUnderThisTablesHeader() {
        try (FitsFile a = bytes("0102", "TTYPE1='ID'", "TTYPE2='FLUX'", "TUNIT2='Jy'")
                        .open();
                FitsFile b = bytes("0107", "TTYPE1='ID'", "TTYPE2='FLUX'", "TUNIT2='mJy'")
                        .open()) {
            TableSchema joined = a.hdu(1).schema().with(b.hdu(1).schema().column("FLUX"));
            TableRow row = first(a.hdu(1)).with("FLUX", first(b.hdu(1)).get("FLUX"));
            Outcome.rightOrSaid(
                    () -> table(joined, a.hdu(1).header(), row),
                    file -> assertThat(Raw.value(file, 1, "TUNIT2")).isEqualTo("mJy"));
        }
    }

    @Test
    void twoRenamedColumnsOfSiblingTablesKeepTheirOwnCards() {
        try (FitsFile a = bytes("02", "TTYPE1='FLUX'", "TUNIT1='Jy'").open();
                FitsFile b = bytes("07", "TTYPE1='FLUX'", "TUNIT1='mJy'").open()) {
            TableSchema joined = TableSchema.of(
                    "T",
                    b.hdu(1).schema().column("FLUX").withName("FLUX_B"),
                    a.hdu(1).schema().column("FLUX").withName("FLUX_A"));
            TableRow row = first(a.hdu(1)).with("FLUX_B", first(b.hdu(1)).get("FLUX"));
            Outcome.rightOrSaid(
                    () -> table(joined, a.hdu(1).header(), row),
                    file -> assertThat(Raw.value(file, 1, "TUNIT1")).isEqualTo("mJy"));
        }
    }

    @Test
    void aJoinUnderBothHeadersKeepsEachUnit() {
        try (FitsFile a =
                        bytes("02", "TTYPE1='PI'", "TUNIT1='eV'", "TLMAX1=200").open();
                FitsFile b = bytes("07", "TTYPE1='FLUX'", "TUNIT1='mJy'").open()) {
            TableSchema joined = a.hdu(1).schema().with(b.hdu(1).schema().column("FLUX"));
            Outcome.rightOrSaid(
                    () -> table(joined, a.hdu(1).header().with(b.hdu(1).header()), joined.row(2, 7)),
                    file -> assertThat(Raw.value(file, 1, "TUNIT1")).isEqualTo("eV"));
        }
    }

    private static FitsFile sky(String... more) {
        Stream<String> cards = Stream.of(
                "TTYPE1='X'",
                "TTYPE2='Y'",
                "TCTYP1='RA---TAN'",
                "TCTYP2='DEC--TAN'",
                "TCRVL1=10.0",
                "TCRVL2=20.0",
                "TCRPX1=1.0",
                "TCRPX2=1.0",
                "TCDLT1=-0.01",
                "TCDLT2=0.01");
        return bytes("6464", Stream.concat(cards, Stream.of(more)).toArray(String[]::new))
                .open();
    }

    @Test
    void celestialColumnsBringTheirFrame() {
        try (FitsFile a = sky("RADESYS='FK4'", "EQUINOX=1950.0")) {
            Outcome.rightOrSaid(
                    () -> Outcome.write(out -> out.add(a.hdu(1).schema(), List.of(first(a.hdu(1))))),
                    file -> assertThat(Raw.cards(file, 1)).anyMatch(card -> card.contains("FK4")));
        }
    }

    @Test
    void rowsInAnotherCelestialFrameAreNotMergedUnseen() {
        try (FitsFile a = sky("RADESYS='ICRS'");
                FitsFile b = sky("RADESYS='FK4'", "EQUINOX=1950.0")) {
            Outcome.rightOrSaid(
                    () -> table(a.hdu(1).schema(), a.hdu(1).header(), first(b.hdu(1))),
                    file -> assertThat(Raw.value(file, 1, "RADESYS")).isEqualTo("FK4"));
        }
    }

    @Test
    void rowsWithARotationThatTheTableLacksAreNotMergedUnseen() {
        try (FitsFile a = sky();
                FitsFile b = sky("TCROT2=30.0")) {
            Outcome.rightOrSaid(
                    () -> table(a.hdu(1).schema(), a.hdu(1).header(), first(b.hdu(1))),
                    file -> assertThat(Raw.value(file, 1, "TCROT2")).isEqualTo("30.0"));
        }
    }

    @Test
    void oneNewCoordinateCardDoesNotTakeTheOthersAway() {
        try (FitsFile a =
                bytes("01", "TTYPE1='X'", "TCTYP1='DETX'", "TCDLT1=0.5").open()) {
            Outcome.rightOrSaid(
                    () -> table(a.hdu(1).schema(), Header.of(Card.of("TCUNI1", "mm")), first(a.hdu(1))),
                    file -> assertThat(Raw.value(file, 1, "TCDLT1")).isEqualTo("0.5"));
        }
    }

    @Test
    void timesAreHeldAgainstAHeaderThatAProgramMade() {
        try (FitsFile a = timed("50814.0")) {
            Header template = Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 51910.0));
            Outcome.rightOrSaid(
                    () -> table(a.hdu(1).schema(), template, first(a.hdu(1))),
                    file -> assertThat(firstTime(file)).isEqualTo(a.hdu(1).values("TIME", Instant[].class)[0]));
        }
    }

    @Test
    void timesFromTwoReferencesAreNotMixedInATableThatHasNone() {
        try (FitsFile a = timed("50814.0");
                FitsFile b = timed("51910.0")) {
            Outcome.rightOrSaid(
                    () -> Outcome.write(out -> out.add(a.hdu(1).schema(), List.of(first(a.hdu(1)), first(b.hdu(1))))),
                    file -> assertThat(Outcome.read(file, open -> open.hdu(1).values("TIME", double[].class))
                                    .value())
                            .doesNotHaveDuplicates());
        }
    }

    @Test
    void aRowThatIsReadThroughAWidenedColumnRemembersItsTable() {
        try (FitsFile a = timed("50814.0");
                FitsFile b = timed("51910.0")) {
            TableSchema wide = a.hdu(1).schema().with(ColumnInfo.of("TIME", double.class));
            Outcome.rightOrSaid(
                    () -> table(wide, a.hdu(1).header(), b.hdu(1).rows(wide).get(0)),
                    file -> assertThat(firstTime(file)).isEqualTo(b.hdu(1).values("TIME", Instant[].class)[0]));
        }
    }

    @Test
    void aCardThatIsTakenOutOfASiblingsHeaderStaysOut() {
        Raw raw = bytes("05", "TTYPE1='PI'", "TLMAX1=9");
        try (FitsFile a = raw.open();
                FitsFile b = raw.open()) {
            TableSchema schema = a.hdu(1).schema();
            Outcome.rightOrSaid(
                    () -> table(
                            schema,
                            b.hdu(1).header().without("TLMAX1"),
                            b.hdu(1).rows(schema).get(0).with("PI", 99)),
                    file -> assertThat(Raw.value(file, 1, "TLMAX1")).isNull());
        }
    }

    @Test
    void aCellThatIsSetMayHaveTheNewColumnsShape() {
        try (FitsFile a = Raw.cell("6B", "010203040506", "TDIM1='(3,2)'").open()) {
            TableSchema binned =
                    a.hdu(1).schema().with(ColumnInfo.of("V", float[].class).withDims(2, 2));
            byte[] file = table(binned, Header.EMPTY, first(a.hdu(1)).with("V", new float[] {1.5f, 2, 3, 4}))
                    .quietly();
            assertThat(Raw.value(file, 1, "TDIM1")).isEqualTo("(2,2)");
        }
    }

    @Test
    void aValueThatIsSetIsNotSaidToHaveOtherCoordinates() {
        try (FitsFile a = bytes("01", "TTYPE1='X'", "TCRVL1=10.0").open();
                FitsFile b = bytes("01", "TTYPE1='X'", "TCRVL1=20.0").open()) {
            byte[] file = table(
                            a.hdu(1).schema(),
                            a.hdu(1).header(),
                            first(b.hdu(1)).with("X", 11))
                    .quietly();
            assertThat(first(file).getLong("X")).isEqualTo(11);
        }
    }

    @Test
    void aWiderFormMakesRoomForADouble() {
        try (FitsFile a = Raw.cell("E", "3F800000").open()) {
            TableSchema schema = a.hdu(1).schema();
            byte[] file = table(
                            schema.with(schema.column("V").withForm("D")),
                            a.hdu(1).header(),
                            first(a.hdu(1)).with("V", 0.1))
                    .quietly();
            assertThat(first(file).getDouble("V")).isEqualTo(0.1);
        }
    }

    @Test
    void aWiderFormMakesRoomForALargerInteger() {
        try (FitsFile a = Raw.cell("I", "0001").open()) {
            TableSchema schema = a.hdu(1).schema();
            byte[] file = table(
                            schema.with(schema.column("V").withForm("J")),
                            a.hdu(1).header(),
                            first(a.hdu(1)).with("V", 70000))
                    .quietly();
            assertThat(first(file).getLong("V")).isEqualTo(70000);
        }
    }

    @Test
    void aValueOfAnotherKindInACarriedColumnIsAClearError() {
        TableRow row =
                Raw.cell("4A", "41424344").first(CodecOf.table(Carrier.class)).others();
        assertThatThrownBy(() -> Raw.written(CodecOf.table(Carrier.class), new Carrier(row.with("V", 99))))
                .isInstanceOf(FitsException.class);
    }

    @Test
    void aColumnThatItsTypeMarksAsTimeIsHeldAgainstTheTablesReference() {
        try (FitsFile a = bytes("01", "TTYPE1='EPOCH'", "TCTYP1='TT'", "TCUNI1='s'", "MJDREF=50814.0")
                        .open();
                FitsFile b = bytes("01", "TTYPE1='EPOCH'", "TCTYP1='TT'", "TCUNI1='s'", "MJDREF=51910.0")
                        .open()) {
            Outcome.rightOrSaid(
                    () -> table(a.hdu(1).schema(), a.hdu(1).header(), first(b.hdu(1))),
                    file -> assertThat(Raw.value(file, 1, "MJDREF")).isEqualTo("51910.0"));
        }
    }

    @Test
    void aRowThatIsReadThroughAWidenedColumnRemembersItsUnit() {
        try (FitsFile a = Raw.cell("B", "01", "TUNIT1='eV'").open();
                FitsFile b = Raw.cell("B", "01", "TUNIT1='keV'").open()) {
            TableSchema wide = a.hdu(1).schema().with(ColumnInfo.of("V", double.class));
            Outcome.rightOrSaid(
                    () -> table(wide, a.hdu(1).header(), b.hdu(1).rows(wide).get(0)),
                    file -> assertThat(Raw.value(file, 1, "TUNIT1")).isEqualTo("keV"));
        }
    }

    @Test
    void valuesInTwoUnitsAreNotMixedInAColumnThatHasNone() {
        TableRow one = first(Raw.cell("B", "01", "TUNIT1='eV'").toBytes());
        TableRow other = first(Raw.cell("B", "01", "TUNIT1='keV'").toBytes());
        Outcome.rightOrSaid(
                () -> table(TableSchema.of("T", ColumnInfo.of("V", double.class)), Header.EMPTY, one, other),
                file -> assertThat(Outcome.read(file, open -> open.hdu(1).values("V", double[].class))
                                .value())
                        .doesNotHaveDuplicates());
    }
}
