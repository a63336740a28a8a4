package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import org.junit.jupiter.api.Test;

/** What a conversion loses at the edge of a type is refused or reported. */
class LastDigitsTest {
    @FitsHeader
    record Real(double x) {}

    @FitsTable
    record FourShorts(@Column(nullValue = -1) short a, short b, short c, short d) {}

    @FitsTable
    record Flags(boolean[] v) {}

    @Test
    void textWithMoreDigitsThanADoubleHoldsIsReported() {
        Outcome.first(Raw.field("F22.12", "2450000.123456789012  "), Cell.OfDouble.class)
                .warned("more digits");
        Outcome.first(Raw.field("E24.16", " 1.0000000000000001E-01 "), Cell.OfDouble.class)
                .quietly();
        Outcome.read(Raw.primary("X=2450000.123456789012").toBytes(), file -> file.read(CodecOf.header(Real.class)))
                .warned("BigDecimal");
        Outcome.read(Raw.primary("X=0.10000000000000001").toBytes(), file -> file.read(CodecOf.header(Real.class)))
                .quietly();
    }

    @Test
    void aFractionThatADoubleCannotShowIsNoInteger() {
        assertThatThrownBy(() -> Outcome.first(Raw.field("F19.1", "9007199254740992.5 "), Cell.OfLong.class))
                .hasMessageContaining("not whole");
    }

    @Test
    void aStoredValueThatTheZeroSwampsIsReported() {
        Raw tiny = Raw.cell("E", "0DA24260", "TZERO1=5");
        Outcome.first(tiny, Cell.OfDouble.class).warned("too small to show");
        Outcome.first(tiny, Cell.OfInt.class).warned("whole");
    }

    @Test
    void aComplexValueThatScalingOverflowsIsRefused() {
        assertThatThrownBy(() -> Outcome.first(
                        Raw.cell("M", "7FE0000000000000 0000000000000000", "TSCAL1=10"), Cell.OfComplex.class))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("column V");
    }

    @Test
    void aNullValueIsWatchedAmongNeighbouringShorts() {
        Raw raw = Raw.primary()
                .table(
                        1,
                        "FFFF 0001 0002 0003",
                        "",
                        4,
                        "TTYPE1='A'",
                        "TFORM1='I'",
                        "TTYPE2='B'",
                        "TFORM2='I'",
                        "TTYPE3='C'",
                        "TFORM3='I'",
                        "TTYPE4='D'",
                        "TFORM4='I'",
                        "TNULL1=-99");
        Outcome.first(raw, FourShorts.class).warned("A copy will make it undefined");
    }

    @Test
    void aMarkerWithLeadingBlanksIsFoundAnywhereInItsField() {
        assertThat(Outcome.first(Raw.field("I4", "-9  ", "TNULL1='  -9'"), Cell.BoxedInt.class)
                        .quietly()
                        .v())
                .isNull();
    }

    @Test
    void bitsPastTheShapeOfTheirCellAreReported() {
        assertThat(Outcome.first(Raw.cell("8X", "C1", "TDIM1='(3)'"), Flags.class)
                        .warned("past the shape")
                        .v())
                .containsExactly(true, true, false);
        Outcome.first(Raw.cell("8X", "C0", "TDIM1='(3)'"), Flags.class).quietly();
    }

    @Test
    void aCommaIsThePointOfAFieldUnlessItMayMarkThousands() {
        assertThat(Outcome.first(Raw.field("F7.3", "  12,5 "), Cell.OfDouble.class)
                        .warned("comma")
                        .v())
                .isEqualTo(12.5);
        assertThatThrownBy(() -> Outcome.first(Raw.field("F7.3", " 12,500"), Cell.OfDouble.class))
                .hasMessageContaining("is not a number");
    }

    @Test
    void aBlankFieldIsZeroWhereOtherTextMarksNulls() {
        assertThat(Outcome.first(Raw.field("I4", "    ", "TNULL1='none'"), Cell.BoxedInt.class)
                        .warned("read as 0")
                        .v())
                .isZero();
        assertThat(Outcome.first(Raw.field("I4", "    "), Cell.BoxedInt.class)
                        .quietly()
                        .v())
                .isNull();
    }
}
