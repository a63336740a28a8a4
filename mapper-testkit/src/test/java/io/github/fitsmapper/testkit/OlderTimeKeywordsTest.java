package io.github.fitsmapper.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A keyword of time, coordinates or a unit that comes from an alias or a default does not contradict another component unseen. */
class OlderTimeKeywordsTest {
    private static final ReadOptions STRICT = ReadOptions.DEFAULT.withStrict(true);
    private static final Card REFERENCE = Card.of("MJDREF", 50814.0);

    @TempDir
    Path folder;

    @FitsTable(name = "EVENTS")
    record Old(double time, String seen, Header cards) {}

    private Path table(Card... cards) {
        Path path = folder.resolve("table.fits");
        Fits.write(
                path,
                OlderTimeKeywordsTest_OldCodec.INSTANCE,
                List.of(new Old(10, "2020-01-01T00:00:00", Header.of(cards))));
        return path;
    }

    @FitsHeader
    record Any(Header cards) {}

    private Path header(Card... cards) {
        Path path = folder.resolve("header.fits");
        Fits.write(path, OlderTimeKeywordsTest_AnyCodec.INSTANCE, new Any(Header.of(cards)));
        return path;
    }

    @FitsTable(name = "EVENTS")
    record Event(
            @Column(form = "D") Instant time,
            @Column(convert = true) Instant seen,
            @Keyword double mjdref,

            @Keyword(aliases = "TIME_SYS", defaultValue = "UTC")
            String timesys,

            @Keyword(aliases = "TOFFSET", defaultValue = "0")
            double timezero,

            @Keyword(defaultValue = "s") String timeunit,
            @Keyword(defaultValue = "DEMO") String telescop) {}

    private String toldOfEvents(Card... cards) {
        Path path = table(cards);
        return Logged.during(() -> Fits.read(path, OlderTimeKeywordsTest_EventCodec.INSTANCE, STRICT));
    }

    @Test
    void columnsOfInstantsTellOfAScaleUnderAnAlias() {
        assertThat(toldOfEvents(REFERENCE, Card.of("TIME_SYS", "TT")))
                .contains("Event.time was read without TIMESYS = TT, which Event.timesys has from TIME_SYS")
                .contains("Event.seen was read without TIMESYS = TT");
    }

    @Test
    void anOffsetUnderAnAliasConcernsOnlyNumbers() {
        assertThat(toldOfEvents(REFERENCE, Card.of("TOFFSET", 100.0)))
                .contains("Event.time was read without TIMEZERO = 100.0")
                .doesNotContain("Event.seen");
    }

    @Test
    void defaultsThatAreTheStandardsOwnAreNotToldOf() {
        assertThat(toldOfEvents(REFERENCE)).isEmpty();
        assertThat(toldOfEvents(REFERENCE, Card.of("TIMESYS", "TT"))).isEmpty();
    }

    @FitsHeader
    record Days(double mjdref, @Keyword(defaultValue = "d") String timeunit) {}

    @FitsTable(name = "EVENTS")
    record Tick(@Column(form = "D") Instant time) {}

    @FitsProduct
    record Ticks(Table<Days, Tick> events) {}

    @Test
    void rowsTellOfADefaultOfTheirHeaderRecord() {
        Path path = table(REFERENCE);
        assertThat(Logged.during(() -> Fits.read(path, OlderTimeKeywordsTest_TicksCodec.INSTANCE)))
                .contains("Tick.time was read without TIMEUNIT = d, which Days.timeunit has from its default");
    }

    @FitsHeader
    record Exposure(
            @Keyword(name = "DATE-OBS", convert = true) Instant start,
            Duration telapse,
            @Keyword(defaultValue = "TT") String timesys,
            @Keyword(aliases = "T_UNIT") String timeunit) {}

    @Test
    void keywordsTellOfAScaleAndAUnitThatTheyWereReadWithout() {
        Path path = header(Card.of("DATE-OBS", "2020-01-01T00:00:00"), Card.of("TELAPSE", 2.0), Card.of("T_UNIT", "d"));
        assertThat(Logged.during(() -> Fits.read(path, OlderTimeKeywordsTest_ExposureCodec.INSTANCE)))
                .contains("Exposure.start was read without TIMESYS = TT")
                .contains("Exposure.telapse was read without TIMEUNIT = d");
    }

    @FitsHeader
    record Axis(
            String ctype1,
            @Keyword(unit = "m", convert = true) double crval1,
            @Keyword(name = "CUNIT", aliases = "UNIT") List<String> units) {}

    @Test
    void aConvertedCoordinateTellsOfNumberedUnitsUnderAnAlias() {
        Path path = header(Card.of("CTYPE1", "WAVE"), Card.of("CRVAL1", 500.0), Card.of("UNIT1", "nm"));
        assertThat(Logged.during(() -> Fits.read(path, OlderTimeKeywordsTest_AxisCodec.INSTANCE)))
                .contains("Axis.crval1 was read without CUNIT1 = nm, which Axis.units has from UNIT1");
    }

    @FitsTable(name = "EVENTS")
    record Scaled(
            @Column(form = "D") Instant time,
            @Column(defaultValue = "TT") String timesys,
            @Column(defaultValue = "none") String comment,
            @Column(name = "CONTINUE", defaultValue = "no") String more,
            @Column(defaultValue = "1") int end) {}

    @Test
    void theDefaultOfAColumnCountsAsTheKeywordThatWouldStandForIt() {
        Path path = table(REFERENCE);
        assertThat(Logged.during(() -> Fits.read(path, OlderTimeKeywordsTest_ScaledCodec.INSTANCE)))
                .contains("Scaled.time was read without TIMESYS = TT, which Scaled.timesys has from its default")
                .containsOnlyOnce("was read without");
    }

    @FitsHeader
    record Framed(
            Optional<TimeFrame> frame,

            @Keyword(aliases = "TIME_SYS", defaultValue = "UTC")
            String timesys,

            @Keyword(aliases = "TOFFSET", defaultValue = "0")
            double timezero,

            @Keyword(defaultValue = "s") String timeunit) {}

    private String toldOfFrame(Card... cards) {
        Path path = header(cards);
        return Logged.during(() -> Fits.read(path, OlderTimeKeywordsTest_FramedCodec.INSTANCE, STRICT));
    }

    @Test
    void aTimeFrameTellsOnlyOfWhatWouldChangeIt() {
        assertThat(toldOfFrame(REFERENCE, Card.of("TIME_SYS", "TT")))
                .contains("Framed.frame was read without TIMESYS = TT, which Framed.timesys has from TIME_SYS");
        assertThat(toldOfFrame(REFERENCE, Card.of("TOFFSET", 3.0)))
                .contains("Framed.frame was read without TIMEZERO = 3.0");
        assertThat(toldOfFrame(REFERENCE)).isEmpty();
        assertThat(toldOfFrame()).isEmpty();
    }

    @FitsHeader
    record Pointed(
            Wcs wcs,
            @Keyword(aliases = "RA", defaultValue = "0") double crval1,

            @Keyword(aliases = "ROTATION", defaultValue = "0")
            double crota2,

            @Keyword(defaultValue = "deg") String cunit1,
            @Keyword(defaultValue = "ICRS") String radesys,
            Optional<Double> equinox,
            @Keyword(defaultValue = "DEMO") String telescop) {}

    private String toldOfWcs(double referencePixel, Card... more) {
        Header axes = Header.of(
                Card.of("CTYPE1", "RA---SIN"),
                Card.of("CTYPE2", "DEC--SIN"),
                Card.of("CRPIX1", referencePixel),
                Card.of("CRPIX2", referencePixel),
                Card.of("CRVAL2", 20.0));
        Path path = header(axes.with(Header.of(more)).cards().toArray(Card[]::new));
        return Logged.during(() -> Fits.read(path, OlderTimeKeywordsTest_PointedCodec.INSTANCE, STRICT));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 500})
    void aWcsTellsOnlyOfWhatWouldChangeIt(double referencePixel) {
        assertThat(toldOfWcs(referencePixel, Card.of("RA", 10.0)))
                .contains("Pointed.wcs was read without CRVAL1 = 10.0, which Pointed.crval1 has from RA");
        assertThat(toldOfWcs(referencePixel, Card.of("ROTATION", 30.0)))
                .contains("Pointed.wcs was read without CROTA2 = 30.0");
        assertThat(toldOfWcs(referencePixel, Card.of("EPOCH", 1950.0)))
                .contains("Pointed.wcs was read without RADESYS = ICRS")
                .doesNotContain("without EQUINOX");
        assertThat(toldOfWcs(referencePixel)).doesNotContain("was read without");
    }

    @FitsHeader
    record Dated(
            @Keyword(
                    name = "DATE-OBS",
                    aliases = {"DATE_OBS", "OBS-DATE"})
            Instant start) {}

    private Instant start(Card... cards) {
        return Fits.read(header(cards), OlderTimeKeywordsTest_DatedCodec.INSTANCE)
                .start();
    }

    @Test
    void aDateUnderAnAliasTakesTheTimeOfDayOfItsName() {
        Card noon = Card.of("TIME-OBS", "12:00:00");
        assertThat(start(Card.of("DATE_OBS", "2020-01-01"), noon)).isEqualTo("2020-01-01T12:00:00Z");
        assertThat(start(Card.of("OBS-DATE", "2020-01-01"), noon)).isEqualTo("2020-01-01T12:00:00Z");
        assertThat(start(Card.of("DATE_OBS", "2020-01-01"), noon, Card.of("TIME_OBS", "13:00:00")))
                .isEqualTo("2020-01-01T13:00:00Z");
    }
}
