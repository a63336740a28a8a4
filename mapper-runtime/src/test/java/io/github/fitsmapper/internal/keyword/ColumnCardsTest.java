package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The cards of a column or a parameter stay true in a copy. */
class ColumnCardsTest {
    @FitsTable
    record Shaded(int exposure, @Keyword(name = "EXPOSURE") int total) {}

    @FitsTable
    record Maybe(Optional<Integer> x) {}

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
        return Raw.primary().table(1, hex, "", fields, Raw.split(cards)).toBytes();
    }

    private static byte[] xy(String cards) {
        return table(2, "00000001 00000002", XY + cards);
    }

    @Test
    void aKeywordBesideAColumnOfItsNameReadsBack() {
        Shaded row = new Shaded(1, 50);
        byte[] file = Outcome.write(out -> out.add(CodecOf.table(Shaded.class), List.of(row)))
                .quietly();
        assertThat(Outcome.read(
                                file,
                                open -> open.rows(CodecOf.table(Shaded.class)).get(0))
                        .quietly())
                .isEqualTo(row);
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
    void aNumberedKeywordWithNoHeaderBesideItIsWarnedOfWhenItsColumnMoves() {
        Outcome.copied(xy("TLMAX1=8192 TLMAX2=1024"), OfLimit.class)
                .warned("card TLMAX2: Limit holds it, and its column Y has another number");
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
    void aWcsOfColumnsThatTheTableLacksIsWarnedOf() {
        Wcs sky = Wcs.builder()
                .column("SKYX", "RA---TAN", 1, 30, 0.1)
                .column("SKYY", "DEC--TAN", 1, 40, 0.1)
                .build();
        Outcome.copied(
                        xy("TCTYP1='RA---TAN' TCTYP2='DEC--TAN'"),
                        OfSky.class,
                        old -> new OfSky(new Table<>(new Sky(sky), old.table().rows())))
                .warned("it is about the column SKYX, which is not written");
    }

    @Test
    void aBinSizeIsConvertedWithItsColumn() {
        assertThat(Raw.value(Outcome.copy(xy("TUNIT1='eV' TDBIN1=500."), OfConverted.class), 1, "TDBIN1"))
                .isEqualTo("0.5");
    }

    @Test
    void greenBankLengthsOfAReshapedArrayAreWarnedOf() {
        Outcome.copied(
                        table(1, "00000001".repeat(12), "TTYPE1='X' TFORM1='12J' TMATX1=T MAXIS=2 MAXIS1=3 MAXIS2=4"),
                        OfShaped.class,
                        old -> new OfShaped(new Table<>(
                                old.table().header(), List.of(new Shaped(PixelArray.of(new int[6], 2, 3))))))
                .warned("its column had the axes [12], and has [3, 2]");
    }

    @Test
    void greenBankAxesBesideADroppedOneAreWarnedOf() {
        Outcome.copied(
                        table(
                                1,
                                "00000001".repeat(12),
                                "TTYPE1='X' TFORM1='12J' TDIM1='(3,1,1,4)' TMATX1=T CTYPE1='FREQ' CTYPE2='RA' CTYPE3='DEC' CTYPE4='STOKES'"),
                        OfSqueezed.class)
                .warned("its column had the axes [3, 1, 1, 4], and has [3, 4]");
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
        byte[] copy = Outcome.copied(groups, OfGroups.class).quietly();
        assertThat(Raw.value(copy, 0, "PTYPE1")).isEqualTo("UU---NCP");
    }
}
