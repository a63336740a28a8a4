package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.annotation.FitsHeader;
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

/** New coordinates that come as plain cards, and meet the old ones in an update or in a copy. */
class SolutionsAsCardsTest {
    private static final String SKY = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=1. CRVAL1=1. CRVAL2=1. ";
    private static final String UNIT_STEPS = "CDELT1=1. CDELT2=1. ";
    private static final String FREQUENCY = "CTYPE3='FREQ' CRVAL3=9. CRPIX3=1. CDELT3=3.";
    private static final Header BUILT = Wcs.builder()
            .axis("RA---TAN", 1, 10, -0.1)
            .axis("DEC--TAN", 1, 20, 0.1)
            .build()
            .header();

    @FitsHeader
    record FirstAxis(String ctype1, double crpix1, double crval1, double cdelt1) {}

    @TempDir
    Path folder;

    private static Raw plane(String cards) {
        return Raw.ones(List.of(2, 2), SKY + cards);
    }

    private static Header read(String cards) {
        return plane(cards).read(ImageData.CODEC).header();
    }

    private List<Outcome<byte[]>> updatedAndCopied(Raw old, Header cards) {
        ImageData image = old.read(ImageData.CODEC);
        return List.of(
                Outcome.edit(folder, old, edit -> edit.update(0, cards)),
                Outcome.write(out ->
                        out.add(ImageData.CODEC, image.withHeader(image.header().with(cards)))));
    }

    @Test
    void anOldMatrixOrAngleThatAltersBuiltCoordinatesIsNamed() {
        updatedAndCopied(plane(UNIT_STEPS + "PC1_1=-.01 PC2_2=.01"), BUILT)
                .forEach(outcome -> outcome.warned("altered by the old PC1_1, PC2_2."));
        updatedAndCopied(plane(UNIT_STEPS + "CROTA2=30."), BUILT)
                .forEach(outcome -> outcome.warned("altered by the old CROTA2."));
    }

    @Test
    void anOldTermOrStepThatAltersAnotherFilesCoordinatesIsNamed() {
        updatedAndCopied(plane("CD1_1=1. CD2_2=1. CD1_2=.5"), read("CD1_1=2. CD2_2=2."))
                .forEach(outcome -> outcome.warned("altered by the old CD1_2."));
        updatedAndCopied(plane("CDELT1=.1 CDELT2=.1"), read("PC1_1=.2 PC2_2=.2"))
                .forEach(outcome -> outcome.warned("altered by the old CDELT1, CDELT2."));
    }

    @Test
    void oldCardsThatAlterNothingOrThatOnlyGetAnotherReferencePointPassQuietly() {
        updatedAndCopied(plane(UNIT_STEPS + "PC1_1=1. PC1_2=0."), BUILT).forEach(Outcome::quietly);
        updatedAndCopied(plane(UNIT_STEPS + "CROTA2=30."), Header.of(Card.of("CRVAL1", 5.0), Card.of("CRPIX1", 2.0)))
                .forEach(Outcome::quietly);
    }

    @Test
    void anOldAngleThatTheSameEditRemovesPassesQuietly() {
        Outcome.edit(folder, plane(UNIT_STEPS + "CROTA2=30."), edit -> {
                    edit.update(0, BUILT);
                    edit.removeKeyword(0, "CROTA2");
                })
                .quietly();
    }

    @Test
    void aRecordThatMapsPartOfTheCoordinatesKeepsTheRestQuietly() {
        Outcome.edit(
                        folder,
                        plane(UNIT_STEPS + "PC1_2=.1"),
                        edit -> edit.update(0, CodecOf.header(FirstAxis.class), new FirstAxis("RA---TAN", 1, 5, 1)))
                .quietly();
    }

    @Test
    void theCountOfAxesCoversThoseThatStay() {
        Raw cube =
                Raw.ones(List.of(2, 2, 3), "WCSAXES=3 " + SKY + "CUNIT1='deg' CUNIT2='deg' " + UNIT_STEPS + FREQUENCY);
        for (Header cards : List.of(BUILT, read("WCSAXES=2 CDELT1=2. CDELT2=2."))) {
            updatedAndCopied(cube, cards)
                    .forEach(outcome -> assertThat(Raw.value(outcome.quietly(), 0, "WCSAXES"))
                            .isEqualTo("3"));
        }
    }

    @Test
    void anotherFilesMatrixThatPutsAStepOutOfForceIsToldOf() {
        updatedAndCopied(Raw.ones(List.of(2, 2, 3), SKY + UNIT_STEPS + FREQUENCY), read("CD1_1=2. CD2_2=2."))
                .forEach(outcome -> outcome.warned("other readers ignore CDELT3"));
    }
}
