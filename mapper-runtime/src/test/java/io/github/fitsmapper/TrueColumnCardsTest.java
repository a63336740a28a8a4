package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the cards of a column or a parameter say stays true in a copy, or something is said. */
class TrueColumnCardsTest {
    @FitsTable
    record Marked(@Column(nullValue = -1) int x) {}

    @FitsTable
    record Maybe(Optional<Integer> x) {}

    @FitsTable(sortedBy = "ENERGY")
    record Sorted(@Column(aliases = "X") int energy) {}

    @FitsTable
    record Swapped(int y, int x) {}

    @FitsTable
    record Converted(@Column(unit = "keV", convert = true) double x) {}

    @FitsTable
    record Shaped(PixelArray<int[]> x) {}

    @FitsTable
    record Squeezed(@Column(fixed = true) int[][] x) {}

    @FitsRandomGroups
    record Visibility(int uu, @Pixels PixelArray<int[]> data) {}

    @FitsHeader
    record Limit(int tlmax2) {}

    @FitsHeader
    record Sky(Wcs wcs) {}

    @FitsProduct(keepLayout = true)
    record KeptMarked(Table<Header, Marked> table) {}

    @FitsProduct(keepLayout = true)
    record KeptSorted(Table<Header, Sorted> table) {}

    @FitsProduct
    record OfSwapped(Table<Header, Swapped> table) {}

    @FitsProduct
    record OfOne(Table<Header, Maybe> table) {}

    @FitsProduct
    record OfLimit(Table<Limit, Swapped> table) {}

    @FitsProduct
    record OfSky(Table<Sky, Swapped> table) {}

    @FitsProduct
    record OfConverted(Table<Header, Converted> table) {}

    @FitsProduct
    record OfShaped(Table<Header, Shaped> table) {}

    @FitsProduct
    record OfSqueezed(Table<Header, Squeezed> table) {}

    @FitsProduct
    record OfGroups(Table<Header, Visibility> groups) {}

    private static final String XY = "TTYPE1='X' TFORM1='J' TTYPE2='Y' TFORM2='J' ";

    private static byte[] table(int fields, String hex, String cards) {
        return Raw.primary().table(1, hex, "", fields, cards.split(" ", -1)).toBytes();
    }

    private static byte[] xy(String cards) {
        return table(2, "00000001 00000002", XY + cards);
    }

    /** Asserts that a warning or an error has some text, or else that the copy is right. */
    private static <T> void assertSaidOr(
            String text, byte[] original, Class<T> product, UnaryOperator<T> change, Consumer<byte[]> right) {
        Outcome<T> read = Outcome.read(original, file -> file.read(CodecOf.product(product)));
        Outcome<byte[]> copy;
        try {
            copy = Outcome.write(out -> out.add(CodecOf.product(product), change.apply(read.value())));
        } catch (FitsException refused) {
            assertThat(refused).hasMessageContaining(text);
            return;
        }
        List<String> said = new ArrayList<>(read.warnings());
        said.addAll(copy.warnings());
        if (said.stream().noneMatch(warning -> warning.contains(text))) {
            right.accept(copy.value());
        }
    }

    @ParameterizedTest
    @CsvSource({"J, ffffff9d, TNULL1=-99", "I, 8000, TNULL1=-32768", "E, 7fc00000, ''"})
    void aKeptLayoutKeepsWhatANullValueStandsForUndefined(String form, String hex, String marker) {
        byte[] copy = Outcome.copy(table(1, hex, "TTYPE1='X' TFORM1='" + form + "' " + marker), KeptMarked.class);
        assertThat(Outcome.read(
                                copy,
                                file -> file.rows(CodecOf.table(Maybe.class)).get(0))
                        .value()
                        .x())
                .isEmpty();
    }

    @Test
    void aDeclaredSortKeyFollowsTheNameThatAKeptLayoutGivesItsColumn() {
        assertThat(Raw.value(Outcome.copy(xy(""), KeptSorted.class), 1, "TSORTKEY"))
                .isEqualTo("X");
    }

    @Test
    void ofTwoColumnsWithOneNameTheOneThatWasReadGivesTheCards() {
        byte[] copy = Outcome.copy(
                table(
                        3,
                        "00000007 00000008 00000009",
                        "TTYPE1='X' TFORM1='J' TUNIT1='Jy' TTYPE2='X' TFORM2='J' TUNIT2='mJy' TTYPE3='Y' TFORM3='J'"),
                OfSwapped.class);
        assertThat(Raw.data(copy, 1, 8)).isEqualTo(Raw.bytes("00000009 00000007"));
        assertThat(Raw.value(copy, 1, "TUNIT2")).isEqualTo("Jy");
    }

    @Test
    void aNumberedKeywordWithNoHeaderBesideItDoesNotLandOnAnotherColumn() {
        assertSaidOr(
                "TLMAX2",
                xy("TLMAX1=8192 TLMAX2=1024"),
                OfLimit.class,
                same -> same,
                copy -> assertThat(Raw.value(copy, 1, "TLMAX2")).isNotEqualTo("1024"));
    }

    @Test
    void droppingOneOfACelestialPairOfColumnsIsWarnedOf() {
        OfOne longitude = Outcome.read(
                        xy("TCTYP1='RA---TAN' TCRVL1=30. TCTYP2='DEC--TAN' TCRVL2=60. TCROT2=30."),
                        file -> file.read(CodecOf.product(OfOne.class)))
                .value();
        Outcome.write(out -> out.add(CodecOf.product(OfOne.class), longitude)).warned("depend on");
    }

    @Test
    void aWcsOfColumnsThatTheTableLacksDoesNotVanish() {
        Wcs sky = Wcs.builder()
                .column("SKYX", "RA---TAN", 1, 30, 0.1)
                .column("SKYY", "DEC--TAN", 1, 40, 0.1)
                .build();
        assertSaidOr(
                "SKYX",
                xy("TCTYP1='RA---TAN' TCTYP2='DEC--TAN'"),
                OfSky.class,
                old -> new OfSky(new Table<>(new Sky(sky), old.table().rows())),
                copy -> assertThat(Raw.cards(copy, 1)).anyMatch(card -> card.startsWith("TCTYP")));
    }

    @Test
    void aBinSizeIsConvertedWithItsColumn() {
        assertThat(Raw.value(Outcome.copy(xy("TUNIT1='eV' TDBIN1=500."), OfConverted.class), 1, "TDBIN1"))
                .isEqualTo("0.5");
    }

    @Test
    void greenBankLengthsFollowTheirArray() {
        assertSaidOr(
                "MAXIS",
                table(1, "00000001".repeat(12), "TTYPE1='X' TFORM1='12J' TMATX1=T MAXIS=2 MAXIS1=3 MAXIS2=4"),
                OfShaped.class,
                old -> new OfShaped(
                        new Table<>(old.table().header(), List.of(new Shaped(PixelArray.of(new int[6], 2, 3))))),
                copy -> assertThat(Raw.value(copy, 1, "MAXIS2")).isEqualTo("2"));
    }

    @Test
    void greenBankAxesFollowADroppedOne() {
        assertSaidOr(
                "CTYPE",
                table(
                        1,
                        "00000001".repeat(12),
                        "TTYPE1='X' TFORM1='12J' TDIM1='(3,1,1,4)' TMATX1=T CTYPE1='FREQ' CTYPE2='RA' CTYPE3='DEC' CTYPE4='STOKES'"),
                OfSqueezed.class,
                same -> same,
                copy -> assertThat(Raw.value(copy, 1, "TDIM1") + Raw.value(copy, 1, "CTYPE2"))
                        .isIn("(3,4)STOKES", "(3,1,1,4)RA"));
    }

    @Test
    void aParameterKeepsTheProjectionInItsName() {
        byte[] groups = new Raw()
                .header(
                        List.of(
                                "SIMPLE=T",
                                "BITPIX=32",
                                "NAXIS=2",
                                "NAXIS1=0",
                                "NAXIS2=3",
                                "GROUPS=T",
                                "PCOUNT=1",
                                "GCOUNT=1"),
                        "PTYPE1='UU---NCP'")
                .data(new byte[16], 0)
                .toBytes();
        assertSaidOr(
                "UU---NCP",
                groups,
                OfGroups.class,
                same -> same,
                copy -> assertThat(Raw.value(copy, 0, "PTYPE1")).isEqualTo("UU---NCP"));
    }
}
