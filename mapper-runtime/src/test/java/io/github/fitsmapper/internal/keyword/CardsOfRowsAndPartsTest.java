package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rows, a table's header and the parts of a product each hold some cards, and none loses or overrules another's unseen. */
class CardsOfRowsAndPartsTest {
    @FitsTable
    record Point(int x) {}

    @FitsTable
    record Logged(int x, @Keyword List<String> history) {}

    @FitsProduct
    record Log(Table<Header, Logged> table) {}

    @FitsTable
    record Swapped(int y, int x, @Keyword Wcs wcs) {}

    @FitsProduct
    record Swaps(Table<Header, Swapped> table) {}

    @FitsTable
    record Dated(
            int x,
            @Keyword Optional<Double> equinox,
            @Keyword(aliases = "TARGET") Optional<String> object) {}

    @FitsProduct
    record Dates(Table<Header, Dated> table) {}

    @FitsHeader
    record Wheel(@Keyword(name = "FILTERn") List<String> filters, Header others) {}

    @FitsHeader
    record Framed(Optional<TimeFrame> frame, String timesys, Header others) {}

    @FitsProduct
    record Frames(Header primary, Table<Framed, Point> table) {}

    @FitsHeader
    record Gain(@Keyword(defaultValue = "1") int gaina) {}

    @FitsTable
    record Gained(int x, @Keyword int gainb) {}

    @FitsProduct
    record Gains(Table<Gain, Gained> table) {}

    @FitsTable
    record Matrix(@Column(fixed = true) int[][] v) {}

    @FitsProduct
    record Matrices(Table<Header, Matrix> table) {}

    @FitsTable
    record Timed(@Column(fixed = true) Instant[] v) {}

    @FitsProduct
    record Times(Table<Header, Timed> table) {}

    @FitsTable
    record Worded(@Column(fixed = true) String[] v) {}

    @FitsProduct
    record Words(Table<Header, Worded> table) {}

    @FitsRandomGroups
    record Group(@Parameter byte u, @Pixels byte[][] array) {}

    @FitsProduct
    record Groups(Table<Header, Group> table) {}

    @FitsProduct
    record FirstAndMore(
            @Part(name = "A", version = 2) Table<Header, Point> first,
            @Part(name = "A") List<Table<Header, Point>> more) {}

    @FitsProduct
    record FirstAndRest(@Part(name = "A", version = 2) Table<Header, Point> first, List<RawHdu> rest) {}

    @FitsProduct
    record NoteAndTable(
            @Part(name = "A", version = 2) Header note,
            @Part(name = "A") Table<Header, Point> table) {}

    @FitsTable
    record Exposed(int x, double exposure) {}

    @FitsProduct
    record Exposures(Table<Header, Exposed> table) {}

    @FitsProduct
    record ExposedRows(List<Exposed> rows) {}

    @FitsTable
    record Event(int x, @Keyword TimeFrame frame) {}

    @FitsHeader
    record Clock(TimeFrame frame, Header others) {}

    @FitsProduct
    record Events(Table<Clock, Event> table) {}

    @TempDir
    Path folder;

    private static Raw point(Raw before, String cards) {
        return before.table(1, "01", "", 1, Raw.split("TTYPE1='X' TFORM1='B' " + cards));
    }

    private static Raw point(String cards) {
        return point(Raw.primary(), cards);
    }

    private static <R> Table<Header, R> emptied(Table<Header, R> table) {
        return new Table<>(table.header(), List.of());
    }

    @Test
    void aNewLineOfHistoryLosesNoneOfTheRowsThatAreGone() {
        Card line = Card.commentary("HISTORY", "filtered");
        byte[] copy = Outcome.copied(
                        Raw.byteRow("01", "TTYPE1='X'", "HISTORY made"),
                        Log.class,
                        old -> new Log(new Table<>(old.table.header().with(line), List.of())))
                .quietly();
        assertThat(Raw.cards(copy, 1)).containsOnlyOnce("HISTORY made", "HISTORY filtered");
    }

    @Test
    void aNewValueOfAMovedColumnStandsInATableWithNoRows() {
        Raw file = Raw.byteRow("01 02", Raw.split("TTYPE1='X' TTYPE2='Y' TCTYP1='FREQ' TCRVL1=7. TCRPX1=1."));
        Header header = Outcome.read(file.toBytes(), open -> open.hdu(1).header())
                .value()
                .with(Card.of("TCRVL1", 8.0));
        byte[] copy = Outcome.write(
                        out -> out.add(CodecOf.product(Swaps.class), new Swaps(new Table<>(header, List.of()))))
                .quietly();
        assertThat(Raw.value(copy, 1, "TCRVL2")).isEqualTo("8.0");
    }

    @Test
    void aKeywordThatStoodForAColumnIsNotLostWithNoRows() {
        Raw none = Raw.primary().extension("BINTABLE", 1, 0, 0, 1, Raw.split("TTYPE1='X' TFORM1='B' EXPOSURE=300."));
        for (Raw file : List.of(none, point("EXPOSURE=300."))) {
            byte[] copy = Outcome.copied(file, Exposures.class, old -> new Exposures(emptied(old.table)))
                    .quietly();
            assertThat(Raw.value(copy, 1, "EXPOSURE")).isEqualTo("300.");
        }
        Outcome.copied(none, ExposedRows.class).warned("no row to carry its cards");
    }

    @Test
    void rowsThatAreGoneAddNothingToTheFrameOfTheHeaderRecord() {
        TimeFrame frame = TimeFrame.from(Header.of(Card.of("MJDREF", 51000.0)));
        byte[] copy = Outcome.copied(
                        point("MJDREF=50000. TIMEZERO=5."),
                        Events.class,
                        old -> new Events(new Table<>(new Clock(frame, old.table.header().others), List.of())))
                .quietly();
        assertThat(Raw.value(copy, 1, "TIMEZERO")).isNull();
    }

    @Test
    void aCardThatIsTakenOutOfTheHeaderThatHeldItStaysOutWithNoRows() {
        Raw none = Raw.primary().extension("BINTABLE", 1, 0, 0, 1, Raw.split("TTYPE1='X' TFORM1='B' OBJECT='M31'"));
        Header rest = Outcome.product(none.toBytes(), Dates.class).table.header();
        Header whole = Outcome.read(
                        point("OBJECT='M31'").toBytes(), open -> open.hdu(1).header())
                .value();
        for (Header header : List.of(rest, whole)) {
            Dates dates = new Dates(new Table<>(header.without("OBJECT"), List.of()));
            byte[] copy = Outcome.write(out -> out.add(CodecOf.product(Dates.class), dates))
                    .quietly();
            assertThat(Raw.value(copy, 1, "OBJECT")).isNull();
        }
    }

    private static Outcome<byte[]> undated(String cards) {
        List<Dated> rows = List.of(new Dated(1, Optional.empty(), Optional.empty()));
        return Outcome.copied(point(cards), Dates.class, old -> new Dates(new Table<>(old.table.header(), rows)));
    }

    @Test
    void anEmptiedEquinoxOfRowsThatWouldReadTheEpochIsToldOf() {
        undated("EPOCH=1950.").warned("card EPOCH: Dated.equinox is empty");
    }

    @Test
    void anEmptiedKeywordOfRowsThatWouldReadAnAliasIsToldOf() {
        undated("OBJECT='M31' TARGET='M32'").warned("card TARGET: Dated.object is empty");
    }

    @Test
    void theEditorHidesOnlyWhatTheHduWouldInherit() {
        Raw other = point(Raw.primary("FILTER1='a'", "FILTER2='b'"), "INHERIT=T");
        Header others = Outcome.read(other.toBytes(), open -> open.hdu(1).read(CodecOf.header(Wheel.class)))
                .value()
                .others;
        Wheel wheel = new Wheel(List.of("a"), others);
        for (int hdu : List.of(0, 1)) {
            byte[] edited = Outcome.edit(
                            folder,
                            point(Raw.primary(), "GAIN=1"),
                            edit -> edit.update(hdu, CodecOf.header(Wheel.class), wheel))
                    .quietly();
            assertThat(Raw.cards(edited, hdu)).noneMatch(card -> card.startsWith("FILTER2"));
        }
        byte[] edited = Outcome.edit(folder, other, edit -> edit.update(1, CodecOf.header(Wheel.class), wheel))
                .quietly();
        assertThat(Raw.cards(edited, 1)).anyMatch(card -> card.startsWith("FILTER2"));
    }

    @Test
    void anEmptiedFrameIsToldOfBesideAComponentThatHoldsOneOfItsCards() {
        Outcome.copied(
                        point(Raw.primary("MJDREF=50000.", "TIMESYS='TT'"), "INHERIT=T"),
                        Frames.class,
                        old -> new Frames(
                                old.primary,
                                new Table<>(
                                        new Framed(Optional.empty(), "TT", old.table.header().others),
                                        old.table.rows())))
                .warned("still has the MJDREF that it inherited");
    }

    @Test
    void theEditorKeepsAnHduNameThatItIsGiven() {
        Header names = Header.of(Card.of("EXTNAME", "B"), Card.of("HDUNAME", "A"));
        byte[] edited = Outcome.edit(folder, point("EXTNAME='A' HDUNAME='A'"), edit -> edit.update(1, names))
                .quietly();
        assertThat(Raw.value(edited, 1, "HDUNAME")).isEqualTo("A");
    }

    @Test
    void aKeywordOfRowsIsNoSlipInATableWithNone() {
        Raw file = Raw.primary().extension("BINTABLE", 1, 0, 0, 1, Raw.split("TTYPE1='X' TFORM1='B' GAINB=2"));
        assertThat(Outcome.copied(file, Gains.class).warnings()).noneMatch(text -> text.contains("nothing maps"));
    }

    @Test
    void cellsThatDropAnAxisKeepTheOthersWithNoRows() {
        Raw file = Raw.cell("6B", "010203040506", "TDIM1='(3,2,1)'");
        byte[] copy = Outcome.copied(file, Matrices.class, old -> new Matrices(emptied(old.table)))
                .quietly();
        assertThat(Raw.value(copy, 1, "TDIM1")).isEqualTo("(3,2)");
    }

    @Test
    void groupsThatDropAnAxisKeepTheOthersWhenThereAreNone() {
        Raw file = Raw.image(8, List.of(0, 3, 2, 1), "", Raw.split("GROUPS=T PCOUNT=1 GCOUNT=0 PTYPE1='U'"));
        byte[] copy = Outcome.copied(file, Groups.class).quietly();
        assertThat(Raw.value(copy, 0, "NAXIS2")).isEqualTo("3");
        assertThat(Raw.value(copy, 0, "NAXIS3")).isEqualTo("2");
    }

    @Test
    void instantsThatWereNumbersKeepTheirCountWithNoRows() {
        Raw file = Raw.cell("3D", Raw.hex(1, 2, 3), "MJDREF=50000.", "TIMESYS='TT'", "TUNIT1='s'");
        String withRows = Raw.value(Outcome.copied(file, Times.class).value(), 1, "TFORM1");
        byte[] copy = Outcome.copied(file, Times.class, old -> new Times(emptied(old.table)))
                .value();
        assertThat(Raw.value(copy, 1, "TFORM1")).isEqualTo(withRows);
    }

    @Test
    void substringsKeepTheirCountWithNoRows() {
        byte[] copy = Outcome.copied(
                        Raw.cell("6A3", Raw.hex("abcdef")), Words.class, old -> new Words(emptied(old.table)))
                .quietly();
        assertThat(Raw.value(copy, 1, "TDIM1")).endsWith(",2)");
    }

    @Test
    void theNamesakeOfAPartWithAVersionIsCopiedQuietly() {
        Raw file = point(point("EXTNAME='A' EXTVER=2"), "EXTNAME='A' EXTVER=2");
        assertThat(Outcome.copied(file, FirstAndMore.class).warnings()).noneMatch(text -> text.contains("earlier HDU"));
        assertThat(Outcome.copied(file, FirstAndRest.class).warnings()).noneMatch(text -> text.contains("earlier HDU"));
    }

    @Test
    void aPartThatIsWrittenLeavesItsVersionToOtherTypes() {
        Raw note = Raw.primary().imageExtension(8, List.of(), "", "EXTNAME='A'", "EXTVER=2");
        assertThat(Outcome.copied(point(note, "EXTNAME='A' EXTVER=2"), NoteAndTable.class)
                        .warnings())
                .noneMatch(text -> text.contains("another part"));
    }
}
