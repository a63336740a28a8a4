package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.PixelArray;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bytes laid out as the standard says, and the values that they must give. */
class BinaryReadingTest {
    @FitsTable
    record Last(int last) {}

    @FitsTable
    record Cases(
            @Column(name = "R") int upper,
            @Column(name = "r") int lower) {}

    @FitsTable
    record Second(@Column(index = 2) int value) {}

    @FitsTable
    record Many(double tme, String v, @Column(unit = "s") Optional<Double> absent) {}

    @FitsTable
    record Seconds(@Column(unit = "s", aliases = "V") int time) {}

    @FitsTable
    record Positive(int v) {
        Positive {
            if (v < 0) {
                throw new IllegalArgumentException("negative");
            }
        }
    }

    @Test
    void unmappedColumnsOfAnyWidthAreSkipped() {
        Raw file = Raw.primary()
                .table(
                        1,
                        "00".repeat(21) + "0000002A",
                        "",
                        4,
                        "TFORM1='0D'",
                        "TFORM2='5E'",
                        "TFORM3='B'",
                        "TFORM4='1J'",
                        "TTYPE4='last'");
        assertThat(file.first(CodecOf.table(Last.class)).last()).isEqualTo(42);
    }

    @Test
    void tablesWithNoRowsOrNoColumnsRead() {
        try (FitsFile file = Raw.primary()
                .extension("BINTABLE", 4, 0, 0, 1, "TTYPE1='V'", "TFORM1='J'")
                .extension("BINTABLE", 0, 3, 0, 0)
                .open()) {
            assertThat(file.hdu(1).rows(CodecOf.table(Cell.OfInt.class))).isEmpty();
            assertThat(file.hdu(2).rows(CodecOf.table(Cell.BoxedInt.class)))
                    .hasSize(3)
                    .containsOnly(new Cell.BoxedInt(null));
        }
    }

    @Test
    void anExactNameBeatsOneOfAnotherCaseAndAnIndexNeedsNone() {
        Raw named = Raw.primary()
                .table(1, "00000001 00000002", "", 2, "TFORM1='J'", "TFORM2='J'", "TTYPE1='r'", "TTYPE2='R'");
        assertThat(named.first(CodecOf.table(Cases.class))).isEqualTo(new Cases(2, 1));
        Raw unnamed = Raw.primary().table(1, "00000001 00000002", "", 2, "TFORM1='J'", "TFORM2='J'");
        assertThat(unnamed.first(CodecOf.table(Second.class)).value()).isEqualTo(2);
    }

    @Test
    void anUnsignedLongNeverPassesThroughADouble() {
        Raw file = Raw.cell("1K", "8020000000000001", "TZERO1=9223372036854775808");
        assertThat(file.first(CodecOf.table(Cell.OfLong.class)).v()).isEqualTo(9007199254740993L);
        assertThat(file.first(CodecOf.table(Cell.UnsignedLong.class)).v()).isEqualTo(9007199254740993L);
        assertThatThrownBy(() -> file.first(CodecOf.table(Cell.OfDouble.class)))
                .hasMessageContaining("9007199254740993 does not fit");
        Raw top = Raw.cell("1K", "7FFFFFFFFFFFFFFF", "TZERO1=9.223372036854776E18");
        assertThat(top.first(CodecOf.table(Cell.UnsignedLong.class)).v()).isEqualTo(-1);
        assertThatThrownBy(() -> top.first(CodecOf.table(Cell.OfLong.class)))
                .hasMessageContaining("18446744073709551615 does not fit")
                .hasMessageContaining("@Unsigned long");
    }

    @Test
    void offsetsGiveTheOtherSignedness() {
        assertThat(Raw.cell("1I", "7FFF", "TZERO1=3.2768E4")
                        .first(CodecOf.table(Cell.OfInt.class))
                        .v())
                .isEqualTo(65535);
        assertThat(Raw.cell("1I", "7FFF", "TZERO1=32768")
                        .first(CodecOf.table(Cell.UnsignedShort.class))
                        .v())
                .isEqualTo((short) -1);
        assertThat(Raw.cell("1B", "00", "TZERO1=-128")
                        .first(CodecOf.table(Cell.OfByte.class))
                        .v())
                .isEqualTo((byte) -128);
        assertThat(Raw.cell("B", "FF").first(CodecOf.table(Cell.OfShort.class)).v())
                .isEqualTo((short) 255);
        assertThat(Raw.cell("B", "FF")
                        .first(CodecOf.table(Cell.UnsignedByte.class))
                        .v())
                .isEqualTo((byte) -1);
    }

    @Test
    void aValueThatWouldChangeIsAnErrorThatNamesItsPlace() {
        assertThatThrownBy(() -> Raw.cell("J", "00011170", "EXTNAME='EVENTS'").first(CodecOf.table(Cell.OfShort.class)))
                .isInstanceOf(FitsException.class)
                .hasMessage(
                        "t.fits, HDU 1 (EVENTS), row 0, column V: 70000 does not fit OfShort.v (short). Declare it int.");
        assertThatThrownBy(() -> Raw.cell("E", "3FC00000").first(CodecOf.table(Cell.OfInt.class)))
                .hasMessageContaining("1.5 does not fit");
        assertThatThrownBy(() -> Raw.cell("B", "FF").first(CodecOf.table(Cell.OfByte.class)))
                .hasMessageContaining("255 does not fit");
        assertThatThrownBy(() -> Raw.cell("J", "FFFFFFFF").first(CodecOf.table(Cell.UnsignedInt.class)))
                .hasMessageContaining("-1 does not fit");
        assertThatThrownBy(() -> Raw.cell("D", "7FE0000000000000").first(CodecOf.table(Cell.OfFloat.class)))
                .hasMessageContaining("Declare it double");
        assertThatThrownBy(() -> Raw.cell("K", "7FFFFFFFFFFFFFFF", "TZERO1=1").first(CodecOf.table(Cell.OfLong.class)))
                .hasMessageContaining("64 bits");
        assertThat(Raw.cell("E", "40000000")
                        .first(CodecOf.table(Cell.OfInt.class))
                        .v())
                .isEqualTo(2);
    }

    @Test
    void theRowOfAFaultIsCountedAcrossBatches() {
        Raw file = Raw.primary()
                .table(
                        2000,
                        "00000001".repeat(1041) + "FFFF0000" + "00000001".repeat(958),
                        "",
                        1,
                        "TTYPE1='V'",
                        "TFORM1='J'");
        try (FitsFile open = file.open()) {
            assertThatThrownBy(
                            () -> open.rows(CodecOf.table(Cell.OfShort.class)).toList())
                    .hasMessageContaining("row 1041,");
            assertThatThrownBy(() -> open.rows(CodecOf.table(Positive.class)).toList())
                    .hasMessageContaining("row 1041:")
                    .hasMessageContaining("negative");
            assertThatThrownBy(() -> open.rows(CodecOf.table(Cell.OfInt.class)).forEach(row -> {
                        throw new ArithmeticException("the caller's own");
                    }))
                    .isInstanceOf(ArithmeticException.class);
        }
    }

    @Test
    void anUndefinedCellBecomesWhatItsComponentHasForThat() {
        Raw file = Raw.cell("I", "8000", "TZERO1=32768", "TNULL1=-32768");
        assertThat(file.first(CodecOf.table(Cell.BoxedInt.class)).v()).isNull();
        assertThat(file.first(CodecOf.table(Cell.OfDouble.class)).v()).isNaN();
        assertThat(file.first(CodecOf.table(Cell.MarkedInt.class)).v()).isEqualTo(-1);
        assertThatThrownBy(() -> file.first(CodecOf.table(Cell.UnsignedShort.class)))
                .hasMessageContaining("undefined")
                .hasMessageContaining("Use Short");
        assertThat(Raw.cell("E", "7FC00000")
                        .first(CodecOf.table(Cell.BoxedDouble.class))
                        .v())
                .isNull();
    }

    @Test
    void logicalsHaveThreeStates() {
        assertThat(Raw.cell("3L", "544600")
                        .first(CodecOf.table(Cell.Flags.class))
                        .v())
                .containsExactly(true, false, null);
        assertThatThrownBy(() -> Raw.cell("L", "00").first(CodecOf.table(Cell.OfBoolean.class)))
                .hasMessageContaining("undefined");
        assertThatThrownBy(() -> Raw.cell("L", "01").first(CodecOf.table(Cell.OfBoolean.class)))
                .hasMessageContaining("the byte 01");
    }

    @Test
    void theFirstBitIsTheMostSignificant() {
        assertThat(Raw.cell("9X", "8080").first(CodecOf.table(Cell.Bits.class)).v().stream())
                .containsExactly(0, 8);
        assertThat(Raw.cell("X", "80")
                        .first(CodecOf.table(Cell.OfBoolean.class))
                        .v())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"6100FFFF, a", "61202020, a", "20612020, ' a'", "20202020, ''", "00000000,"})
    void aStringEndsAtNulAndLosesTrailingBlanks(String hex, String expected) {
        assertThat(Raw.cell("4A", hex)
                        .first(CodecOf.table(Cell.MaybeString.class))
                        .v())
                .isEqualTo(Optional.ofNullable(expected));
        assertThat(Raw.cell("4A", hex).first(CodecOf.table(Cell.OfString.class)).v())
                .isEqualTo(expected == null ? "" : expected);
    }

    @Test
    void enumsAndDatesAreText() {
        assertThat(Raw.cell("4A", Raw.hex("slow"))
                        .first(CodecOf.table(Cell.OfMode.class))
                        .v())
                .isEqualTo(Cell.Mode.SLOW);
        assertThatThrownBy(() -> Raw.cell("4A", Raw.hex("SLOE")).first(CodecOf.table(Cell.OfMode.class)))
                .hasMessageContaining("nearest: SLOW");
        assertThat(Raw.cell("8A", Raw.hex("14/10/96"))
                        .first(CodecOf.table(Cell.OfInstant.class))
                        .v())
                .isEqualTo("1996-10-14T00:00:00Z");
    }

    @Test
    void tdimMayHoldFewerElementsThanTheForm() {
        assertThat(Raw.cell("6A", Raw.hex("abcdef"), "TDIM1='(1)'")
                        .first(CodecOf.table(Cell.OfString.class))
                        .v())
                .isEqualTo("abcdef");
        assertThat(Raw.cell("4J", "00000001 00000002 00000003 00000004", "TDIM1='(3)'")
                        .first(CodecOf.table(Cell.Ints.class))
                        .v())
                .containsExactly(1, 2, 3);
    }

    @Test
    void stringArraysComeInFourConventions() {
        String cell = Raw.hex("ab cdeF  ");
        for (Raw file : List.of(
                Raw.cell("9A", cell, "TDIM1='(3,3)'"),
                Raw.cell("9A3", cell),
                Raw.cell("9A:SSTR3", cell),
                Raw.cell("12A:SSTR8/032", Raw.hex("ab cde F") + "00FFFFFF"),
                Raw.heapCell("PA(8):SSTR8/044", "00000008 00000000", Raw.hex("ab,cde,F")))) {
            assertThat(file.first(CodecOf.table(Cell.Strings.class)).v()).containsExactly("ab", "cde", "F");
        }
    }

    @Test
    void theFirstAxisOfTdimIsTheFastest() {
        String hex = "0001 0002 0003 0004 0005 0006";
        assertThat(Raw.cell("6I", hex, "TDIM1='(3,2)'")
                        .first(CodecOf.table(Cell.Grid.class))
                        .v())
                .isDeepEqualTo(new short[][] {{1, 2, 3}, {4, 5, 6}});
        assertThatThrownBy(() -> Raw.cell("6I", hex, "TDIM1='(2,3)'").first(CodecOf.table(Cell.Grid.class)))
                .hasMessageContaining("{3, 2}")
                .hasMessageContaining("{2, 3}");
    }

    @Test
    void greenBankKeywordsOrColumnsGiveAShape() {
        String hex = "0001 0002 0003 0004 0005 0006";
        assertThat(Raw.cell("6I", hex, "TMATX1=T", "MAXIS=2", "MAXIS1=3", "MAXIS2=2")
                        .first(CodecOf.table(Cell.Shaped.class))
                        .v()
                        .dims())
                .containsExactly(2, 3);
        Raw byColumn = Raw.primary()
                .table(
                        1,
                        hex + "0002",
                        "",
                        2,
                        "TTYPE1='V'",
                        "TFORM1='6I'",
                        "TTYPE2='MAXIS1'",
                        "TFORM2='I'",
                        "TMATX1=T",
                        "MAXIS=2",
                        "MAXIS2=2");
        assertThat(byColumn.first(CodecOf.table(Cell.Shaped.class)).v())
                .isEqualTo(PixelArray.of(new short[] {1, 2, 3, 4}, 2, 2));
    }

    @Test
    void aKeywordStandsForAConstantColumn() {
        assertThat(Raw.cell("B", "00", "LAST=7")
                        .first(CodecOf.table(Last.class))
                        .last())
                .isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"00000001", "7F800000", "FF800000", "80000000", "7FC12345"})
    void unscaledRealsKeepTheirBits(String hex) {
        Cell.OfFloat row = Raw.cell("E", hex).first(CodecOf.table(Cell.OfFloat.class));
        assertThat(Float.floatToRawIntBits(row.v())).isEqualTo(Integer.parseUnsignedInt(hex, 16));
        assertThat(Raw.data(Raw.written(CodecOf.table(Cell.OfFloat.class), row), 1, 4))
                .isEqualTo(Raw.bytes(hex));
    }

    @Test
    void aHeapMayHaveAGapAndSharedOrUnorderedCells() {
        Raw raw = Raw.primary()
                .table(
                        3,
                        "00000001 00000008 00000003 00000000 00000002 00000004",
                        "FFFFFFFF 3F800000 40000000 40400000",
                        1,
                        "TTYPE1='V'",
                        "TFORM1='1PE(0)'",
                        "THEAP=28");
        try (FitsFile file = raw.open()) {
            assertThat(file.rows(CodecOf.table(Cell.Floats.class)).stream().map(Cell.Floats::v))
                    .containsExactly(new float[] {3}, new float[] {1, 2, 3}, new float[] {2, 3});
        }
    }

    @Test
    void heapCellsConvertAsFixedOnesDo() {
        assertThat(Raw.heapCell("1PI", "00000001 00000000", "7FFF", "TZERO1=32768")
                        .first(CodecOf.table(Cell.Ints.class))
                        .v())
                .containsExactly(65535);
        assertThat(Raw.heapCell("1PL", "00000002 00000000", "5400")
                        .first(CodecOf.table(Cell.Flags.class))
                        .v())
                .containsExactly(true, null);
        assertThat(Raw.heapCell("1PC", "00000001 00000000", "3F800000 40000000")
                        .first(CodecOf.table(Cell.Complexes.class))
                        .v())
                .containsExactly(new Complex(1, 2));
        assertThat(Raw.heapCell("1PX", "00000009 00000000", "8080")
                        .first(CodecOf.table(Cell.HeapBits.class))
                        .v())
                .hasSize(9)
                .startsWith(true, false)
                .endsWith(false, true);
        assertThat(Raw.heapCell("1QD", "0000000000000001 0000000000000000", "3FF0000000000000")
                        .first(CodecOf.table(Cell.Doubles.class))
                        .v())
                .containsExactly(1.0);
    }

    @Test
    void anA3dtableIsABinaryTable() {
        assertThat(Raw.primary()
                        .extension("A3DTABLE", 4, 1, 0, 1, "TTYPE1='V'", "TFORM1='1J'")
                        .data(Raw.bytes("00000005"), 0)
                        .first(CodecOf.table(Cell.OfInt.class))
                        .v())
                .isEqualTo(5);
    }

    @Test
    void allMismatchesComeInOneErrorWithTheNearestNames() {
        Raw file = Raw.primary()
                .table(1, "00".repeat(12), "", 2, "TTYPE1='TIME'", "TFORM1='D'", "TTYPE2='V'", "TFORM2='J'");
        assertThatThrownBy(() -> file.first(CodecOf.table(Many.class)))
                .hasMessageContaining("no column TME (nearest: TIME")
                .hasMessageContaining("column V has the form J")
                .hasMessageNotContaining("ABSENT");
    }

    @Test
    void anotherUnitOrARoundingIsAWarningAndInStrictModeAnError() {
        Raw raw = Raw.cell("J", "00000001", "TUNIT1='ms'");
        try (FitsFile file = raw.open()) {
            assertThat(file.rows(CodecOf.table(Seconds.class)).get(0).time()).isOne();
            assertThat(file.rows(CodecOf.table(Cell.OfFloat.class)).get(0).v()).isOne();
            assertThat(file.warnings())
                    .satisfiesExactly(
                            unit -> assertThat(unit).contains("unit is ms"),
                            rounding -> assertThat(rounding).contains("rounds"));
        }
        try (FitsFile file =
                FitsFile.open(new ByteArrayInputStream(raw.toBytes()), ReadOptions.DEFAULT.withStrict(true))) {
            assertThatThrownBy(() -> file.rows(CodecOf.table(Seconds.class)))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("unit is ms");
        }
    }

    @FitsTable
    record Quad(short d, @Unsigned short b, short a, short c, short e) {}

    @Test
    void shortsSideBySideKeepTheirOwnOrderAndSign() {
        List<String> cards = new ArrayList<>(List.of("TZERO2=32768"));
        IntStream.range(0, 5)
                .forEach(i -> cards.addAll(
                        List.of("TFORM" + (i + 1) + "='I'", "TTYPE" + (i + 1) + "='" + "ABCDE".charAt(i) + "'")));
        Quad row = Raw.primary()
                .table(1, "FFFF 8002 0003 FFFC 0005", "", 5, cards.toArray(new String[0]))
                .first(CodecOf.table(Quad.class));
        assertThat(row).isEqualTo(new Quad((short) -4, (short) 2, (short) -1, (short) 3, (short) 5));
        assertThat(Raw.data(Raw.written(CodecOf.table(Quad.class), row), 1, 10))
                .isEqualTo(Raw.bytes("FFFC 8002 FFFF 0003 0005"));
    }

    @Test
    void theWarningsOfAOneCallReadAreLogged(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        StreamHandler handler = new StreamHandler(text, new SimpleFormatter());
        Logger logger = Logger.getLogger("io.github.fitsmapper");
        logger.addHandler(handler);
        Fits.read(
                Files.write(
                        folder.resolve("t.fits"),
                        Raw.cell("J", "00000001", "TUNIT1='ms'").toBytes()),
                CodecOf.table(Seconds.class));
        logger.removeHandler(handler);
        handler.close();
        assertThat(text.toString(StandardCharsets.UTF_8)).contains("its unit is ms");
    }

    @Test
    void columnsReadWithNoRecord() {
        Raw raw = Raw.primary()
                .table(
                        2,
                        "8000 0001 0002 0005 0003 0004",
                        "",
                        2,
                        "TTYPE1='A'",
                        "TFORM1='I'",
                        "TNULL1=-32768",
                        "TZERO1=32768",
                        "TTYPE2='B'",
                        "TFORM2='2I'",
                        "TUNIT2='m'");
        try (FitsFile file = raw.open()) {
            List<ColumnInfo> columns = file.hdu(1).columns();
            assertThat(columns)
                    .map(column -> column.component().type() + " " + column.unit())
                    .containsExactly("Integer ", "short[] m");
            ColumnCursor cursor = file.hdu(1).cursor(columns);
            assertThat(cursor.next()).isTrue();
            assertThat(cursor.isNull(0, 0)).isTrue();
            assertThat(((int[]) cursor.values(0))[1]).isEqualTo(32773);
            assertThat(cursor.get(1, 1)).isEqualTo(new short[] {3, 4});
            assertThat(cursor.next()).isFalse();
        }
    }
}
