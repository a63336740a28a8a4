package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.internal.keyword.HeirsAndReplacementsTest.Cards;
import io.github.fitsmapper.internal.keyword.HeirsAndReplacementsTest.Pointing;
import io.github.fitsmapper.internal.keyword.HeirsAndReplacementsTest.Sky;
import io.github.fitsmapper.internal.keyword.HeirsAndReplacementsTest.Visibility;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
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

/** The cards of a primary header that an extension's own have hidden, and the counts of axes that the writer adds. */
class HiddenCardsAndCountsTest {

    private static final String PLACE = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=1. CRVAL1=10. CRVAL2=20.";
    private static final String SKY = PLACE + " CDELT1=-0.2 CDELT2=0.2";
    private static final String MATRIX = PLACE + " CD1_2=0.1 CD2_1=0.1";
    private static final String FREQ = " CTYPE3='FREQ' CRPIX3=1. CRVAL3=1E9";
    private static final Wcs SOLVED = Wcs.builder()
            .axis("RA---TAN", 1, 50, -0.2)
            .axis("DEC--TAN", 1, 5, 0.2)
            .build();

    @TempDir
    Path folder;

    private static Raw heir(String primary, List<Integer> axes, String own) {
        return Raw.primary(Raw.split(primary))
                .imageExtension(
                        8, axes, "01".repeat(axes.stream().reduce(1, (a, b) -> a * b)), Raw.split("INHERIT=T " + own));
    }

    private static Raw twice(String cards) {
        return heir(cards, List.of(2, 2), cards);
    }

    private static Outcome<byte[]> copy(Raw raw, Section section, UnaryOperator<ImageData> change) {
        try (FitsFile file = raw.open()) {
            return Outcome.write(out -> {
                out.add(file.hdu(0).raw());
                out.add(ImageData.CODEC, change.apply(file.hdu(1).image(section)));
            });
        }
    }

    private static Outcome<byte[]> copyWith(Raw raw, UnaryOperator<Optional<Wcs>> change) {
        try (FitsFile file = raw.open()) {
            Sky sky = file.hdu(1).read(CodecOf.image(Sky.class));
            return Outcome.write(out -> {
                out.add(file.hdu(0).raw());
                out.add(CodecOf.image(Sky.class), new Sky(change.apply(sky.wcs()), sky.pixels(), sky.others()));
            });
        }
    }

    private static Optional<Wcs> wcsOf(byte[] bytes, int hdu) {
        return Outcome.read(bytes, file -> Wcs.from(file.hdu(hdu).header())).value();
    }

    private Outcome<byte[]> edit(byte[] bytes, Consumer<FitsEditor> changes) throws IOException {
        Path path = Files.write(folder.resolve("t.fits"), bytes);
        try (FitsEditor edit = FitsEditor.open(path)) {
            changes.accept(edit);
            edit.commit();
            return new Outcome<>(Files.readAllBytes(path), edit.warnings());
        }
    }

    private Outcome<byte[]> solve(byte[] bytes, int hdu, Optional<Wcs> wcs) throws IOException {
        return edit(bytes, edit -> edit.update(hdu, CodecOf.header(Pointing.class), new Pointing(wcs)));
    }

    private static byte[] rewritten(WriteOptions options, Raw raw, UnaryOperator<ImageData> change) {
        try (FitsFile file = raw.open()) {
            return Outcome.write(
                            options,
                            out -> out.add(
                                    ImageData.CODEC, change.apply(file.hdu(0).image())))
                    .quietly();
        }
    }

    private static Header made(String cards) {
        return Header.parse(String.join(
                "\n",
                Raw.cards(Raw.primary(Raw.split(cards)).toBytes(), 0).stream()
                        .skip(4)
                        .toList()));
    }

    @Test
    void aNewWcsDoesNotInheritTheMatrixThatBothHeadersHad() {
        assertThat(wcsOf(copyWith(twice(MATRIX), wcs -> Optional.of(SOLVED)).quietly(), 1))
                .contains(SOLVED);
        assertThat(Raw.value(copyWith(twice(MATRIX), wcs -> wcs).quietly(), 1, "INHERIT"))
                .isEqualTo("T");
    }

    @Test
    void aNewWcsDoesNotInheritTheMatrixThatTheOldOneHid() {
        Raw raw = heir(MATRIX, List.of(2, 2), SKY + " PC1_1=1.");
        assertThat(wcsOf(copyWith(raw, wcs -> Optional.of(SOLVED)).quietly(), 1))
                .contains(SOLVED);
    }

    @Test
    void cardsThatBothHeadersHadDoNotComeBackUnseen() {
        copyWith(twice(SKY), wcs -> Optional.empty()).warned("still inherits CTYPE1");
        copyWith(
                        twice(SKY + " CROTA2=30."),
                        wcs -> Wcs.from(wcs.orElseThrow().header().without("CROTA2")))
                .warned("still inherits CROTA2 ");
    }

    @Test
    void aCardThatIsLeftToThePrimaryHeaderIsNotLost() {
        Outcome<byte[]> copy = copy(
                heir(SKY, List.of(2, 2), "CRVAL1=10."),
                Section.ALL,
                image -> image.withHeader(image.header().without("CRVAL1")));
        assertThat(wcsOf(copy.warned("still inherits CRVAL1"), 1).orElseThrow().toWorld(1, 1)[0])
                .isBetween(9.999, 10.001);
    }

    @Test
    void coordinatesThatBothHeadersHadStayOutOfAStep() {
        Raw raw = heir(SKY + " CPDIS1='Lookup'", List.of(4, 4), SKY + " CPDIS1='Lookup'");
        assertThat(wcsOf(copy(raw, Section.ALL.step(2), image -> image).value(), 1))
                .isEmpty();
    }

    @Test
    void aRenumberedAxisInheritsNothingThatItsOwnCardsHid() {
        String cube = SKY + " CTYPE3='STOKES' CRPIX3=1. CRVAL3=1. CTYPE4='FREQ' CRPIX4=0. CRVAL4=1E9 CDELT4=1E6";
        byte[] copy = copy(
                        heir(cube, List.of(2, 2, 1, 3), cube),
                        Section.ALL,
                        image -> ImageData.of(PixelArray.of(new int[12], 3, 2, 2), image.header()))
                .quietly();
        assertThat(wcsOf(copy, 1).orElseThrow().header().contains("CDELT4")).isFalse();
    }

    @Test
    void anHeirWithNoDataKeepsItsFrameAsThePrimary() {
        try (FitsFile file = Raw.primary("TIMESYS='TT'", "MJDREF=50000.")
                .imageExtension(8, List.of(), "", "INHERIT=T", "TSTART=5.")
                .open()) {
            Cards cards = file.hdu(1).read(CodecOf.header(Cards.class));
            byte[] copy = Outcome.write(out -> out.add(CodecOf.header(Cards.class), cards))
                    .quietly();
            assertThat(Raw.value(copy, 0, "MJDREF")).isEqualTo("50000.");
        }
    }

    @Test
    void anUpdateNamesTheMatrixThatTheOldOneHid() throws IOException {
        solve(heir(MATRIX, List.of(2, 2), SKY + " PC1_1=1.").toBytes(), 1, Optional.of(SOLVED))
                .warned("card CD1_2: the HDU still inherits it");
    }

    @Test
    void anUpdateNamesAnAxisThatOnlyAnAddedCountStillHas() throws IOException {
        byte[] plane = rewritten(
                WriteOptions.DEFAULT,
                Raw.ones(List.of(2, 2, 1), SKY + FREQ),
                image -> ImageData.of(PixelArray.of(new int[4], 2, 2), image.header()));
        assertThat(solve(
                                plane,
                                0,
                                Outcome.read(plane, file -> file.read(CodecOf.header(Pointing.class)))
                                        .value()
                                        .wcs())
                        .quietly())
                .isEqualTo(plane);
        Optional<Wcs> flat = Wcs.from(made(SKY));
        assertThat(wcsOf(solve(plane, 0, flat).warned("the axes of CTYPE3"), 0)).isEqualTo(flat);
    }

    @Test
    void anEmptiedWcsLeavesNoAddedCount() throws IOException {
        byte[] packed = rewritten(
                WriteOptions.DEFAULT.withCompression(Compression.rice()),
                Raw.ones(List.of(2, 2, 2), SKY + FREQ),
                image -> image);
        assertThat(Raw.value(solve(packed, 1, Optional.empty()).quietly(), 1, "WCSAXES"))
                .isNull();
    }

    @Test
    void anUpdateNamesAnAxisWithNoType() throws IOException {
        solve(Raw.ones(List.of(2, 2, 2), SKY + " CRVAL3=5000. CDELT3=2.").toBytes(), 0, Optional.of(SOLVED))
                .warned("the axes of CRVAL3");
    }

    @Test
    void anUpdateNamesALostAxisWhereTheOthersAreInherited() throws IOException {
        solve(heir(SKY, List.of(2, 2, 2), FREQ.strip()).toBytes(), 1, Wcs.from(made(SKY)))
                .warned("the axes of CTYPE3");
    }

    @Test
    void anUpdateCountsTheAxesOfAPackedCubeAsAWriteDoes() throws IOException {
        byte[] packed = rewritten(
                WriteOptions.DEFAULT.withCompression(Compression.rice()),
                Raw.ones(List.of(2, 2, 2), "OBJECT='M31'"),
                image -> image);
        byte[] edited = solve(packed, 1, Wcs.from(made(SKY + FREQ))).quietly();
        assertThat(Raw.value(edited, 1, "WCSAXES")).isEqualTo("3");
    }

    @Test
    void anUpdateGivesACubeUnderTheMatrixOfAnImageItsThirdScale() throws IOException {
        Optional<Wcs> flat = wcsOf(Raw.ones(List.of(2, 2), MATRIX).toBytes(), 0);
        byte[] edited = solve(Raw.ones(List.of(2, 2, 2), "OBJECT='M31'").toBytes(), 0, flat)
                .quietly();
        assertThat(Raw.value(edited, 0, "CD3_3")).isEqualTo("1.0");
    }

    @Test
    void aCountThatWasAddedToThePrimaryHidesNoAxisOfAnHeir() {
        byte[] bytes = Outcome.write(out -> {
                    out.add(made(SKY));
                    out.add(
                            ImageData.CODEC,
                            ImageData.of(PixelArray.of(new int[8], 2, 2, 2), made("INHERIT=T" + FREQ)));
                })
                .quietly();
        assertThat(Raw.value(bytes, 0, "WCSAXES")).isEqualTo("2");
        assertThat(Raw.value(bytes, 1, "WCSAXES")).isEqualTo("3");
    }

    @Test
    void aCountThatAnUpdateAddsHidesNoInheritedAxis() throws IOException {
        Raw raw =
                heir("WCSAXES=4 " + SKY + FREQ + " CTYPE4='STOKES' CRPIX4=1. CRVAL4=2.", List.of(2, 2), "OBJECT='M31'");
        byte[] edited = edit(raw.toBytes(), edit -> edit.update(1, Header.of(Card.of("CRVAL3", 2e9))))
                .quietly();
        assertThat(wcsOf(edited, 1).orElseThrow().toWorld(1, 1, 1, 1)[3]).isEqualTo(2);
        assertThat(Raw.value(edited, 1, "WCSAXES")).isEqualTo("4");
    }

    @Test
    void aPrimaryHeaderFromTheSameFileDoesNotChangeItsHeirsUnseen() throws IOException {
        Raw raw = heir("BUNIT='Jy'", List.of(2, 2), "OBJECT='M31'").imageExtension(8, List.of(), "", "BUNIT='K'");
        edit(
                        raw.toBytes(),
                        edit -> edit.replace(
                                0,
                                CodecOf.header(Cards.class),
                                edit.file().hdu(2).read(CodecOf.header(Cards.class))))
                .warned("now inherits another HDU's BUNIT");
    }

    @Test
    void aPrimaryThatLosesItsPixelsDoesNotHandOnTheirCardsUnseen() throws IOException {
        Raw raw = Raw.ones(List.of(2, 2), "BUNIT='Jy'").imageExtension(8, List.of(1), "01", "INHERIT=T");
        edit(
                        raw.toBytes(),
                        edit -> edit.replace(
                                0,
                                CodecOf.header(Cards.class),
                                edit.file().hdu(0).read(CodecOf.header(Cards.class))))
                .warned("now inherits another HDU's BUNIT");
    }

    @Test
    void aTableKeepsItsFrameAsRandomGroups() {
        try (FitsFile file = Raw.primary("TIMESYS='TT'", "EQUINOX=1950.")
                .table(
                        1,
                        "00000000".repeat(3),
                        "",
                        2,
                        Raw.split("TTYPE1='U' TFORM1='E' TTYPE2='DATA' TFORM2='2E' INHERIT=T"))
                .open()) {
            Visibility group = new Visibility(1, PixelArray.of(new float[2], 2));
            byte[] copy = Outcome.write(out -> {
                        try (RowWriter<Visibility> groups = out.table(
                                CodecOf.randomGroups(Visibility.class),
                                file.hdu(1).header())) {
                            groups.add(group);
                        }
                    })
                    .quietly();
            assertThat(Raw.value(copy, 0, "EQUINOX")).isEqualTo("1950.");
        }
    }

    @Test
    void aHeaderWithANewSolutionGivesTheWcsThatItsCopyWillHave() {
        try (FitsFile file = heir(MATRIX, List.of(2, 2), "OBJECT='M31'").open()) {
            assertThat(Wcs.from(file.hdu(1).image().header().with(SOLVED.header())))
                    .contains(SOLVED);
        }
    }

    @Test
    void aPackedCubeTakesItsOwnCardsBackAndNoFalseRange() throws IOException {
        byte[] packed = rewritten(
                WriteOptions.DEFAULT.withCompression(Compression.rice()),
                Raw.ones(List.of(2, 2, 2), SKY + FREQ + " DATAMAX=1"),
                image -> image);
        assertThat(Raw.value(
                        edit(packed, e -> e.update(1, Header.of(Card.of("DATAMAX", 7))))
                                .warned("DATAMAX"),
                        1,
                        "DATAMAX"))
                .startsWith("1");
        Optional<Wcs> same = Outcome.read(packed, file -> file.hdu(1).read(CodecOf.header(Pointing.class)))
                .value()
                .wcs();
        assertThat(solve(packed, 1, same).quietly()).isEqualTo(packed);
        Header whole = Outcome.read(packed, file -> file.hdu(1).header()).value();
        assertThat(edit(packed, e -> e.update(1, whole)).quietly()).isEqualTo(packed);
        assertThat(Raw.value(solve(packed, 1, Wcs.from(whole)).quietly(), 1, "WCSAXES"))
                .isEqualTo("3");
    }
}
