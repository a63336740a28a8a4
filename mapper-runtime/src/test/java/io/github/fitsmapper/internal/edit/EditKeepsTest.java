package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An edit changes what it is asked to, leaves the rest, and makes no card false. */
class EditKeepsTest {
    private static final String[] HUBBLE = {
        "CTYPE1='RA---TAN'",
        "CTYPE2='DEC--TAN'",
        "CRPIX1=1.0",
        "CRPIX2=1.00",
        "CRVAL1=1E1",
        "CRVAL2=20",
        "CDELT1=0.1",
        "CDELT2=0.1",
        "DP1='EXTVER: 1'",
        "DP1='NAXES: 2'",
        "FILTER='A'",
        "DP1='AXIS.1: 1'",
        "DP1='AXIS.2: 2'",
        "FILTER='B'",
        "HISTORY same",
        "HISTORY same"
    };

    @FitsRandomGroups
    record Visibility(double date, @Pixels float[] data) {}

    @FitsTable
    record Line(String name, int n) {}

    @FitsTable
    record Name(String name) {}

    @FitsTable
    record Ints(int[] v) {}

    @FitsTable(name = "SCI")
    record Science(int v) {}

    @FitsImage
    record Frame(@Pixels int[][] pixels) {}

    @FitsHeader
    record Sky(Wcs wcs) {}

    @FitsHeader
    record Everything(Wcs wcs, Header others) {}

    @FitsHeader
    record Others(Header others) {}

    @TempDir
    Path folder;

    private Path file(Raw raw) {
        return Edits.write(folder.resolve("t.fits"), raw.toBytes());
    }

    @Test
    void aReplacedParameterGetsAllItsAddends() {
        Path path = file(Raw.image(
                -32,
                List.of(0, 1),
                "4A158940 3E000000 40000000 3F800000",
                "GROUPS=T",
                "PCOUNT=3",
                "GCOUNT=1",
                "PTYPE1='DATE'",
                "PTYPE2='DATE'",
                "PTYPE3='DATE'"));
        TableCodec<Visibility> codec = CodecOf.randomGroups(Visibility.class);
        edit(path, edit -> edit.replaceRows(codec, 0, List.of(new Visibility(2460000.987654321, new float[] {5}))));
        ByteBuffer data = ByteBuffer.wrap(Raw.data(bytes(path), 0, 16));
        assertThat((double) data.getFloat() + data.getFloat() + data.getFloat()).isEqualTo(2460000.987654321);
        assertThat(data.getFloat()).isEqualTo(5);
    }

    @Test
    void repeatedCardsKeepTheirBytes() {
        Path path = file(Raw.image(8, List.of(1, 1), "00", HUBBLE));
        List<String> cards = new ArrayList<>(Raw.cards(bytes(path), 0));
        edit(path, edit -> edit.update(0, edit.file().hdu(0).header().with(Card.of("NEW", 1))));
        cards.add("NEW     =                    1");
        assertThat(Raw.cards(bytes(path), 0)).isEqualTo(cards);

        byte[] before = bytes(path);
        for (Class<?> type : List.of(Sky.class, Everything.class, Others.class)) {
            edit(path, edit -> writeBack(edit, CodecOf.header(type)));
            assertThat(Raw.cards(bytes(path), 0)).as("%s", type).isEqualTo(cards);
            assertThat(path).hasBinaryContent(before);
        }

        edit(path, edit -> edit.update(0, Header.of(Card.of("DP1", "AXIS.2: 1"))));
        cards.replaceAll(card -> card.replace("AXIS.2: 2", "AXIS.2: 1"));
        assertThat(Raw.cards(bytes(path), 0)).isEqualTo(cards);
    }

    private static <T> void writeBack(FitsEditor edit, HeaderCodec<T> codec) {
        edit.update(0, codec, edit.file().hdu(0).read(codec));
    }

    @Test
    void aHeaderThatWasReadBeforeOtherChangesCanBeGivenBack() {
        Path path = file(Raw.cell("J", "00000001"));
        edit(path, edit -> {
            edit.append(1, CodecOf.table(Science.class), List.of(new Science(2)));
            edit.replaceRows(1, CodecOf.table(Science.class), 1, List.of(new Science(3)));
            edit.update(1, edit.file().hdu(1).header().with(Card.of("NEW", 1)));
        });
        assertThat(Raw.value(bytes(path), 1, "NAXIS2")).isEqualTo("2");
    }

    @ParameterizedTest
    @CsvSource({"1 2 3, 1", "1 2 3, 2", "1 2 3, 3", "2 3, 1", "7, 1", "9 4, 2", "0 1, 1"})
    void aReplacementOfTheSameNameKeepsTheVersion(String versions, int position) {
        Raw raw = Raw.primary();
        List<String> all = List.of(versions.split(" ", -1));
        all.forEach(version -> raw.extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='SCI'", "EXTVER=" + version));
        Path path = file(raw);
        assertThat(edit(path, edit -> edit.replace(position, CodecOf.table(Science.class), List.of(new Science(1)))))
                .isEmpty();
        assertThat(IntStream.rangeClosed(1, all.size()).mapToObj(hdu -> Raw.value(bytes(path), hdu, "EXTVER")))
                .isEqualTo(all);
    }

    @Test
    void aRecordFindsTheTableThatHasJustReplacedAnother() {
        Path path = file(Raw.cell("E", "00000000"));
        edit(path, edit -> {
            edit.replace(1, CodecOf.table(Science.class), List.of(new Science(1)));
            edit.append(CodecOf.table(Science.class), List.of(new Science(2)));
        });
        assertThat(Raw.data(bytes(path), 1, 8)).isEqualTo(Raw.bytes("00000001 00000002"));
    }

    @Test
    void aStringThatGrowsKeepsTheTextAroundItAndIsShownWhole() {
        Path path = file(Raw.primary()
                .ascii(
                        1,
                        "#abc |  1  doubtful",
                        2,
                        "TTYPE1='N'",
                        "TFORM1='I3'",
                        "TBCOL1=7",
                        "TTYPE2='NAME'",
                        "TFORM2='A3'",
                        "TBCOL2=2",
                        "TDISP2='A3'"));
        edit(path, edit -> edit.append(CodecOf.table(Line.class), List.of(new Line("abcde", 2))));
        assertThat(Raw.text(Raw.data(bytes(path), 1, 42), 0, 42))
                .isEqualTo("#abc   |  1  doubtful" + " abcde    2          ");
        edit(path, edit -> edit.replaceRows(CodecOf.table(Name.class), 0, List.of(new Name("uvwxyz"))));
        assertThat(Raw.text(Raw.data(bytes(path), 1, 22), 0, 22)).isEqualTo("#uvwxyz |  1  doubtful");
        assertThat(Raw.value(bytes(path), 1, "TDISP2")).isEqualTo("A6");
        Shared.verify(path);
    }

    @Test
    void bytesBehindTheLastColumnOfABinaryRowStay() {
        Path path = file(Raw.primary().table(1, "61 CAFE", "", 1, "TTYPE1='NAME'", "TFORM1='1A'"));
        edit(path, edit -> edit.append(CodecOf.table(Name.class), List.of(new Name("bb"))));
        assertThat(Raw.data(bytes(path), 1, 8)).isEqualTo(Raw.bytes("6120 CAFE 6262 0000"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"V", "v", "NAME"})
    void aColumnsNameAndUnitAreApplied(String name) {
        Header cards = Header.of(Card.of("TTYPE1", name), Card.of("TUNIT1", "s"));
        for (Consumer<FitsEditor> change : List.<Consumer<FitsEditor>>of(
                edit -> edit.update(1, cards),
                edit -> edit.update(1, edit.file().hdu(1).header().with(cards)),
                edit -> edit.update(1, CodecOf.header(Others.class), new Others(cards)))) {
            Path path = file(Raw.cell("1A", "61", "TSORTKEY='-V'"));
            edit(path, change);
            assertThat(Stream.of("TTYPE1", "TUNIT1", "TSORTKEY").map(key -> Raw.value(bytes(path), 1, key)))
                    .containsExactly(name, "s", "-" + name);
        }
    }

    @Test
    void rowsMeetAColumnUnderItsNewName() {
        Path path = file(Raw.cell("1A", "61"));
        edit(path, edit -> {
            edit.update(1, Header.of(Card.of("TTYPE1", "NAME")));
            edit.append(1, CodecOf.table(Name.class), List.of(new Name("b")));
        });
        assertThat(Raw.data(bytes(path), 1, 2)).isEqualTo(Raw.bytes("6162"));
        refused(path, "no column 2", edit -> edit.update(1, Header.of(Card.of("TTYPE2", "X"), Card.of("TUNIT2", "s"))));
    }

    @Test
    void noCardChangesThePixelsOfATiledImageOrLeavesItsSumFalse() {
        Path path = folder.resolve("t.fits");
        Fits.write(path, CodecOf.image(Frame.class), new Frame(new int[][] {{37, 1}}));
        assertThat(Shared.run("fpack", path.toString())).isEmpty();
        Path packed = folder.resolve("t.fits.fz");
        assertThat(Raw.value(bytes(packed), 1, "ZHECKSUM")).isNotNull();
        for (String keyword : List.of("ZSCALE", "ZZERO", "ZBLANK", "BZERO", "BLANK", "ZDITHER0", "TZERO1", "ZVAL2")) {
            refused(packed, "card " + keyword, edit -> edit.update(1, Header.of(Card.of(keyword, 2))));
        }
        refused(packed, "card ZVAL1", edit -> edit.removeKeyword(1, "ZVAL1"));
        edit(packed, edit -> edit.update(1, Header.of(Card.of("OBJECT", "Crab"))));
        assertThat(Raw.value(bytes(packed), 1, "ZHECKSUM")).isNull();
        Path unpacked = folder.resolve("u.fits");
        Shared.run("funpack", "-C", "-O", unpacked.toString(), packed.toString());
        assertThat(Raw.data(bytes(unpacked), 0, 8)).isEqualTo(Raw.bytes("00000025 00000001"));
        Shared.verify(unpacked);
        Shared.verify(packed);
    }

    @Test
    void aCellInTheHeapMustHaveTheShapeThatTheHeaderGives() {
        Path path = file(Raw.heapCell("PJ(4)", "00000004 00000000", "00000001".repeat(4), "TDIM1='(2,2)'"));
        TableCodec<Ints> codec = CodecOf.table(Ints.class);
        refused(path, "TDIM1", edit -> edit.append(codec, List.of(new Ints(new int[3]))));
        refused(path, "TDIM1", edit -> edit.replaceRows(codec, 0, List.of(new Ints(new int[5]))));
        edit(path, edit -> edit.append(codec, List.of(new Ints(new int[4]))));
        assertThat(Stream.of("NAXIS2", "TFORM1", "TDIM1").map(key -> Raw.value(bytes(path), 1, key)))
                .containsExactly("2", "PJ(4)", "(2,2)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"OBJECT='x'", "EXTEND=F"})
    void aFileThatGetsAnExtensionSaysSo(String card) {
        Path path = file(Raw.image(8, List.of(1), "07", card));
        edit(path, edit -> edit.add(CodecOf.table(Science.class), List.of()));
        assertThat(Raw.cards(bytes(path), 0).get(4)).isEqualTo("EXTEND  =                    T");
        Shared.verify(path);
    }

    @Test
    void commentaryThatAProgramMakesIsAlwaysAdded() {
        Path path = file(Raw.primary("HISTORY again"));
        Card line = Card.commentary("HISTORY", "again");
        edit(path, edit -> edit.update(0, Header.of(line)));
        edit(path, edit -> edit.update(0, Header.of(line, line)));
        edit(path, edit -> edit.update(0, edit.file().hdu(0).header().with(line)));
        assertThat(Raw.cards(bytes(path), 0))
                .filteredOn("HISTORY again"::equals)
                .hasSize(5);
    }

    @Test
    void aReplacementOfAnotherTypeTakesAVersionThatIsFree() {
        Path path = file(Raw.primary()
                .header(List.of("XTENSION='IMAGE'", "BITPIX=8", "NAXIS=0", "PCOUNT=0", "GCOUNT=1", "EXTNAME='SCI'"))
                .extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='SCI'"));
        assertThat(edit(path, edit -> edit.replace(1, CodecOf.table(Science.class), List.of())))
                .isEmpty();
        assertThat(Raw.value(bytes(path), 1, "EXTVER")).isEqualTo("2");
        Shared.verify(path);
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 2", "7, 7, 7"})
    void aCountOfExtensionsThatWasTrueStaysTrue(String stated, String afterAdding, String afterRemoving) {
        Path path = file(Raw.primary("NEXTEND=" + stated).extension("BINTABLE", 0, 0, 0, 0));
        edit(path, edit -> {
            edit.add(CodecOf.table(Science.class), List.of());
            edit.add(CodecOf.table(Science.class), List.of());
        });
        assertThat(Raw.value(bytes(path), 0, "NEXTEND")).isEqualTo(afterAdding);
        edit(path, edit -> edit.remove(1));
        assertThat(Raw.value(bytes(path), 0, "NEXTEND")).isEqualTo(afterRemoving);
    }

    @Test
    void aCardThatStillHoldsAColumnsOldNameIsReported() {
        Path path = file(Raw.cell("1A", "61", "MFORM1='U,V'", "OBJECT='VEGA'"));
        assertThat(edit(path, edit -> edit.update(1, Header.of(Card.of("TTYPE1", "NAME")))))
                .singleElement()
                .asString()
                .contains("card MFORM1", "now named NAME");
    }

    @Test
    void randomGroupsThatReplaceAPrimarySayThatExtensionsFollow() {
        Path path = file(Raw.cell("J", "00000001"));
        edit(
                path,
                edit -> edit.replace(
                        0, CodecOf.randomGroups(Visibility.class), List.of(new Visibility(1, new float[1]))));
        assertThat(Raw.value(bytes(path), 0, "EXTEND")).isEqualTo("T");
    }

    @Test
    void coordinatesThatAreInheritedStaySo() {
        Path path = file(Raw.primary("EQUINOX=2000.0")
                .header(
                        List.of(
                                "XTENSION='IMAGE'",
                                "BITPIX=8",
                                "NAXIS=2",
                                "NAXIS1=1",
                                "NAXIS2=1",
                                "PCOUNT=0",
                                "GCOUNT=1",
                                "INHERIT=T"),
                        HUBBLE)
                .data(new byte[1], 0));
        byte[] before = bytes(path);
        HeaderCodec<Sky> codec = CodecOf.header(Sky.class);
        edit(path, edit -> edit.update(1, codec, edit.file().hdu(1).read(codec)));
        assertThat(path).hasBinaryContent(before);
    }
}
