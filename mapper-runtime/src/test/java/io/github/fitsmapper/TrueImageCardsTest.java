package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an image's cards say, its own and those that it inherits, stays true in a section or a copy, or something is said. */
class TrueImageCardsTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Flat(@Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsImage
    record Solved(@Pixels int[][] pixels, Wcs wcs, Header others) {}

    @FitsImage
    record Spectrum(@Pixels int[] pixels, double crpix1, double crval1, double cdelt1) {}

    @FitsImage
    record Trimmed(@Pixels int[][] pixels, String datasec, Header others) {}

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

    @FitsProduct
    record Pair(Plane first, Plane second, List<RawHdu> rest) {}

    private static final ImageCodec<Plane> PLANE = CodecOf.image(Plane.class);
    private static final ImageCodec<Chip> CHIP = CodecOf.image(Chip.class);
    private static final WriteOptions RICE = WriteOptions.DEFAULT.withCompression(Compression.rice());
    private static final String ORIGIN = "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. ";
    private static final String TAN = ORIGIN + "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' ";
    private static final String HEIR = "EXTNAME='SCI' INHERIT=T ";

    @TempDir
    Path folder;

    private static String[] cards(String text) {
        return text.split(" ", -1);
    }

    private static Raw image(List<Integer> axes, String cards) {
        return Raw.image(32, axes, "00000001".repeat(axes.stream().reduce(1, (a, b) -> a * b)), cards(cards));
    }

    private static Raw extension(Raw file, int width, String cards) {
        return file.header(
                        List.of(cards(
                                "XTENSION='IMAGE' BITPIX=32 NAXIS=2 NAXIS1=" + width + " NAXIS2=3 PCOUNT=0 GCOUNT=1")),
                        cards(cards))
                .data(new byte[12 * width], 0);
    }

    private static Seen seen(byte[] bytes) {
        return Outcome.read(bytes, file -> file.read(CodecOf.image(Seen.class))).value();
    }

    private static Outcome<byte[]> underPrimary(byte[] original, String cards) {
        Chip chip = Outcome.read(original, file -> file.read(CHIP)).value();
        Header primary = Outcome.read(
                        Raw.primary(cards(cards)).toBytes(), file -> file.hdu(0).header())
                .value();
        return Outcome.write(
                out -> out.add(CodecOf.product(Chips.class), new Chips(primary, List.of(chip), List.of())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"CD1_1=-0.5 CD2_2=0.5", "CROTA2=45.", "PC1_1=2. PC2_2=2."})
    void aNewWcsDisplacesTheWholeOfTheOldOne(String matrix) {
        Plane old = image(List.of(4, 3), TAN + matrix).read(PLANE);
        Wcs solution = Wcs.builder()
                .axis("RA---TAN", 1, 30, -0.01)
                .axis("DEC--TAN", 1, 40, 0.01)
                .build();
        ImageCodec<Solved> codec = CodecOf.image(Solved.class);
        byte[] copy = Outcome.write(out -> out.add(codec, new Solved(old.pixels(), solution, old.others())))
                .value();
        assertThat(Outcome.read(copy, file -> file.read(codec)).value().wcs().toWorld(4, 3))
                .containsExactly(solution.toWorld(4, 3), within(1e-9));
    }

    @Test
    void aDeclaredIncrementFollowsAStepBesideAMatrixThatIsNotMapped() {
        Outcome<Spectrum> read = Outcome.read(
                image(List.of(6), "CTYPE1='FREQ' CRPIX1=1. CRVAL1=100. CDELT1=10. PC1_1=1.")
                        .toBytes(),
                file -> file.hdu(0).read(CodecOf.image(Spectrum.class), Section.ALL.step(2)));
        assertThat(read)
                .satisfiesAnyOf(
                        right -> assertThat(right.value().cdelt1()).isEqualTo(20), said -> said.warned("PC1_1"));
    }

    @Test
    void aDeclaredRangeOfPixelsThatACutOutMakesFalseIsWarnedOf() {
        ImageCodec<Trimmed> codec = CodecOf.image(Trimmed.class);
        Outcome<Trimmed> read = Outcome.read(
                image(List.of(4, 3), "DATASEC='[1:4,1:3]'").toBytes(),
                file -> file.hdu(0).read(codec, Section.of(1, 3).and(2, 4)));
        Outcome<byte[]> written = Outcome.write(out -> out.add(codec, read.value()));
        assertThat(Stream.concat(read.warnings().stream(), written.warnings().stream()))
                .anyMatch(warning -> warning.contains("DATASEC"));
    }

    @Test
    void anElementOfAListKeepsItsVersionWhenAnEarlierOneIsDropped() {
        Chips all = extension(extension(Raw.primary(), 4, "EXTNAME='SCI' EXTVER=1"), 4, "EXTNAME='SCI' EXTVER=2")
                .read(CodecOf.product(Chips.class));
        Chips second = new Chips(all.primary(), all.chips().subList(1, 2), all.rest());
        assertThat(Stream.of(
                                Outcome.write(out -> out.add(CodecOf.product(Chips.class), second)),
                                Outcome.write(out -> out.add(CHIP, all.chips().get(1))))
                        .map(copy -> Raw.value(copy.value(), 1, "EXTVER")))
                .containsExactly("2", "2");
    }

    @Test
    void aCarriedHduStaysBehindTheComponentsWhenThePrimaryIsPacked() {
        Pair pair = extension(extension(image(List.of(4, 3), "EXTEND=T"), 4, "OBJECT='second'"), 4, "OBJECT='rest'")
                .read(CodecOf.product(Pair.class));
        byte[] packed = Outcome.write(RICE, out -> out.add(CodecOf.product(Pair.class), pair))
                .value();
        assertThat(Outcome.read(packed, file -> file.read(CodecOf.product(Pair.class)))
                        .value()
                        .second()
                        .others()
                        .getString("OBJECT"))
                .contains("second");
    }

    @Test
    void anotherFilesPrimaryAddsNothingToInheritedCoordinates() {
        byte[] original = extension(Raw.primary(cards(TAN + "CDELT1=0.1 CDELT2=0.1")), 4, HEIR)
                .toBytes();
        assertThat(seen(underPrimary(original, "CROTA2=45.").value())
                        .wcs()
                        .orElseThrow()
                        .toWorld(4, 3))
                .containsExactly(seen(original).wcs().orElseThrow().toWorld(4, 3), within(1e-9));
    }

    @Test
    void anotherFilesPrimaryChangesNoInheritedKeywordInSilence() {
        assertThat(underPrimary(extension(Raw.primary("EXPTIME=30."), 4, HEIR).toBytes(), "EXPTIME=60."))
                .satisfiesAnyOf(
                        right -> assertThat(seen(right.value()).exptime()).contains(30.0),
                        said -> said.warned("EXPTIME"));
    }

    @Test
    void aRenumberedAxisInheritsNothingUnderItsNewNumber() {
        Raw primary = Raw.primary(
                cards("CTYPE1='OFFSET' CRPIX1=0. CRVAL1=5. CTYPE2='WAVE' CRPIX2=1. CRVAL2=500. CDELT2=2. CUNIT2='nm'"));
        Wcs wcs = seen(Outcome.copy(extension(primary, 1, HEIR).toBytes(), OfLine.class))
                .wcs()
                .orElseThrow();
        assertThat(wcs.toWorld(1, 1)).containsExactly(500, 6);
        assertThat(wcs.unit(2)).isEmpty();
    }

    @Test
    void inheritedCardsSurviveWhenAComponentMapsInherit() {
        ImageCodec<Heir> codec = CodecOf.image(Heir.class);
        Heir heir = extension(Raw.primary(cards(TAN + "BUNIT='K'")), 4, HEIR).read(codec);
        byte[] copy = Outcome.write(out -> out.add(codec, heir)).value();
        assertThat(Stream.of("BUNIT", "CRVAL1").map(keyword -> Raw.value(copy, 1, keyword)))
                .containsExactly("K", "30.");
    }

    @Test
    void coordinatesThatAStepLeavesOutAreNotInheritedAgain() {
        Chip stepped = Outcome.read(
                        extension(Raw.primary(cards(TAN)), 4, HEIR + "CNPIX1=5 CNPIX2=5")
                                .toBytes(),
                        file -> file.hdu(1).read(CHIP, Section.ALL.step(2)))
                .warned("left out");
        assertThat(seen(Outcome.write(out -> out.add(CHIP, stepped)).value()).wcs())
                .isEmpty();
    }

    @Test
    void pixelsAreNotGivenAnotherUnitThanTheOneThatTheyInherit() {
        byte[] original = extension(Raw.primary("BUNIT='eV'"), 4, HEIR).toBytes();
        assertThatThrownBy(() -> Outcome.copy(original, OfEnergies.class)).hasMessageContaining("keV");
    }

    @Test
    void aStepUnderTpvWithARotationOfZeroIsClean() {
        byte[] original = image(
                        List.of(4, 3),
                        ORIGIN
                                + "CTYPE1='RA---TPV' CTYPE2='DEC--TPV' CDELT1=0.1 CDELT2=0.1 CROTA2=0. PV1_1=1. PV2_1=1.")
                .toBytes();
        Plane stepped = Outcome.read(original, file -> file.hdu(0).read(PLANE, Section.ALL.step(2)))
                .value();
        Shared.verify(Outcome.write(out -> out.add(PLANE, stepped)).value(), folder);
    }

    @Test
    void aPackedCubeWithCoordinatesIsClean() {
        ImageCodec<Flat> codec = CodecOf.image(Flat.class);
        Flat cube = image(List.of(4, 3, 2), TAN + "CTYPE3='FREQ' CRPIX3=1. CRVAL3=1.E9")
                .read(codec);
        Shared.verify(Outcome.write(RICE, out -> out.add(codec, cube)).value(), folder);
    }

    private void assertCleanOrSaid(Header cards) {
        Outcome<byte[]> written;
        try {
            written = Outcome.write(out -> out.add(PLANE, new Plane(new int[2][2], cards)));
        } catch (FitsException refused) {
            assertThat(refused).hasMessageContaining("card ");
            return;
        }
        if (written.warnings().isEmpty()) {
            Shared.verify(written.value(), folder);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PC1_1   = 1.0\nCD1_1   = 1.0",
                "PC1_1   = 1.0\nCROTA2  = 1.0",
                "CRPIX1  = 1.0\nCRVAL1  = 1.0\nCDELT1  = 1.0",
                "RADESYS = 'J2000'",
                "SPECSYS = 'LSR'",
                "EPOCH   = 2000.0",
                "DATE-LOC= 'today'"
            })
    void cardsThatAProgramMakesAreCleanOrSomethingIsSaid(String lines) {
        assertCleanOrSaid(Header.parse(lines));
    }

    @Test
    void aReservedKeywordWithNoValueIsCleanOrSomethingIsSaid() {
        assertCleanOrSaid(Header.of(Card.undefined("OBJECT")));
    }

    @Test
    void theWavelengthGridOfSdssFollowsASection() {
        Line cut = Outcome.read(
                        image(List.of(6), "DC-FLAG=1 COEFF0=3.5 COEFF1=0.25").toBytes(),
                        file -> file.hdu(0)
                                .read(
                                        CodecOf.image(Line.class),
                                        Section.of(2, 6).step(2)))
                .value();
        assertThat(Stream.of("COEFF0", "COEFF1")
                        .map(keyword -> cut.others().getDouble(keyword).orElseThrow()))
                .containsExactly(4.0, 0.5);
    }
}
