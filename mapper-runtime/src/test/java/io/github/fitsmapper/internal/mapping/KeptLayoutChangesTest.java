package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A kept layout keeps what a program did not change, and undoes nothing that it did. */
class KeptLayoutChangesTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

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
    record Indexed(
            @Column(index = 2) int b, @Column(index = 3) int c) {}

    @FitsProduct(keepLayout = true)
    record OfIndexed(Table<Header, Indexed> table) {}

    @FitsTable
    record Sparse(int v, Optional<Double> exposure) {}

    @FitsProduct(keepLayout = true)
    record OfSparse(Header primary, Table<Header, Sparse> table) {}

    @FitsTable
    record Marked(@Column(nullValue = -1) int x) {}

    @FitsTable
    record Maybe(Optional<Integer> x) {}

    @FitsTable(sortedBy = "ENERGY")
    record Sorted(@Column(aliases = "X") int energy) {}

    @FitsProduct(keepLayout = true)
    record KeptMarked(Table<Header, Marked> table) {}

    @FitsProduct(keepLayout = true)
    record KeptSorted(Table<Header, Sorted> table) {}

    private static final Raw EXPOSED = Raw.cell("J", "00000001", "EXPOSURE=2.0");

    private static final String XY = "TTYPE1='X' TFORM1='J' TTYPE2='Y' TFORM2='J' ";

    private static <T> Outcome<T> again(Class<T> product, T value) {
        Outcome<byte[]> written = Outcome.write(out -> out.add(CodecOf.product(product), value));
        return Outcome.read(written.value(), file -> file.read(CodecOf.product(product)))
                .after(written);
    }

    private static byte[] table(int fields, String hex, String cards) {
        return Raw.primary().table(1, hex, "", fields, Raw.split(cards)).toBytes();
    }

    private static byte[] xy(String cards) {
        return table(2, "00000001 00000002", XY + cards);
    }

    @Test
    void aKeptLayoutDoesNotUndoAnExchangeOfNamelessImages() {
        Raw two = Raw.primary()
                .imageExtension(32, List.of(2, 2), "00000001".repeat(4), "OBJECT='a'")
                .imageExtension(32, List.of(2, 2), "00000002".repeat(4), "OBJECT='b'");
        byte[] copy = Outcome.copied(two, Pair.class, old -> new Pair(old.primary(), old.second(), old.first()))
                .quietly();
        assertThat(Outcome.product(copy, Pair.class).first().pixels()[0][0]).isEqualTo(2);
    }

    @Test
    void aKeptLayoutLeavesThePrimaryFirstWhenItTakesTheCardsOfAnExtension() {
        Raw three = Raw.ones(List.of(2, 2), "EXTEND=T")
                .imageExtension(32, List.of(2, 2), "00000002".repeat(4), "EXTNAME='RAW'")
                .imageExtension(32, List.of(2, 2), "00000003".repeat(4), "EXTNAME='SCI'");
        byte[] copy = Outcome.copied(
                        three,
                        Reduced.class,
                        old -> new Reduced(
                                new Plane(
                                        new int[][] {{9, 9}, {9, 9}}, old.sci().others()),
                                old.raw(),
                                old.sci()))
                .quietly();
        assertThat(Raw.value(copy, 0, "NAXIS")).isEqualTo("2");
    }

    @Test
    void aKeptLayoutWritesAConvertedKeywordInItsNewUnit() {
        Raw minutes = Raw.cell("J", "00000001", "EXPOSURE=                  2.0 / [min] live time");
        byte[] copy = Outcome.copied(minutes, OfSeconds.class).quietly();
        assertThat(Outcome.product(copy, OfSeconds.class).table().rows()).containsExactly(new InSeconds(1, 120));
    }

    @Test
    void aKeptLayoutKeepsTheKeywordThatStandsForAColumnOfNoRows() {
        Raw empty = Raw.primary().extension("BINTABLE", 4, 0, 0, 1, Raw.split("TTYPE1='V' TFORM1='J' EXPOSURE=2.0"));
        byte[] copy = Outcome.copied(empty, OfTimed.class).quietly();
        assertThat(Raw.value(copy, 1, "EXPOSURE")).isEqualTo("2.0");
    }

    @Test
    void aKeptLayoutWhoseRowsAreAllDroppedReadsBack() {
        byte[] copy = Outcome.copied(
                        EXPOSED,
                        OfTimed.class,
                        old -> new OfTimed(new Table<>(old.table().header(), List.of())))
                .quietly();
        assertThat(Outcome.product(copy, OfTimed.class).table().rows()).isEmpty();
    }

    @Test
    void aKeywordOfTheRowsOutlastsTheLastRow() {
        byte[] copy = Outcome.copied(
                        EXPOSED,
                        OfKeyed.class,
                        old -> new OfKeyed(new Table<>(old.table().header(), List.of())))
                .quietly();
        assertThat(Raw.value(copy, 1, "EXPOSURE")).isEqualTo("2.0");
    }

    @Test
    void aKeptLayoutLeavesAColumnAtItsDeclaredIndex() {
        Raw file = Raw.primary()
                .table(
                        1,
                        "000000010000000200000003",
                        "",
                        3,
                        Raw.split("TTYPE1='A' TFORM1='J' TTYPE2='B' TFORM2='J' TTYPE3='C' TFORM3='J'"));
        OfIndexed back = again(OfIndexed.class, Outcome.product(file.toBytes(), OfIndexed.class))
                .quietly();
        assertThat(back.table().rows()).containsExactly(new Indexed(2, 3));
    }

    @Test
    void aKeptLayoutDoesNotLetAnEmptiedColumnInherit() {
        Raw file =
                Raw.primary("EXPOSURE=2.0").table(1, "00000001", "", 1, Raw.split("TTYPE1='V' TFORM1='J' INHERIT=T"));
        OfSparse old = Outcome.product(file.toBytes(), OfSparse.class);
        Sparse row = new Sparse(1, Optional.empty());
        OfSparse back = again(
                        OfSparse.class,
                        new OfSparse(old.primary(), new Table<>(old.table().header(), List.of(row))))
                .quietly();
        assertThat(back.table().rows()).containsExactly(row);
    }

    @ParameterizedTest
    @CsvSource({"J, ffffff9d, TNULL1=-99", "I, 8000, TNULL1=-32768", "E, 7fc00000, ''"})
    void aKeptLayoutKeepsWhatANullValueStandsForUndefined(String form, String hex, String marker) {
        byte[] copy = Outcome.copy(table(1, hex, "TTYPE1='X' TFORM1='" + form + "' " + marker), KeptMarked.class);
        assertThat(Outcome.read(
                                copy,
                                file -> file.rows(CodecOf.table(Maybe.class)).get(0))
                        .value()
                        .x())
                .isEmpty();
    }

    @Test
    void aDeclaredSortKeyFollowsTheNameThatAKeptLayoutGivesItsColumn() {
        assertThat(Raw.value(Outcome.copy(xy(""), KeptSorted.class), 1, "TSORTKEY"))
                .isEqualTo("X");
    }
}
