package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AsciiTableTest {
    @FitsTable(format = TableFormat.ASCII)
    record Defaults(
            boolean flag,
            byte b,
            short s,
            int i,
            long l,
            @Unsigned long u,
            float f,
            double d,
            Integer boxed) {}

    @FitsTable
    record Overlap(String all, int part) {}

    @ParameterizedTest
    @CsvSource({
        "F6.2, '  1234', 12.34",
        "E8.1, ' 1.5D+03', 1500",
        "E8.1, '  1.5+03', 1500",
        "E8.1, '  15-02 ', 0.015",
        "I4, '- 23', -23",
        "F9, '      1.5', 1.5",
        "F14.8, 55719.26612345, 55719.26612345",
        "F5.1, '     ', 0",
        "F5.1, '-.5  ', -0.5",
        "E30.1, '   1.00000000000000011102230247', 1.0000000000000002",
        "D24.16, 4.9406564584124654D-324, 4.9e-324",
        "I3, 12., 12"
    })
    void numbersReadAsFortranReadsThem(String form, String text, double expected) {
        String fitted = form.replaceFirst("\\d+", Integer.toString(text.length()));
        assertThat(Raw.field(fitted, text)
                        .first(CodecOf.table(Cell.OfDouble.class))
                        .v())
                .isEqualTo(expected);
    }

    @Test
    void aFloatIsRoundedOnlyOnce() {
        assertThat(Raw.field("F22.1", "1.00000005960464477550")
                        .first(CodecOf.table(Cell.OfFloat.class))
                        .v())
                .isEqualTo(Math.nextUp(1f));
    }

    @Test
    void aWideIntegerNeedsALong() {
        assertThat(Raw.field("I10", "4294967295")
                        .first(CodecOf.table(Cell.OfLong.class))
                        .v())
                .isEqualTo(4294967295L);
        assertThatThrownBy(() -> Raw.field("I10", "4294967295").first(CodecOf.table(Cell.OfInt.class)))
                .hasMessageContaining("Declare it long");
        assertThatThrownBy(() -> Raw.field("I20", "99999999999999999999").first(CodecOf.table(Cell.OfLong.class)))
                .hasMessageContaining("64 bits");
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "---", "*"})
    void theNullMarkerIsMatchedAsTextOnAnyType(String marker) {
        String text = (marker + "    ").substring(0, 4);
        String card = "TNULL1='" + marker + "'";
        assertThat(Raw.field("I4", text, card)
                        .first(CodecOf.table(Cell.BoxedInt.class))
                        .v())
                .isNull();
        assertThat(Raw.field("F4.1", text, card)
                        .first(CodecOf.table(Cell.OfDouble.class))
                        .v())
                .isNaN();
        assertThat(Raw.field("A4", text, card)
                        .first(CodecOf.table(Cell.MaybeString.class))
                        .v())
                .isEmpty();
    }

    @Test
    void aBlankNumberIsZeroOrNull() {
        assertThat(Raw.field("I3", "   ").first(CodecOf.table(Cell.OfInt.class)).v())
                .isZero();
        assertThat(Raw.field("I3", "   ")
                        .first(CodecOf.table(Cell.BoxedInt.class))
                        .v())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"****", "1.2.", "1E  ", "  - ", "1x34", "9E999"})
    void textThatIsNoNumberIsAnError(String text) {
        assertThatThrownBy(() -> Raw.field("E" + text.length() + ".1", text).first(CodecOf.table(Cell.OfDouble.class)))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("row 0, column V");
    }

    @Test
    void fieldsMayOverlapAndLeaveGaps() {
        Raw file = Raw.primary()
                .ascii(
                        1,
                        "## NGC 1365 #",
                        2,
                        "TTYPE1='ALL'",
                        "TFORM1='A8'",
                        "TBCOL1=4",
                        "TTYPE2='PART'",
                        "TFORM2='I4'",
                        "TBCOL2=8",
                        "TSCAL2=2",
                        "TZERO2=1");
        assertThat(file.first(CodecOf.table(Overlap.class))).isEqualTo(new Overlap("NGC 1365", 2731));
    }

    private static <T> String text(TableCodec<T> codec, T row) {
        byte[] file = Raw.written(codec, row);
        String record = Raw.text(Raw.data(file, 1, 2880), 0, 2880);
        int width = Integer.parseInt(Raw.value(file, 1, "NAXIS1"));
        assertThat(record.substring(width)).isEqualTo(" ".repeat(2880 - width));
        return record.substring(0, width);
    }

    @Test
    void realsAreWrittenWithAPointAndNeverAsAsterisks() {
        assertThat(text(CodecOf.table(Cell.AsciiFixed.class), new Cell.AsciiFixed(12)))
                .isEqualTo(" 12.00");
        assertThat(text(CodecOf.table(Cell.AsciiFixed.class), new Cell.AsciiFixed(-0.126)))
                .isEqualTo(" -0.13");
        assertThat(text(CodecOf.table(Cell.AsciiExponent.class), new Cell.AsciiExponent(-99999)))
                .isEqualTo("-1.000E+05");
        assertThat(text(CodecOf.table(Cell.AsciiScaled.class), new Cell.AsciiScaled(0.0126)))
                .isEqualTo("  13");
        assertThat(text(CodecOf.table(Cell.AsciiScaled.class), new Cell.AsciiScaled(null)))
                .isEqualTo("----");
        for (double value : new double[] {999.996, Double.POSITIVE_INFINITY}) {
            assertThatThrownBy(() -> text(CodecOf.table(Cell.AsciiFixed.class), new Cell.AsciiFixed(value)))
                    .hasMessageContaining("does not fit the form F6.2");
        }
        assertThatThrownBy(() -> text(CodecOf.table(Cell.AsciiText.class), new Cell.AsciiText("NULL")))
                .hasMessageContaining("null marker");
    }

    @Property(tries = 200, seed = "1")
    void defaultFormsHoldEveryValueExactly(@ForAll long bits, @ForAll long seed) {
        long random = new SplittableRandom(seed).nextLong();
        float f = Float.intBitsToFloat((int) random);
        double d = Double.longBitsToDouble(random);
        Defaults row = new Defaults(
                bits < 0,
                (byte) bits,
                (short) bits,
                (int) bits,
                bits,
                bits,
                Float.isInfinite(f) ? 0 : f,
                Double.isInfinite(d) ? 0 : d,
                bits % 2 == 0 ? null : 1);
        try (FitsFile file = Raw.open(Raw.written(CodecOf.table(Defaults.class), row))) {
            assertThat(file.rows(CodecOf.table(Defaults.class)).get(0)).isEqualTo(row);
            assertThat(file.warnings()).isEmpty();
        }
    }

    @Test
    void anUnsignedLongReadsWithNoRecord() {
        try (FitsFile file =
                Raw.open(Raw.written(CodecOf.table(Cell.AsciiUnsigned.class), new Cell.AsciiUnsigned(-1)))) {
            ColumnCursor cursor = file.hdu(1).cursor(file.hdu(1).columns());
            assertThat(cursor.next()).isTrue();
            assertThat(Long.toUnsignedString((Long) cursor.get(0, 0))).isEqualTo("18446744073709551615");
        }
    }

    @Test
    void fitsverifyAcceptsTheDefaults(@TempDir Path folder) {
        Path path = folder.resolve("t.fits");
        Fits.write(
                path,
                CodecOf.table(Defaults.class),
                List.of(new Defaults(
                        true,
                        Byte.MIN_VALUE,
                        Short.MIN_VALUE,
                        Integer.MIN_VALUE,
                        Long.MIN_VALUE,
                        1,
                        Float.NaN,
                        -Double.MAX_VALUE,
                        null)));
        Shared.verify(path);
    }
}
