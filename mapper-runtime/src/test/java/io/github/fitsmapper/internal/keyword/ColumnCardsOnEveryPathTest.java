package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Outcome.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What holds for the cards of a column in a new file holds in an edit and in a kept layout too, and the other way round. */
class ColumnCardsOnEveryPathTest {
    private static final String OTHER_UNIT = "it comes from a column in keV, and is given to values in eV";

    @FitsHeader
    record Limit(@Keyword(name = "TLMAX2") int max, Header others) {}

    @FitsHeader
    record Located(Wcs wcs) {}

    @FitsTable
    record Word(String v) {}

    @FitsProduct
    record Words(Table<Header, Word> table) {}

    @FitsProduct(keepLayout = true)
    record KeptWords(Table<Header, Word> table) {}

    @FitsTable
    record Count(@Column(display = "I5") int v) {}

    @FitsProduct(keepLayout = true)
    record Counts(Table<Header, Count> table) {}

    @FitsTable
    record Exposed(int v, double exposure) {}

    @FitsProduct(keepLayout = true)
    record Exposures(Table<Header, Exposed> table) {}

    @TempDir
    Path folder;

    private static Raw xy(String cards) {
        return Raw.byteRow("0102", Raw.split("TTYPE1='X' TTYPE2='Y' " + cards));
    }

    private static Raw yx(String cards) {
        return Raw.byteRow("0201", Raw.split("TTYPE1='Y' TTYPE2='X' " + cards));
    }

    private static Header headerOf(Raw raw) {
        return Outcome.read(raw.toBytes(), file -> file.hdu(1).header()).value();
    }

    private static <T> T read(Raw raw, Class<T> record) {
        return Outcome.read(raw.toBytes(), file -> file.hdu(1).read(CodecOf.header(record)))
                .value();
    }

    private static Header limitInKev() {
        return headerOf(xy("TUNIT2='keV' TLMAX2=9"))
                .filter(card -> card.keyword().equals("TLMAX2"));
    }

    @Test
    void anUpdateRefusesAComponentWhoseColumnHasAnotherNumber() {
        Limit limit = read(xy("TLMIN2=1 TLMAX2=9"), Limit.class);
        refused(
                "the column Y, which is number 1 here",
                () -> Outcome.edit(folder, yx("A=1"), edit -> edit.update(1, CodecOf.header(Limit.class), limit)));
    }

    @Test
    void anUpdateTakesAComponentWhoseColumnKeepsItsNumber() {
        Limit limit = read(xy("TLMAX2=9"), Limit.class);
        byte[] other = Outcome.edit(folder, xy("A=1"), edit -> edit.update(1, CodecOf.header(Limit.class), limit))
                .quietly();
        assertThat(Raw.value(other, 1, "TLMAX2")).isEqualTo("9");
        byte[] renamed = Outcome.edit(folder, xy("TLMAX2=9"), edit -> {
                    edit.update(1, Header.of(Card.of("TTYPE2", "Z")));
                    edit.update(1, CodecOf.header(Limit.class), limit);
                })
                .quietly();
        assertThat(Raw.value(renamed, 1, "TLMAX2")).isEqualTo("9");
    }

    @Test
    void anUpdateTellsOfCardsFromAColumnInAnotherUnit() {
        Outcome.edit(folder, yx("TUNIT1='eV'"), edit -> edit.update(1, limitInKev()))
                .warned(OTHER_UNIT);
        Outcome.edit(folder, xy("TUNIT2='eV'"), edit -> edit.update(1, headerOf(xy("TUNIT2='keV'"))))
                .warned(OTHER_UNIT);
        Located located = read(xy("TUNIT2='keV' TCTYP2='LINEAR' TCRPX2=5 TCRVL2=1 TCDLT2=2"), Located.class);
        Outcome.edit(folder, yx("TUNIT1='eV'"), edit -> edit.update(1, CodecOf.header(Located.class), located))
                .warned(OTHER_UNIT);
    }

    @Test
    void aLimitSuitsTheUnitThatTheEditHasGivenItsColumn() {
        byte[] edited = Outcome.edit(folder, yx("TUNIT1='eV'"), edit -> {
                    edit.update(1, Header.of(Card.of("TUNIT1", "keV")));
                    edit.update(1, limitInKev());
                })
                .quietly();
        assertThat(Raw.value(edited, 1, "TLMAX1")).isEqualTo("9");
    }

    @Test
    void aStoredColumnTellsOfALimitInAnotherUnit() {
        Outcome.read(
                        yx("TUNIT1='eV'").toBytes(),
                        file -> Tables.written(file.hdu(1).schema(), limitInKev(), Tables.first(file.hdu(1))))
                .value()
                .warned(OTHER_UNIT);
    }

    @Test
    void anUpdateTellsOfARenamedColumnThatGaveACoordinate() {
        for (String cards :
                List.of("TTYPE2='1CRVL1' 1CTYP1='FREQ' 1CRPX1=1", "TTYPE2='CRVAL1' CTYPE1='FREQ' CRPIX1=1")) {
            Raw spectra =
                    Raw.primary().table(1, "010203", "", 2, Raw.split("TTYPE1='V' TFORM1='2B' TFORM2='B' " + cards));
            Outcome.edit(folder, spectra, edit -> edit.update(1, Header.of(Card.of("TTYPE2", "F0"))))
                    .warned("would take a default");
        }
    }

    @Test
    void aDisplayThatShowedStringsWholeGrowsWithThemInACopy() {
        assertThat(displayOfLongerWord("A3")).isEqualTo("A8");
        assertThat(displayOfLongerWord("A2")).isEqualTo("A2");
    }

    @Test
    void aDisplayGrowsWithStringsThatAreGivenAnotherForm() {
        for (String form : List.of("8A", "PA")) {
            for (boolean withHeader : List.of(true, false)) {
                byte[] copy = Outcome.read(
                                Raw.cell("3A", Raw.hex("abc"), "TDISP1='A3'").toBytes(), file -> {
                                    TableSchema old = file.hdu(1).schema();
                                    return Tables.written(
                                            old.with(old.column("V").withForm(form)),
                                            withHeader ? file.hdu(1).header() : Header.EMPTY,
                                            Tables.first(file.hdu(1)).with("V", "abcdefgh"));
                                })
                        .value()
                        .quietly();
                assertThat(Raw.value(copy, 1, "TDISP1")).isEqualTo("A8");
            }
        }
    }

    @Test
    void aDisplayGrowsWithStringsFromTheHeap() {
        Raw heap = Raw.heapCell("1PA(3)", "0000000300000000", Raw.hex("abc"), "TDISP1='A3'");
        List<Word> longer = List.of(new Word("abcdefgh"));
        for (Outcome<byte[]> changed : List.of(
                Outcome.copied(heap, Words.class, old -> new Words(new Table<>(old.table.header(), longer))),
                Outcome.copied(heap, KeptWords.class, old -> new KeptWords(new Table<>(old.table.header(), longer))),
                Outcome.edit(folder, heap, edit -> edit.append(1, CodecOf.table(Word.class), longer)))) {
            assertThat(Raw.value(changed.quietly(), 1, "TDISP1")).isEqualTo("A8");
        }
    }

    private static String displayOfLongerWord(String old) {
        byte[] copy = Outcome.copied(
                        Raw.cell("3A", Raw.hex("abc"), "TDISP1='" + old + "'"),
                        Words.class,
                        words -> new Words(new Table<>(words.table.header(), List.of(new Word("abcdefgh")))))
                .quietly();
        return Raw.value(copy, 1, "TDISP1");
    }

    @Test
    void aKeptFormKeepsItsDisplayIfTheDeclaredOneDoesNotSuitIt() {
        byte[] copy = Outcome.copied(Raw.cell("D", Raw.hex(3.0), "TDISP1='F5.1'"), Counts.class)
                .quietly();
        assertThat(Raw.value(copy, 1, "TFORM1")).isEqualTo("D");
        assertThat(Raw.value(copy, 1, "TDISP1")).isEqualTo("F5.1");
    }

    @Test
    void aKeywordThatStoodForAColumnGivesWayToItForNan() {
        List<Exposed> rows = List.of(new Exposed(1, Double.NaN));
        byte[] copy = Outcome.copied(
                        Raw.cell("J", "00000001", "EXPOSURE=3.0"),
                        Exposures.class,
                        old -> new Exposures(new Table<>(old.table.header(), rows)))
                .quietly();
        assertThat(Outcome.product(copy, Exposures.class).table.rows()).isEqualTo(rows);
    }
}
