package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ImageData;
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
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A range that was exact stays exact however few digits it has, and a shape or an order is not lost sight of. */
class CardsOfChangedTablesTest {
    private static final double LAST = 58000.25;
    private static final double LATER = 58000.254;
    private static final double EARLIER = 58000.246;

    @FitsTable
    record Ranged(@Column(dataRange = true) double v) {}

    @FitsTable
    record Value(double v) {}

    @FitsProduct
    record Values(Table<Header, Value> table) {}

    @FitsHeader
    record Greatest(@Keyword(name = "TDMAX1") double most, Header others) {}

    @FitsProduct
    record HeldValues(Table<Greatest, Value> table) {}

    @FitsTable
    record Flags(@Column(form = "16X") BitSet v) {}

    @FitsProduct
    record AllFlags(Table<Header, Flags> table) {}

    @TempDir
    Path folder;

    private static Raw exact() {
        return Raw.cell("D", Raw.hex(LAST), "TDMAX1=58000.25");
    }

    private static double number(byte[] file, int hdu, String keyword) {
        return Double.parseDouble(Raw.value(file, hdu, keyword));
    }

    @Test
    void aRangeThatTheWriterGaveFollowsASmallChange() {
        byte[] file = Raw.written(CodecOf.table(Ranged.class), new Ranged(LAST));
        byte[] copy = Outcome.copied(
                        file,
                        Values.class,
                        old -> new Values(new Table<>(old.table().header(), List.of(new Value(LATER)))))
                .quietly();
        assertThat(number(copy, 1, "TDMAX1")).isEqualTo(LATER);
    }

    @Test
    void anExactRangeFollowsASmallChangeWithNoRecord() {
        byte[] copy = Outcome.read(
                        exact().toBytes(),
                        file -> Tables.written(
                                        file.hdu(1).schema(),
                                        file.hdu(1).header(),
                                        Tables.first(file.hdu(1)).with("V", LATER))
                                .quietly())
                .quietly();
        assertThat(number(copy, 1, "TDMAX1")).isEqualTo(LATER);
    }

    @Test
    void aComponentWithAnExactRangeIsToldOfASmallChange() {
        Outcome.copied(
                        exact(),
                        HeldValues.class,
                        old -> new HeldValues(new Table<>(old.table().header(), List.of(new Value(LATER)))))
                .warned("Declare dataRange");
    }

    @Test
    void anExactRangeFollowsASmallChangeOfPixels() {
        Raw image = Raw.image(-64, List.of(1), Raw.hex(LAST), "DATAMAX=58000.25");
        Header cards = Outcome.read(image.toBytes(), file -> file.hdu(0).image().header())
                .quietly();
        byte[] copy = Outcome.write(out ->
                        out.add(ImageData.CODEC, ImageData.of(PixelArray.of(new double[] {LATER}, 1), cards)))
                .quietly();
        assertThat(number(copy, 0, "DATAMAX")).isEqualTo(LATER);
    }

    @Test
    void anExactRangeFollowsAReplacedRow() {
        byte[] edited = Outcome.edit(
                        folder,
                        exact(),
                        edit -> edit.replaceRows(CodecOf.table(Value.class), 0, List.of(new Value(EARLIER))))
                .quietly();
        assertThat(number(edited, 1, "TDMAX1")).isEqualTo(EARLIER);
    }

    @Test
    void aBitSetTellsOfTheAxesThatItLoses() {
        Outcome.copied(Raw.cell("16X", "8000", "TDIM1='(4,4)'"), AllFlags.class).warned("writes them flat");
    }

    @Test
    void theOldHeaderKeepsTheOrderOfARenamedColumn() {
        byte[] edited = Outcome.edit(folder, Raw.cell("D", Raw.hex(2.0), "TSORTKEY='-V'"), edit -> {
                    edit.update(1, Header.of(Card.of("TTYPE1", "W")));
                    edit.update(1, edit.file().hdu(1).header().with(Card.of("OBJECT", "M31")));
                })
                .quietly();
        assertThat(Raw.value(edited, 1, "TSORTKEY")).isEqualTo("-W");
    }

    @Test
    void aCountOfExtensionsThatACopyDoesNotHaveIsToldOf() {
        try (FitsFile file =
                Raw.primary("NEXTEND=1").imageExtension(8, List.of(1), "01").open()) {
            Outcome.write(out -> out.add(file.hdu(0).raw())).warned("card NEXTEND: it is 1, and the file has 0");
            Outcome.write(out -> {
                        out.add(file.hdu(0).raw());
                        out.add(file.hdu(1).raw());
                    })
                    .quietly();
        }
    }
}
