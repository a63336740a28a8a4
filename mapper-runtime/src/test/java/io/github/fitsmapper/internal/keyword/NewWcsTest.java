package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import org.junit.jupiter.api.Test;

/** New coordinates displace the cards that they replace, and leave the others. */
class NewWcsTest {
    @FitsImage
    record Flat(@Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsImage
    record Solved(@Pixels PixelArray<int[]> pixels, Wcs wcs, Header others) {}

    @FitsImage(name = "SCI")
    record Chip(@Pixels int[][] pixels, Wcs wcs, Header others) {}

    @FitsImage(name = "SCI")
    record Heir(@Pixels int[][] pixels, Header others) {}

    @FitsProduct
    record OfChip(Header primary, Chip chip) {}

    @FitsProduct
    record OfHeir(Header primary, Heir heir) {}

    private static final String TAN = "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. CTYPE1='RA---TAN' CTYPE2='DEC--TAN' ";

    private static final String FREQUENCY = "CTYPE3='FREQ' CRPIX3=1. CRVAL3=1.4E9 CDELT3=1.0E6 ";

    private static final Raw HEIR = Raw.primary(Raw.split(TAN + "CD1_1=-0.5 CD2_2=0.5"))
            .imageExtension(32, List.of(2, 2), "00000001".repeat(4), Raw.split("EXTNAME='SCI' INHERIT=T"));

    private static Outcome<byte[]> solved(Raw original, Wcs wcs) {
        Flat old = original.read(CodecOf.image(Flat.class));
        return Outcome.write(out -> out.add(CodecOf.image(Solved.class), new Solved(old.pixels(), wcs, old.others())));
    }

    private static Wcs sky(double step) {
        return Wcs.builder()
                .axis("RA---TAN", 1, 31, -step)
                .axis("DEC--TAN", 1, 40, step)
                .build();
    }

    @Test
    void aNewSpectralAxisLeavesTheFrameOfTheSky() {
        Raw cube = Raw.ones(
                List.of(3, 2, 2),
                "CTYPE1='FREQ' CRPIX1=1. CRVAL1=1.4E9 CDELT1=1.0E6 CTYPE2='RA---SIN' CTYPE3='DEC--SIN' CRPIX2=1."
                        + " CRPIX3=1. CRVAL2=30. CRVAL3=40. CDELT2=-0.1 CDELT3=0.1 RADESYS='FK4' EQUINOX=1950.");
        byte[] copy =
                solved(cube, Wcs.builder().axis("FREQ", 1, 1.5e9, 1e6).build()).quietly();
        assertThat(Raw.value(copy, 0, "RADESYS")).isEqualTo("FK4");
    }

    @Test
    void aNewWavelengthScaleLeavesTheEquinoxOfTheTarget() {
        Raw spectrum =
                Raw.ones(List.of(3), "CTYPE1='WAVE' CRPIX1=1. CRVAL1=5000. CDELT1=1. RA=30. DEC=40. EQUINOX=1950.");
        byte[] copy =
                solved(spectrum, Wcs.builder().axis("WAVE", 1, 5001, 1).build()).quietly();
        assertThat(Raw.value(copy, 0, "EQUINOX")).isEqualTo("1950.");
    }

    @Test
    void aNewCdMatrixForTheSkyLeavesTheThirdAxisItsStep() {
        Wcs wcs = Wcs.builder()
                .axis("RA---TAN", 1, 30, 1)
                .axis("DEC--TAN", 1, 40, 1)
                .cd(new double[][] {{-0.1, 0}, {0, 0.1}})
                .build();
        byte[] copy = solved(Raw.ones(List.of(2, 2, 3), TAN + FREQUENCY + "CDELT1=-0.1 CDELT2=0.1"), wcs)
                .quietly();
        assertThat(Double.parseDouble(Raw.value(copy, 0, "CD3_3"))).isEqualTo(1e6);
    }

    @Test
    void aNewSkyWithTheOldIncrementsLeavesNoHalfOfAMatrix() {
        Raw cube =
                Raw.ones(List.of(2, 2, 3), TAN + FREQUENCY + "CDELT1=-0.1 CDELT2=0.1 CD1_1=-0.1 CD2_2=0.1 CD3_3=1.0E6");
        byte[] copy = solved(cube, sky(0.1)).quietly();
        assertThat(Raw.cards(copy, 0)).noneMatch(card -> card.matches("CD\\d_.*"));
    }

    @Test
    void aNewWcsDisplacesAnInheritedMatrix() {
        Wcs wcs = sky(0.01);
        byte[] copy = Outcome.copied(
                        HEIR,
                        OfChip.class,
                        old -> new OfChip(
                                old.primary(),
                                new Chip(old.chip().pixels(), wcs, old.chip().others())))
                .quietly();
        assertThat(Outcome.product(copy, OfChip.class).chip().wcs().toWorld(2, 2))
                .containsExactly(wcs.toWorld(2, 2), within(1e-9));
    }

    @Test
    void aCorrectionOfThePrimaryHeaderReachesItsHeirs() {
        byte[] copy = Outcome.copied(
                        HEIR, OfHeir.class, old -> new OfHeir(old.primary().with(Card.of("CRVAL1", 31.0)), old.heir()))
                .quietly();
        assertThat(Outcome.product(copy, OfChip.class).chip().wcs().toWorld(1, 1))
                .containsExactly(new double[] {31, 40}, within(1e-9));
    }
}
