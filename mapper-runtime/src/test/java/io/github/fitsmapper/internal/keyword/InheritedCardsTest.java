package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Cards that an image inherits stay true in a section or a copy. */
class InheritedCardsTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsProduct
    record OfPlane(Header primary, Plane plane) {}

    @FitsImage(name = "SCI")
    record Chip(@Pixels int[][] pixels, Header others) {}

    @FitsImage(name = "SCI")
    record Heir(@Pixels int[][] pixels, boolean inherit, Header others) {}

    @FitsImage(name = "SCI")
    record Line(@Pixels int[] pixels, Header others) {}

    @FitsImage(name = "SCI")
    record Energies(@Pixels(unit = "keV") int[][] pixels, Header others) {}

    @FitsImage(name = "SCI")
    record Seen(@Pixels PixelArray<int[]> pixels, Optional<Wcs> wcs, Optional<Double> exptime) {}

    @FitsProduct
    record Chips(Header primary, List<Chip> chips, List<RawHdu> rest) {}

    @FitsProduct
    record OfLine(Header primary, Line line) {}

    @FitsProduct
    record OfEnergies(Header primary, Energies energies) {}

    private static final ImageCodec<Chip> CHIP = CodecOf.image(Chip.class);

    private static final String ORIGIN = "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. ";

    private static final String TAN = ORIGIN + "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' ";

    private static final String HEIR = "EXTNAME='SCI' INHERIT=T ";

    private static Seen seen(byte[] bytes) {
        return Outcome.read(bytes, file -> file.read(CodecOf.image(Seen.class))).value();
    }

    private static Outcome<byte[]> underPrimary(byte[] original, String cards) {
        Chip chip = Outcome.read(original, file -> file.read(CHIP)).value();
        Header primary = Outcome.read(
                        Raw.primary(Raw.split(cards)).toBytes(),
                        file -> file.hdu(0).header())
                .value();
        return Outcome.write(
                out -> out.add(CodecOf.product(Chips.class), new Chips(primary, List.of(chip), List.of())));
    }

    @Test
    void inheritedTermsOfAMatrixAreNotLostBesideOneOfItsOwn() {
        byte[] file = Raw.primary("CTYPE1='X'", "CTYPE2='Y'", "CD1_1=2.", "CD2_2=3.")
                .imageExtension(32, List.of(1, 2), "0000000000000000", "INHERIT=T", "CD1_1=2.5")
                .toBytes();
        Plane plane = Outcome.read(file, in -> in.hdu(1).read(CodecOf.image(Plane.class), Section.of(1, 2)))
                .quietly();
        byte[] cut =
                Outcome.write(out -> out.add(CodecOf.image(Plane.class), plane)).quietly();
        assertThat(Raw.value(cut, 0, "CD2_2")).isEqualTo("3.");
    }

    @Test
    void changedPixelsGetARangeOfTheirOwnInPlaceOfAnInheritedOne() {
        OfPlane old = Outcome.product(
                Raw.primary("DATAMAX=1.")
                        .imageExtension(32, List.of(1, 1), "00000001", "INHERIT=T")
                        .toBytes(),
                OfPlane.class);
        byte[] copy = Outcome.write(out -> out.add(
                        CodecOf.product(OfPlane.class),
                        new OfPlane(
                                old.primary(),
                                new Plane(new int[][] {{9}}, old.plane().others()))))
                .quietly();
        assertThat(Raw.value(copy, 1, "DATAMAX")).isEqualTo("9");
    }

    @Test
    void anotherFilesPrimaryAddsNothingToInheritedCoordinates() {
        byte[] original = Raw.primary(Raw.split(TAN + "CDELT1=0.1 CDELT2=0.1"))
                .imageExtension(32, List.of(4, 3), "00000000".repeat(12), Raw.split(HEIR))
                .toBytes();
        assertThat(seen(underPrimary(original, "CROTA2=45.").value())
                        .wcs()
                        .orElseThrow()
                        .toWorld(4, 3))
                .containsExactly(seen(original).wcs().orElseThrow().toWorld(4, 3), within(1e-9));
    }

    @Test
    void anotherFilesPrimaryChangesNoInheritedKeywordInSilence() {
        underPrimary(
                        Raw.primary("EXPTIME=30.")
                                .imageExtension(32, List.of(4, 3), "00000000".repeat(12), Raw.split(HEIR))
                                .toBytes(),
                        "EXPTIME=60.")
                .warned("it now inherits values of EXPTIME");
    }

    @Test
    void aRenumberedAxisInheritsNothingUnderItsNewNumber() {
        Raw primary = Raw.primary(Raw.split(
                "CTYPE1='OFFSET' CRPIX1=0. CRVAL1=5. CTYPE2='WAVE' CRPIX2=1. CRVAL2=500. CDELT2=2. CUNIT2='nm'"));
        Wcs wcs = seen(Outcome.copy(
                        primary.imageExtension(32, List.of(1, 3), "00000000".repeat(3), Raw.split(HEIR))
                                .toBytes(),
                        OfLine.class))
                .wcs()
                .orElseThrow();
        assertThat(wcs.toWorld(1, 1)).containsExactly(500, 6);
        assertThat(wcs.unit(2)).isEmpty();
    }

    @Test
    void inheritedCardsSurviveWhenAComponentMapsInherit() {
        ImageCodec<Heir> codec = CodecOf.image(Heir.class);
        Heir heir = Raw.primary(Raw.split(TAN + "BUNIT='K'"))
                .imageExtension(32, List.of(4, 3), "00000000".repeat(12), Raw.split(HEIR))
                .read(codec);
        byte[] copy = Outcome.write(out -> out.add(codec, heir)).value();
        assertThat(Stream.of("BUNIT", "CRVAL1").map(keyword -> Raw.value(copy, 1, keyword)))
                .containsExactly("K", "30.");
    }

    @Test
    void coordinatesThatAStepLeavesOutAreNotInheritedAgain() {
        Chip stepped = Outcome.read(
                        Raw.primary(Raw.split(TAN))
                                .imageExtension(
                                        32, List.of(4, 3), "00000000".repeat(12), Raw.split(HEIR + "CNPIX1=5 CNPIX2=5"))
                                .toBytes(),
                        file -> file.hdu(1).read(CHIP, Section.ALL.step(2)))
                .warned("left out");
        assertThat(seen(Outcome.write(out -> out.add(CHIP, stepped)).value()).wcs())
                .isEmpty();
    }

    @Test
    void pixelsAreNotGivenAnotherUnitThanTheOneThatTheyInherit() {
        byte[] original = Raw.primary("BUNIT='eV'")
                .imageExtension(32, List.of(4, 3), "00000000".repeat(12), Raw.split(HEIR))
                .toBytes();
        assertThatThrownBy(() -> Outcome.copy(original, OfEnergies.class)).hasMessageContaining("keV");
    }
}
