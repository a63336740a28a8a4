package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A change to an extension's own cards, whose effect depends on those that it inherits. */
class OwnBesideInheritedTest {
    @FitsHeader
    record Timed(Optional<TimeFrame> frame) {}

    private static final String SKY = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=5. CRVAL1=10. CRVAL2=20.";
    private static final String CUBE = SKY + " CTYPE3='FREQ' CRVAL3=200.";
    private static final String MATRIX = CUBE + " CD1_1=-0.1 CD2_2=0.1 CD3_3=2.";
    private static final Header SOLVED = Wcs.builder()
            .axis("RA---TAN", 1, 50, -0.2)
            .axis("DEC--TAN", 1, 5, 0.2)
            .pc(new double[][] {{0, 1}, {-1, 0}})
            .build()
            .header();

    private static Raw heir(String primary, String own) {
        return Raw.primary(Raw.split(primary))
                .imageExtension(8, List.of(2, 1, 3), "01".repeat(6), Raw.split("INHERIT=T " + own));
    }

    private static Outcome<byte[]> copy(Raw raw, UnaryOperator<ImageData> change) {
        try (FitsFile file = raw.open()) {
            return Outcome.write(out -> {
                out.add(file.hdu(0).raw());
                out.add(ImageData.CODEC, change.apply(file.hdu(1).image()));
            });
        }
    }

    private static Wcs wcsOf(byte[] bytes) {
        return Outcome.read(bytes, file -> Wcs.from(file.hdu(1).header()))
                .value()
                .orElseThrow();
    }

    @Test
    void aNewStepNamesTheInheritedMatrixThatOverrulesIt() {
        copy(heir(MATRIX, ""), image -> image.withHeader(image.header().with(Card.of("CDELT1", -0.9))))
                .warned("card CDELT1: readers may go by CD1_1");
    }

    @Test
    void aNewMatrixDoesNotChangeTheStepOfAnInheritedAxisUnseen() {
        copy(heir(MATRIX, ""), image -> image.withHeader(image.header().with(SOLVED)))
                .warned("card CTYPE3: its axis is inherited");
    }

    @Test
    void anUpdateDoesNotChangeTheStepOfAnInheritedAxisUnseen(@TempDir Path folder) {
        Outcome.edit(folder, heir(MATRIX, ""), edit -> edit.update(1, SOLVED))
                .warned("card CTYPE3: its axis is inherited");
    }

    @Test
    void anEditNamesTheReferenceTimeThatARemovedOneHid(@TempDir Path folder) {
        Raw raw = heir("MJDREFI=52000 MJDREFF=0.5", "MJDREF=50000.");
        Outcome.edit(folder, raw, edit -> edit.update(1, CodecOf.header(Timed.class), new Timed(Optional.empty())))
                .warned("card MJDREFI: the HDU still inherits it");
        Outcome.edit(folder, raw, edit -> edit.removeKeyword(1, "MJDREF"))
                .warned("card MJDREFI: the HDU still inherits it");
    }

    @Test
    void aUnitThatBothHeadersHadDoesNotComeBackUnseen() {
        String units = "BUNIT='K' TIMEUNIT='d'";
        for (String keyword : List.of("BUNIT", "TIMEUNIT")) {
            copy(heir(units, units), image -> image.withHeader(image.header().without(keyword)))
                    .warned("still inherits " + keyword);
        }
    }

    @Test
    void aRenumberedAxisTakesNoReferencePixelFromAnotherPrimaryHeader() {
        try (FitsFile file = heir("", CUBE).open();
                FitsFile other = heir(SKY, "").open()) {
            byte[] copy = Outcome.write(out -> {
                        out.add(other.hdu(0).raw());
                        out.add(
                                ImageData.CODEC,
                                ImageData.of(
                                        PixelArray.of(new int[6], 3, 2),
                                        file.hdu(1).image().header()));
                    })
                    .quietly();
            assertThat(wcsOf(copy).toWorld(1, 1, 1)[1]).isEqualTo(201);
        }
    }

    @Test
    void aFrameThatIsTakenOutOfASectionStaysOut() {
        try (FitsFile file = heir("EQUINOX=1950.", SKY).open()) {
            ImageData plane = file.hdu(1).image(Section.plane(1));
            byte[] copy = Outcome.write(out -> {
                        out.add(file.hdu(0).raw());
                        out.add(ImageData.CODEC, plane.withHeader(plane.header().without("EQUINOX")));
                    })
                    .quietly();
            assertThat(wcsOf(copy).frame()).contains("ICRS");
        }
    }

    @Test
    void anotherProjectionOfAnInheritedAxisDoesNotStopItsRenumbering() {
        Header types = Header.of(Card.of("CTYPE1", "RA---SIN"), Card.of("CTYPE2", "DEC--SIN"));
        byte[] copy = copy(
                        heir(CUBE, ""),
                        image -> ImageData.of(
                                PixelArray.of(new int[6], 3, 2), image.header().with(types)))
                .quietly();
        assertThat(Raw.value(copy, 1, "CTYPE2")).isEqualTo("FREQ");
    }
}
