package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Coordinates and ranges of an array stay true in a section or a copy. */
class ImageCardsTest {
    @FitsRandomGroups
    record Visibility(int u, @Pixels PixelArray<int[]> data) {}

    @FitsImage
    record Dated(@Pixels int[][] pixels, double equinox) {}

    @FitsImage
    record MaybeDated(@Pixels int[][] pixels, Optional<Double> equinox) {}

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
    record Line(@Pixels int[] pixels, Header others) {}

    private static final String SKY =
            "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. CTYPE1='RA---SKY' CTYPE2='DEC--SKY' CDELT1=-0.1 CDELT2=0.1 ";

    private static final Raw PLATE = Raw.ones(List.of(4, 4), SKY + "CNPIX1=100 CNPIX2=200 EQUINOX=2000.0");

    private static final ImageCodec<Plane> PLANE = CodecOf.image(Plane.class);

    private static final WriteOptions RICE = WriteOptions.DEFAULT.withCompression(Compression.rice());

    private static final String ORIGIN = "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. ";

    private static final String TAN = ORIGIN + "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' ";

    @TempDir
    Path folder;

    private static <T> Outcome<T> stepped(Raw file, Class<T> image) {
        return Outcome.read(file.toBytes(), open -> open.hdu(0).read(CodecOf.image(image), Section.ALL.step(2)));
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
            byte[] groups = Outcome.write(out -> {
                        try (RowWriter<Visibility> rows =
                                out.table(codec, file.hdu(1).header())) {
                            rows.addAll(file.hdu(1).rows(codec).toList());
                        }
                    })
                    .quietly();
            assertThat(Raw.value(groups, 0, "CD1_1")).isEqualTo("1.0");
        }
    }

    @Test
    void aStepOnAPlateLeavesARequiredEquinox() {
        assertThat(stepped(PLATE, Dated.class).value().equinox()).isEqualTo(2000);
    }

    @Test
    void aStepOnAPlateEmptiesNoComponentInSilence() {
        MaybeDated read = stepped(PLATE, MaybeDated.class).quietly();
        assertThat(read.equinox()).contains(2000.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CD1_1=-0.5 CD2_2=0.5", "CROTA2=45.", "PC1_1=2. PC2_2=2."})
    void aNewWcsDisplacesTheWholeOfTheOldOne(String matrix) {
        Plane old = Raw.ones(List.of(4, 3), TAN + matrix).read(PLANE);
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
    void aDeclaredIncrementBesideAMatrixThatIsNotMappedIsWarnedOfInAStep() {
        Outcome<Spectrum> read = Outcome.read(
                Raw.ones(List.of(6), "CTYPE1='FREQ' CRPIX1=1. CRVAL1=100. CDELT1=10. PC1_1=1.")
                        .toBytes(),
                file -> file.hdu(0).read(CodecOf.image(Spectrum.class), Section.ALL.step(2)));
        read.warned("That of the section is in PC1_1, which the record does not map");
    }

    @Test
    void aDeclaredRangeOfPixelsThatACutOutMakesFalseIsWarnedOf() {
        ImageCodec<Trimmed> codec = CodecOf.image(Trimmed.class);
        Outcome<Trimmed> read = Outcome.read(
                Raw.ones(List.of(4, 3), "DATASEC='[1:4,1:3]'").toBytes(),
                file -> file.hdu(0).read(codec, Section.of(1, 3).and(2, 4)));
        Outcome<byte[]> written = Outcome.write(out -> out.add(codec, read.value()));
        written.warned("card DATASEC: it describes pixels that this HDU does not have");
    }

    @Test
    void aStepUnderTpvWithARotationOfZeroIsClean() {
        byte[] original = Raw.ones(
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
        Flat cube = Raw.ones(List.of(4, 3, 2), TAN + "CTYPE3='FREQ' CRPIX3=1. CRVAL3=1.E9")
                .read(codec);
        Shared.verify(Outcome.write(RICE, out -> out.add(codec, cube)).value(), folder);
    }

    @Test
    void theWavelengthGridOfSdssFollowsASection() {
        Line cut = Outcome.read(
                        Raw.ones(List.of(6), "DC-FLAG=1 COEFF0=3.5 COEFF1=0.25").toBytes(),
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
