package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Times in the cards of a table that is written under another time frame. */
class NewTimeFrameTest {
    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsHeader
    record Started(
            TimeFrame frame,
            @Keyword(unit = "s", convert = true) double tstart,
            Header others) {}

    @FitsHeader
    record Dated(
            TimeFrame frame, @Keyword(name = "DATE-BEG") Instant start) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsProduct
    record FramedFile(Table<Framed, Event> table) {}

    @FitsProduct
    record StartedFile(Table<Started, Event> table) {}

    @FitsProduct
    record DatedFile(Table<Dated, Event> table) {}

    private static final TimeFrame SECONDS_OF_TT =
            TimeFrame.from(Header.of(Card.of("MJDREF", 50000.0), Card.of("TIMESYS", "TT")));

    /** Returns a table with one TIME of 100. */
    private static Raw events(String... cards) {
        Stream<String> own = Stream.of("TTYPE1='TIME'", "TFORM1='D'", "MJDREF=50814.0", "TIMESYS='TT'");
        return Raw.primary()
                .table(
                        1,
                        "4059000000000000",
                        "",
                        1,
                        Stream.concat(own, Stream.of(cards)).toArray(String[]::new));
    }

    private static Outcome<byte[]> reframed(Raw raw, TimeFrame frame) {
        Table<Framed, Event> old = raw.read(CodecOf.product(FramedFile.class)).table();
        FramedFile copy =
                new FramedFile(new Table<>(new Framed(frame, old.header().others()), old.rows()));
        return Outcome.write(out -> out.add(CodecOf.product(FramedFile.class), copy));
    }

    @Test
    void durationsUnderAnotherTimeunitAreWarnedOf() {
        reframed(events("TIMEUNIT='d'", "TELAPSE=27.0", "TIMEDEL=0.5"), SECONDS_OF_TT)
                .warned("written unchanged: TELAPSE, TIMEDEL");
    }

    @Test
    void datesUnderAnotherScaleAreWarnedOf() {
        TimeFrame utc = TimeFrame.from(Header.of(Card.of("MJDREF", 50814.0), Card.of("TIMESYS", "UTC")));
        reframed(events("TSTART=0.0", "DATE-OBS='1998-01-01T00:00:00'"), utc).warned("written unchanged: DATE-OBS");
    }

    @Test
    void aStartInTwoPartsUnderAnotherReferenceIsWarnedOf() {
        reframed(events("TSTARTI=50", "TSTARTF=0.5"), SECONDS_OF_TT).warned("written unchanged: TSTARTI, TSTARTF");
    }

    @Test
    void aStartThatMayIncludeTimezeroIsWarnedOf() {
        reframed(events("TIMEZERO=3.0E8", "TSTART=3.0E8", "TSTOP=3.00001E8"), SECONDS_OF_TT)
                .warned("TSTART and TSTOP were taken not to include the old TIMEZERO");
    }

    @Test
    void aConvertedStartUnderAnotherReferenceIsWarnedOf() {
        Table<Started, Event> old = events("TIMEUNIT='d'", "TSTART=50.0")
                .read(CodecOf.product(StartedFile.class))
                .table();
        StartedFile copy = new StartedFile(new Table<>(
                new Started(SECONDS_OF_TT, old.header().tstart(), old.header().others()), old.rows()));
        Outcome.write(out -> out.add(CodecOf.product(StartedFile.class), copy)).warned("written unchanged: TSTART");
    }

    @Test
    void aNewDateIsNotWrittenInUtcUnderAnotherScaleInSilence() {
        Instant start = Instant.parse("2020-01-01T00:00:00Z");
        DatedFile made = new DatedFile(new Table<>(new Dated(SECONDS_OF_TT, start), List.of(new Event(start))));
        Outcome.write(out -> out.add(CodecOf.product(DatedFile.class), made))
                .warned("card DATE-BEG: it is written in UTC");
    }
}
