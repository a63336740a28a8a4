package io.github.fitsmapper.internal.cell;

import static io.github.fitsmapper.testing.Fixtures.column;
import static io.github.fitsmapper.testing.Fixtures.inheriting;
import static io.github.fitsmapper.testing.Fixtures.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The frame, the scale and the form in which a column holds instants. */
class TimeColumnsTest {
    @FitsTable
    record When(Instant v) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsTable
    record FirstColumn(@Column(index = 1) Instant at) {}

    @FitsTable
    record InScale(@Column(convert = true) Instant v) {}

    @FitsProduct
    record WhenFile(Table<Header, When> table) {}

    @FitsProduct
    record InScaleFile(Table<Header, InScale> table) {}

    @FitsTable
    record Declared(@Column(form = "D") Instant at) {}

    @FitsTable
    record Moment(Instant v) {}

    @FitsTable
    record OffsetRow(
            @Keyword double mjdref,
            @Keyword String timeunit,
            @Keyword Duration timezero,
            Instant time) {}

    private static final String[] TT = {"TIMESYS='TT'", "MJDREF=50814.0"};

    private static final String ONE = "3ff0000000000000";

    private static final Instant ZERO = Instant.parse("1997-12-31T23:58:56.816Z");

    private static final Instant LATER = Instant.parse("2020-01-01T00:00:00.123Z");

    private static final Instant NEW_YEAR = Instant.parse("2021-01-01T00:00:00Z");

    private static String[] tt(String... more) {
        return Stream.concat(Stream.of(TT), Stream.of(more)).toArray(String[]::new);
    }

    private static <T> T row(byte[] file, Class<T> type, int index) {
        return Outcome.read(file, open -> open.rows(CodecOf.table(type)).get(index))
                .value();
    }

    @Test
    void anOwnReferenceBeatsAnInheritedOneInAnotherSpelling() {
        String[] primary = {"TIMESYS='TT'", "MJDREFI=51910", "MJDREFF=0.0"};
        assertThat(Stream.of("MJDREF=50814.0", "JDREF=2450814.5", "DATEREF='1998-01-01'")
                        .map(own -> Outcome.first(inheriting(primary, own), When.class)
                                .value()
                                .v()))
                .containsOnly(ZERO.plusSeconds(1));
    }

    @Test
    void instantsThatWereWrittenAsTextStillReadBackEqual() {
        for (Header cards : List.of(
                Header.of(Card.of("MJDREF", 0.0)), Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0)))) {
            assertThat(row(written(Event.class, cards, new Event(LATER)).value(), Event.class, 0)
                            .time())
                    .isEqualTo(LATER);
        }
    }

    @Test
    void instantsThatWereWrittenAsTextAreNotRefusedForAFrameThatCannotHoldThem() {
        Header ofUnixSeconds = Outcome.read(
                        Raw.primary()
                                .table(1, ONE, "", 1, "TTYPE1='TIME'", "TFORM1='D'")
                                .toBytes(),
                        file -> file.hdu(1).header())
                .value();
        for (Header cards : List.of(
                ofUnixSeconds,
                Header.of(Card.of("JDREF", 0.0)),
                Header.of(Card.of("TIMESYS", "LOCAL"), Card.of("MJDREF", 50814.0)))) {
            assertThat(row(written(Event.class, cards, new Event(LATER)).value(), Event.class, 0)
                            .time())
                    .isEqualTo(LATER);
        }
    }

    @Test
    void aCopyOfDoubletsKeepsTheirDigits() {
        Raw raw = Raw.cell("2D", "4142c27100000000 3fbf9add3739635f", "TIMESYS='TT'", "JDREF=0.0", "TUNIT1='d'");
        assertThat(row(Outcome.copied(raw, WhenFile.class).value(), When.class, 0))
                .isEqualTo(raw.first(CodecOf.table(When.class)));
    }

    @Test
    void aCopyKeepsNumbersAsNumbersWhenDatesWouldBeConverted() {
        byte[] copy = Outcome.copied(Raw.cell("D", ONE, tt("TUNIT1='s'", "TDMAX1=1.0")), InScaleFile.class)
                .value();
        assertThat(Raw.value(copy, 1, "TFORM1")).endsWith("D");
    }

    @Test
    void aColumnNamedForItsScaleIsNotTakenAsUtc() {
        Raw raw = Raw.primary().table(1, "0000e5e1", "", 1, "TTYPE1='MJD_TAI'", "TFORM1='J'");
        FirstColumn row = Outcome.first(raw, FirstColumn.class).quietly();
        assertThat(row.at()).isEqualTo("2019-12-31T23:59:23Z");
    }

    @Test
    void barycentricAndHeliocentricDatesDoNotCountFromTheReference() {
        for (String name : List.of("BJD", "HJD", "BJD_TDB")) {
            Raw raw =
                    Raw.primary().table(1, "002584e2", "", 1, tt("TTYPE1='" + name + "'", "TFORM1='J'", "TUNIT1='d'"));
            FirstColumn row = Outcome.first(raw, FirstColumn.class).quietly();
            assertThat(row.at()).isBetween(LATER, LATER.plusSeconds(86_400));
        }
    }

    @Test
    void theTimesOfKeplerAndTessAreRead() {
        String[] frame = {"TIMESYS='TDB'", "BJDREFI=2457000", "BJDREFF=0.0", "TIMEUNIT='d'"};
        Raw tess = Raw.cell(
                "D",
                ONE,
                Stream.concat(Stream.of(frame), Stream.of("TUNIT1='BJD - 2457000, days'"))
                        .toArray(String[]::new));
        assertThat(tess.first(CodecOf.table(When.class)))
                .isEqualTo(Raw.cell("D", ONE, frame).first(CodecOf.table(When.class)));
    }

    @Test
    void theFormOfANumberAsksForNumbers() {
        Header frame = Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0));
        assertThat(Raw.data(
                        written(Declared.class, frame, new Declared(ZERO.plusSeconds(1)))
                                .quietly(),
                        1,
                        8))
                .isEqualTo(Raw.bytes(ONE));
        assertThatThrownBy(() -> written(Declared.class, Header.EMPTY, new Declared(ZERO)))
                .hasMessageContaining("MJDREF");
    }

    @Test
    void anInstantThatANumberRoundsIsReportedUnlessAFrameWasDeclared() {
        Header frame = Header.of(Card.of("MJDREF", 50814.0));
        written(Event.class, frame, new Event(LATER)).quietly();
        written(Event.class, frame, new Event(LATER.plusNanos(333))).warned("rounds");
    }

    @Test
    void aNameCanSayWhatWasTakenFromAJulianDate() {
        Raw raw = Raw.primary().table(1, "2292", "", 1, "TTYPE1='HJD-2450000'", "TFORM1='I'");
        assertThat(Outcome.first(raw, FirstColumn.class).quietly().at()).isEqualTo("2020-01-01T12:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "TIME, MJD (TT), 59000, 2020-05-30T23:58:50.816Z",
        "TIME, BJD_TDB, 2459000.5, 2020-05-30T23:58:50.815066Z",
        "MJD_TDT, d, 59000, 2020-05-30T23:58:50.816Z",
        "MJD-50000, MJD, 9000, 2020-05-31T00:00:00Z",
        "MJD_TAI-50000, d, 9000, 2020-05-30T23:59:23Z"
    })
    void theScaleAndTheOffsetOfAJulianDateCountWhereverTheyStand(
            String name, String unit, double value, Instant right) {
        FirstColumn row = Outcome.first(column(name, value, "TUNIT1='" + unit + "'"), FirstColumn.class)
                .quietly();
        assertThat(row.at()).isEqualTo(right);
    }

    @ParameterizedTest
    @CsvSource({"OBSMJD", "MJDOBS"})
    void aJulianDateWithNoSeparatorInItsNameDoesNotCountFromTheReference(String name) {
        FirstColumn row = Outcome.first(column(name, 59000, "TUNIT1='d'", "MJDREF=51544.0"), FirstColumn.class)
                .quietly();
        assertThat(row.at()).isEqualTo("2020-05-31T00:00:00Z");
    }

    @Test
    void wholeNanosecondsBeyondTheDigitsOfADoubleAreInstants() {
        Raw raw = Raw.cell(
                "K",
                HexFormat.of().toHexDigits(31_536_000_000_000_001L),
                "TUNIT1='ns'",
                "TIMESYS='UTC'",
                "DATEREF='2021-01-01'");
        assertThat(Outcome.first(raw, Moment.class).value().v()).isEqualTo("2022-01-01T00:00:00.000000001Z");
    }

    @Test
    void instantsCountFromAnOffsetAsItIsWritten() {
        byte[] file =
                Raw.written(CodecOf.table(OffsetRow.class), new OffsetRow(59215, "d", Duration.ofHours(6), NEW_YEAR));
        assertThat(Raw.data(file, 1, 8)).isEqualTo(Raw.bytes("BFD0000000000000"));
    }
}
