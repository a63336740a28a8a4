package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A coordinate that another card puts out of force is told of. */
class CardsOutOfForceTest {
    @FitsImage(name = "SCI")
    record Chip(Wcs wcs, boolean inherit, @Pixels int[][] pixels) {}

    @FitsImage
    record Cube(Wcs wcs, @Pixels int[][][] pixels, Header others) {}

    @FitsHeader
    record Solved(Wcs wcs) {}

    @FitsHeader
    record Carried(Header others) {}

    private static final String SKY =
            "CTYPE1='RA---SIN' CTYPE2='DEC--SIN' CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. CDELT1=-0.1 CDELT2=0.1 ";

    private static final Raw RADIO =
            Raw.ones(List.of(2, 2, 1, 3), SKY + "CTYPE3='STOKES' CRPIX3=1. CRVAL3=4. CTYPE4='FREQ' CRVAL4=100.");

    private static final Raw SQUEEZED = Raw.ones(List.of(2, 2, 3), SKY + "CTYPE3='FREQ' CRVAL3=7.");

    private static final Header MATRIX = Header.of(Card.of("CD1_1", -0.5), Card.of("CD2_2", 0.5));

    @TempDir
    Path folder;

    private static Raw heir(String primary, List<Integer> axes, String own) {
        return Raw.primary(Raw.split(primary))
                .imageExtension(
                        8, axes, "01".repeat(axes.stream().reduce(1, (a, b) -> a * b)), Raw.split("INHERIT=T " + own));
    }

    private static Outcome<byte[]> copied(Raw raw, Card changed) {
        ImageData image = raw.read(ImageData.CODEC);
        return Outcome.write(
                out -> out.add(ImageData.CODEC, image.withHeader(image.header().with(changed))));
    }

    @ParameterizedTest
    @CsvSource({
        "PC01_02, 0., PC1_2, 0.5",
        "PC001002, 0., PC1_2, 0.5",
        "PC1_2, 0., PC001002, 0.5",
        "PV02_01, 0., PV2_1, 0.5",
        "PV2_1, 0., PROJP1, 0.5",
        "PV1_3, 180., LONPOLE, 170",
        "PV1_4, 40., LATPOLE, -40",
        "RESTFRQ, 1.42E9, RESTWAV, 0.18",
        "RESTWAV, 0.21, RESTFRQ, 1.665e9"
    })
    void aValueThatAnOldCardGivesInAnotherWayIsWarnedOf(String old, String was, String keyword, double value) {
        Raw raw = Raw.ones(List.of(2, 2), SKY + old + "=" + was);
        Card changed = Card.of(keyword, value);
        String warning = "card " + keyword + ": readers may go by " + old;
        copied(raw, changed).warned(warning);
        Outcome.edit(folder, raw, edit -> edit.update(0, Header.of(changed))).warned(warning);
    }

    @ParameterizedTest
    @CsvSource({
        "PC01_02, 0.5, PC1_2, 0.5",
        "PC02_01, 0., PC1_2, 0.5",
        "PV2_2, 0., PV2_1, 0.5",
        "PV1_1, 0., PROJP1, 0.5",
        "PV2_3, 0., LONPOLE, 170",
        "RESTFRQ, 1420405752., RESTWAV, 0.2110611",
        "RESTFRQ, 0., RESTWAV, 0.21"
    })
    void aCardThatAgreesOrSaysSomethingElseIsNoRival(String old, String was, String keyword, double value) {
        copied(Raw.ones(List.of(2, 2), SKY + old + "=" + was), Card.of(keyword, value))
                .quietly();
    }

    @ParameterizedTest
    @CsvSource({"1CRVL1, 1CRV1", "TCRV1, TCRVL1", "TPC1_1, TP1_1"})
    void theOtherLengthOfTheKeywordOfACellOrAColumnIsARival(String old, String keyword) {
        Outcome.edit(
                        folder,
                        Raw.cell("2B", "0102", old + "=1."),
                        edit -> edit.update(1, Header.of(Card.of(keyword, 2.0))))
                .warned("card " + keyword + ": readers may go by " + old);
    }

    @Test
    void aNewMatrixInThePrimaryDoesNotOverruleTheStepsOfAnHeirUnseen() {
        Outcome.edit(folder, heir(SKY, List.of(2, 2), SKY), edit -> edit.update(0, MATRIX))
                .warned("its own CDELT1, CDELT2 cannot count beside the CD1_1, CD2_2 that it inherits");
    }

    @Test
    void aNewPcMatrixInThePrimaryDoesNotOverruleTheAngleOfAnHeirUnseen() {
        Outcome.edit(
                        folder,
                        heir(SKY, List.of(2, 2), SKY + "CROTA2=30."),
                        edit -> edit.update(0, Header.of(Card.of("PC1_1", 1.0))))
                .warned("its own CROTA2 cannot count beside the PC1_1 that it inherits");
    }

    @Test
    void theWcsOfANewHeirIsNotOverruledByThePrimaryUnseen() {
        Wcs wcs = Wcs.builder()
                .axis("RA---TAN", 1, 30, -0.1)
                .axis("DEC--TAN", 1, 40, 0.1)
                .build();
        Chip chip = new Chip(wcs, true, new int[2][2]);
        String warning = "its own CDELT1, CDELT2 cannot count";
        Outcome.write(out -> {
                    out.add(MATRIX);
                    out.add(CodecOf.image(Chip.class), chip);
                })
                .warned(warning);
        Outcome.edit(folder, Raw.primary("CD1_1=-0.5", "CD2_2=0.5"), edit -> edit.add(CodecOf.image(Chip.class), chip))
                .warned(warning);
    }

    @Test
    void planesAreStackedByTheMatrixThatIsInForce() {
        String cards = SKY + "CTYPE3='FREQ' CRPIX3=1. CDELT3=10. PC1_1=1. CD3_3=1. CRVAL3=";
        byte[] stack = Outcome.write(out -> {
                    try (RowWriter<ImageData> planes = out.planes(ImageData.CODEC)) {
                        for (int frequency = 100; frequency <= 120; frequency += 10) {
                            planes.add(
                                    Raw.ones(List.of(2, 2), cards + frequency).read(ImageData.CODEC));
                        }
                    }
                })
                .value();
        Wcs wcs = Outcome.read(stack, file -> Wcs.from(file.hdu(0).header()).orElseThrow())
                .value();
        assertThat(wcs.toWorld(1, 1, 3)[2]).isEqualTo(120);
    }

    @Test
    void anUpdateWithTheCardsOfASqueezedCubeLeavesThePolarisation() {
        Header cards = SQUEEZED.read(ImageData.CODEC).header();
        for (byte[] edited : List.of(
                Outcome.edit(folder, RADIO, edit -> edit.update(0, cards)).quietly(),
                Outcome.edit(folder, RADIO, edit -> edit.update(0, CodecOf.header(Carried.class), new Carried(cards)))
                        .quietly())) {
            assertThat(Raw.value(edited, 0, "CTYPE3")).isEqualTo("STOKES");
            assertThat(Raw.value(edited, 0, "CRVAL3")).isEqualTo("4.");
            assertThat(Raw.value(edited, 0, "CRVAL4")).isEqualTo("7.");
        }
    }

    @Test
    void anUpdateWithTheCardsOfSqueezedCellsLeavesThePolarisation() {
        Header cards = Outcome.read(
                        Raw.cell("2B", "0102", "1CTYP1='FREQ'", "1CRVL1=7.").toBytes(),
                        file -> file.hdu(1).read(CodecOf.header(Carried.class)).others())
                .value();
        Raw cells = Raw.cell("2B", "0102", Raw.split("TDIM1='(1,2)' 1CTYP1='STOKES' 1CRVL1=4. 2CTYP1='FREQ'"));
        byte[] edited =
                Outcome.edit(folder, cells, edit -> edit.update(1, cards)).quietly();
        assertThat(Raw.value(edited, 1, "1CTYP1")).isEqualTo("STOKES");
        assertThat(Raw.value(edited, 1, "2CRVL1")).isEqualTo("7.");
    }

    @Test
    void anUpdateWithTheWcsOfASqueezedCubeNamesThePolarisation() {
        Solved solved = SQUEEZED.read(CodecOf.header(Solved.class));
        Outcome.edit(folder, RADIO, edit -> edit.update(0, CodecOf.header(Solved.class), solved))
                .warned("the axes of CTYPE3 are no longer described");
    }

    @Test
    void anOldSpectralAxisBesideThatOfANewWcsIsWarnedOf() {
        Wcs wcs = Wcs.builder()
                .axis("RA---SIN", 1, 30, -0.1)
                .axis("DEC--SIN", 1, 40, 0.1)
                .axis("FREQ", 1, 200, 5)
                .build();
        Cube cube = new Cube(wcs, new int[3][2][2], RADIO.read(ImageData.CODEC).header());
        Outcome.write(out -> out.add(CodecOf.image(Cube.class), cube))
                .warned("card CTYPE4: the Header's axis FREQ stays beside the Wcs's FREQ on axis 3");
    }

    @Test
    void anHeirThatIsAddedBeforeThePrimaryGetsAMatrixIsNotOverruledUnseen() {
        ImageData heir = heir(SKY, List.of(2, 2), SKY).read(ImageData.CODEC);
        Outcome.edit(folder, Raw.primary(Raw.split(SKY)), edit -> {
                    edit.add(ImageData.CODEC, heir);
                    edit.update(0, MATRIX);
                })
                .warned("its own CDELT1, CDELT2 cannot count");
    }

    @Test
    void aCountThatAnUpdateAddsToThePrimaryHidesNoAxisOfAnHeir() {
        byte[] edited = Outcome.edit(
                        folder,
                        heir(SKY, List.of(2, 2, 2), "CTYPE3='FREQ' CRPIX3=1. CRVAL3=1E9 CDELT3=1E6"),
                        edit -> edit.update(0, Header.of(Card.of("RADESYS", "ICRS"))))
                .quietly();
        assertThat(Raw.value(edited, 0, "WCSAXES")).isEqualTo("2");
        assertThat(Raw.value(edited, 1, "WCSAXES")).isEqualTo("3");
    }
}
