package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.TableRow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Schemas, carried columns, whole columns, images and classes give the right result, or say that they cannot. */
class RunTimeLayoutTruthTest {
    @FitsTable
    public record Timed(short time, TableRow others) {}

    @FitsTable
    public record Calibrated(short time, short energy, TableRow others) {}

    private static Raw bytes(String row, String... cards) {
        int count = row.length() / 2;
        Stream<String> forms = Stream.iterate(1, n -> n + 1).limit(count).map(n -> "TFORM" + n + "='B'");
        return Raw.primary()
                .table(1, row, "", count, Stream.concat(forms, Stream.of(cards)).toArray(String[]::new));
    }

    private static TableRow first(Hdu hdu) {
        return hdu.rows(hdu.schema()).get(0);
    }

    private static TableRow first(byte[] file) {
        return Outcome.read(file, open -> first(open.hdu(1))).value();
    }

    private static Outcome<byte[]> table(TableSchema schema, Header cards, TableRow row) {
        return Outcome.write(out -> {
            try (RowWriter<TableRow> rows = out.table(schema, cards)) {
                rows.add(row);
            }
        });
    }

    @Test
    void aColumnFromAnotherTableKeepsItsUnitUnderThisTablesHeader() {
        try (FitsFile a = bytes("0102", "TTYPE1='ID'", "TTYPE2='FLUX'", "TUNIT2='Jy'")
                        .open();
                FitsFile b = bytes("07", "TTYPE1='FLUX'", "TUNIT1='mJy'").open()) {
            TableSchema joined = a.hdu(1).schema().with(b.hdu(1).schema().column("FLUX"));
            Outcome.rightOrSaid(
                    () -> table(joined, a.hdu(1).header(), joined.row(1, 7)),
                    file -> assertThat(Raw.value(file, 1, "TUNIT2")).isEqualTo("mJy"));
        }
    }

    @Test
    void aTableKeepsItsUnitsAndCoordinatesUnderTheHeaderOfAnother() {
        try (FitsFile a =
                        bytes("01", "TTYPE1='X'", "TUNIT1='mm'", "TCRVL1=10.0").open();
                FitsFile b =
                        bytes("07", "TTYPE1='X'", "TUNIT1='m'", "TCRVL1=200.0").open()) {
            Outcome.rightOrSaid(
                    () -> table(b.hdu(1).schema(), a.hdu(1).header(), first(b.hdu(1))),
                    file -> assertThat(Stream.of("TUNIT1", "TCRVL1").map(key -> Raw.value(file, 1, key)))
                            .containsExactly("m", "200.0"));
        }
    }

    @Test
    void aRenamedColumnKeepsItsCardsUnderTheHeaderOfASiblingFile() {
        Raw raw = bytes("010203", "TTYPE1='T'", "TTYPE2='PI'", "TUNIT2='chan'", "TTYPE3='PI_CORR'", "TUNIT3='eV'");
        try (FitsFile a = raw.open();
                FitsFile b = raw.open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema slim = schema.without("PI", "PI_CORR")
                    .with(schema.column("PI_CORR").withName("PI"));
            Outcome.rightOrSaid(
                    () -> table(slim, b.hdu(1).header(), b.hdu(1).rows(slim).get(0)),
                    file -> assertThat(Raw.value(file, 1, "TUNIT2")).isEqualTo("eV"));
        }
    }

    @Test
    void aColumnThatIsSetAsideUnderANewNameKeepsItsCards() {
        try (FitsFile a =
                bytes("05", "TTYPE1='PHA'", "TUNIT1='chan'", "TLMAX1=255").open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema wider =
                    schema.with(schema.column("PHA").withName("PHA_OLD"), ColumnInfo.of("PHA", double.class));
            Outcome.rightOrSaid(
                    () -> table(wider, Header.EMPTY, wider.row(900.5, 5)),
                    file -> assertThat(Raw.cards(file, 1))
                            .anyMatch(card -> card.startsWith("TUNIT2"))
                            .anyMatch(card -> card.startsWith("TLMAX2"))
                            .noneMatch(card -> card.startsWith("TLMAX1")));
        }
    }

    @Test
    void aColumnKeepsItsCoordinatesWhenACopyOfItStandsFirst() {
        try (FitsFile a =
                bytes("05", "TTYPE1='X'", "TCTYP1='DETX'", "TCDLT1=0.5").open()) {
            ColumnInfo x = a.hdu(1).schema().column("X");
            Outcome.rightOrSaid(
                    () -> table(
                            TableSchema.of("T", x.withName("X0"), x), a.hdu(1).header(), first(a.hdu(1))),
                    file -> assertThat(Stream.of("TCDLT1", "TCDLT2").map(key -> Raw.value(file, 1, key)))
                            .containsExactly("0.5", "0.5"));
        }
    }

    @Test
    void aColumnInANewUnitDoesNotBringLimitsInTheOldOne() {
        try (FitsFile a = Raw.cell("J", "00001770", "TUNIT1='eV'", "TLMIN1=200", "TLMAX1=12000")
                .open()) {
            TableSchema schema = a.hdu(1).schema();
            TableSchema kev = schema.with(schema.column("V").withUnit("keV"));
            Outcome.rightOrSaid(
                    () -> table(kev, Header.EMPTY, first(a.hdu(1)).with("V", 6)),
                    file -> assertThat(Raw.value(file, 1, "TLMIN1")).isNotEqualTo("200"));
        }
    }

    @Test
    void aCardThatIsTakenOutOfTheHeaderStaysOut() {
        try (FitsFile a = bytes("05", "TTYPE1='X'", "TCROT1=30.0", "TLMAX1=9").open()) {
            Hdu hdu = a.hdu(1);
            Outcome.rightOrSaid(
                    () -> table(hdu.schema(), hdu.header().without("TCROT1"), first(hdu)),
                    file -> assertThat(Raw.value(file, 1, "TCROT1")).isNull());
        }
    }

    @Test
    void anEditedCardFollowsAColumnThatTakesTheNameOfADroppedOne() {
        try (FitsFile a = bytes("010203", "TTYPE1='T'", "TTYPE2='PI'", "TTYPE3='PI_CORR'", "TLMAX3=100")
                .open()) {
            Hdu hdu = a.hdu(1);
            TableSchema slim = hdu.schema()
                    .without("PI", "PI_CORR")
                    .with(hdu.schema().column("PI_CORR").withName("PI"));
            Outcome.rightOrSaid(
                    () -> table(slim, hdu.header().withValue(Card.of("TLMAX3", 200)), first(hdu)),
                    file -> assertThat(Raw.value(file, 1, "TLMAX2")).isEqualTo("200"));
        }
    }

    @Test
    void aNameAndVersionThatAreSetInTheHeaderAreNotLostToTheSchemas() {
        try (FitsFile a =
                bytes("05", "TTYPE1='X'", "EXTNAME='EVENTS'", "EXTVER=1").open()) {
            Hdu hdu = a.hdu(1);
            Header renamed = hdu.header().with(Card.of("EXTNAME", "HARD"), Card.of("EXTVER", 2));
            Outcome.rightOrSaid(
                    () -> table(hdu.schema(), renamed, first(hdu)),
                    file -> assertThat(Stream.of("EXTNAME", "EXTVER").map(key -> Raw.value(file, 1, key)))
                            .containsExactly("HARD", "2"));
        }
    }

    @Test
    void aComponentIsNotHiddenByACarriedColumnOfItsName() {
        Timed old = bytes("0102", "TTYPE1='ENERGY'", "TTYPE2='TIME'").first(CodecOf.table(Timed.class));
        Calibrated anew = new Calibrated(old.time(), (short) 99, old.others());
        Outcome.rightOrSaid(
                () -> Outcome.write(out -> out.add(CodecOf.table(Calibrated.class), List.of(anew))),
                file -> assertThat(first(file).getLong("ENERGY"))
                        .as("%s", first(file))
                        .isEqualTo(99));
    }

    @Test
    void aHeapColumnKeepsItsShapeInAWiderForm() {
        try (FitsFile a = Raw.heapCell("1PB(6)", "0000000600000000", "010203040506", "TDIM1='(3,2)'")
                .open()) {
            TableSchema schema = a.hdu(1).schema();
            Outcome.rightOrSaid(
                    () -> table(
                            schema.with(schema.column("V").withForm("PJ")),
                            a.hdu(1).header(),
                            first(a.hdu(1))),
                    file -> assertThat(Raw.value(file, 1, "TDIM1")).isEqualTo("(3,2)"));
        }
    }

    @Test
    void rowsWithOtherCoordinatesAreNotMergedUnseen() {
        try (FitsFile a = bytes("01", "TTYPE1='X'", "TCTYP1='DETX'", "TCRVL1=10.0")
                        .open();
                FitsFile b = bytes("01", "TTYPE1='X'", "TCTYP1='DETX'", "TCRVL1=200.0")
                        .open()) {
            Outcome.rightOrSaid(
                    () -> Outcome.write(out -> out.add(a.hdu(1).schema(), List.of(first(b.hdu(1))))),
                    file -> assertThat(Raw.value(file, 1, "TCRVL1")).isEqualTo("200.0"));
        }
    }

    private static Raw groups() {
        return new Raw()
                .header(List.of(
                        "SIMPLE=T",
                        "BITPIX=8",
                        "NAXIS=2",
                        "NAXIS1=0",
                        "NAXIS2=2",
                        "GROUPS=T",
                        "PCOUNT=1",
                        "GCOUNT=1",
                        "PTYPE1='UU'",
                        "BUNIT='Jy'",
                        "CTYPE2='FREQ'",
                        "CRVAL2=1.4E9"))
                .data(Raw.bytes("010203"), 0);
    }

    @Test
    void theArrayOfRandomGroupsBringsItsUnit() {
        try (FitsFile a = groups().open()) {
            Outcome.rightOrSaid(
                    () -> table(a.hdu(0).schema(), Header.EMPTY, first(a.hdu(0))),
                    file -> assertThat(Raw.value(file, 1, "TUNIT2")).isEqualTo("Jy"));
        }
    }

    @Test
    void aWrongNameDoesNotGiveTheArrayOfRandomGroups() {
        try (FitsFile a = groups().open()) {
            assertThatThrownBy(() -> a.hdu(0).values("WEIGHT", float[][].class)).isInstanceOf(FitsException.class);
        }
    }

    @Test
    void aWholeColumnNamedDateThatTheTableLacksIsAnError() {
        try (FitsFile a = bytes("01", "TTYPE1='DATE_OBS'", "DATE='2020-01-01'").open()) {
            assertThatThrownBy(() -> a.hdu(1).values("DATE", String[].class)).isInstanceOf(FitsException.class);
        }
    }

    private static ImageData floats(float... pixels) {
        return ImageData.of(PixelArray.of(pixels, pixels.length), Header.EMPTY);
    }

    @Test
    void planesGivenOneStorageStackThoughOnlyOneHasUndefinedPixels() {
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<ImageData> cube = out.planes(ImageData.CODEC)) {
                        cube.add(floats(1, 2).storedAs(16, 0.5, 0, -1));
                        cube.add(floats(3, Float.NaN).storedAs(16, 0.5, 0, -1));
                    }
                })
                .quietly();
        assertThat(Outcome.read(file, open -> open.hdu(0).image().floats().data())
                        .value())
                .containsExactly(1, 2, 3, Float.NaN);
    }

    @Test
    void aNewValueForOneFieldOfARepeatedKeywordKeepsTheOthers() {
        Header header = Header.parse("DP1     = 'NAXES: 2'\nDP1     = 'AXIS.1: 1'\nDP1     = 'AXIS.2: 2'\n");
        assertThat(header.withValue(Card.of("DP1", "AXIS.1: 2")).cards())
                .extracting(Card::text)
                .containsExactly("NAXES: 2", "AXIS.1: 2", "AXIS.2: 2");
    }

    @Test
    void oneLineThatIsTooLongIsNotCutIntoTwoCards() {
        String line = "HISTORY " + "x".repeat(71) + " ACIS-S3";
        assertThatThrownBy(() -> Header.parse(line + "\n")).isInstanceOf(IllegalArgumentException.class);
    }

    @FitsTable
    public static class Orbit {
        @Column(name = "RADIUS")
        private double r;

        @Column(name = "STAR_RADIUS")
        private double R;

        public double getr() {
            return r;
        }

        public void setr(double r) {
            this.r = r;
        }

        public double getR() {
            return R;
        }

        public void setR(double value) {
            R = value;
        }
    }

    @Test
    void fieldsThatDifferInCaseDoNotShareAccessors() {
        Orbit orbit = new Orbit();
        orbit.setr(1);
        orbit.setR(2);
        assertThat(first(Raw.written(CodecOf.table(Orbit.class), orbit)).getDouble("RADIUS"))
                .isEqualTo(1);
    }

    @FitsTable
    public static class Scaled {
        public double scale = 1;

        public Scaled scale(double factor) {
            Scaled copy = new Scaled();
            copy.scale = scale * factor;
            return copy;
        }
    }

    @Test
    void aMethodThatReturnsAChangedCopyIsNoSetter() {
        assertThat(bytes("05", "TTYPE1='SCALE'").first(CodecOf.table(Scaled.class)).scale)
                .isEqualTo(5);
    }

    @TempDir
    Path folder;

    private Outcome<byte[]> edited(Raw raw, Consumer<FitsEditor> change) {
        try {
            Path path = Files.write(folder.resolve("t.fits"), raw.toBytes());
            try (FitsEditor edit = FitsEditor.open(path)) {
                change.accept(edit);
                edit.commit();
                return new Outcome<>(Files.readAllBytes(path), edit.warnings());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void timesFromAnotherReferenceAreNotAppendedUnseen() {
        try (FitsFile b = bytes("01", "TTYPE1='TIME'", "TUNIT1='s'", "TIMESYS='TT'", "MJDREF=51910.0")
                .open()) {
            TableSchema schema = b.hdu(1).schema();
            Instant meant = b.hdu(1).values("TIME", Instant[].class)[0];
            Outcome.rightOrSaid(
                    () -> edited(
                            bytes("01", "TTYPE1='TIME'", "TUNIT1='s'", "TIMESYS='TT'", "MJDREF=50814.0"),
                            edit -> edit.append(1, schema, b.hdu(1).rows(schema))),
                    file -> assertThat(Outcome.read(file, open -> open.hdu(1).values("TIME", Instant[].class)[1])
                                    .value())
                            .isEqualTo(meant));
        }
    }

    @Test
    void aRowInAUnitThatCannotBeComparedIsWarnedOfInWritingToo() {
        TableRow row = first(Raw.cell("B", "01", "TUNIT1='ticks'").toBytes());
        try (FitsFile a = Raw.cell("B", "01", "TUNIT1='s'").open()) {
            Outcome.rightOrSaid(
                    () -> table(a.hdu(1).schema(), Header.EMPTY, row),
                    file -> assertThat(Raw.value(file, 1, "TUNIT1")).isEqualTo("ticks"));
        }
    }

    @Test
    void aStoredValueInAnotherUnitIsRefusedByAColumnThatWasGivenAUnit() {
        TableRow row = first(Raw.cell("B", "01", "TUNIT1='MeV'").toBytes());
        TableSchema made = TableSchema.of("T", ColumnInfo.of("V", double.class).withUnit("keV"));
        Outcome.rightOrSaid(
                () -> table(made, Header.EMPTY, row),
                file -> assertThat(first(file).getDouble("V")).isEqualTo(1000));
    }

    @Test
    void aNewColumnDoesNotOverwriteOneWhoseNameEndsInAProjection() {
        try (FitsFile a = bytes("01", "TTYPE1='RA---TAN'").open()) {
            TableSchema wider = a.hdu(1).schema().with(ColumnInfo.of("RA", short.class));
            Outcome.rightOrSaid(
                    () -> table(wider, Header.EMPTY, first(a.hdu(1)).with("RA", 9)),
                    file -> assertThat(first(file).getLong("RA---TAN")).isEqualTo(1));
        }
    }

    @Test
    void aCardThatAProgramMadeIsNotDroppedUnseenWithAnOldColumn() {
        try (FitsFile a = bytes("0102", "TTYPE1='PI'", "TTYPE2='RAWX'").open()) {
            Hdu hdu = a.hdu(1);
            TableSchema slim = hdu.schema().without("RAWX").with(ColumnInfo.of("RATE", double.class));
            Outcome.rightOrSaid(
                    () -> table(slim, hdu.header().with(Card.of("TLMIN2", 0.0)), slim.row(1, 0.5)),
                    file -> assertThat(Raw.value(file, 1, "TLMIN2")).isNotNull());
        }
    }

    @Test
    void aCellOfAnotherShapeIsRefusedByDeclaredDims() {
        TableRow row = first(Raw.cell("6B", "010203040506", "TDIM1='(2,3)'").toBytes());
        TableSchema made = TableSchema.of("T", ColumnInfo.of("V", short[].class).withDims(2, 3));
        Outcome.rightOrSaid(
                () -> table(made, Header.EMPTY, row),
                file -> assertThat(Raw.value(file, 1, "TDIM1")).isEqualTo("(2,3)"));
    }

    @Test
    void anImageFitsItsOwnStorageWhateverItsBlank() {
        try (FitsFile a = Raw.image(8, List.of(2), "00 FF", "BLANK=0").open()) {
            assertThat(a.hdu(0).image().storedAs(8, 1, 0).floats().data()).containsExactly(Float.NaN, 255);
        }
    }
}
