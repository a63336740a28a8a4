package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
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

/** An HDU that is given the cards of other data is warned of. */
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

    private static Raw heir(String primary, String own) {
        return Raw.primary(Raw.split(primary))
                .imageExtension(32, List.of(2, 2), "00000001".repeat(4), Raw.split("EXTNAME='SCI' INHERIT=T " + own));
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
        Centred old = section(Raw.ones(List.of(2, 2), TAN), 0, Centred.class, Section.ALL)
                .quietly();
        Centred trimmed = new Centred(new int[][] {{1}}, old.crpix1, old.crpix2, old.others);
        Outcome.write(out -> out.add(CodecOf.image(Centred.class), trimmed))
                .warned("read with axes of [2, 2], and are written unchanged with [1, 1]");
    }

    @Test
    void aKeywordThatOnlyAnotherFilesPrimaryHasIsNotInheritedUnseen() {
        Chip chip = exposure(heir("OBJECT='M31'", "").toBytes()).chip;
        Header other = exposure(heir("OBJECT='M31' MAGZERO=25.", "").toBytes()).primary;
        written(new Exposure(other, chip)).warned("it now inherits values of MAGZERO");
    }

    @Test
    void anEmptiedKeywordDoesNotReadBackAsThePrimaryHeaders() {
        Exposure old = exposure(heir("MAGZERO=25.", "MAGZERO=26.").toBytes());
        Chip uncalibrated = new Chip(old.chip.pixels, Optional.empty(), old.chip.others);
        byte[] copy = written(new Exposure(old.primary, uncalibrated)).quietly();
        assertThat(exposure(copy).chip.magzero).isEmpty();
    }

    @Test
    void aPlaneWhoseFileHasNoCoordinatesIsNotGivenTheFirstPlanesUnseen() {
        Plane solved = section(Raw.ones(List.of(2, 2), TAN + "OBJECT='M31'"), 0, Plane.class, Section.ALL)
                .quietly();
        Plane unsolved = section(Raw.ones(List.of(2, 2), "OBJECT='M31'"), 0, Plane.class, Section.ALL)
                .quietly();
        Outcome.write(out -> {
                    try (RowWriter<Plane> planes = out.planes(CodecOf.image(Plane.class))) {
                        planes.add(solved);
                        planes.add(unsolved);
                    }
                })
                .warned("plane 1: it has no CRPIX1");
    }

    @Test
    void aRangeOfPixelsInAComponentThatACutOutMakesFalseIsReported() {
        Outcome<Trimmed> cut =
                section(Raw.ones(List.of(2, 2), "DATASEC='[1:2,1:2]'"), 0, Trimmed.class, Section.of(1, 2));
        Outcome<byte[]> copy = Outcome.write(out -> out.add(CodecOf.image(Trimmed.class), cut.value()));
        copy.after(cut).warned("gives DATASEC in the pixels of the whole image");
    }

    @Test
    void droppingOneOfAnAlternateCelestialPairIsWarnedOf() {
        Raw events = Raw.primary()
                .table(
                        1,
                        "0000000100000002",
                        "",
                        2,
                        Raw.split("TTYPE1='X' TFORM1='J' TCTY1A='RA---TAN' TTYPE2='Y' TFORM2='J' TCTY2A='DEC--TAN'"));
        Latitudes read = Outcome.read(events.toBytes(), file -> file.read(CodecOf.product(Latitudes.class)))
                .quietly();
        Outcome.write(out -> out.add(CodecOf.product(Latitudes.class), read))
                .warned("one column of a pair of celestial coordinates was left out");
    }

    @Test
    void anExtensionThatBecomesThePrimaryHasNoInherit() {
        Plane stamp = section(heir("EXPTIME=30.", ""), 1, Plane.class, Section.of(1, 2))
                .quietly();
        byte[] file =
                Outcome.write(out -> out.add(CodecOf.image(Plane.class), stamp)).quietly();
        assertThat(Raw.value(file, 0, "INHERIT")).isNull();
    }
}
