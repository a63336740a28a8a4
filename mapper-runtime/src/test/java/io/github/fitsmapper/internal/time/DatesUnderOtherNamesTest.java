package io.github.fitsmapper.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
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
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dates, times and units that are spelt in a less usual way, or in a less usual keyword. */
class DatesUnderOtherNamesTest {
    private static final Instant NEW_YEAR = Instant.parse("2020-01-01T00:00:00Z");
    private static final String IN_TT = "2020-01-01T00:01:09.184";
    private static final String LEAP_IN_TAI = "2017-01-01T00:00:36.5";

    @FitsHeader
    record Middle(
            String timesys, @Keyword(name = "DATE-MID") Instant middle) {}

    @FitsHeader
    record Frames(String timesys, List<Instant> date) {}

    @FitsHeader
    record ConvertedFrames(
            String timesys, @Keyword(convert = true) List<Instant> date) {}

    @FitsHeader
    record Dated(
            @Keyword(aliases = "DATE-OBS", convert = true) Instant date) {}

    @FitsHeader
    record DatedInUtc(@Keyword(aliases = "DATE-OBS") Instant date) {}

    @FitsHeader
    record Start(@Keyword(name = "DATE-OBS", convert = true) Instant start) {}

    @FitsTable
    record DatedRow(
            @Column(aliases = "DATE-OBS", convert = true) Instant date) {}

    @FitsTable
    record Moment(Instant v) {}

    @FitsTable
    record ConvertedMoment(@Column(convert = true) Instant v) {}

    @FitsTable
    record Seconds(@Column(unit = "s", convert = true) double v) {}

    @FitsTable
    record Pressure(@Column(unit = "Pa", convert = true) double v) {}

    @FitsTable
    record Rate(@Column(unit = "DN/s") double v) {}

    @FitsProduct
    record Moments(Table<Header, Moment> table) {}

    @FitsTable
    record Julian(@Column(aliases = "V") Instant mjd) {}

    @FitsProduct
    record Julians(Table<Header, Julian> table) {}

    @FitsHeader
    record Framed(TimeFrame frame) {}

    @FitsProduct
    record FramedMoments(Table<Framed, Moment> table) {}

    private static Raw number(double value, String... cards) {
        return Raw.cell("D", HexFormat.of().toHexDigits(Double.doubleToLongBits(value)), cards);
    }

    private static <T> Outcome<T> read(Class<T> type, String... cards) {
        return Outcome.read(Raw.primary(cards).toBytes(), file -> file.read(CodecOf.header(type)));
    }

    private static <T> Outcome<byte[]> write(Class<T> type, T keywords) {
        return Outcome.write(out -> out.add(CodecOf.header(type), keywords));
    }

    @Test
    void anyKeywordThatStartsWithDateIsNotWrittenInUtcUnderAnotherScaleInSilence() {
        write(Middle.class, new Middle("TT", NEW_YEAR)).warned("DATE-MID: it is written in UTC");
    }

    @Test
    void norIsItUpdatedSo(@TempDir Path folder) {
        Outcome.edit(
                        folder,
                        Raw.primary("TIMESYS='TT'"),
                        editor -> editor.update(0, CodecOf.header(Middle.class), new Middle("TT", NEW_YEAR)))
                .warned("DATE-MID: it is written in UTC");
    }

    @Test
    void norIsAListOfDates() {
        write(Frames.class, new Frames("TT", List.of(NEW_YEAR))).warned("DATE1: it is written in UTC");
    }

    @Test
    void aDateWithNoSeparatorInItsKeywordIsNamedUnderANewScale() {
        Outcome.copied(
                        number(5e8, "TIMESYS='UTC'", "MJDREF=50814.0", "DATEOBS='2013-11-05T00:00:00'"),
                        Moments.class,
                        old -> new Moments(new Table<>(
                                old.table().header().with(Card.of("TIMESYS", "TT")),
                                old.table().rows())))
                .warned("written unchanged: DATEOBS");
    }

    @Test
    void aComponentNamedDateConvertsTheAliasThatItReads() {
        String[] cards = {"TIMESYS='TT'", "DATE-OBS='" + IN_TT + "'"};
        assertThat(read(Dated.class, cards).quietly().date()).isEqualTo(NEW_YEAR);
        assertThat(Outcome.first(number(1, cards), DatedRow.class).quietly().date())
                .isEqualTo(NEW_YEAR);
        read(DatedInUtc.class, cards).warned("takes the text as UTC");
    }

    @Test
    void aListNamedDateIsConvertedBothWays() {
        ConvertedFrames frames = new ConvertedFrames("TT", List.of(NEW_YEAR));
        assertThat(Raw.value(write(ConvertedFrames.class, frames).quietly(), 0, "DATE1"))
                .isEqualTo(IN_TT);
        assertThat(read(ConvertedFrames.class, "TIMESYS='TT'", "DATE1='" + IN_TT + "'")
                        .quietly())
                .isEqualTo(frames);
    }

    @Test
    void aUnitOfJulianDatesCountsInTcuniAsInTunit() {
        Raw raw = number(59000.25, "TCUNI1='MJD'", "TIMESYS='TT'", "MJDREF=50814.0");
        assertThat(Outcome.first(raw, Moment.class).quietly().v()).isEqualTo("2020-05-31T05:58:50.816Z");
    }

    @Test
    void aUnitOfBjdInTcuniCountsFromBjdref() {
        Raw raw = number(1500.25, "TCUNI1='BJD'", "MJDREF=55197.0", "BJDREF=2457000.0");
        assertThat(Outcome.first(raw, Moment.class).quietly().v()).isEqualTo("2019-01-16T18:00:00Z");
    }

    @Test
    void secondsUnderAJulianNameDoNotLeaveTheReferenceInSilence() {
        Outcome<byte[]> copy = Outcome.copied(number(5e8, "TUNIT1='s'", "MJDREF=50814.0"), Julians.class);
        byte[] file = copy.warned("not in days");
        assertThat(copy.warnings()).hasSize(1);
        Outcome.read(file, open -> open.rows(CodecOf.table(Julian.class))).warned("not in days");
    }

    @Test
    void theFrameOfAColumnKeepsThePlaceThatOverridesItsTables() {
        Raw raw = number(5e8, "TIMESYS='TDB'", "MJDREF=50814.0", "TREFPOS='TOPOCENT'", "TRPOS1='BARYCENT'");
        TimeFrame frame = Outcome.read(
                        raw.toBytes(), file -> TimeFrame.from(file.hdu(1).header(), 1))
                .value();
        FramedMoments moments = new FramedMoments(new Table<>(new Framed(frame), List.of(new Moment(NEW_YEAR))));
        byte[] file = Outcome.write(out -> out.add(CodecOf.product(FramedMoments.class), moments))
                .quietly();
        assertThat(Raw.value(file, 1, "TRPOS1")).isEqualTo("BARYCENT");
    }

    @Test
    void aDateOfAnotherScaleWithinALeapSecondIsWarnedOf() {
        Outcome.first(Raw.cell("21A", Raw.hex(LEAP_IN_TAI), "TIMESYS='TAI'"), ConvertedMoment.class)
                .warned("no leap second");
        read(Start.class, "TIMESYS='TAI'", "DATE-OBS='" + LEAP_IN_TAI + "'").warned("no leap second");
    }

    @Test
    void aCapitalMBeforeSmallLettersIsNotTakenForMilli() {
        Outcome.refused("not a known unit", () -> Outcome.first(number(4, "TUNIT1='Msec'"), Seconds.class));
        Outcome.refused("not a known unit", () -> Outcome.first(number(4, "TUNIT1='Mbar'"), Pressure.class));
    }

    @Test
    void dataNumbersPerSecondMayBeInCapitals() {
        assertThat(Outcome.first(number(4, "TUNIT1='DN/S'"), Rate.class)
                        .quietly()
                        .v())
                .isEqualTo(4);
    }
}
