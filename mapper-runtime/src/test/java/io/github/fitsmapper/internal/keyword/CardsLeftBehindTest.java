package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Outcome.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cards that an HDU inherits, or that only its rows held, are neither lost nor brought back unseen. */
class CardsLeftBehindTest {
    private static final String COLUMNS = "TTYPE1='X' TFORM1='B' TTYPE2='Y' TFORM2='B' ";
    private static final TimeFrame PLAIN_FRAME = TimeFrame.from(Header.of(Card.of("MJDREF", 51000.0)));

    @FitsTable
    record Point(int x, int y) {}

    @FitsProduct
    record Points(Table<Header, Point> table) {}

    @FitsHeader
    record Wheel(@Keyword(name = "FILTERn") List<Optional<String>> filters, Header others) {}

    @FitsProduct
    record WheelPoints(Header primary, Table<Wheel, Point> table) {}

    @FitsHeader
    record Framed(Optional<TimeFrame> frame, Header others) {}

    @FitsProduct
    record FramedPoints(Header primary, Table<Framed, Point> table) {}

    @FitsTable
    record Event(
            int x,
            @Keyword TimeFrame frame,
            @Keyword Optional<Wcs> wcs,
            @Keyword List<String> history) {}

    @FitsProduct
    record Events(Header primary, Table<Header, Event> table) {}

    @FitsTable
    record Named(int x, @Keyword String object) {}

    @FitsProduct
    record NamedRows(List<Named> rows) {}

    @FitsHeader
    record Gain(int gainb) {}

    @FitsTable
    record Carrier(int x, TableRow columns, Header others) {}

    @FitsProduct
    record Carriers(Table<Gain, Carrier> table) {}

    @FitsTable
    record Gained(int x, @Keyword(defaultValue = "1") int gaina) {}

    @FitsProduct
    record Gains(Table<Gain, Gained> table) {}

    @FitsTable
    record Cells(
            @Column(fixed = true) String[] x,
            @Column(fixed = true) int[] y) {}

    @FitsProduct
    record CellTable(Table<Header, Cells> table) {}

    @FitsTable
    record Spectrum(@Keyword String ctype1, double crval1, double crpix1, float[] data) {}

    @FitsTable(sortedBy = "Y")
    record Star(int x, @Column(aliases = "MAG(V)") int y) {}

    @FitsProduct(keepLayout = true)
    record Stars(Table<Header, Star> table) {}

    @FitsTable(name = "A", version = 2)
    record Second(int x) {}

    @FitsProduct
    record Versioned(@Part(name = "A") List<Table<Header, Point>> many, Optional<List<Second>> second) {}

    @FitsTable(format = TableFormat.ASCII)
    record Printed(int x) {}

    @FitsProduct
    record Mixed(@Part(name = "A") List<Table<Header, Printed>> many, Optional<List<Second>> second) {}

    @FitsHeader
    record Dated(Optional<Double> equinox, Header others) {}

    @FitsRandomGroups
    record Group(@Parameter byte u, @Pixels PixelArray<byte[]> array) {}

    @FitsProduct
    record Groups(Table<Header, Group> table) {}

    @TempDir
    Path folder;

    private static Raw points(Raw primary, String cards) {
        return primary.table(2, "0303 0104", "", 2, Raw.split(COLUMNS + cards));
    }

    private static Raw points(String cards) {
        return points(Raw.primary(), cards);
    }

    private static Raw noPoints(String cards) {
        return Raw.primary().extension("BINTABLE", 2, 0, 0, 2, Raw.split(COLUMNS + cards));
    }

    private static Raw inheriting(String primary) {
        return points(Raw.primary(Raw.split(primary)), "INHERIT=T TSTART=5.");
    }

    private static Header headerOf(Raw file) {
        return Outcome.read(file.toBytes(), open -> open.hdu(1).header()).value();
    }

    private Outcome<byte[]> updated(Raw file, int hdu, Card... cards) {
        return Outcome.edit(folder, file, edit -> edit.update(hdu, Header.of(cards)));
    }

    private static void assertOneFilterStays(String inherited, UnaryOperator<Header> primary) {
        List<Optional<String>> one = List.of(Optional.of("a"));
        byte[] copy = Outcome.copied(
                        inheriting(inherited),
                        WheelPoints.class,
                        old -> new WheelPoints(
                                primary.apply(old.primary),
                                new Table<>(new Wheel(one, old.table.header().others), old.table.rows())))
                .quietly();
        assertThat(Outcome.product(copy, WheelPoints.class).table.header().filters)
                .isEqualTo(one);
    }

    @Test
    void aShortenedListStaysShortUnderAnotherPrimaryAndAfterAGap() {
        assertOneFilterStays("FILTER1='a' FILTER2='b'", old -> Header.EMPTY);
        assertOneFilterStays("FILTER1='a' FILTER3='c'", old -> old);
    }

    private static Outcome<byte[]> reframed(Optional<TimeFrame> frame) {
        return Outcome.copied(
                inheriting("MJDREF=50000. TIMEZERO=5."),
                FramedPoints.class,
                old -> new FramedPoints(
                        old.primary, new Table<>(new Framed(frame, old.table.header().others), old.table.rows())));
    }

    @Test
    void aFrameThatInheritedCardsWouldAlterIsToldOf() {
        reframed(Optional.of(PLAIN_FRAME)).warned("the header also has TIMEZERO");
        List<Event> rows = List.of(new Event(1, PLAIN_FRAME, Optional.empty(), List.of()));
        Outcome.copied(
                        inheriting("MJDREF=50000. TIMEZERO=5."),
                        Events.class,
                        old -> new Events(old.primary, new Table<>(old.table.header(), rows)))
                .warned("the header also has TIMEZERO");
    }

    @Test
    void anEmptiedFrameThatIsInheritedAgainIsToldOf() {
        reframed(Optional.empty()).warned("still has the MJDREF that it inherited");
    }

    @Test
    void aHeaderThatBecomesThePrimaryKeepsTheFrameThatItInherited() {
        byte[] copy = Outcome.write(out -> out.add(headerOf(inheriting("MJDREF=50000."))))
                .quietly();
        assertThat(Raw.value(copy, 0, "MJDREF")).isEqualTo("50000.");
    }

    @Test
    void theEditorPutsNoInheritInAPrimaryHeader() {
        Card inherit = headerOf(points("INHERIT=T")).card("INHERIT").orElseThrow();
        assertThat(Raw.value(updated(Raw.primary(), 0, inherit).quietly(), 0, "INHERIT"))
                .isNull();
    }

    @Test
    void aTableThatLosesItsRowsKeepsTheirFrameCoordinatesAndHistory() {
        Raw file = Raw.byteRow(
                "01", "TTYPE1='X'", "MJDREF=50000.", "TCTYP1='FREQ'", "TCRVL1=7.", "TCRPX1=1.", "HISTORY made");
        byte[] copy = Outcome.copied(
                        file, Events.class, old -> new Events(old.primary, new Table<>(old.table.header(), List.of())))
                .quietly();
        byte[] again = Outcome.copied(copy, Events.class).quietly();
        assertThat(Raw.value(again, 1, "MJDREF")).isEqualTo("50000.");
        assertThat(Raw.value(again, 1, "TCRVL1")).isEqualTo("7.");
        assertThat(Raw.cards(again, 1)).containsOnlyOnce("HISTORY made");
    }

    @Test
    void whatOnlyARowCouldCarryIsToldOfInATableWithNone() {
        Outcome.copied(noPoints("OBJECT='M31'"), NamedRows.class).warned("no row to carry its cards");
        Outcome.copied(noPoints("FILTER='V'"), NamedRows.class).quietly();
        Outcome<byte[]> copy = Outcome.copied(noPoints("GAINB=2 FILTER='V'"), Carriers.class);
        copy.warned("no row to carry the columns");
        copy.warned("no row to carry its cards");
    }

    @Test
    void stringsAndFlatArraysKeepTheirCountInATableWithNoRows() {
        Raw file = Raw.primary()
                .table(
                        1,
                        Raw.hex("abcdef") + "0102",
                        "",
                        2,
                        Raw.split("TTYPE1='X' TFORM1='6A' TDIM1='(3,2)' TTYPE2='Y' TFORM2='2B' TDIM2='(2,1)'"));
        byte[] copy = Outcome.copied(
                        file, CellTable.class, old -> new CellTable(new Table<>(old.table.header(), List.of())))
                .quietly();
        assertThat(Raw.value(copy, 1, "TDIM1")).endsWith(",2)");
        assertThat(Raw.value(copy, 1, "TFORM2")).isEqualTo("2J");
    }

    @Test
    void randomGroupsKeepTheirAxesWhenThereAreNone() {
        byte[] copy = Outcome.copied(
                        Raw.image(8, List.of(0, 3, 2), "", Raw.split("GROUPS=T PCOUNT=1 GCOUNT=0 PTYPE1='U'")),
                        Groups.class)
                .quietly();
        assertThat(Raw.value(copy, 0, "NAXIS2")).isEqualTo("3");
        assertThat(Raw.value(copy, 0, "NAXIS3")).isEqualTo("2");
    }

    @Test
    void aListOfAnotherFormatDoesNotTakeTheVersionOfAPart() {
        Table<Header, Printed> table = new Table<>(Header.EMPTY, List.of(new Printed(1)));
        for (Optional<List<Second>> second :
                List.<Optional<List<Second>>>of(Optional.empty(), Optional.of(List.of(new Second(2))))) {
            byte[] file = Outcome.write(
                            out -> out.add(CodecOf.product(Mixed.class), new Mixed(List.of(table, table), second)))
                    .quietly();
            assertThat(Outcome.product(file, Mixed.class).second).isEqualTo(second);
        }
    }

    @Test
    void anEmptiedEquinoxThatWouldReadTheEpochIsToldOf() {
        String told = "card EPOCH: Dated.equinox is empty";
        Outcome.write(out -> out.add(
                        CodecOf.header(Dated.class), new Dated(Optional.empty(), headerOf(points("EPOCH=1950.")))))
                .warned(told);
        for (Raw file : List.of(points("EPOCH=1950."), inheriting("EPOCH=1950."))) {
            Outcome.edit(
                            folder,
                            file,
                            edit -> edit.update(
                                    1, CodecOf.header(Dated.class), new Dated(Optional.empty(), Header.EMPTY)))
                    .warned(told);
        }
    }

    @Test
    void theEditorTellsOfAnEmptiedFrameThatIsStillInherited() {
        Outcome.edit(
                        folder,
                        inheriting("MJDREF=50000."),
                        edit -> edit.update(
                                1, CodecOf.header(Framed.class), new Framed(Optional.empty(), Header.EMPTY)))
                .warned("card MJDREF: the HDU still inherits it");
    }

    @Test
    void aFalseMaximumDoesNotExcuseTheMinimum() {
        byte[] copy = Outcome.copied(
                        points("TDMIN1=1 TDMAX1=1"),
                        Points.class,
                        old -> new Points(new Table<>(old.table.header(), List.of(new Point(3, 3)))))
                .quietly();
        assertThat(Raw.value(copy, 1, "TDMIN1")).isEqualTo("3");
    }

    @Test
    void aNameThatNoSortKeyCanSpellIsToldOf() {
        byte[] copy = Outcome.copied(Raw.byteRow("01 02", "TTYPE1='X'", "TTYPE2='MAG(V)'"), Stars.class)
                .warned("TSORTKEY cannot name the column MAG(V)");
        assertThat(Raw.value(copy, 1, "TSORTKEY")).isNull();
        for (String name : List.of("MAG(V)", "-X", "A,B")) {
            refused(
                    "it cannot name a column " + name,
                    () -> updated(points("TSORTKEY='Y'"), 1, Card.of("TTYPE2", name)));
        }
    }

    @Test
    void aRepeatedNameFollowsARenameInTheEditor() {
        Card name = Card.of("EXTNAME", "B");
        assertThat(Raw.value(updated(points("EXTNAME='A' HDUNAME='A'"), 1, name).quietly(), 1, "HDUNAME"))
                .isEqualTo("B");
        assertThat(Raw.value(updated(points("EXTNAME='A' HDUNAME='C'"), 1, name).quietly(), 1, "HDUNAME"))
                .isEqualTo("C");
    }

    @Test
    void anAxisThatColumnsOrThePrimaryCompleteIsNotPartial() {
        Outcome.write(out -> out.add(CodecOf.table(Spectrum.class), List.of(new Spectrum("FREQ", 1, 1, new float[2]))))
                .quietly();
        Card value = Card.of("CRVAL1", 2.0);
        Outcome.write(out -> {
                    out.add(Header.of(Card.of("CTYPE1", "FREQ"), Card.of("CRPIX1", 1.0), Card.of("CRVAL1", 1.0)));
                    out.add(
                            ImageData.CODEC,
                            ImageData.of(PixelArray.of(new short[2], 2), Header.of(Card.of("INHERIT", true), value)));
                })
                .quietly();
        Raw file = Raw.primary("CTYPE1='FREQ'", "CRVAL1=1.", "CRPIX1=1.")
                .imageExtension(8, List.of(2), "0101", "INHERIT=T");
        updated(file, 1, value).quietly();
    }

    @Test
    void aStringThatOnlyAConventionReservesMayBeContinued() {
        Outcome.write(out -> out.add(Header.of(
                        Card.of("GRPID1", -1), Card.of("GRPLC1", "d/".repeat(40)), Card.of("CREATOR", "c".repeat(70)))))
                .quietly();
    }

    @Test
    void aKeywordThatTheHeaderRecordMapsIsNoSlipOfTheRows() {
        Outcome.copied(points("GAINB=2"), Gains.class).quietly();
    }

    @Test
    void aRepeatThatStaysIsNotSaidToBeLeftOut() {
        assertThat(updated(Raw.primary("GAIN=1", "GAIN=2"), 0, Card.of("GAIN", 1), Card.of("GAIN", 2))
                        .warnings())
                .noneMatch(warning -> warning.contains("left out"));
    }

    @Test
    void theVersionOfAnAbsentPartIsNoEarlierHdu() {
        Outcome.write(out -> {
                    out.add(CodecOf.product(Versioned.class), new Versioned(List.of(), Optional.empty()));
                    out.add(CodecOf.table(Second.class), List.of(new Second(1)));
                })
                .quietly();
        Table<Header, Point> second = new Table<>(Header.of(Card.of("EXTVER", 2)), List.of());
        Outcome.write(out ->
                        out.add(CodecOf.product(Versioned.class), new Versioned(List.of(second), Optional.empty())))
                .warned("another part declares its name and version");
    }
}
