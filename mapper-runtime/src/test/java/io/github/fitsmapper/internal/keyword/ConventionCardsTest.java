package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The cards of common conventions stay true under a conversion, a renumbering or a new solution. */
class ConventionCardsTest {
    @FitsTable
    record Star(@Column(unit = "arcsec", convert = true) double v) {}

    @FitsProduct
    record Catalogue(Header primary, Table<Header, Star> stars) {}

    @FitsImage
    record Whole(Header others, @Pixels PixelArray<int[]> pixels) {}

    @FitsImage
    record Solved(Wcs wcs, Header others, @Pixels int[][] pixels) {}

    @FitsImage
    record Cube(Header others, @Pixels int[][][] pixels) {}

    @FitsImage
    record Converted(
            Header others,
            @Pixels(unit = "mJy", convert = true) double[] pixels) {}

    @FitsImage
    record Plain(Header others, @Pixels double[] pixels) {}

    @Test
    void allowedLimitsFollowAConvertedColumn() {
        Raw raw = Raw.cell("J", "00000002", "TUNIT1='deg'", "TLMAX1=90", "TAMIN1=-90", "TAMAX1=90");
        byte[] copy = Outcome.copied(raw, Catalogue.class).quietly();
        assertThat(Double.parseDouble(Raw.value(copy, 1, "TLMAX1"))).isEqualTo(324000);
        assertThat(Double.parseDouble(Raw.value(copy, 1, "TAMAX1"))).isEqualTo(324000);
        assertThat(Double.parseDouble(Raw.value(copy, 1, "TAMIN1"))).isEqualTo(-324000);
    }

    @Test
    void irafAttributesOfAMovedAxisAreWarnedOf() {
        Whole read = Raw.ones(
                        List.of(2, 2, 1, 3),
                        "CTYPE1='X' CTYPE2='Y' CTYPE3='STOKES' CTYPE4='FREQ' WAT3_001='label=Stokes' WAT4_001='units=MHz'")
                .read(CodecOf.image(Whole.class));
        byte[] copy = Outcome.write(
                        out -> out.add(CodecOf.image(Cube.class), new Cube(read.others(), new int[3][2][2])))
                .warned("IRAF's attributes were not moved");
        assertThat(Raw.value(copy, 0, "CTYPE3")).isEqualTo("FREQ");
    }

    @Test
    void aNewSolutionBesideAPlateSolutionIsWarnedOf() {
        String tan = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=1. CRVAL2=0. CD1_1=-0.0005 CD2_2=0.0005 ";
        Solved old = Raw.ones(
                        List.of(2, 2),
                        tan + "CRVAL1=150. CNPIX1=7000 CNPIX2=7000 PLTRAH=10 PPO3=175000. AMDX1=67.2 AMDY1=67.2")
                .read(CodecOf.image(Solved.class));
        Wcs anew = Raw.ones(List.of(2, 2), tan + "CRVAL1=150.01")
                .read(CodecOf.image(Solved.class))
                .wcs();
        byte[] copy = Outcome.write(
                        out -> out.add(CodecOf.image(Solved.class), new Solved(anew, old.others(), old.pixels())))
                .warned("old plate solution");
        assertThat(Raw.value(copy, 0, "CRVAL1")).isEqualTo("150.01");
        Outcome.write(out -> out.add(CodecOf.image(Solved.class), old)).quietly();
    }

    @Test
    void anInheritedUnitIsNotChangedByAnotherReadThatConverts() {
        Raw heir = Raw.primary("BUNIT='Jy'").imageExtension(32, List.of(2), "00000001 00000001", "INHERIT=T");
        try (FitsFile file = heir.open()) {
            Plain plain = file.hdu(1).read(CodecOf.image(Plain.class));
            assertThat(file.hdu(1).read(CodecOf.image(Converted.class)).pixels())
                    .containsExactly(1000, 1000);
            assertThat(plain.pixels()).containsExactly(1, 1);
            byte[] copy = Outcome.write(out -> out.add(CodecOf.image(Plain.class), plain))
                    .quietly();
            assertThat(Raw.value(copy, 0, "BUNIT")).isEqualTo("Jy");
        }
    }
}
