package io.github.fitsmapper;

import static io.github.fitsmapper.testing.Outcome.rightOrSaid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a record writes reads back through that record under true cards, or something is said. */
class ReadsBackTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Dated(@Pixels int[][] pixels, double equinox) {}

    @FitsImage
    record MaybeDated(@Pixels int[][] pixels, Optional<Double> equinox) {}

    @FitsTable
    record Indexed(
            @Column(index = 2) int b, @Column(index = 3) int c) {}

    @FitsProduct(keepLayout = true)
    record OfIndexed(Table<Header, Indexed> table) {}

    @FitsTable
    record Spectrum(int[] v) {}

    @FitsProduct
    record OfSpectra(Table<Header, Spectrum> table) {}

    @FitsProduct
    record Previewed(
            Header primary,
            Plane preview,
            @Part(name = "SCI") Plane sci) {}

    @FitsProduct
    record Extras(Header primary, @Part(name = "SCI") List<Plane> sci, List<Plane> extras) {}

    @FitsProduct
    record MaybeSci(Header primary, @Part(name = "SCI") Optional<Plane> sci, List<Plane> extras) {}

    @FitsTable
    record Words(@Column(fixed = true) String[][] v) {}

    @FitsTable
    record Sparse(int v, Optional<Double> exposure) {}

    @FitsProduct(keepLayout = true)
    record OfSparse(Header primary, Table<Header, Sparse> table) {}

    @FitsTable
    record Shaded(int exposure, @Keyword(name = "EXPOSURE") int total) {}

    @FitsProduct
    record OfPlane(Header primary, Plane plane) {}

    private static final String TAN =
            "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CDELT1=-0.1 CDELT2=0.1 ";
    private static final Raw PLATE = image(TAN + "CNPIX1=100 CNPIX2=200 EQUINOX=2000.0");

    private static String[] cards(String text) {
        return text.strip().split(" ", -1);
    }

    private static Raw image(String cards) {
        return Raw.image(32, List.of(4, 4), "00000001".repeat(16), cards(cards));
    }

    private static Raw extension(Raw file, String cards) {
        return file.header(
                        List.of(cards("XTENSION='IMAGE' BITPIX=32 NAXIS=2 NAXIS1=1 NAXIS2=1 PCOUNT=0 GCOUNT=1")),
                        cards(cards))
                .data(Raw.bytes("00000001"), 0);
    }

    private static <T> T read(byte[] bytes, Class<T> product) {
        return Outcome.read(bytes, file -> file.read(CodecOf.product(product))).value();
    }

    private static <T> Outcome<T> both(Outcome<byte[]> written, Outcome<T> read) {
        return new Outcome<>(
                read.value(),
                Stream.concat(written.warnings().stream(), read.warnings().stream())
                        .toList());
    }

    private static <T> Outcome<T> again(Class<T> product, T value) {
        Outcome<byte[]> written = Outcome.write(out -> out.add(CodecOf.product(product), value));
        return both(written, Outcome.read(written.value(), file -> file.read(CodecOf.product(product))));
    }

    private static <T> Outcome<T> stepped(Raw file, Class<T> image) {
        return Outcome.read(file.toBytes(), open -> open.hdu(0).read(CodecOf.image(image), Section.ALL.step(2)));
    }

    @Test
    void aKeptLayoutLeavesAColumnAtItsDeclaredIndex() {
        Raw file = Raw.primary()
                .table(
                        1,
                        "000000010000000200000003",
                        "",
                        3,
                        cards("TTYPE1='A' TFORM1='J' TTYPE2='B' TFORM2='J' TTYPE3='C' TFORM3='J'"));
        rightOrSaid(
                () -> again(OfIndexed.class, read(file.toBytes(), OfIndexed.class)),
                back -> assertThat(back.table().rows()).containsExactly(new Indexed(2, 3)));
    }

    @Test
    void aCellThatGoesToTheHeapWithAnotherLengthIsWarnedOf() {
        Raw file = Raw.cell(
                "4J", "00000001000000020000000300000004", cards("1CTYP1='WAVE' 1CRPX1=1. 1CRVL1=5000. 1CDLT1=10."));
        Header cards = read(file.toBytes(), OfSpectra.class).table().header();
        OfSpectra trimmed = new OfSpectra(new Table<>(cards, List.of(new Spectrum(new int[] {3, 4}))));
        assertThat(Outcome.write(out -> out.add(CodecOf.product(OfSpectra.class), trimmed))
                        .warnings())
                .isNotEmpty();
    }

    private static List<String> warningsOfSmaller(String cards) {
        Header old = image(cards).read(CodecOf.image(Plane.class)).others();
        return Outcome.write(out -> out.add(CodecOf.image(Plane.class), new Plane(new int[2][2], old)))
                .warnings();
    }

    @Test
    void anotherSizeUnderIrafOffsetsAloneIsWarnedOf() {
        assertThat(warningsOfSmaller("LTV1=-10. LTV2=-20. LTM1_1=1. LTM2_2=1.")).isNotEmpty();
    }

    @Test
    void anotherSizeUnderAPlateSolutionAloneIsWarnedOf() {
        assertThat(warningsOfSmaller("CNPIX1=100 CNPIX2=200 XPIXELSZ=25.28 PLTRAH=5"))
                .isNotEmpty();
    }

    @Test
    void aStepOnAPlateLeavesARequiredEquinox() {
        assertThat(stepped(PLATE, Dated.class).value().equinox()).isEqualTo(2000);
    }

    @Test
    void aStepOnAPlateEmptiesNoComponentInSilence() {
        rightOrSaid(
                () -> stepped(PLATE, MaybeDated.class),
                read -> assertThat(read.equinox()).contains(2000.0));
    }

    @Test
    void aNamelessPartWithTheCardsOfANamedOneDoesNotChangePlacesWithIt() {
        Plane sci = extension(Raw.primary(), "EXTNAME='SCI'").read(CodecOf.image(Plane.class));
        rightOrSaid(
                () -> again(
                        Previewed.class, new Previewed(Header.EMPTY, new Plane(new int[][] {{9}}, sci.others()), sci)),
                back -> assertThat(back.sci().pixels()[0][0]).isEqualTo(1));
    }

    @Test
    void aNamelessListKeepsAnElementThatHasTheNameOfAnotherPart() {
        Plane sci = extension(Raw.primary(), "EXTNAME='SCI'").read(CodecOf.image(Plane.class));
        rightOrSaid(
                () -> again(
                        Extras.class,
                        new Extras(Header.EMPTY, List.of(sci), List.of(new Plane(new int[][] {{9}}, sci.others())))),
                back -> assertThat(back.extras()).hasSize(1));
    }

    @Test
    void anEmptiedPartDoesNotTakeItsNamesakeFromANamelessList() {
        MaybeSci old = read(
                extension(extension(Raw.primary(), "EXTNAME='SCI' EXTVER=1"), "EXTNAME='SCI' EXTVER=2")
                        .toBytes(),
                MaybeSci.class);
        rightOrSaid(
                () -> again(MaybeSci.class, new MaybeSci(old.primary(), Optional.empty(), old.extras())),
                back -> assertThat(back.sci()).isEmpty());
    }

    @Test
    void delimitedStringsIntoTwoAxesAreRefused() {
        assertThatThrownBy(() -> Raw.cell("8A:SSTR3/044", Raw.hex("ab,cd,ef")).first(CodecOf.table(Words.class)))
                .isInstanceOf(FitsException.class);
    }

    @Test
    void aKeptLayoutDoesNotLetAnEmptiedColumnInherit() {
        Raw file = Raw.primary("EXPOSURE=2.0").table(1, "00000001", "", 1, cards("TTYPE1='V' TFORM1='J' INHERIT=T"));
        OfSparse old = read(file.toBytes(), OfSparse.class);
        Sparse row = new Sparse(1, Optional.empty());
        rightOrSaid(
                () -> again(
                        OfSparse.class,
                        new OfSparse(old.primary(), new Table<>(old.table().header(), List.of(row)))),
                back -> assertThat(back.table().rows()).containsExactly(row));
    }

    @Test
    void aKeywordBesideAColumnOfItsNameReadsBack() {
        Shaded row = new Shaded(1, 50);
        rightOrSaid(
                () -> {
                    Outcome<byte[]> written = Outcome.write(out -> out.add(CodecOf.table(Shaded.class), List.of(row)));
                    return both(
                            written,
                            Outcome.read(
                                    written.value(),
                                    file -> file.rows(CodecOf.table(Shaded.class))
                                            .get(0)));
                },
                back -> assertThat(back).isEqualTo(row));
    }

    @Test
    void anInheritedRangeOfChangedPixelsIsTrueOrWarnedOf() {
        OfPlane old = read(extension(Raw.primary("DATAMAX=1."), "INHERIT=T").toBytes(), OfPlane.class);
        rightOrSaid(
                () -> Outcome.write(out -> out.add(
                        CodecOf.product(OfPlane.class),
                        new OfPlane(
                                old.primary(),
                                new Plane(new int[][] {{9}}, old.plane().others())))),
                copy -> assertThat(Raw.value(copy, 0, "DATAMAX") == null || Raw.value(copy, 1, "DATAMAX") != null)
                        .isTrue());
    }

    @FitsImage(name = "SCI")
    record Sci(@Pixels int[][] pixels, Header others) {}

    @FitsImage(name = "ERR")
    record Err(@Pixels int[][] pixels) {}

    @FitsProduct
    record Chips(Header primary, List<Sci> sci, List<Err> err) {}

    @Test
    void aGreenBankArrayOfAnotherLengthIsWarnedOf() {
        Raw file = Raw.cell(
                "4J",
                "00000001000000020000000300000004",
                cards("TMATX1=T MAXIS=1 MAXIS1=4 CTYPE1='FREQ' CRPIX1=1. CRVAL1=5000. CDELT1=10."));
        Header cards = read(file.toBytes(), OfSpectra.class).table().header();
        OfSpectra trimmed = new OfSpectra(new Table<>(cards, List.of(new Spectrum(new int[] {3, 4}))));
        rightOrSaid(
                () -> Outcome.write(out -> out.add(CodecOf.product(OfSpectra.class), trimmed)),
                copy -> assertThat(Raw.value(copy, 1, "MAXIS1")).isNotEqualTo("4"));
    }

    @Test
    void aNewChipBeforeAnOldOneTakesNoVersionThatItHas() {
        Chips old = read(
                extension(extension(Raw.primary(), "EXTNAME='SCI' EXTVER=1"), "EXTNAME='ERR' EXTVER=1")
                        .toBytes(),
                Chips.class);
        Sci fresh = new Sci(new int[][] {{9}}, Header.EMPTY);
        rightOrSaid(
                () -> Outcome.write(out -> out.add(
                        CodecOf.product(Chips.class),
                        new Chips(old.primary(), List.of(fresh, old.sci().get(0)), List.of()))),
                copy -> assertThat(Raw.value(copy, 2, "EXTVER")).isEqualTo("1"));
    }

    private static List<String> warningsOfTrimmed(String cards) {
        Header moved = image(TAN + cards)
                .read(CodecOf.image(Plane.class))
                .others()
                .with(Card.of("CRPIX1", -1.0), Card.of("CRPIX2", -1.0));
        return Outcome.write(out -> out.add(CodecOf.image(Plane.class), new Plane(new int[2][2], moved)))
                .warnings();
    }

    @Test
    void aTrimThatMovesOnlyThePrimaryDescriptionIsWarnedOf() {
        assertThat(warningsOfTrimmed("CTYPE1P='X' CRPIX1P=0.5 CRVAL1P=100. CTYPE2P='Y' CRPIX2P=0.5 CRVAL2P=100."))
                .isNotEmpty();
    }

    @Test
    void aTrimThatLeavesIrafOffsetsBehindIsWarnedOf() {
        assertThat(warningsOfTrimmed("LTV1=-10. LTV2=-20.")).isNotEmpty();
    }

    @FitsHeader
    record Wordy(
            @Keyword(unit = "ms", comment = "total exposure time of the frame after the correction for its dead time")
            double exposure) {}

    @Test
    void aUnitStaysOnItsCardWhenTheCommentHasNoRoom() {
        assertThat(Raw.cards(Raw.written(out -> out.add(CodecOf.header(Wordy.class), new Wordy(1500))), 0))
                .anyMatch(card -> card.matches("EXPOSURE= +1500.0 / \\[ms]"));
    }
}
