package io.github.fitsmapper.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.internal.rules.Cautions;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeaderGateTest {
    @FitsImage
    record Shorts(@Pixels short[] pixels, Header others) {}

    @FitsImage
    record Floats(@Pixels float[] pixels, Header others) {}

    @FitsImage
    record Ranged(@Pixels(dataRange = true) float[][] pixels) {}

    @FitsImage
    record Energy(
            @Pixels short[] pixels, @Keyword(unit = "keV") double e, Header others) {}

    @FitsImage(name = "SCI")
    record Sci(@Pixels PixelArray<short[]> pixels, Header others) {}

    @FitsImage(name = "SCI")
    record BareSci(@Pixels PixelArray<short[]> pixels) {}

    @FitsTable
    record Renamed(@Column(aliases = "V") int w) {}

    @FitsProduct
    record Chips(List<Sci> chips) {}

    @FitsProduct
    record BareChips(List<BareSci> chips) {}

    @FitsProduct
    record Both(BareSci image, Table<Header, Cell.OfInt> rows) {}

    @FitsProduct
    record Ints(Table<Header, Cell.OfInt> table) {}

    @FitsProduct
    record OfRenamed(Table<Header, Renamed> table) {}

    private static final ImageCodec<Shorts> SHORTS = CodecOf.image(Shorts.class);

    @TempDir
    Path folder;

    private static Outcome<byte[]> shorts(Header cards, short... pixels) {
        return Outcome.write(out -> out.add(SHORTS, new Shorts(pixels, cards)));
    }

    private static Outcome<byte[]> ints(Header cards, int... values) {
        return Outcome.write(out -> out.add(
                CodecOf.product(Ints.class),
                new Ints(new Table<>(
                        cards, Arrays.stream(values).mapToObj(Cell.OfInt::new).toList()))));
    }

    private static Raw sci(Raw file, String... cards) {
        return file.header(
                        List.of(
                                "XTENSION='IMAGE'",
                                "BITPIX=16",
                                "NAXIS=1",
                                "NAXIS1=1",
                                "PCOUNT=0",
                                "GCOUNT=1",
                                "EXTNAME='SCI'"),
                        cards)
                .data(new byte[2], 0);
    }

    @Test
    void aScalingThatAProgramSpellsOutIsRefusedAndOneFromAFilePasses() {
        assertThatThrownBy(() -> shorts(Header.of(Card.of("BZERO", 32768)), (short) 1))
                .hasMessageContaining("card BZERO")
                .hasMessageContaining("@Unsigned");
        assertThatThrownBy(() -> shorts(Header.of(Card.of("BLANK", -1)), (short) 1))
                .hasMessageContaining("nullValue");
        assertThatThrownBy(() -> ints(Header.of(Card.of("TSCAL1", 2)), 1)).hasMessageContaining("card TSCAL1");
        shorts(Header.of(Card.of("BSCALE", 1.0), Card.of("BZERO", 0)), (short) 1)
                .quietly();
        Header read = Outcome.read(
                        Raw.image(16, List.of(1), "8001", "BZERO=32768", "BLANK=5")
                                .toBytes(),
                        file -> file.hdu(0).header())
                .value();
        assertThat(Raw.value(shorts(read.without("BITPIX"), (short) 1).quietly(), 0, "BZERO"))
                .isNull();
    }

    @Test
    void aCarriedRangeIsMadeTrueUnlessTheDataAreThoseItWasFalseOf() {
        Shorts read = Outcome.read(
                        Raw.image(16, List.of(2), "0001 0005", "DATAMIN=0", "DATAMAX=5")
                                .toBytes(),
                        file -> file.read(SHORTS))
                .value();
        assertThat(Raw.value(shorts(read.others(), read.pixels()).quietly(), 0, "DATAMIN"))
                .isEqualTo("0");
        byte[] changed = shorts(read.others(), (short) 2, (short) 9).quietly();
        assertThat(Stream.of("DATAMIN", "DATAMAX").map(keyword -> Raw.value(changed, 0, keyword)))
                .containsExactly("2", "9");
        assertThat(Raw.value(
                        Outcome.write(out -> out.add(
                                        CodecOf.image(Floats.class),
                                        new Floats(new float[] {Float.NaN}, read.others())))
                                .warned("left out"),
                        0,
                        "DATAMIN"))
                .isNull();
        assertThat(Raw.value(Outcome.write(out -> out.add(read.others())).warned("COMMENT"), 0, "DATAMIN"))
                .isNull();
        assertThat(Raw.value(ints(Header.of(Card.of("TDMIN1", 3)), 4, 2).warned("TDMIN1"), 1, "TDMIN1"))
                .isEqualTo("2");
        assertThat(Raw.value(Outcome.copy(Raw.cell("J", "00000005", "TDMIN1=1").toBytes(), Ints.class), 1, "TDMIN1"))
                .isEqualTo("1");
    }

    @Test
    void aCarriedSortKeyIsTrueOrLeftOut() {
        Header sorted = Header.of(Card.of("TSORTKEY", "V"));
        assertThat(Raw.value(ints(sorted, 1, 2).quietly(), 1, "TSORTKEY")).isEqualTo("V");
        assertThat(Raw.value(ints(sorted, 2, 1).warned("not in that order"), 1, "TSORTKEY"))
                .isNull();
        assertThat(Raw.value(ints(Header.of(Card.of("TSORTKEY", "Q")), 1).warned("names no column"), 1, "TSORTKEY"))
                .isNull();
        assertThat(Raw.value(
                        Outcome.copy(Raw.cell("J", "00000005", "TSORTKEY='-V'").toBytes(), OfRenamed.class),
                        1,
                        "TSORTKEY"))
                .isEqualTo("-W");
    }

    @Test
    void theRangeOfQuantisedPixelsIsThatOfWhatIsReadBack() {
        Random random = new Random(1);
        float[][] pixels = new float[8][64];
        Arrays.stream(pixels)
                .forEach(line -> IntStream.range(0, 64).forEach(x -> line[x] = (float) random.nextGaussian()));
        byte[] file = Outcome.write(
                        WriteOptions.DEFAULT.withCompression(Compression.rice().quantised(4)),
                        out -> out.add(CodecOf.image(Ranged.class), new Ranged(pixels)))
                .quietly();
        float[][] back = Outcome.read(file, open -> open.read(CodecOf.image(Ranged.class)))
                .value()
                .pixels();
        java.util.DoubleSummaryStatistics range = Arrays.stream(back)
                .flatMapToDouble(line -> IntStream.range(0, 64).mapToDouble(x -> line[x]))
                .summaryStatistics();
        assertThat(Stream.of("DATAMIN", "DATAMAX").map(keyword -> Double.valueOf(Raw.value(file, 1, keyword))))
                .containsExactly(range.getMin(), range.getMax());
    }

    @Test
    void aKeywordIsNotGivenAnotherUnit() {
        Energy read = Outcome.read(
                        Raw.image(16, List.of(1), "0001", "E       = 6400. / [eV]")
                                .toBytes(),
                        file -> file.read(CodecOf.image(Energy.class)))
                .warned("eV");
        assertThatThrownBy(() -> Outcome.write(out -> out.add(CodecOf.image(Energy.class), read)))
                .hasMessageContaining("was read in eV");
        Outcome.write(out -> out.add(CodecOf.image(Energy.class), new Energy(read.pixels(), 6.4, read.others())))
                .quietly();
    }

    @Test
    void aCopyChangesNoIdentity() {
        byte[] original = sci(sci(sci(Raw.primary(), "EXTVER=2")), "EXTVER=2").toBytes();
        byte[] copy = Outcome.copy(original, Chips.class);
        assertThat(Stream.of(1, 2, 3).map(hdu -> Raw.value(copy, hdu, "EXTVER")))
                .containsExactly("2", null, "2");
        Outcome.read(original, file -> file.read(CodecOf.product(BareChips.class)))
                .warned("no place for its version, 2");
        byte[] both = Outcome.copy(
                sci(Raw.primary())
                        .table(1, "00000001", "", 1, "EXTNAME='SCI'", "TTYPE1='V'", "TFORM1='J'")
                        .toBytes(),
                Both.class);
        assertThat(Raw.value(both, 2, "EXTVER")).isNull();
        Shared.verify(both, folder);
    }

    @Test
    void aKeywordThatItsFileRepeatsIsCopiedWhole() {
        Header cards = Outcome.read(
                        Shared.sample("repeated-annotate.fits"),
                        file -> file.hdu(0).header())
                .value();
        assertThat(Raw.cards(shorts(cards, (short) 1).value(), 0))
                .filteredOn(card -> card.startsWith("ANNOTATE="))
                .hasSize(2);
        assertThat(Header.EMPTY.with(cards).cards()).isEqualTo(cards.cards());
    }

    @Test
    void anIllegalCardIsCorrectedOrRefusedUnlessItsFileHadTheFault() {
        assertThatThrownBy(() -> ints(Header.of(Card.of("BUNIT", "Jy"))))
                .hasMessageContaining("does not allow it in a table");
        assertThatThrownBy(() -> ints(Header.of(Card.of("TUNIT2", "Jy")))).hasMessageContaining("no column 2");
        assertThatThrownBy(() -> ints(Header.of(Card.of("DATE-OBS", "yesterday"))))
                .hasMessageContaining("reserved for a date");
        assertThatThrownBy(() -> ints(Header.of(Card.of("ZIMAGE", true)))).hasMessageContaining("compressed tiles");
        assertThat(Raw.value(
                        Outcome.copy(
                                Raw.cell("J", "00000005", "BUNIT='Jy'", "EQUINOX='J2000'")
                                        .toBytes(),
                                Ints.class),
                        1,
                        "BUNIT"))
                .isEqualTo("Jy");
        Header image = Outcome.read(
                        Raw.image(8, List.of(1), "00", "BUNIT='Jy'").toBytes(),
                        file -> file.hdu(0).header())
                .value();
        Shared.verify(
                ints(image.with(
                                Card.of("DATE-OBS", "2020-01-02T03:04:05Z"),
                                Card.of("EQUINOX", "2000"),
                                Card.of("TDISP1", "A4")))
                        .warned("BUNIT"),
                folder);
    }

    @Test
    void aFinalAmpersandThatFitsOneCardIsNotContinued() {
        assertThat(Raw.cards(
                        Outcome.write(out -> out.add(Header.of(Card.of("URL", "a?b=1&"))))
                                .value(),
                        0))
                .contains("URL     = 'a?b=1&  '")
                .noneMatch(card -> card.startsWith("CONTINUE"));
    }

    @Test
    void anyDisplayOrSubstringFormThatCompilesGivesACleanFile() {
        List<Component> columns = new ArrayList<>();
        for (String display :
                "A4 L1 I6 I2.2 I2.5 B8 Z4 F5.2 F3.5 F5.0 E10.0 E7.3 E8.3 E8.3E3 E10.3E0 D10.3 EN10.3 ES6.3 G10.3 G10.0"
                        .split(" ", -1)) {
            for (Component column : List.of(
                    column(ValueType.STRING, "4A"),
                    column(ValueType.BOOLEAN, "L"),
                    column(ValueType.BIT_SET, "8X"),
                    column(ValueType.INT, "J"),
                    column(ValueType.INT, "E"),
                    column(ValueType.DOUBLE, "I"),
                    column(ValueType.COMPLEX, "C"),
                    column(ValueType.STRING.array(), "10A3"))) {
                Component named = column.withDisplay(display).withName("C" + columns.size());
                if (Rules.check(new BoxedRowCodec(TableFormat.BINARY, List.of(named)).schema())
                        .isEmpty()) {
                    columns.add(named);
                }
            }
        }
        BoxedRowCodec codec = new BoxedRowCodec(TableFormat.BINARY, columns);
        byte[] file = Outcome.write(out -> out.add(codec, List.<Object[]>of())).value();
        long warned = Cautions.check(codec.schema()).stream()
                .filter(problem -> problem.tag().equals("FitsDisplay"))
                .count();
        assertThat(Raw.cards(file, 1))
                .filteredOn(card -> card.startsWith("TDISP"))
                .hasSize(columns.size() - (int) warned)
                .hasSizeBetween(30, columns.size() - 30);
        Shared.verify(file, folder);
    }

    private static Component column(ValueType type, String form) {
        return Component.of(Component.Role.COLUMN, "v", type).withForm(form);
    }

    @Test
    void aRangeIsMadeTrueHoweverLittleItHasChanged() {
        Header read = Outcome.read(
                        Raw.primary()
                                .table(2, "40000001 40000002", "", 1, "TTYPE1='V'", "TFORM1='J'", "TDMAX1=1073741826")
                                .toBytes(),
                        file -> file.read(CodecOf.product(Ints.class)))
                .value()
                .table()
                .header();
        assertThat(Raw.value(ints(read, 0x40000001).quietly(), 1, "TDMAX1")).isEqualTo("1073741825");
        Outcome.write(out -> out.add(
                        CodecOf.image(Floats.class),
                        new Floats(new float[] {60000.04f}, Header.of(Card.of("DATAMAX", 60000.0)))))
                .warned("DATAMAX");
    }

    @Test
    void whatWouldBeAmbiguousIsWarnedOf() {
        shorts(Header.of(Card.of("BUNIT", "Jy"), Card.of("BUNIT", "K")), (short) 1)
                .warned("stands twice");
        Header sci = Header.of(Card.of("EXTNAME", "SCI"), Card.of("EXTVER", 1));
        Outcome.write(out -> {
                    out.add(sci);
                    out.add(sci);
                })
                .warned("same type, name and version");
        assertThat(Raw.value(
                        shorts(Header.of(Card.of("WCSAXES", 1), Card.of("CRPIX2", 1.0)), (short) 1)
                                .value(),
                        0,
                        "WCSAXES"))
                .isEqualTo("2");
    }
}
