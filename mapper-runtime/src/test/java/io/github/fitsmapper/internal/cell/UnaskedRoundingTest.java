package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A value is rounded where its declaration asks for that, and elsewhere it is exact or something is said. */
class UnaskedRoundingTest {
    @FitsRandomGroups
    record Visibility(
            @Parameter(zero = 2450000.5) double date,
            @Pixels float[] data) {}

    @FitsTable
    record Counts(@Column(form = "I", zero = 32768) int v) {}

    @FitsTable
    record WideFloat(@Column(form = "D", zero = 1000) float v) {}

    @FitsHeader
    record Impedance(Complex x) {}

    @FitsHeader
    record Real(double x) {}

    @TempDir
    Path folder;

    private <T extends Record> void refusesToAppend(Raw table, Class<T> type, T row) {
        Outcome.refused(
                "does not fit the form",
                () -> Outcome.edit(folder, table, editor -> editor.append(1, CodecOf.table(type), List.of(row))));
    }

    private static Outcome<byte[]> copied(Raw table, UnaryOperator<TableRow> change) {
        try (FitsFile file = table.open()) {
            Hdu hdu = file.hdu(1);
            return Tables.written(hdu.schema(), hdu.header(), change.apply(Tables.first(hdu)));
        }
    }

    private static <T> Outcome<T> keyword(String value, Class<T> type) {
        return Outcome.read(Raw.primary("X=" + value).toBytes(), file -> file.read(CodecOf.header(type)));
    }

    @Test
    void aNanOfAnAsciiTableDoesNotBecomeBlanksUnseen() {
        Raw table = Raw.field("E15.7", "            NAN");
        copied(table, row -> row).warned("written as blanks");
        Outcome.edit(folder, table, editor -> {
                    Hdu hdu = editor.file().hdu(1);
                    editor.replaceRows(1, hdu.schema(), 0, List.of(Tables.first(hdu)));
                })
                .warned("written as blanks");
    }

    @Test
    void aMarkerThatIsWiderThanItsFieldMarksNoNull() {
        copied(Raw.field("I2", " 5", "TNULL1='NULL'"), row -> row.with("V", null))
                .warned("written as blanks");
    }

    @ParameterizedTest
    @CsvSource({"-32, 00000000 00000000, PZERO1=2450000.5", "16, 0000 0000, PZERO1=2451000"})
    void aZeroAloneDoesNotAllowAParameterToBeRounded(int bitpix, String hex, String zero) {
        Raw groups = new Raw()
                .header(
                        List.of("SIMPLE=T", "BITPIX=" + bitpix, "NAXIS=2", "NAXIS1=0", "NAXIS2=1", "GROUPS=T"),
                        "PCOUNT=1",
                        "GCOUNT=1",
                        "PTYPE1='DATE'",
                        zero)
                .data(Raw.bytes(hex), 0);
        List<Visibility> more = List.of(new Visibility(2451234.623456789, new float[] {1}));
        Outcome.refused(
                "does not fit the form",
                () -> Outcome.edit(
                        folder, groups, editor -> editor.append(0, CodecOf.randomGroups(Visibility.class), more)));
    }

    @Test
    void aZeroAloneDoesNotAllowAnIntegerToBeRounded() {
        refusesToAppend(Raw.cell("J", "00000000", "TSCAL1=0.3"), Counts.class, new Counts(5));
    }

    @Test
    void aFloatThatIsDeclaredAsDIsNotRoundedToE() {
        refusesToAppend(Raw.cell("E", "00000000", "TZERO1=1000"), WideFloat.class, new WideFloat(1.23e-3f));
    }

    @ParameterizedTest
    @CsvSource({"TZERO1=1000, 3e-14", "TZERO1=1000, 3e-13", "TSCAL1=0.01, 1.7e308"})
    void carriedTextRefusesAValueThatItsScalingLoses(String scaling, double value) {
        Raw table = Raw.field("D24.16", " ".repeat(21) + "1.0", scaling);
        Outcome.refused("does not fit the form", () -> copied(table, row -> row.with("V", value)));
    }

    @Test
    void aComplexValueThatScalingOverflowsOrLosesIsRefused() {
        refusesToAppend(
                Raw.cell("M", Raw.hex(1, 1), "TSCAL1=0.01"),
                Cell.OfComplex.class,
                new Cell.OfComplex(new Complex(Double.MAX_VALUE, 1)));
        refusesToAppend(
                Raw.cell("M", Raw.hex(1, 1), "TSCAL1=1E30"),
                Cell.OfComplex.class,
                new Cell.OfComplex(new Complex(1e-300, 1)));
    }

    @Test
    void eachPartOfAComplexKeywordIsHeldAsARealIs() {
        for (String value : List.of("(1E400, 1)", "(1, 1E-400)", "(9007199254740993, 0)")) {
            Outcome.refused("does not fit", () -> keyword(value, Impedance.class));
        }
        keyword("(2450000.123456789012, 0)", Impedance.class).warned("rounds");
        assertThat(keyword("( 1.5D1 , -2 )", Impedance.class).quietly().x()).isEqualTo(new Complex(15, -2));
    }

    @Test
    void aLongThatIsSpeltAsARealIsNotRoundedUnseen() {
        Outcome.first(Raw.field("F17.0", "9007199254740993."), Cell.OfDouble.class)
                .warned("more digits");
        Outcome.first(Raw.field("D25.17", "  1.23456789012345678D+17"), Cell.OfDouble.class)
                .warned("more digits");
        keyword("9007199254740993.", Real.class).warned("rounds");
        Outcome.first(Raw.field("D24.16", "  1.2345678901234568D+17"), Cell.OfDouble.class)
                .quietly();
    }

    @Test
    void aScaledIntegerThatIsWholeReadsAsAnInteger() {
        assertThat(Outcome.first(Raw.cell("J", "000493E0", "TSCAL1=1E-5"), Cell.OfInt.class)
                        .quietly()
                        .v())
                .isEqualTo(3);
        Outcome.refused(
                "does not fit", () -> Outcome.first(Raw.cell("J", "000493E1", "TSCAL1=1E-5"), Cell.OfInt.class));
    }
}
