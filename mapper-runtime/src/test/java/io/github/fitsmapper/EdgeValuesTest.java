package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums, scalings and descriptions at their edges are right, or something is said. */
class EdgeValuesTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsRandomGroups
    record Whole(long v, @Pixels double[] data) {}

    @FitsRandomGroups
    record Real(double v, @Pixels double[] data) {}

    @FitsRandomGroups
    record Visibility(int u, @Pixels PixelArray<int[]> data) {}

    @TempDir
    Path folder;

    private static <T> void assertSaidOr(Outcome<T> outcome, Consumer<T> check) {
        if (outcome.warnings().isEmpty()) {
            check.accept(outcome.value());
        }
    }

    private static byte[] addends(int bitpix, String hex) {
        return new Raw()
                .header(
                        List.of("SIMPLE=T", "BITPIX=" + bitpix, "NAXIS=2", "NAXIS1=0", "NAXIS2=1", "GROUPS=T"),
                        "PCOUNT=2",
                        "GCOUNT=1",
                        "PTYPE1='V'",
                        "PTYPE2='V'")
                .data(Raw.bytes(hex + "0000000000000000"), 0)
                .toBytes();
    }

    @Test
    void inheritedTermsOfAMatrixAreNotLostBesideOneOfItsOwn() {
        byte[] file = Raw.primary("CTYPE1='X'", "CTYPE2='Y'", "CD1_1=2.", "CD2_2=3.")
                .header(
                        List.of(
                                "XTENSION='IMAGE'",
                                "BITPIX=32",
                                "NAXIS=2",
                                "NAXIS1=1",
                                "NAXIS2=2",
                                "PCOUNT=0",
                                "GCOUNT=1"),
                        "INHERIT=T",
                        "CD1_1=2.5")
                .data(new byte[8], 0)
                .toBytes();
        assertSaidOr(
                Outcome.read(file, in -> in.hdu(1).read(CodecOf.image(Plane.class), Section.of(1, 2))),
                plane -> assertSaidOr(
                        Outcome.write(out -> out.add(CodecOf.image(Plane.class), plane)),
                        cut -> assertThat(Raw.value(cut, 0, "CD2_2")).isNotNull()));
    }

    @Test
    void aStoredZeroDoesNotExcuseAFloatThatRoundsTzero() {
        assertSaidOr(
                Outcome.first(Raw.cell("E", "00000000", "TZERO1=2450000.123"), Cell.OfFloat.class),
                row -> assertThat((double) row.v()).isEqualTo(2450000.123));
    }

    @Test
    void aFloatThatLosesDigitsOfAScaledFieldIsWarnedOfAsForAnUnscaledOne() {
        Outcome.first(Raw.field("E16.9", " 6.263978651E+09"), Cell.OfFloat.class)
                .warned("rounds");
        Outcome.first(Raw.field("E16.9", " 6.263978651E+09", "TZERO1=32768"), Cell.OfFloat.class)
                .warned("rounds");
    }

    @Test
    void aDoubleTellsAScaledLongFromItsNeighbours() {
        assertSaidOr(
                Outcome.first(Raw.cell("K", "001e1cd9e4c6779d", "TSCAL1=1E10", "TZERO1=32768"), Cell.OfDouble.class),
                row -> assertThat(new BigDecimal(row.v())
                                .subtract(new BigDecimal("84759714730126370000032768"))
                                .abs())
                        .isLessThanOrEqualTo(new BigDecimal("5E9")));
    }

    @Test
    void aSumOfIntegersThatADoubleRoundsIsNotSilent() {
        // 2^53 + 1, which is an error as one parameter.
        assertThat(Outcome.read(
                                addends(64, "0020000000000000 0000000000000001"),
                                in -> in.rows(CodecOf.randomGroups(Real.class)).get(0))
                        .warnings())
                .isNotEmpty();
    }

    @Test
    void aSumWithAFractionIsNoWholeNumber() {
        // 2^52 + 0.25
        assertThat(Outcome.read(
                                addends(-64, "4330000000000000 3FD0000000000000"),
                                in -> in.rows(CodecOf.randomGroups(Whole.class)).get(0))
                        .warnings())
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CTYPE1  = 'X'\nCRVAL1  = 1.0\nCDELT1  = 2.0",
                "CTYPE1  = 'X'\nCRPIX1  = 1.0\nCDELT1  = 2.0",
                "WCSAXES = 2\nCTYPE1  = 'X'\nCRPIX1  = 1.0\nCRVAL1  = 1.0"
            })
    void anIncompleteDescriptionIsCleanOrSomethingIsSaid(String lines) {
        assertSaidOr(
                Outcome.write(
                        out -> out.add(CodecOf.image(Plane.class), new Plane(new int[2][2], Header.parse(lines)))),
                file -> Shared.verify(file, folder));
    }

    @Test
    void theEmptyAxisThatGroupsGainUnderCdHasAScale() {
        byte[] table = Raw.primary()
                .table(
                        1,
                        "00000001 00000002 00000003",
                        "",
                        2,
                        "TTYPE1='U'",
                        "TFORM1='J'",
                        "TTYPE2='DATA'",
                        "TFORM2='2J'",
                        "1CTYP2='FREQ'",
                        "11CD2=2.")
                .toBytes();
        var codec = CodecOf.randomGroups(Visibility.class);
        try (FitsFile file = Raw.open(table)) {
            assertSaidOr(
                    Outcome.write(out -> {
                        try (RowWriter<Visibility> rows =
                                out.table(codec, file.hdu(1).header())) {
                            rows.addAll(file.hdu(1).rows(codec).toList());
                        }
                    }),
                    groups -> assertThat(Raw.cards(groups, 0)).anyMatch(card -> card.startsWith("CD1_1")));
        }
    }
}
