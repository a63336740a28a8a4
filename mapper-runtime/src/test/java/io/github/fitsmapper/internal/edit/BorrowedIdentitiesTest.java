package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An HDU that is given the cards of another does not become that one unseen, nor take on its columns. */
class BorrowedIdentitiesTest {
    @FitsImage
    record Line(@Pixels int[] pixels, Header others) {}

    @FitsTable(name = "EVENTS")
    record Event(double time, @Column(unit = "chan") int pha) {}

    @FitsTable(name = "GTI")
    record Interval(
            @Column(index = 1) double start,
            @Column(index = 2) double stop) {}

    @FitsTable(name = "SUMMARY")
    record Summary(int count, double exposure) {}

    @FitsProduct
    record Calibration(Header primary, Optional<Line> dark, Optional<Line> flat) {}

    @FitsProduct
    record Pair(Header primary, Line dark, Line flat) {}

    @FitsProduct
    record Frame(
            Header primary,
            @Part(name = "SCI") List<Line> science,
            @Part(name = "ERR") List<Line> errors) {}

    @FitsProduct
    record Screened(
            List<Event> events, @Part(name = "REJECTED") Optional<List<Event>> rejected) {}

    @FitsProduct(keepLayout = true)
    record Kept(
            Optional<Table<Header, Event>> events,
            Optional<Table<Header, Interval>> intervals,
            Optional<Table<Header, Summary>> summary) {}

    @TempDir
    Path folder;

    private static Line line(Header cards) {
        return new Line(new int[] {1}, cards);
    }

    private static <T> Outcome<byte[]> written(Class<T> product, T value) {
        return Outcome.write(out -> out.add(CodecOf.product(product), value));
    }

    private static Header header(byte[] file, int hdu) {
        return Outcome.read(file, in -> in.hdu(hdu).header()).value();
    }

    private Outcome<byte[]> edit(byte[] file, Consumer<FitsEditor> changes) {
        return Outcome.edit(folder, new Raw().data(file, 0), changes);
    }

    private static byte[] frame(int chips) {
        List<Line> lines = List.of(line(Header.EMPTY), line(Header.EMPTY)).subList(0, chips);
        return written(Frame.class, new Frame(Header.EMPTY, lines, lines)).quietly();
    }

    private static Optional<Table<Header, Event>> readEvents() {
        Table<Header, Event> events = new Table<>(Header.of(Card.of("EXPOSURE", 10.0)), List.of(new Event(1, 1)));
        byte[] file = written(Kept.class, new Kept(Optional.of(events), Optional.empty(), Optional.empty()))
                .quietly();
        return Outcome.product(file, Kept.class).events();
    }

    private static Header cardsOfAFlat() {
        Calibration flat = new Calibration(Header.EMPTY, Optional.empty(), Optional.of(line(Header.EMPTY)));
        return header(written(Calibration.class, flat).quietly(), 1);
    }

    @Test
    void columnsWithAnIndexKeepTheirNamesUnderTheHeaderOfOtherRows() {
        Optional<Table<Header, Event>> events = readEvents();
        Table<Header, Interval> intervals = new Table<>(events.orElseThrow().header(), List.of(new Interval(1, 2)));
        byte[] file = written(Kept.class, new Kept(Optional.empty(), Optional.of(intervals), Optional.empty()))
                .quietly();
        assertThat(Raw.value(file, 1, "TTYPE1")).isEqualTo("START");
        assertThat(Raw.value(file, 1, "TTYPE2")).isEqualTo("STOP");
    }

    @Test
    void aKeywordOfAnotherTableDoesNotStandForAColumn() {
        Optional<Table<Header, Event>> events = readEvents();
        for (double exposure : new double[] {10, 5}) {
            Table<Header, Summary> summary =
                    new Table<>(events.orElseThrow().header(), List.of(new Summary(1, exposure)));
            byte[] file = written(Kept.class, new Kept(events, Optional.empty(), Optional.of(summary)))
                    .quietly();
            assertThat(Raw.value(file, 2, "TTYPE2")).isEqualTo("EXPOSURE");
        }
    }

    @Test
    void aReplacementThatTakesAnotherNameFromItsCardsIsToldOf() {
        byte[] file = frame(1);
        edit(
                        file,
                        editor -> editor.replace(
                                2,
                                CodecOf.image(Line.class),
                                line(header(file, 1).without("EXTVER"))))
                .warned("is SCI version 2");
    }

    @Test
    void aPartThatFallsBackToTheNameOfItsRecordIsToldOf() {
        List<Event> rows = List.of(new Event(1, 1));
        byte[] file =
                written(Screened.class, new Screened(rows, Optional.of(rows))).quietly();
        edit(file, editor -> editor.replace(2, CodecOf.table(Event.class), rows, header(file, 2)))
                .warned("to stay REJECTED");
    }

    @Test
    void anUpdateThatBringsAnotherNameOrVersionIsToldOf() {
        Header second = header(frame(2), 2);
        edit(frame(1), editor -> editor.update(1, second)).warned("made it SCI version 2");
        edit(frame(1), editor -> editor.update(2, second)).warned("made it SCI version 2");
    }

    @Test
    void anUpdateWithTheSameIdentityOrAChosenOneIsQuiet() {
        edit(frame(1), editor -> editor.update(1, header(frame(2), 1))).quietly();
        edit(frame(1), editor -> editor.update(1, Header.of(Card.of("EXTNAME", "RAW"))))
                .quietly();
    }

    @Test
    void theMarkOfAnotherPartIsToldOfWhereTheHduHasNone() {
        Header flat = cardsOfAFlat();
        byte[] file = written(Pair.class, new Pair(Header.EMPTY, line(Header.EMPTY), line(Header.EMPTY)))
                .quietly();
        edit(file, editor -> editor.update(1, flat)).warned("as the part flat");
        edit(file, editor -> editor.replace(1, CodecOf.image(Line.class), line(flat)))
                .warned("as the part flat");
        written(Pair.class, new Pair(Header.EMPTY, line(flat), line(Header.EMPTY)))
                .warned("has the PARTNAME of");
    }
}
