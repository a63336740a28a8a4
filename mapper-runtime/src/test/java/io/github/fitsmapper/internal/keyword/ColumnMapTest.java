package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ColumnMapTest {
    @FitsTable
    record Second(@Column(index = 2) short b) {}

    @FitsTable
    record Swapped(short b, short a) {}

    @FitsTable
    record Kev(@Column(unit = "keV") short a) {}

    @FitsTable
    record Seconds(@Column(unit = "s") short a) {}

    @FitsTable
    record Carrying(short a, Header others) {}

    @FitsTable
    record Shaped(@Column(dims = {2, 2}) byte[][] v) {}

    @FitsTable
    record Unshaped(byte[] v) {}

    @FitsHeader
    record Limit(@Keyword(name = "TLMAX2") int limit, Header others) {}

    @FitsHeader
    record Sky(Wcs wcs, Header others) {}

    @FitsProduct
    record OfSecond(Table<Header, Second> table) {}

    @FitsProduct
    record OfLimit(Table<Limit, Swapped> table) {}

    @FitsProduct
    record OfKev(Table<Header, Kev> table) {}

    @FitsProduct
    record OfSeconds(Table<Header, Seconds> table) {}

    @FitsProduct
    record OfBoth(Table<Header, Carrying> table) {}

    @FitsProduct
    record OfShaped(Table<Header, Shaped> table) {}

    @FitsProduct
    record OfUnshaped(Table<Header, Unshaped> table) {}

    private static byte[] table(String... cards) {
        return Raw.primary()
                .table(
                        1,
                        "0001 0002",
                        "",
                        2,
                        Stream.concat(Stream.of("TFORM1='I'", "TFORM2='I'"), Stream.of(cards))
                                .toArray(String[]::new))
                .toBytes();
    }

    @Test
    void theCardsOfAColumnWithNoNameFollowItOrGo() {
        assertThat(Raw.value(Outcome.copy(table("TUNIT1='s'", "TTYPE2='B'"), OfSecond.class), 1, "TUNIT1"))
                .isNull();
        assertThat(Raw.value(Outcome.copy(table("TUNIT1='s'", "TUNIT2='m'"), OfSecond.class), 1, "TUNIT1"))
                .isEqualTo("m");
        assertThat(Raw.value(
                        Outcome.copy(table("TTYPE1='B'", "TUNIT1='s'", "TTYPE2='Q'", "TUNIT2='m'"), OfSecond.class),
                        1,
                        "TUNIT1"))
                .isEqualTo("m");
    }

    @Test
    void aNumberedKeywordReadsBackOrIsRefused() {
        byte[] original = table("TTYPE1='A'", "TLMAX1=8192", "TTYPE2='B'", "TLMAX2=1024", "TUNIT2='m'");
        assertThatThrownBy(() -> Outcome.copy(original, OfLimit.class))
                .hasMessageContaining("card TLMAX2")
                .hasMessageContaining("number 1 here");
        Table<Limit, Swapped> read = Outcome.read(original, file -> file.read(CodecOf.product(OfLimit.class)))
                .value()
                .table();
        byte[] changed = Outcome.write(out -> out.add(
                        CodecOf.product(OfLimit.class),
                        new OfLimit(new Table<>(new Limit(7, read.header().others()), read.rows()))))
                .value();
        assertThat(Raw.value(changed, 1, "TLMAX2")).isEqualTo("7");
    }

    @Test
    void numbersAreNotGivenAnotherUnit() {
        assertThatThrownBy(() -> Outcome.copy(table("TTYPE1='A'", "TUNIT1='eV'"), OfKev.class))
                .hasMessageContaining("unit eV for the column A, which declares keV");
        assertThat(Raw.value(Outcome.copy(table("TTYPE1='A'", "TUNIT1='sec'"), OfSeconds.class), 1, "TUNIT1"))
                .isEqualTo("s");
    }

    @Test
    void commentaryInBothTheRowAndTheTableStandsOnce() {
        assertThat(Raw.cards(
                        Outcome.copy(table("TTYPE1='A'", "HISTORY one", "HISTORY one", "HISTORY two"), OfBoth.class),
                        1))
                .filteredOn(card -> card.startsWith("HISTORY"))
                .containsExactly("HISTORY one", "HISTORY one", "HISTORY two");
    }

    @Test
    void eachComponentNumbersItsOwnColumns() {
        Header others = Outcome.read(
                        table("TTYPE1='A'", "TUNIT1='s'", "TTYPE2='B'"),
                        file -> file.hdu(1).header())
                .value();
        Wcs wcs = Wcs.builder().column("B", "WAVE", 1, 2, 3).build();
        byte[] file = Outcome.write(
                        out -> out.table(CodecOf.table(Swapped.class), CodecOf.header(Sky.class), new Sky(wcs, others))
                                .close())
                .quietly();
        assertThat(Stream.of("TCTYP1", "TUNIT1", "TUNIT2").map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly("WAVE", null, "s");
    }

    @Test
    void theAxesOfACellFollowItsShapeOrGo() {
        byte[] original = Raw.cell(
                        "4B",
                        "01020304",
                        "TDIM1='(2,1,2)'",
                        "1CTYP1='X'",
                        "2CTYP1='STOKES'",
                        "3CTYP1='FREQ'",
                        "33PC1=2.")
                .toBytes();
        byte[] copy = Outcome.copy(original, OfShaped.class);
        assertThat(Stream.of("TDIM1", "2CTYP1", "3CTYP1", "22PC1").map(keyword -> Raw.value(copy, 1, keyword)))
                .containsExactly("(2,2)", "FREQ", "STOKES", "2.");
        assertThat(Raw.value(Outcome.copy(original, OfUnshaped.class), 1, "1CTYP1"))
                .isNull();
    }

    @Test
    void afterAnyReorderingRenamingOrDroppingEachColumnKeepsItsCards() {
        Random random = new Random(14);
        List<String> stems = List.of("TUNIT", "TLMIN", "TCRVL", "TCOMM");
        for (int round = 0; round < 300; round++) {
            int count = 1 + random.nextInt(6);
            List<String> cards = new ArrayList<>();
            List<Component> components = new ArrayList<>();
            Set<String> described = new HashSet<>();
            for (int n = 1; n <= count; n++) {
                int how = random.nextInt(5);
                cards.add("TFORM" + n + "='B'");
                if (how > 0) {
                    cards.add("TTYPE" + n + "='C" + n + "'");
                }
                for (String stem : stems) {
                    if (random.nextBoolean()) {
                        cards.add(stem + n + (stem.equals("TUNIT") || stem.equals("TCOMM") ? "='" + n + "'" : "=" + n));
                        described.add(stem + n);
                    }
                }
                Component column = Component.of(Component.Role.COLUMN, "v" + n, ValueType.SHORT);
                if (components.isEmpty() || random.nextInt(4) > 0) {
                    components.add(
                            switch (how) {
                                case 0, 1 -> column.withIndex(n).withName("C" + (count + 1 - n) + "X");
                                case 2 -> column.withName("c" + n);
                                case 3 -> column.withAliases("C" + n);
                                default -> column.withName("C" + n);
                            });
                }
            }
            Collections.shuffle(components, random);
            BoxedRowCodec codec = new BoxedRowCodec(TableFormat.BINARY, components);
            String row = IntStream.rangeClosed(1, count).mapToObj(n -> "0" + n).collect(Collectors.joining());
            byte[] copy;
            try (FitsFile file = Raw.primary()
                    .table(1, row, "", count, cards.toArray(new String[0]))
                    .open()) {
                List<Object[]> rows = file.hdu(1).rows(codec).toList();
                copy = Outcome.write(out -> {
                            try (RowWriter<Object[]> writer =
                                    out.table(codec, file.hdu(1).header())) {
                                writer.addAll(rows);
                            }
                        })
                        .quietly();
            }
            byte[] data = Raw.data(copy, 1, 2 * components.size());
            for (int n = 1; n <= components.size(); n++) {
                int was = data[2 * n - 1];
                for (String stem : stems) {
                    assertThat(Raw.value(copy, 1, stem + n))
                            .as("%s%d of %s", stem, n, cards)
                            .isEqualTo(described.contains(stem + was) ? String.valueOf(was) : null);
                }
            }
        }
    }

    @Test
    void theHeadersOfTwoTablesCanBeJoined() {
        Header one = Outcome.read(
                        table("TTYPE1='A'", "TUNIT1='keV'"), file -> file.hdu(1).header())
                .value();
        Header other = Outcome.read(
                        table("TTYPE1='B'", "TLMIN1=0"), file -> file.hdu(1).header())
                .value();
        byte[] file = Outcome.write(out ->
                        out.table(CodecOf.table(Swapped.class), one.with(other)).close())
                .quietly();
        assertThat(Stream.of("TUNIT1", "TUNIT2", "TLMIN1").map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly(null, "keV", "0");
    }
}
