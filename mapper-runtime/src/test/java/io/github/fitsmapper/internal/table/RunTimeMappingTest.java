package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Classes, columns and cards that are put together at run time keep their values and their meaning. */
class RunTimeMappingTest {
    static class Labelled {
        String getName() {
            return "a source";
        }
    }

    @FitsTable
    static final class Star extends Labelled {
        String name = "";
    }

    public static class Measured {
        public double flux;
    }

    @FitsTable
    @SuppressWarnings("HidingField")
    public static final class Cached extends Measured {
        public transient double flux;
    }

    @FitsTable
    static final class Scalable {
        double flux;
        double scale;

        void scale(double factor) {
            flux *= factor;
        }
    }

    @FitsHeader
    static final class Target {
        String object = "";
    }

    @FitsTable
    record Count(int count) {}

    @FitsTable
    @SuppressWarnings("ArrayRecordComponent")
    record Flat(@Column(fixed = true) float[] v, Header cards) {}

    private static Outcome<byte[]> copy(Raw raw, boolean withHeader, UnaryOperator<TableSchema> change) {
        try (FitsFile file = raw.open()) {
            Hdu hdu = file.hdu(1);
            return Tables.written(
                    change.apply(hdu.schema()), withHeader ? hdu.header() : Header.EMPTY, Tables.first(hdu));
        }
    }

    @Test
    void aGetterOfASuperclassDoesNotStandForAFieldThatItCannotSee() {
        Star star = new Star();
        star.name = "Vega";
        assertThat(Tables.first(Raw.written(CodecOf.table(Star.class), star)).getString("NAME"))
                .isEqualTo("Vega");
    }

    @Test
    void aTransientFieldIsNotWrittenForTheOneThatItHides() {
        assertThatThrownBy(() -> CodecOf.table(Cached.class)).hasMessageContaining("is hidden by a field of Cached");
    }

    @Test
    void aVerbWithTheNameOfAFieldIsNoSetter() {
        Scalable read = Raw.byteRow("0a02", "TTYPE1='FLUX'", "TTYPE2='SCALE'").first(CodecOf.table(Scalable.class));
        assertThat(List.of(read.flux, read.scale)).containsExactly(10.0, 2.0);
    }

    @Test
    void aTablesHeaderObjectIsTakenAsItIsWhenTheTableBegins() {
        Target target = new Target();
        target.object = "M31";
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<Count> rows =
                            out.table(CodecOf.table(Count.class), CodecOf.header(Target.class), target)) {
                        target.object = "M33";
                        rows.add(new Count(1));
                    }
                })
                .quietly();
        assertThat(Raw.value(file, 1, "OBJECT")).isEqualTo("M31");
    }

    @Test
    void aColumnThatIsReplacedByAWiderOneDoesNotLoseItsUnitUnseen() {
        Raw raw = Raw.cell("E", "3f800000", "TUNIT1='keV'");
        copy(raw, false, schema -> schema.with(ColumnInfo.of("V", double.class)))
                .warned("read with the unit keV");
    }

    @Test
    void aColumnThatIsReplacedByAWiderOneDoesNotLoseItsCoordinatesUnseen() {
        Raw raw = Raw.cell("E", "3f800000", "TCTYP1='ENER'", "TCRVL1=5.0", "TCDLT1=2.0");
        copy(raw, false, schema -> schema.with(ColumnInfo.of("V", double.class)))
                .warned("read with coordinates");
    }

    @Test
    void aFixedFlatArrayDoesNotLoseItsShapeUnseen() {
        Raw shaped = Raw.cell("6B", "010203040506", "TDIM1='(3,2)'");
        Flat flat = Outcome.first(shaped, Flat.class).quietly();
        Outcome.write(out -> out.add(CodecOf.table(Flat.class), List.of(flat))).warned("writes them flat");
        copy(shaped, false, schema -> schema.with(ColumnInfo.of("V", float[].class)))
                .warned("read with the shape");
    }

    @Test
    void aMadeColumnThatIsRenamedStillReadsItsOldName() {
        TableSchema schema = TableSchema.of("", ColumnInfo.of("V", String.class).withName("TARGET"));
        assertThat(Raw.cell("2A", "4142").first(schema).getString("TARGET")).isEqualTo("AB");
    }

    @Test
    void aMadeColumnThatATableLacksIsNotAllNullUnseen() {
        TableSchema schema = TableSchema.of("", ColumnInfo.of("SOURCE", String.class));
        Outcome.read(
                        Raw.cell("2A", "4142").toBytes(),
                        file -> file.hdu(1).rows(schema).get(0))
                .warned("SOURCE");
    }

    @Test
    void aCellOfOneUndefinedElementIsNull() {
        TableRow real = Tables.first(Raw.cell("1E", "7fc00000", "TDIM1='(1)'").toBytes());
        TableRow integer =
                Tables.first(Raw.cell("1I", "0005", "TDIM1='(1)'", "TNULL1=5").toBytes());
        assertThat(List.of(real.isNull("V"), integer.isNull("V"))).containsOnly(true);
    }

    @Test
    void aSingleValueFitsAMadeCellOfOneElement() {
        Outcome<byte[]> written = copy(
                Raw.cell("1E", "3f800000"),
                true,
                schema -> schema.with(ColumnInfo.of("V", double[].class).withDims(1)));
        assertThat(Tables.first(written.quietly()).getDouble("V")).isEqualTo(1);
    }

    @Test
    void aFixedArrayTakesAFormInTheHeap() {
        Outcome<byte[]> written = copy(
                Raw.cell("2E", "3f8000003f800000"),
                true,
                schema -> schema.with(schema.column("V").withForm("PE")));
        assertThat(Raw.value(written.quietly(), 1, "TFORM1")).isEqualTo("1PE(2)");
    }

    @Test
    void aFixedArrayTakesALongerForm() {
        try (FitsFile file = Raw.cell("2E", "3f8000003f800000").open()) {
            TableSchema schema = file.hdu(1).schema();
            TableSchema longer = schema.with(schema.column("V").withForm("3E"));
            byte[] written = Raw.written(longer, Tables.first(file.hdu(1)).with("V", new float[3]));
            assertThat(Raw.value(written, 1, "TFORM1")).isEqualTo("3E");
        }
    }

    @Test
    void aMadeColumnTellsTheLengthThatItsFormGives() {
        assertThat(ColumnInfo.of("V", double[].class).withForm("5D").dims()).containsExactly(5);
    }

    @Test
    void aColumnWithAnAsciiFormTellsItsScale() {
        assertThat(ColumnInfo.of("V", double.class).withForm("F8.3").scale()).isEqualTo(1);
    }

    @Test
    void aColumnInAnotherFormTellsTheDisplayThatItKeeps() {
        try (FitsFile file = Raw.cell("E", "3f800000", "TDISP1='F5.2'").open()) {
            assertThat(file.hdu(1).schema().column("V").withForm("D").display()).isEqualTo("F5.2");
        }
    }

    @Test
    void aBlankNumberThatMeantZeroDoesNotBecomeUndefinedUnseen() {
        copy(Raw.field("I4", "    "), true, schema -> schema.withFormat(TableFormat.BINARY))
                .warned("was written as undefined");
    }

    @Test
    void aRenamedTableDoesNotKeepItsOldNameInHduname() {
        Raw raw = Raw.cell("B", "01", "EXTNAME='EVENTS'", "HDUNAME='EVENTS'");
        assertThat(Raw.value(copy(raw, true, schema -> schema.withName("HARD")).quietly(), 1, "HDUNAME"))
                .isEqualTo("HARD");
    }

    @Test
    void exactFloatsOfUnsignedOrBlankedPixelsAreNotSaidToBeRounded() {
        assertThat(List.of(
                        Raw.image(32, List.of(1), "80000005", "BZERO=2147483648"),
                        Raw.image(32, List.of(2), "000000057fffffff", "BLANK=2147483647"),
                        Raw.image(64, List.of(2), "00000000000000058000000000000000", "BLANK=-9223372036854775808")))
                .allSatisfy(raw -> Outcome.read(
                                raw.toBytes(), file -> file.hdu(0).image().floats())
                        .quietly());
    }

    @Test
    void aFaultyLineThatWasMeantAsAValueDoesNotBecomeCommentary() {
        assertThat(List.of(
                        "OBJECT  = 'abc&'\nCONTINUE= 'def'",
                        "OBJECT  = 'abc&'\nCONTINUE  def",
                        "HIERARCH ESO DET GAIN 2.5",
                        "DETECTOR.GAIN = 3",
                        "END     / done\nA       = 1"))
                .allSatisfy(text ->
                        assertThatThrownBy(() -> Header.parse(text)).isInstanceOf(IllegalArgumentException.class));
    }

    @Test
    void anInsertedFieldOfARepeatedKeywordReplacesThatField() {
        Header header = Header.parse("DP1     = 'NAXES: 2'\nDP1     = 'AXIS.1: 1'");
        assertThat(header.insert(2, Card.of("DP1", "NAXES: 1")).cards())
                .extracting(Card::text)
                .containsExactly("AXIS.1: 1", "NAXES: 1");
    }

    @Test
    void aUnitInAColumnsCommentFollowsItsNewUnit() {
        assertThat(ColumnInfo.of("V", double.class)
                        .withUnit("keV")
                        .withComment("[keV] energy")
                        .withUnit("eV")
                        .comment())
                .isEqualTo("[eV] energy");
    }

    @Test
    void rowsWhoseSourceThrowsAbandonTheFile() {
        Iterable<Count> failing =
                () -> Stream.of(1, 0).map(divisor -> new Count(1 / divisor)).iterator();
        assertThatThrownBy(() -> Outcome.write(out -> {
                    try (RowWriter<Count> rows = out.table(CodecOf.table(Count.class))) {
                        assertThatThrownBy(() -> rows.addAll(failing)).isInstanceOf(ArithmeticException.class);
                    }
                }))
                .hasMessageContaining("abandoned");
    }

    @FitsTable
    record Sized(@Column(fixed = true) double[] v) {}

    @FitsProduct
    record SizedFile(Table<Header, Sized> table) {}

    @Test
    void aFixedArrayKeepsItsLengthInACopyWithNoRows() {
        Raw empty = Raw.primary().extension("BINTABLE", 56, 0, 0, 1, "TTYPE1='V'", "TFORM1='7D'");
        assertThat(Raw.value(Outcome.copied(empty, SizedFile.class).quietly(), 1, "TFORM1"))
                .isEqualTo("7D");
    }

    @Test
    void aNameThatTwoColumnsHaveIsWarnedOf() {
        Outcome.first(Raw.byteRow("0102", "TTYPE1='COUNT'", "TTYPE2='COUNT'"), Count.class)
                .warned("several columns are named COUNT");
        Outcome.first(Raw.byteRow("0102", "TTYPE1='COUNT--A'", "TTYPE2='COUNT--B'"), Count.class)
                .warned("could be the column");
    }

    @Test
    void aNewFieldOfARepeatedKeywordLeavesTheOthers() {
        Header header = Header.parse("DP1     = 'NAXES: 2'\nDP1     = 'AXIS.1: 1'");
        assertThat(header.with(Card.of("DP1", "NAXES: 1")).cards())
                .extracting(Card::text)
                .containsExactly("NAXES: 1", "AXIS.1: 1");
    }

    @FitsTable
    record Exposed(int count, @Keyword double exposure) {}

    @Test
    void aKeywordThatIsBothACardAndAColumnIsWarnedOf() {
        Raw raw = Raw.byteRow("0102", "TTYPE1='COUNT'", "TTYPE2='EXPOSURE'", "EXPOSURE=9.0");
        assertThat(Outcome.first(raw, Exposed.class).warned("not from the card").exposure())
                .isEqualTo(2);
    }

    @Test
    void aFlatSchemaUnderTheHeaderOfAShapedTableIsWarnedOf() {
        try (FitsFile flat = Raw.cell("6B", "010203040506").open();
                FitsFile shaped =
                        Raw.cell("6B", "010203040506", "TDIM1='(3,2)'").open()) {
            TableSchema schema = flat.hdu(1).schema();
            Tables.written(
                            schema,
                            shaped.hdu(1).header(),
                            shaped.hdu(1).rows(schema).get(0))
                    .warned("writes them flat");
        }
    }

    @FitsRandomGroups
    record Square(@Parameter int n, @Pixels int[][] data) {}

    @FitsRandomGroups
    record Line(@Parameter int n, @Pixels int[] data, Header cards) {}

    @Test
    void randomGroupsThatAreCopiedFlatAreWarnedOf() {
        byte[] groups = Raw.written(CodecOf.randomGroups(Square.class), new Square(1, new int[2][3]));
        Line line = Outcome.read(
                        groups,
                        file -> file.hdu(0)
                                .rows(CodecOf.randomGroups(Line.class))
                                .get(0))
                .quietly();
        Outcome.write(out -> out.add(CodecOf.randomGroups(Line.class), List.of(line)))
                .warned("writes it flat");
    }

    @FitsTable
    record Ticks(@Column(form = "K", unit = "ns") Duration v) {}

    @Test
    void wholeNanosecondsThatADoubleRoundsAreWrittenExactly() {
        byte[] file = Raw.written(
                CodecOf.table(Ticks.class), new Ticks(Duration.ofDays(4000).plusNanos(1000)));
        assertThat(HexFormat.of().formatHex(file)).contains(HexFormat.of().toHexDigits(345_600_000_000_001_000L));
        Raw stored = Raw.cell("K", HexFormat.of().toHexDigits(345_600_000_000_001_024L), "TUNIT1='ns'");
        assertThat(Outcome.first(stored, Ticks.class).quietly().v())
                .isEqualTo(Duration.ofDays(4000).plusNanos(1024));
    }
}
