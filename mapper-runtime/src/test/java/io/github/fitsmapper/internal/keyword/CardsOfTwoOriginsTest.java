package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A header whose cards come from several places is held against its data as one from a single file is. */
class CardsOfTwoOriginsTest {
    @FitsImage
    record Sky(Wcs wcs, @Pixels int[][] pixels, Header others) {}

    @FitsTable
    record Event(int time) {}

    @FitsProduct
    record Events(Table<Header, Event> table) {}

    private static final String SKY = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. ";
    private static final String STEPS = "CDELT1=-0.01 CDELT2=0.01 ";
    private static final String MATRIX = "CD1_1=-0.5 CD2_2=0.5 ";
    private static final String FREQUENCY = "CTYPE3='FREQ' CRPIX3=1. CRVAL3=100. CDELT3=10. ";

    private static Header cards(String cards, Integer... axes) {
        return section(cards, Section.ALL, axes).header();
    }

    private static ImageData section(String cards, Section section, Integer... axes) {
        return Outcome.read(
                        Raw.ones(List.of(axes), cards).toBytes(),
                        file -> file.hdu(0).image(section))
                .quietly();
    }

    private static Header solution(String cards, Integer... axes) {
        return Wcs.from(cards(cards, axes)).orElseThrow().header();
    }

    /** Takes the axes in Java order. */
    private static Outcome<byte[]> written(Header cards, int... dims) {
        int[] pixels = new int[Arrays.stream(dims).reduce(1, (a, b) -> a * b)];
        return Outcome.write(out -> out.add(ImageData.CODEC, ImageData.of(PixelArray.of(pixels, dims), cards)));
    }

    private static Wcs wcs(byte[] file) {
        return Outcome.read(file, open -> Wcs.from(open.hdu(0).header()).orElseThrow())
                .value();
    }

    @Test
    void anIncrementFromAnotherFileBesideAnOldMatrixIsWarnedOf() {
        written(cards(SKY + MATRIX, 4, 4).with(solution(SKY + STEPS, 4, 4)), 4, 4)
                .warned("readers may go by CD1_1");
    }

    @Test
    void aCdMatrixFromAnotherFileBesideAnOldPcMatrixIsWarnedOf() {
        written(cards(SKY + STEPS + "PC1_1=1. PC2_2=1.", 4, 4).with(solution(SKY + MATRIX, 4, 4)), 4, 4)
                .warned("readers may go by PC1_1");
    }

    @Test
    void aDateFromAnotherFileBesideAnOldMjdIsWarnedOf() {
        Header old = cards("DATE-OBS='2000-01-01T00:00:00' MJD-OBS=51544.0", 4, 4);
        Card date =
                cards("DATE-OBS='2010-01-01T00:00:00'", 4, 4).card("DATE-OBS").orElseThrow();
        written(old.with(date), 4, 4).warned("readers may go by MJD-OBS");
    }

    @Test
    void aReferenceTimeFromAnotherFileBesideAnOldSplitOneIsWarnedOf() {
        Card reference = cards("MJDREF=50814.", 4, 4).card("MJDREF").orElseThrow();
        Raw events = Raw.cell("J", "00000001", "MJDREFI=51910", "MJDREFF=0.00074");
        Header old =
                Outcome.read(events.toBytes(), file -> file.hdu(1).header()).quietly();
        Outcome.write(out -> out.add(
                        CodecOf.product(Events.class),
                        new Events(new Table<>(old.with(reference), List.of(new Event(1))))))
                .warned("readers may go by MJDREFI");
    }

    @Test
    void anOldAlternateDescriptionOnTheGridOfAnotherFileIsWarnedOf() {
        Header old = cards(SKY + STEPS + "CTYPE1P='X' CTYPE2P='Y' CRPIX1P=0.5 CRPIX2P=0.5 CDELT1P=2. CDELT2P=2.", 8, 8);
        written(old.with(solution(SKY + STEPS, 4, 4)), 4, 4).warned("were read with axes of [8, 8]");
    }

    @Test
    void oldIrafOffsetsBesideTheWcsOfAnotherGridAreWarnedOf() {
        Sky old = Raw.ones(List.of(8, 8), SKY + STEPS + "LTV1=-10. LTV2=-20.").read(CodecOf.image(Sky.class));
        Sky grid = Raw.ones(List.of(4, 4), SKY + STEPS).read(CodecOf.image(Sky.class));
        Outcome.write(out -> out.add(CodecOf.image(Sky.class), new Sky(grid.wcs(), new int[4][4], old.others())))
                .warned("were read with axes of [8, 8]");
    }

    @Test
    void aSolutionOfAnImageOfAnotherSizeOnACubeIsWarnedOf() {
        written(cards(SKY + STEPS + FREQUENCY, 4, 4, 3).with(solution(SKY + STEPS, 8, 8)), 3, 4, 4)
                .warned("were read with axes of [8, 8]");
    }

    @Test
    void aCubeOnTheGridOfAnImageIsWrittenQuietly() {
        written(cards(SKY + STEPS + FREQUENCY, 8, 8, 3).with(solution(SKY + STEPS, 4, 4)), 3, 4, 4)
                .quietly();
    }

    @Test
    void aRespeltProjectionDoesNotStopAxesFromFollowing() {
        String cube = SKY.replace("TAN", "GLS").replace("40.", "0.") + STEPS + FREQUENCY;
        Header slice = section(cube, Section.of(0, 3).and(1, 2), 4, 4, 3)
                .header()
                .with(Card.of("CTYPE1", "RA---SFL"), Card.of("CTYPE2", "DEC--SFL"));
        byte[] file = written(slice, 3, 4).quietly();
        assertThat(Raw.value(file, 0, "CTYPE2")).isEqualTo("FREQ");
        assertThat(Raw.value(file, 0, "CTYPE3")).isEqualTo("DEC--SFL");
    }

    @Test
    void aRespeltStokesAxisDoesNotTakeThePlaceOfTheFrequencies() {
        Header cube =
                cards(SKY + STEPS + "CTYPE3='Stokes' CRPIX3=1. CRVAL3=1. " + FREQUENCY.replace("3=", "4="), 4, 4, 1, 3);
        byte[] file = written(cube.with(Card.of("CTYPE3", "STOKES")), 3, 4, 4).quietly();
        assertThat(Raw.value(file, 0, "CTYPE3")).isEqualTo("FREQ");
        assertThat(Raw.value(file, 0, "CTYPE4")).isEqualTo("STOKES");
    }

    @Test
    void stackedSpectraStayLogarithmicUnderTheDispersionAxisOfTheirFrame() {
        ImageData one = section("CTYPE1='LINEAR' CRPIX1=1. CRVAL1=3. CD1_1=0.001 DC-FLAG=1 DISPAXIS=2", Section.ALL, 4);
        assertThat(Wcs.from(one.header()).orElseThrow().toWorld(1)[0]).isCloseTo(1000, within(1e-9));
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<ImageData> lines = out.planes(ImageData.CODEC)) {
                        lines.addAll(List.of(one, one));
                    }
                })
                .quietly();
        assertThat(Raw.value(file, 0, "DISPAXIS")).isEqualTo("1");
        assertThat(wcs(file).toWorld(1, 1)[0]).isCloseTo(1000, within(1e-9));
    }

    @Test
    void aStepScalesAnAxisThatHasOnlyZerosInItsMatrix() {
        String cards = "CRPIX1=1. CRVAL1=5000. CRPIX2=1. CRVAL2=1. CD1_1=2. CD1_2=0. CD2_1=0.";
        assertThat(Wcs.from(cards(cards, 4, 4)).orElseThrow().toWorld(3, 3)).containsExactly(5004, 3);
        assertThat(Wcs.from(section(cards, Section.ALL.step(2), 4, 4).header())
                        .orElseThrow()
                        .toWorld(2, 2))
                .containsExactly(5004, 3);
    }

    @Test
    void inheritedCoordinatesThatADroppedAxisRenumbersAreWarnedOf() {
        Raw file = Raw.primary(Raw.split(SKY + STEPS + FREQUENCY))
                .imageExtension(32, List.of(4, 4, 3), "00000001".repeat(48), "INHERIT=T");
        Outcome.read(
                        file.toBytes(),
                        open -> open.hdu(1)
                                .read(CodecOf.image(Sky.class), Section.of(0, 3).and(1, 2)))
                .warned("counts the axes of the file");
    }

    @Test
    void aProjectionFromAnotherFileBesideOldParametersIsWarnedOf() {
        Header old = cards(SKY.replace("TAN", "TPV") + MATRIX + "PV1_1=1. PV1_7=0.1 PV2_1=1. PV2_7=0.1", 4, 4);
        written(old.with(solution(SKY + MATRIX, 4, 4)), 4, 4).warned("readers may go by PV1_1");
    }

    @Test
    void aPcMatrixFromAnotherFileBesideAnOldAngleIsWarnedOf() {
        written(cards(SKY + STEPS + "CROTA2=30.", 4, 4).with(solution(SKY + STEPS + "PC1_1=1. PC2_2=1.", 4, 4)), 4, 4)
                .warned("does not allow it beside CROTAi");
    }

    @Test
    void theFrequenciesOfAnotherCubeStayOnTheirAxis() {
        Header old =
                cards(SKY + STEPS + "CTYPE3='STOKES' CRPIX3=1. CRVAL3=1. " + FREQUENCY.replace("3=", "4="), 4, 4, 1, 3);
        Header grid = solution(SKY + STEPS + FREQUENCY.replace("100.", "500."), 4, 4, 3);
        assertThat(Raw.value(written(old.with(grid), 3, 4, 4).quietly(), 0, "CRVAL3"))
                .isEqualTo("500.");
    }
}
