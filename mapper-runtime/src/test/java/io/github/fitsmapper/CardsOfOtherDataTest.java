package io.github.fitsmapper;

import static io.github.fitsmapper.testing.Outcome.rightOrSaid;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** An HDU is not given the cards of other data, unless something is said. */
class CardsOfOtherDataTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Centred(@Pixels int[][] pixels, double crpix1, double crpix2, Header others) {}

    @FitsImage
    record Trimmed(@Pixels int[][] pixels, String datasec) {}

    @FitsImage(name = "SCI")
    record Chip(@Pixels int[][] pixels, Optional<Double> magzero, Header others) {}

    @FitsProduct
    record Exposure(Header primary, Chip chip) {}

    @FitsTable
    record Latitude(int y) {}

    @FitsProduct
    record Latitudes(Table<Header, Latitude> table) {}

    private static final String TAN = "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. CTYPE1='RA---TAN' CTYPE2='DEC--TAN' ";
    private static final String PIXELS = "00000001".repeat(4);

    private static String[] cards(String text) {
        return text.strip().split(" ", -1);
    }

    private static Raw image(String cards) {
        return Raw.image(32, List.of(2, 2), PIXELS, cards(cards));
    }

    private static Raw heir(String primary, String own) {
        return Raw.primary(cards(primary))
                .header(
                        List.of(cards("XTENSION='IMAGE' BITPIX=32 NAXIS=2 NAXIS1=2 NAXIS2=2 PCOUNT=0 GCOUNT=1")),
                        cards("EXTNAME='SCI' INHERIT=T " + own))
                .data(Raw.bytes(PIXELS), 0);
    }

    private static Exposure exposure(byte[] file) {
        return Outcome.read(file, open -> open.read(CodecOf.product(Exposure.class)))
                .quietly();
    }

    private static <T> Outcome<T> section(Raw file, int hdu, Class<T> record, Section section) {
        return Outcome.read(file.toBytes(), open -> open.hdu(hdu).read(CodecOf.image(record), section));
    }

    private static Outcome<byte[]> written(Exposure exposure) {
        return Outcome.write(out -> out.add(CodecOf.product(Exposure.class), exposure));
    }

    @Test
    void aTrimUnderAnUnchangedReferencePixelInAComponentIsWarnedOf() {
        Centred old = section(image(TAN), 0, Centred.class, Section.ALL).quietly();
        Centred trimmed = new Centred(new int[][] {{1}}, old.crpix1, old.crpix2, old.others);
        assertThat(Outcome.write(out -> out.add(CodecOf.image(Centred.class), trimmed))
                        .warnings())
                .isNotEmpty();
    }

    @Test
    void aKeywordThatOnlyAnotherFilesPrimaryHasIsNotInheritedUnseen() {
        Chip chip = exposure(heir("OBJECT='M31'", "").toBytes()).chip;
        Header other = exposure(heir("OBJECT='M31' MAGZERO=25.", "").toBytes()).primary;
        rightOrSaid(
                () -> written(new Exposure(other, chip)),
                copy -> assertThat(exposure(copy).chip.magzero).isEmpty());
    }

    @Test
    void anEmptiedKeywordDoesNotReadBackAsThePrimaryHeaders() {
        Exposure old = exposure(heir("MAGZERO=25.", "MAGZERO=26.").toBytes());
        Chip uncalibrated = new Chip(old.chip.pixels, Optional.empty(), old.chip.others);
        rightOrSaid(
                () -> written(new Exposure(old.primary, uncalibrated)),
                copy -> assertThat(exposure(copy).chip.magzero).isEmpty());
    }

    @Test
    void aPlaneWhoseFileHasNoCoordinatesIsNotGivenTheFirstPlanesUnseen() {
        Plane solved = section(image(TAN + "OBJECT='M31'"), 0, Plane.class, Section.ALL)
                .quietly();
        Plane unsolved =
                section(image("OBJECT='M31'"), 0, Plane.class, Section.ALL).quietly();
        rightOrSaid(
                () -> Outcome.write(out -> {
                    try (RowWriter<Plane> planes = out.planes(CodecOf.image(Plane.class))) {
                        planes.add(solved);
                        planes.add(unsolved);
                    }
                }),
                stack -> assertThat(Raw.value(stack, 0, "CRVAL1")).isNull());
    }

    @Test
    void aRangeOfPixelsInAComponentThatACutOutMakesFalseIsReported() {
        Outcome<Trimmed> cut = section(image("DATASEC='[1:2,1:2]'"), 0, Trimmed.class, Section.of(1, 2));
        Outcome<byte[]> copy = Outcome.write(out -> out.add(CodecOf.image(Trimmed.class), cut.value()));
        assertThat(cut.warnings().size() + copy.warnings().size()).isPositive();
    }

    @Test
    void droppingOneOfAnAlternateCelestialPairIsWarnedOf() {
        Raw events = Raw.primary()
                .table(
                        1,
                        "0000000100000002",
                        "",
                        2,
                        cards("TTYPE1='X' TFORM1='J' TCTY1A='RA---TAN' TTYPE2='Y' TFORM2='J' TCTY2A='DEC--TAN'"));
        Latitudes read = Outcome.read(events.toBytes(), file -> file.read(CodecOf.product(Latitudes.class)))
                .quietly();
        assertThat(Outcome.write(out -> out.add(CodecOf.product(Latitudes.class), read))
                        .warnings())
                .isNotEmpty();
    }

    @Test
    void anExtensionThatBecomesThePrimaryHasNoInherit() {
        Plane stamp = section(heir("EXPTIME=30.", ""), 1, Plane.class, Section.of(1, 2))
                .quietly();
        rightOrSaid(
                () -> Outcome.write(out -> out.add(CodecOf.image(Plane.class), stamp)),
                file -> assertThat(Raw.value(file, 0, "INHERIT")).isNull());
    }
}
