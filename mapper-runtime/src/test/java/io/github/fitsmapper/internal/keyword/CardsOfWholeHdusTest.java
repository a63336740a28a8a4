package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Outcome.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a program takes out of an HDU stays out, and what it puts in is checked by the editor as by the writer. */
class CardsOfWholeHdusTest {
    @FitsTable
    record Point(int x, int y) {}

    @FitsProduct
    record Points(Table<Header, Point> table) {}

    @FitsTable
    record Filtered(int x, int y, @Keyword Optional<String> filter) {}

    @FitsProduct
    record FilteredPoints(Header primary, Table<Header, Filtered> table) {}

    @FitsHeader
    record Wheel(@Keyword(name = "FILTERn") List<Optional<String>> filters, Header others) {}

    @FitsProduct
    record WheelPoints(Header primary, Table<Wheel, Point> table) {}

    @FitsProduct
    record Noted(Header primary, @Part(name = "NOTES") Header notes) {}

    @FitsTable
    record Weighted(
            int x, int y, @Column(defaultValue = "1") Optional<Integer> weight) {}

    @FitsProduct(keepLayout = true)
    record WeightedPoints(Table<Header, Weighted> table) {}

    @FitsHeader(name = "A", level = 2)
    record Levelled(Optional<Integer> extlevel, Header others) {}

    @FitsProduct
    record Versioned(
            @Part(name = "A") List<Table<Header, Point>> many,
            @Part(name = "A", version = 2) Optional<List<Point>> second) {}

    @FitsHeader
    record Dated(Optional<Double> equinox, Header others) {}

    @FitsProduct
    record DatedPoints(Header primary, Table<Dated, Point> table) {}

    @FitsTable
    record Stamp(PixelArray<int[]> v) {}

    @FitsProduct
    record Stamps(Table<Header, Stamp> table) {}

    @FitsTable
    record Star(
            @Column(name = "b") int latitude,
            @Column(name = "B") int magnitude) {}

    @TempDir
    Path folder;

    private static Raw points(Raw primary, String cards) {
        return primary.table(
                2,
                "00000003 00000003 00000001 00000004",
                "",
                2,
                Raw.split("TTYPE1='X' TFORM1='J' TTYPE2='Y' TFORM2='J' " + cards));
    }

    private static Raw points(String cards) {
        return points(Raw.primary(), cards);
    }

    private Outcome<byte[]> updated(Raw file, int hdu, Card... cards) {
        return Outcome.edit(folder, file, edit -> edit.update(hdu, Header.of(cards)));
    }

    @Test
    void anEmptiedKeywordOfTheRowsIsNotInheritedAgain() {
        List<Filtered> rows = List.of(new Filtered(1, 2, Optional.empty()));
        byte[] copy = Outcome.copied(
                        points(Raw.primary("FILTER='V'"), "INHERIT=T"),
                        FilteredPoints.class,
                        old -> new FilteredPoints(old.primary, new Table<>(old.table.header(), rows)))
                .quietly();
        assertThat(Outcome.product(copy, FilteredPoints.class).table.rows()).isEqualTo(rows);
    }

    @Test
    void whatIsTakenOutOfAListIsNotInheritedAgain() {
        for (List<Optional<String>> filters : List.<List<Optional<String>>>of(
                List.of(Optional.of("a")), List.of(Optional.empty(), Optional.of("b")), List.of())) {
            byte[] copy = Outcome.copied(
                            points(Raw.primary("FILTER1='a'", "FILTER2='b'"), "INHERIT=T"),
                            WheelPoints.class,
                            old -> new WheelPoints(
                                    old.primary,
                                    new Table<>(new Wheel(filters, old.table.header().others), old.table.rows())))
                    .quietly();
            assertThat(Outcome.product(Outcome.copy(copy, WheelPoints.class), WheelPoints.class)
                            .table
                            .header()
                            .filters)
                    .isEqualTo(filters);
        }
    }

    @Test
    void anEmptiedEquinoxDoesNotInheritTheEpochAgain() {
        byte[] copy = Outcome.copied(
                        points(Raw.primary("EPOCH=1950."), "INHERIT=T"),
                        DatedPoints.class,
                        old -> new DatedPoints(
                                old.primary,
                                new Table<>(new Dated(Optional.empty(), old.table.header().others), old.table.rows())))
                .value();
        assertThat(Outcome.product(copy, DatedPoints.class).table.header().equinox)
                .isEmpty();
    }

    @Test
    void aPixelArrayKeepsItsShapeInATableWithNoRows() {
        byte[] copy = Outcome.copied(
                        Raw.cell("6J", "00000001".repeat(6), "TDIM1='(3,2)'"),
                        Stamps.class,
                        old -> new Stamps(new Table<>(old.table.header(), List.of())))
                .quietly();
        assertThat(Raw.value(copy, 1, "TFORM1")).isEqualTo("6J");
        assertThat(Raw.value(copy, 1, "TDIM1")).isEqualTo("(3,2)");
    }

    @Test
    void theEditorTellsASortKeyFromItsNamesakeInAnotherCase() {
        Raw stars = Raw.byteRow("05 05", "TTYPE1='b'", "TTYPE2='B'", "TSORTKEY='B'");
        refused(
                "sorted by B",
                () -> Outcome.edit(
                        folder, stars, edit -> edit.append(1, CodecOf.table(Star.class), List.of(new Star(6, 1)))));
        assertThat(Raw.value(updated(stars, 1, Card.of("TTYPE1", "GLAT")).value(), 1, "TSORTKEY"))
                .isEqualTo("B");
    }

    @Test
    void anExtensionWithNoDataKeepsWhatItInherited() {
        Raw file = Raw.primary("FILTER='V'", "EQUINOX=1950.")
                .imageExtension(8, List.of(), "", "EXTNAME='NOTES'", "INHERIT=T");
        Header other = Outcome.read(
                        Raw.primary("FILTER='R'", "EQUINOX=2000.").toBytes(),
                        open -> open.hdu(0).header())
                .value();
        byte[] copy = Outcome.copied(file, Noted.class, old -> new Noted(other, old.notes))
                .warned("it now inherits values of FILTER");
        assertThat(Raw.value(copy, 1, "EQUINOX")).startsWith("1950.");
    }

    @Test
    void aNullColumnThatWouldReadAsItsDefaultIsWritten() {
        List<Weighted> rows = List.of(new Weighted(1, 2, Optional.empty()));
        byte[] copy = Outcome.copied(
                        points("OBJECT='M31'"),
                        WeightedPoints.class,
                        old -> new WeightedPoints(new Table<>(old.table.header(), rows)))
                .quietly();
        assertThat(Outcome.product(copy, WeightedPoints.class).table.rows()).isEqualTo(rows);
    }

    @Test
    void theFalseRangeOfOneColumnDoesNotExcuseThatOfAnother() {
        byte[] copy = Outcome.copied(
                        points("TDMAX1=4 TDMAX2=4"),
                        Points.class,
                        old -> new Points(new Table<>(old.table.header(), List.of(new Point(3, 3)))))
                .quietly();
        assertThat(Raw.value(copy, 1, "TDMAX1")).isEqualTo("4");
        assertThat(Raw.value(copy, 1, "TDMAX2")).isEqualTo("3");
    }

    @Test
    void aColumnThatNoLongerHoldsNumbersHasNoRange() {
        try (FitsFile file = points("TDMIN1=1 TDMAX1=3").open()) {
            TableSchema named = file.hdu(1).schema().with(ColumnInfo.of("X", String.class));
            byte[] copy = Tables.written(named, file.hdu(1).header(), named.row("left", 3))
                    .warned("card TDMAX1");
            assertThat(Raw.value(copy, 1, "TDMAX1")).isNull();
        }
    }

    @Test
    void aTermOfAColumnThatItsTableLacksIsLeftOut() {
        byte[] copy = Outcome.copied(points("TPC1_5=0.5"), Points.class).warned("card TPC1_5: it was left out");
        assertThat(Raw.value(copy, 1, "TPC1_5")).isNull();
    }

    @Test
    void aNameThatNoSortKeyCanSpellEndsTheOrder() {
        Outcome.read(points("TSORTKEY='Y'").toBytes(), open -> {
            Hdu hdu = open.hdu(1);
            TableSchema renamed =
                    hdu.schema().without("Y").with(hdu.schema().column("Y").withName("Y(2)"));
            return Tables.written(renamed, hdu.header(), hdu.rows(renamed).get(0))
                    .warned("card TSORTKEY");
        });
    }

    @Test
    void aLevelOtherThanTheDeclaredOneIsToldOf() {
        refused(
                "a component holds 3, but the declaration says 2",
                () -> Outcome.write(
                        out -> out.add(CodecOf.header(Levelled.class), new Levelled(Optional.of(3), Header.EMPTY))));
        Outcome.write(out -> out.add(
                        CodecOf.header(Levelled.class),
                        new Levelled(Optional.empty(), Header.of(Card.of("EXTLEVEL", 3)))))
                .warned("the Header gives 3, and the declared 2 was written");
    }

    @Test
    void aListDoesNotTakeTheVersionOfAnAbsentPart() {
        Table<Header, Point> table = new Table<>(Header.EMPTY, List.of(new Point(1, 2)));
        byte[] file = Outcome.write(out -> out.add(
                        CodecOf.product(Versioned.class), new Versioned(List.of(table, table), Optional.empty())))
                .quietly();
        Versioned read = Outcome.product(file, Versioned.class);
        assertThat(read.many).hasSize(2);
        assertThat(read.second).isEmpty();
    }

    @Test
    void theEditorWarnsOfCardsThatBreakTheStandard() {
        updated(Raw.primary(), 0, Card.of("RADESYS", "J2000")).warned("none of the standard's frames");
        updated(Raw.primary(), 0, Card.of("DATE-RED", "today")).warned("a keyword that starts with DATE");
        updated(Raw.primary(), 0, Card.undefined("OBJECT")).warned("should have a value");
        updated(Raw.ones(List.of(2, 2), "CROTA2=30."), 0, Card.of("PC1_1", 1.0)).warned("beside CROTAi");
        updated(Raw.ones(List.of(2, 2, 2), "CDELT3=5."), 0, Card.of("CD1_1", 2.0), Card.of("CD2_2", 2.0))
                .warned("other readers ignore CDELT3");
        updated(Raw.primary("RADESYS='J2000'"), 0, Card.of("OBJECT", "M31")).quietly();
    }

    @Test
    void theEditorWarnsOfAKeywordWithTwoValues() {
        updated(Raw.primary(), 0, Card.of("GAIN", 1), Card.of("GAIN", 2)).warned("it stands twice, so 1 counts");
    }

    @Test
    void theEditorRefusesANameThatNeedsTwoCards() {
        refused("at most 68 characters", () -> updated(points("A=1"), 1, Card.of("TTYPE1", "X".repeat(69))));
    }

    @ParameterizedTest
    @MethodSource("awkward")
    void aMadeCardThatOtherReadersStumbleOverIsToldOf(Card card, String fault) {
        ImageData image = ImageData.of(PixelArray.of(new short[2], 2), Header.of(card));
        Outcome.write(out -> out.add(ImageData.CODEC, image)).warned(fault);
    }

    static Stream<Arguments> awkward() {
        return Stream.of(
                Arguments.of(Card.of("CDELT1", 2.0), "its description has no CTYPE for axis 1"),
                Arguments.of(Card.of("XPOSURE", "30"), "reserves it for a number"),
                Arguments.of(Card.of("OBJECT", "M".repeat(69)), "to be continued"));
    }
}
