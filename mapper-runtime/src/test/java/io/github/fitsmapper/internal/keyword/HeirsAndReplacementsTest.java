package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an image inherits, and what it keeps, when its coordinates, its primary header or the image itself are replaced. */
class HeirsAndReplacementsTest {
    @FitsImage
    record Sky(Optional<Wcs> wcs, @Pixels int[][] pixels, Header others) {}

    @FitsHeader
    record Pointing(Optional<Wcs> wcs) {}

    @FitsHeader
    record Cards(Header others) {}

    @FitsRandomGroups
    record Visibility(float u, @Pixels PixelArray<float[]> data) {}

    private static final String SKY =
            "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=1. CRVAL1=10. CRVAL2=20. CDELT1=-0.1 CDELT2=0.1";
    private static final Optional<Wcs> SOLVED = Optional.of(Wcs.builder()
            .axis("RA---TAN", 1, 50, -0.2)
            .axis("DEC--TAN", 1, 5, 0.2)
            .build());
    private static final ImageData ZEROS = ImageData.of(PixelArray.of(new int[4], 2, 2), Header.EMPTY);
    private static final WriteOptions PACKED = WriteOptions.DEFAULT.withCompression(Compression.rice());

    @TempDir
    Path folder;

    private static Raw heir(String primary) {
        return Raw.primary(Raw.split(primary))
                .imageExtension(32, List.of(2, 2), "00000001".repeat(4), "INHERIT=T", "CRPIX1=2.");
    }

    private Outcome<byte[]> solved(Raw raw, int hdu, Optional<Wcs> wcs) {
        return Outcome.edit(folder, raw, edit -> edit.update(hdu, CodecOf.header(Pointing.class), new Pointing(wcs)));
    }

    private static Outcome<byte[]> copyWith(Raw raw, int hdu, UnaryOperator<Optional<Wcs>> change) {
        try (FitsFile file = raw.open()) {
            Sky sky = file.hdu(hdu).read(CodecOf.image(Sky.class));
            return Outcome.write(out ->
                    out.add(CodecOf.image(Sky.class), new Sky(change.apply(sky.wcs()), sky.pixels(), sky.others())));
        }
    }

    private List<String> editPacked(WriteOptions options, Consumer<FitsEditor> changes) throws IOException {
        Path path = Files.write(
                folder.resolve("t.fz"),
                Outcome.write(PACKED, out -> out.add(ImageData.CODEC, ZEROS)).quietly());
        try (FitsEditor edit = FitsEditor.open(path, options)) {
            changes.accept(edit);
            edit.commit();
            return edit.warnings();
        }
    }

    @Test
    void theHeaderOfAnImageGivesTheCoordinatesAndTheFrameThatItInherits() {
        try (FitsFile file = heir(SKY + " TIMESYS='TT' MJDREF=50000.").open()) {
            Header whole = file.hdu(1).header();
            Header cards = file.hdu(1).image().header();
            assertThat(Wcs.from(cards)).isEqualTo(Wcs.from(whole));
            assertThat(Wcs.from(whole.with(Card.of("OBJECT", "M31")))).isEqualTo(Wcs.from(whole));
            assertThat(TimeFrame.from(cards)).isEqualTo(TimeFrame.from(whole));
        }
    }

    @Test
    void coordinatesThatAStepLeavesOutDoNotComeBackFromItsHeader() {
        try (FitsFile file = Raw.primary(Raw.split(SKY + " CPDIS1='Lookup'"))
                .imageExtension(8, List.of(4, 4), "01".repeat(16), "INHERIT=T")
                .open()) {
            assertThat(Wcs.from(file.hdu(1).image(Section.of(0, 4).step(2)).header()))
                    .isEmpty();
        }
    }

    @Test
    void anHeirAfterAStackedPrimaryKeepsWhatItInherited() {
        try (FitsFile file = heir("BUNIT='Jy' MJDREF=50000.").open()) {
            byte[] copy = Outcome.write(out -> {
                        try (RowWriter<ImageData> stack = out.planes(ImageData.CODEC)) {
                            stack.add(ZEROS.withHeader(file.hdu(0).header()));
                        }
                        out.add(ImageData.CODEC, file.hdu(1).image());
                    })
                    .quietly();
            assertThat(Raw.value(copy, 1, "BUNIT")).isEqualTo("Jy");
            assertThat(Raw.value(copy, 1, "MJDREF")).isEqualTo("50000.");
        }
    }

    @Test
    void anHeirWithNoDataIsCopiedAsAnyOther() {
        try (FitsFile file = Raw.primary("FILTER='V'", "TIMESYS='TT'")
                        .imageExtension(8, List.of(), "", "INHERIT=T")
                        .open();
                FitsFile other = Raw.primary("FILTER='R'").open()) {
            byte[] copy = Outcome.write(out -> {
                        out.add(other.hdu(0).raw());
                        out.add(file.hdu(1).header());
                    })
                    .warned("now inherits values of FILTER");
            assertThat(Raw.value(copy, 1, "TIMESYS")).isEqualTo("TT");
        }
    }

    @Test
    void inheritedCardsThatAreTakenOutOfAWcsDoNotComeBackUnseen() {
        Raw turned = heir(SKY + " CROTA2=30.");
        copyWith(turned, 1, wcs -> Optional.empty()).warned("the Wcs has no CTYPE1");
        copyWith(turned, 1, wcs -> Wcs.from(wcs.orElseThrow().header().without("CROTA2")))
                .warned("the Wcs has no CROTA2,");
        copyWith(turned, 1, wcs -> wcs).quietly();
        copyWith(turned, 1, wcs -> SOLVED).quietly();
    }

    @Test
    void anUpdateWithAWcsNamesTheOldCardsThatAreStillInherited() {
        solved(heir(SKY + " CROTA2=30."), 1, SOLVED).warned("card CROTA2: the HDU still inherits it");
        solved(heir(SKY), 1, Optional.empty()).warned("card CTYPE1: the HDU still inherits it");
        solved(heir(SKY), 1, SOLVED).quietly();
    }

    @Test
    void anUpdateWithAWcsNamesTheAxesThatItRemoves() {
        solved(Raw.ones(List.of(2, 2, 2), SKY + " CTYPE3='FREQ' CRVAL3=1E9"), 0, SOLVED)
                .warned("the axes of CTYPE3 are no longer described");
        solved(Raw.ones(List.of(2, 2), SKY + " CTYPE1A='X'"), 0, SOLVED).warned("the axes of CTYPE1A");
        solved(Raw.ones(List.of(2, 2), SKY), 0, Optional.empty()).quietly();
    }

    @Test
    void anUpdateWithAWcsWhoseAxesMoveLeavesNoOldCardOnThem() {
        try (FitsFile cube = Raw.ones(
                        List.of(2, 2, 1, 3),
                        SKY + " CTYPE3='STOKES' CUNIT3='' CRPIX3=1. CRVAL3=1. CTYPE4='FREQ' CRPIX4=1. CRVAL4=1E9")
                .open()) {
            Raw old = Raw.ones(List.of(2, 2, 3), SKY + " CTYPE3='FREQ' CUNIT3='GHz' CRVAL3=2.");
            byte[] edited = solved(old, 0, Wcs.from(cube.hdu(0).header())).quietly();
            assertThat(Raw.value(edited, 0, "CRVAL3")).isEqualTo("1E9");
            assertThat(Raw.value(edited, 0, "CUNIT3")).isNull();
        }
    }

    @Test
    void anOldFrameThatHadNoAxesDoesNotMoveANewSolutionUnseen() {
        Raw own = Raw.ones(List.of(2, 2), "EQUINOX=1950.");
        Raw inherited =
                Raw.primary("EQUINOX=1950.").imageExtension(8, List.of(1, 1), "01", Raw.split("INHERIT=T " + SKY));
        copyWith(own, 0, wcs -> SOLVED).warned("in another frame, because of the old EQUINOX");
        copyWith(inherited, 1, wcs -> SOLVED).warned("in another frame, because of the old EQUINOX");
        solved(own, 0, SOLVED).warned("in another frame, because of the old EQUINOX");
        copyWith(own, 0, wcs -> Wcs.from(SOLVED.orElseThrow().header().with(Card.of("EQUINOX", 2000.0))))
                .quietly();
    }

    @Test
    void newCoordinatesBesideAPlateSolutionAreWarnedOfOnEveryPath() {
        Raw plate = Raw.ones(List.of(2, 2), SKY + " AMDX1=67. PLTRAH=5 CNPIX1=3");
        Card moved = Card.of("CRVAL1", 11.0);
        solved(plate, 0, SOLVED).warned("old plate solution");
        Outcome.edit(folder, plate, edit -> edit.update(0, Header.of(moved))).warned("old plate solution");
        Outcome.edit(folder, plate, edit -> edit.update(0, Header.of(Card.of("OBJECT", "M31"))))
                .quietly();
        try (FitsFile file = plate.open()) {
            ImageData image = file.hdu(0).image();
            Outcome.write(out -> out.add(
                            ImageData.CODEC, image.withHeader(image.header().with(moved))))
                    .warned("old plate solution");
        }
    }

    @Test
    void anHeirThatAnEditAddsDoesNotTakeAnotherFilesKeywordsUnseen() {
        try (FitsFile file = heir("FILTER='V'").open()) {
            Raw other = Raw.primary("FILTER='R'");
            Outcome.edit(
                            folder,
                            other,
                            edit -> edit.add(ImageData.CODEC, file.hdu(1).image()))
                    .warned("now inherits values of FILTER");
            Outcome.edit(folder, other, edit -> edit.add(file.hdu(1).raw())).warned("another FILTER");
        }
    }

    @Test
    void aPrimaryHeaderFromAnotherFileDoesNotChangeItsHeirsUnseen() {
        try (FitsFile other = Raw.primary("BUNIT='K'").open()) {
            Cards foreign = other.read(CodecOf.header(Cards.class));
            Outcome.edit(folder, heir("BUNIT='Jy'"), edit -> edit.replace(0, CodecOf.header(Cards.class), foreign))
                    .warned("now inherits another HDU's BUNIT");
        }
        Cards meant = new Cards(Header.of(Card.of("BUNIT", "K")));
        Outcome.edit(folder, heir("BUNIT='Jy'"), edit -> edit.replace(0, CodecOf.header(Cards.class), meant))
                .quietly();
    }

    @Test
    void anHeirThatIsAddedBeforeThePrimaryIsReplacedLosesNothingUnseen() {
        try (FitsFile file = heir("BUNIT='Jy'").open()) {
            Outcome.edit(folder, Raw.primary("BUNIT='Jy'"), edit -> {
                        edit.add(ImageData.CODEC, file.hdu(1).image());
                        edit.replace(0, ImageData.CODEC, ZEROS);
                    })
                    .warned("no longer inherits BUNIT");
        }
    }

    @Test
    void aPackedPrimaryThatBecomesAnExtensionIsWarnedOf() throws IOException {
        for (int hdu = 0; hdu < 2; hdu++) {
            int replaced = hdu;
            assertThat(editPacked(WriteOptions.DEFAULT, edit -> edit.replace(replaced, ImageData.CODEC, ZEROS)))
                    .anyMatch(warning -> warning.contains("is now an ordinary extension"));
        }
        assertThat(editPacked(PACKED, edit -> edit.replace(1, ImageData.CODEC, ZEROS)))
                .anyMatch(warning -> warning.contains("is now an ordinary extension"));
        assertThat(editPacked(WriteOptions.DEFAULT, edit -> {
                    edit.replace(0, ImageData.CODEC, ZEROS);
                    edit.remove(1);
                }))
                .isEmpty();
    }

    @Test
    void aCompressedImageIsToldWhyItCannotBeThePrimary() {
        Outcome.refused("a compressed image cannot", () -> {
            try (FitsEditor edit = FitsEditor.open(plain(), PACKED)) {
                edit.replace(0, ImageData.CODEC, ZEROS);
            }
        });
    }

    private Path plain() {
        Path path = folder.resolve("plain.fits");
        Fits.write(path, ImageData.CODEC, ZEROS);
        return path;
    }

    @Test
    void polarisationsAreNotStoredAsChannelsUnseen() {
        Visibility channels = new Visibility(1, PixelArray.of(new float[12], 4, 1, 3));
        Visibility polarisations = new Visibility(1, PixelArray.of(new float[12], 1, 4, 3));
        Outcome.write(out -> out.add(CodecOf.randomGroups(Visibility.class), List.of(channels, polarisations)))
                .warned("with its values along other axes");
    }
}
