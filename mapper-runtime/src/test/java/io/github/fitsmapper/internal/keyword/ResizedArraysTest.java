package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Coordinates over an array of another size are warned of. */
class ResizedArraysTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsTable
    record Spectrum(int[] v) {}

    @FitsProduct
    record OfSpectra(Table<Header, Spectrum> table) {}

    private static final String RESIZED =
            "its coordinate cards were read with axes of [4, 4], and are written unchanged with [2, 2]";

    private static final String SKY =
            "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. CTYPE1='RA---SKY' CTYPE2='DEC--SKY' CDELT1=-0.1 CDELT2=0.1 ";

    private static Outcome<byte[]> smaller(String cards) {
        Header old =
                Raw.ones(List.of(4, 4), cards).read(CodecOf.image(Plane.class)).others();
        return Outcome.write(out -> out.add(CodecOf.image(Plane.class), new Plane(new int[2][2], old)));
    }

    private static Outcome<byte[]> trimmed(String cards) {
        Header moved = Raw.ones(List.of(4, 4), SKY + cards)
                .read(CodecOf.image(Plane.class))
                .others()
                .with(Card.of("CRPIX1", -1.0), Card.of("CRPIX2", -1.0));
        return Outcome.write(out -> out.add(CodecOf.image(Plane.class), new Plane(new int[2][2], moved)));
    }

    @Test
    void aCellThatGoesToTheHeapWithAnotherLengthIsWarnedOf() {
        Raw file = Raw.cell(
                "4J", "00000001000000020000000300000004", Raw.split("1CTYP1='WAVE' 1CRPX1=1. 1CRVL1=5000. 1CDLT1=10."));
        Header cards = Outcome.product(file.toBytes(), OfSpectra.class).table().header();
        OfSpectra trimmed = new OfSpectra(new Table<>(cards, List.of(new Spectrum(new int[] {3, 4}))));
        Outcome.write(out -> out.add(CodecOf.product(OfSpectra.class), trimmed))
                .warned("read with axes of [4], and are written unchanged with [2]");
    }

    @Test
    void anotherSizeUnderIrafOffsetsAloneIsWarnedOf() {
        smaller("LTV1=-10. LTV2=-20. LTM1_1=1. LTM2_2=1.").warned(RESIZED);
    }

    @Test
    void anotherSizeUnderAPlateSolutionAloneIsWarnedOf() {
        smaller("CNPIX1=100 CNPIX2=200 XPIXELSZ=25.28 PLTRAH=5").warned(RESIZED);
    }

    @Test
    void aGreenBankArrayOfAnotherLengthIsWarnedOf() {
        Raw file = Raw.cell(
                "4J",
                "00000001000000020000000300000004",
                Raw.split("TMATX1=T MAXIS=1 MAXIS1=4 CTYPE1='FREQ' CRPIX1=1. CRVAL1=5000. CDELT1=10."));
        Header cards = Outcome.product(file.toBytes(), OfSpectra.class).table().header();
        OfSpectra trimmed = new OfSpectra(new Table<>(cards, List.of(new Spectrum(new int[] {3, 4}))));
        Outcome.write(out -> out.add(CodecOf.product(OfSpectra.class), trimmed))
                .warned("card TMATX1: its column had the axes [4], and has [2]");
    }

    @Test
    void aTrimThatMovesOnlyThePrimaryDescriptionIsWarnedOf() {
        trimmed("CTYPE1P='X' CRPIX1P=0.5 CRVAL1P=100. CTYPE2P='Y' CRPIX2P=0.5 CRVAL2P=100.")
                .warned(RESIZED);
    }

    @Test
    void aTrimThatLeavesIrafOffsetsBehindIsWarnedOf() {
        trimmed("LTV1=-10. LTV2=-20.").warned(RESIZED);
    }
}
