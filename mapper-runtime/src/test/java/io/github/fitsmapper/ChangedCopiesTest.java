package io.github.fitsmapper;

import static io.github.fitsmapper.testing.Outcome.rightOrSaid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A copy has what a program changed, and keeps what it did not change, or something is said. */
class ChangedCopiesTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Flat(@Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsImage
    record Solved(@Pixels PixelArray<int[]> pixels, Wcs wcs, Header others) {}

    @FitsImage(name = "SCI")
    record Chip(@Pixels int[][] pixels, Wcs wcs, Header others) {}

    @FitsImage(name = "SCI")
    record Heir(@Pixels int[][] pixels, Header others) {}

    @FitsProduct
    record OfChip(Header primary, Chip chip) {}

    @FitsProduct
    record OfHeir(Header primary, Heir heir) {}

    @FitsProduct(keepLayout = true)
    record Pair(Header primary, Plane first, Plane second) {}

    @FitsProduct(keepLayout = true)
    record Reduced(
            Plane main,
            @Part(name = "RAW") Plane raw,
            @Part(name = "SCI") Plane sci) {}

    @FitsTable
    record Timed(int v, double exposure) {}

    @FitsTable
    record InSeconds(
            int v, @Column(unit = "s", convert = true) double exposure) {}

    @FitsTable
    record Keyed(int v, @Keyword double exposure) {}

    @FitsProduct(keepLayout = true)
    record OfTimed(Table<Header, Timed> table) {}

    @FitsProduct(keepLayout = true)
    record OfSeconds(Table<Header, InSeconds> table) {}

    @FitsProduct
    record OfKeyed(Table<Header, Keyed> table) {}

    @FitsTable
    record Swapped(int b, int a) {}

    @FitsTable
    record Limited(int b, int a, @Keyword(name = "TLMAX2") int top) {}

    @FitsHeader
    record Limits(@Keyword(name = "TLMAXn") List<Integer> tops) {}

    @FitsProduct
    record OfLimited(List<Limited> rows) {}

    @FitsProduct
    record OfLimits(Table<Limits, Swapped> table) {}

    private static final String TAN = "CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. CTYPE1='RA---TAN' CTYPE2='DEC--TAN' ";
    private static final String FREQUENCY = "CTYPE3='FREQ' CRPIX3=1. CRVAL3=1.4E9 CDELT3=1.0E6 ";
    private static final Raw HEIR =
            extension(Raw.primary(cards(TAN + "CD1_1=-0.5 CD2_2=0.5")), 1, "EXTNAME='SCI' INHERIT=T");
    private static final Raw EXPOSED = Raw.cell("J", "00000001", "EXPOSURE=2.0");
    private static final Raw LIMITS = Raw.primary()
            .table(
                    1,
                    "0000000100000002",
                    "",
                    2,
                    cards("TTYPE1='A' TFORM1='J' TLMAX1=1024 TTYPE2='B' TFORM2='J' TLMAX2=8192"));

    private static String[] cards(String text) {
        return text.strip().split(" ", -1);
    }

    private static Raw image(List<Integer> axes, String cards) {
        return Raw.image(32, axes, "00000001".repeat(axes.stream().reduce(1, (a, b) -> a * b)), cards(cards));
    }

    private static Raw extension(Raw file, int pixel, String cards) {
        return file.header(
                        List.of(cards("XTENSION='IMAGE' BITPIX=32 NAXIS=2 NAXIS1=2 NAXIS2=2 PCOUNT=0 GCOUNT=1")),
                        cards(cards))
                .data(Raw.bytes(("0000000" + pixel).repeat(4)), 0);
    }

    private static <T> T read(byte[] bytes, Class<T> product) {
        return Outcome.read(bytes, file -> file.read(CodecOf.product(product))).value();
    }

    /** Returns a changed copy, with the warnings of both the read and the write. */
    private static <T> Outcome<byte[]> copy(Raw original, Class<T> product, UnaryOperator<T> change) {
        Outcome<T> read = Outcome.read(original.toBytes(), file -> file.read(CodecOf.product(product)));
        Outcome<byte[]> written = Outcome.write(out -> out.add(CodecOf.product(product), change.apply(read.value())));
        return new Outcome<>(
                written.value(),
                Stream.concat(read.warnings().stream(), written.warnings().stream())
                        .toList());
    }

    private static Outcome<byte[]> solved(Raw original, Wcs wcs) {
        Flat old = original.read(CodecOf.image(Flat.class));
        return Outcome.write(out -> out.add(CodecOf.image(Solved.class), new Solved(old.pixels(), wcs, old.others())));
    }

    private static Wcs sky(double step) {
        return Wcs.builder()
                .axis("RA---TAN", 1, 31, -step)
                .axis("DEC--TAN", 1, 40, step)
                .build();
    }

    @Test
    void aNewSpectralAxisLeavesTheFrameOfTheSky() {
        Raw cube = image(
                List.of(3, 2, 2),
                "CTYPE1='FREQ' CRPIX1=1. CRVAL1=1.4E9 CDELT1=1.0E6 CTYPE2='RA---SIN' CTYPE3='DEC--SIN' CRPIX2=1."
                        + " CRPIX3=1. CRVAL2=30. CRVAL3=40. CDELT2=-0.1 CDELT3=0.1 RADESYS='FK4' EQUINOX=1950.");
        rightOrSaid(
                () -> solved(cube, Wcs.builder().axis("FREQ", 1, 1.5e9, 1e6).build()),
                copy -> assertThat(Raw.value(copy, 0, "RADESYS")).isEqualTo("FK4"));
    }

    @Test
    void aNewWavelengthScaleLeavesTheEquinoxOfTheTarget() {
        Raw spectrum = image(List.of(3), "CTYPE1='WAVE' CRPIX1=1. CRVAL1=5000. CDELT1=1. RA=30. DEC=40. EQUINOX=1950.");
        rightOrSaid(
                () -> solved(spectrum, Wcs.builder().axis("WAVE", 1, 5001, 1).build()),
                copy -> assertThat(Raw.value(copy, 0, "EQUINOX")).isEqualTo("1950."));
    }

    @Test
    void aNewCdMatrixForTheSkyLeavesTheThirdAxisItsStep() {
        Wcs wcs = Wcs.builder()
                .axis("RA---TAN", 1, 30, 1)
                .axis("DEC--TAN", 1, 40, 1)
                .cd(new double[][] {{-0.1, 0}, {0, 0.1}})
                .build();
        rightOrSaid(
                () -> solved(image(List.of(2, 2, 3), TAN + FREQUENCY + "CDELT1=-0.1 CDELT2=0.1"), wcs),
                copy -> assertThat(Raw.value(copy, 0, "CD3_3")).isNotNull());
    }

    @Test
    void aNewSkyWithTheOldIncrementsLeavesNoHalfOfAMatrix() {
        Raw cube = image(List.of(2, 2, 3), TAN + FREQUENCY + "CDELT1=-0.1 CDELT2=0.1 CD1_1=-0.1 CD2_2=0.1 CD3_3=1.0E6");
        rightOrSaid(
                () -> solved(cube, sky(0.1)),
                copy -> assertThat(Raw.value(copy, 0, "CD1_1") == null).isEqualTo(Raw.value(copy, 0, "CD3_3") == null));
    }

    @Test
    void aNewWcsDisplacesAnInheritedMatrix() {
        Wcs wcs = sky(0.01);
        rightOrSaid(
                () -> copy(
                        HEIR,
                        OfChip.class,
                        old -> new OfChip(
                                old.primary(),
                                new Chip(old.chip().pixels(), wcs, old.chip().others()))),
                copy -> assertThat(read(copy, OfChip.class).chip().wcs().toWorld(2, 2))
                        .containsExactly(wcs.toWorld(2, 2), within(1e-9)));
    }

    @Test
    void aCorrectionOfThePrimaryHeaderReachesItsHeirs() {
        rightOrSaid(
                () -> copy(
                        HEIR, OfHeir.class, old -> new OfHeir(old.primary().with(Card.of("CRVAL1", 31.0)), old.heir())),
                copy -> assertThat(read(copy, OfChip.class).chip().wcs().toWorld(1, 1))
                        .containsExactly(new double[] {31, 40}, within(1e-9)));
    }

    @Test
    void aKeptLayoutDoesNotUndoAnExchangeOfNamelessImages() {
        Raw two = extension(extension(Raw.primary(), 1, "OBJECT='a'"), 2, "OBJECT='b'");
        rightOrSaid(
                () -> copy(two, Pair.class, old -> new Pair(old.primary(), old.second(), old.first())),
                copy -> assertThat(read(copy, Pair.class).first().pixels()[0][0])
                        .isEqualTo(2));
    }

    @Test
    void aKeptLayoutLeavesThePrimaryFirstWhenItTakesTheCardsOfAnExtension() {
        Raw three = extension(extension(image(List.of(2, 2), "EXTEND=T"), 2, "EXTNAME='RAW'"), 3, "EXTNAME='SCI'");
        rightOrSaid(
                () -> copy(
                        three,
                        Reduced.class,
                        old -> new Reduced(
                                new Plane(
                                        new int[][] {{9, 9}, {9, 9}}, old.sci().others()),
                                old.raw(),
                                old.sci())),
                copy -> assertThat(Raw.value(copy, 0, "NAXIS")).isEqualTo("2"));
    }

    @Test
    void aKeptLayoutWritesAConvertedKeywordInItsNewUnit() {
        Raw minutes = Raw.cell("J", "00000001", "EXPOSURE=                  2.0 / [min] live time");
        rightOrSaid(
                () -> copy(minutes, OfSeconds.class, old -> old),
                copy -> assertThat(read(copy, OfSeconds.class).table().rows()).containsExactly(new InSeconds(1, 120)));
    }

    @Test
    void aKeptLayoutKeepsTheKeywordThatStandsForAColumnOfNoRows() {
        Raw empty = Raw.primary().extension("BINTABLE", 4, 0, 0, 1, cards("TTYPE1='V' TFORM1='J' EXPOSURE=2.0"));
        rightOrSaid(
                () -> copy(empty, OfTimed.class, old -> old),
                copy -> assertThat(Raw.value(copy, 1, "EXPOSURE")).isEqualTo("2.0"));
    }

    @Test
    void aKeptLayoutWhoseRowsAreAllDroppedReadsBack() {
        rightOrSaid(
                () -> copy(
                        EXPOSED,
                        OfTimed.class,
                        old -> new OfTimed(new Table<>(old.table().header(), List.of()))),
                copy -> assertThat(read(copy, OfTimed.class).table().rows()).isEmpty());
    }

    @Test
    void aKeywordOfTheRowsOutlastsTheLastRow() {
        rightOrSaid(
                () -> copy(
                        EXPOSED,
                        OfKeyed.class,
                        old -> new OfKeyed(new Table<>(old.table().header(), List.of()))),
                copy -> assertThat(Raw.value(copy, 1, "EXPOSURE")).isEqualTo("2.0"));
    }

    @Test
    void aNumberedKeywordOfARowDoesNotLandOnAnotherColumn() {
        rightOrSaid(
                () -> copy(LIMITS, OfLimited.class, old -> old),
                copy -> assertThat(Raw.value(copy, 1, "TLMAX2")).isNotEqualTo("8192"));
    }

    @Test
    void aListOfNumberedKeywordsDoesNotLandOnOtherColumns() {
        rightOrSaid(
                () -> copy(LIMITS, OfLimits.class, old -> old),
                copy -> assertThat(Raw.value(copy, 1, "TLMAX2")).isNotEqualTo("8192"));
    }
}
