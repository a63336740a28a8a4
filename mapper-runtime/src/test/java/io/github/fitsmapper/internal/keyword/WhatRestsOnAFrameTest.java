package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Raw.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever rests on a frame or a unit is right, or the program is told. */
class WhatRestsOnAFrameTest {
    private static final String TIME = "TTYPE1='TIME' TFORM1='D' TIMESYS='TT' MJDREF=50814.0 ";
    private static final String DATE = "2001-03-03T09:46:40";
    private static final Instant FINE = Instant.parse("2020-01-01T00:00:00.123456789Z");
    private static final TimeFrame LATER = frame("TT", 51910, "s");
    private static final TimeFrame IN_DAYS = frame("TT", 50814, "d");
    private static final TimeFrame IN_UTC = frame("UTC", 50814, "s");

    @FitsTable
    record Event(Instant time) {}

    @FitsTable
    record WholeEvent(Instant time, TableRow others) {}

    @FitsTable
    record Interval(Instant start, double stop) {}

    @FitsTable
    record Ticks(@Column(form = "K", unit = "ns") Instant time) {}

    @FitsTable
    record Seconds(@Column(unit = "s", convert = true) double time) {}

    @FitsTable
    record Exposure(Duration exposure) {}

    @FitsTable
    record Bias(@Column(unit = "mV", convert = true) double bias) {}

    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsHeader
    record Observation(TimeFrame frame, double tstart) {}

    @FitsHeader
    record Rest(Header others) {}

    @FitsHeader
    record Dated(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record Site(
            @Keyword(name = "OBSGEO-H", unit = "km", convert = true)
            double height) {}

    @FitsHeader
    record Slit(@Keyword(unit = "arcmin", convert = true) double crval1) {}

    @FitsHeader
    record Blue(@Keyword(unit = "nm", convert = true) double crval2) {}

    @FitsImage
    record Cube(Header others, @Pixels int[][][] pixels) {}

    @FitsImage
    record SolvedCube(Wcs wcs, Header others, @Pixels int[][][] pixels) {}

    @FitsProduct
    record Events(Table<Framed, Event> table) {}

    @FitsProduct
    record WholeEvents(Table<Framed, WholeEvent> table) {}

    @FitsProduct
    record Intervals(Table<Framed, Interval> table) {}

    @FitsProduct
    record Observed(Table<Observation, Event> table) {}

    @FitsProduct
    record Clock(Table<Rest, Ticks> table) {}

    @FitsProduct
    record Housekeeping(Table<Rest, Bias> table) {}

    private static TimeFrame frame(String scale, double reference, String unit) {
        return TimeFrame.from(
                Header.of(Card.of("TIMESYS", scale), Card.of("MJDREF", reference), Card.of("TIMEUNIT", unit)));
    }

    private static Raw row(String hex, int fields, String cards, String... whole) {
        String[] all = Stream.concat(Stream.of(Raw.split(cards.strip())), Stream.of(whole))
                .toArray(String[]::new);
        return Raw.primary().table(1, hex, "", fields, all);
    }

    private static Raw nanoseconds() {
        return row(
                HexFormat.of().toHexDigits(1_577_836_837_123_456_789L),
                1,
                "TTYPE1='TIME' TFORM1='K' TUNIT1='ns' TIMESYS='TAI' MJDREF=40587.0");
    }

    private static <T> Outcome<T> header(Raw raw, Class<T> record) {
        return Outcome.read(raw.toBytes(), file -> file.hdu(0).read(CodecOf.header(record)));
    }

    private static Outcome<Instant> instant(byte[] file, String column) {
        return Outcome.read(file, open -> open.hdu(1).values(column, Instant[].class)[0]);
    }

    private static Outcome<byte[]> reframed(Raw raw, TimeFrame frame) {
        return Outcome.copied(
                raw,
                Events.class,
                old -> new Events(new Table<>(
                        new Framed(frame, old.table().header().others()),
                        old.table().rows())));
    }

    private static Outcome<byte[]> reframedWhole(Raw raw, TimeFrame frame) {
        return Outcome.copied(
                raw,
                WholeEvents.class,
                old -> new WholeEvents(new Table<>(
                        new Framed(frame, old.table().header().others()),
                        old.table().rows())));
    }

    private static double number(byte[] file, int hdu, String keyword) {
        return Double.parseDouble(Raw.value(file, hdu, keyword));
    }

    @Test
    void aCarriedEndTimeDoesNotStayBehindItsTime() {
        reframedWhole(row(hex(1e8, 1e8 + 10), 2, TIME + "TTYPE2='ENDTIME' TFORM2='D' TUNIT2='s'"), LATER)
                .warned("unchanged: the column ENDTIME");
    }

    @Test
    void aStopThatIsADoubleDoesNotStayBehindItsStart() {
        Outcome.copied(
                        row(
                                hex(1e8, 1e8 + 10),
                                2,
                                "TTYPE1='START' TFORM1='D' TTYPE2='STOP' TFORM2='D' TIMESYS='TT' MJDREF=50814.0"),
                        Intervals.class,
                        old -> new Intervals(new Table<>(
                                new Framed(LATER, old.table().header().others()),
                                old.table().rows())))
                .warned("unchanged: the column STOP");
    }

    @Test
    void aStartWithNoHeaderBesideItDoesNotStayBehindItsTimes() {
        Outcome.copied(
                        row(hex(1e8), 1, TIME + "TSTART=1.0E8"),
                        Observed.class,
                        old -> new Observed(new Table<>(
                                new Observation(LATER, old.table().header().tstart()),
                                old.table().rows())))
                .warned("outside the span of TSTART");
    }

    @Test
    void aCarriedColumnInTheOldTimeunitIsNamed() {
        reframedWhole(row(hex(1e8, 16), 2, TIME + "TIMEUNIT='s' TTYPE2='TIMEDEL' TFORM2='D'"), IN_DAYS)
                .warned("unchanged: the column TIMEDEL");
    }

    @Test
    void aCarriedColumnOfDatesDoesNotChangeItsScaleInSilence() {
        Raw raw = row(hex(1e8) + Raw.hex(DATE), 2, TIME + "TTYPE2='DATE-OBS' TFORM2='19A'");
        reframedWhole(raw, IN_UTC).warned("DATE-OBS");
    }

    @Test
    void allowedLimitsFollowTheirTimesToAnotherReference() {
        assertThat(number(
                        reframed(row(hex(1e8), 1, TIME + "TAMIN1=1.0E8"), LATER).quietly(), 1, "TAMIN1"))
                .isEqualTo(5_305_600);
    }

    @Test
    void aBinInTheOldTimeunitIsNamed() {
        reframed(row(hex(1e8), 1, TIME + "TDBIN1=86400.0"), IN_DAYS).warned("unchanged: TDBIN1");
    }

    @Test
    void anErrorInTheOldTimeunitIsNamed() {
        reframed(row(hex(1e8), 1, TIME + "TCRDE1=86400.0"), IN_DAYS).warned("unchanged: TCRDE1");
    }

    @Test
    void theDateOfAColumnIsNamedUnderAnotherScale() {
        reframed(row(hex(1e8), 1, TIME + "MJDOB1=51971.407"), IN_UTC).warned("MJDOB1");
    }

    @Test
    void wholeNanosecondsAreAppendedExactly(@TempDir Path folder) {
        byte[] file = Outcome.edit(
                        folder,
                        nanoseconds(),
                        editor -> editor.append(1, CodecOf.table(Event.class), List.of(new Event(FINE))))
                .quietly();
        assertThat(Raw.open(file).rows(CodecOf.table(Event.class)).get(1).time())
                .isEqualTo(FINE);
    }

    @Test
    void wholeNanosecondsAreCopiedExactly() {
        assertThat(instant(Outcome.copied(nanoseconds(), Clock.class).quietly(), "TIME")
                        .value())
                .isEqualTo(FINE);
    }

    @Test
    void aJulianDateNeedsNoSeparatorInItsName() {
        for (String name : List.of("JDUTC", "BJDTDB", "JDMID", "OBSJD")) {
            Raw raw = row(hex(2458000.5), 1, "TTYPE1='" + name + "' TFORM1='D' TIMESYS='TT' MJDREF=50814.0");
            assertThat(instant(raw.toBytes(), name).quietly())
                    .isBetween("2017-09-03T23:58:00Z", "2017-09-04T00:00:00Z");
        }
    }

    @Test
    void aJulianDateOfUniversalTimeIsNotReadAsTt() {
        Raw raw = row(hex(58000), 1, "TTYPE1='MJD_UT' TFORM1='D' TIMESYS='TT'");
        assertThat(instant(raw.toBytes(), "MJD_UT").quietly()).isEqualTo("2017-09-04T00:00:00Z");
    }

    @Test
    void aTimeunitOfMjdDoesNotCountFromTheReferenceInSilence() {
        instant(row(hex(58000), 1, TIME + "TIMEUNIT='MJD'").toBytes(), "TIME").warned("suggests Julian dates");
    }

    @Test
    void secondsSinceMjdrefAreNoJulianDate() {
        Outcome.refused(
                "is not a unit of time",
                () -> instant(
                        row(hex(1000), 1, TIME, "TUNIT1  = 's since MJDREF'").toBytes(), "TIME"));
    }

    @Test
    void theMatrixOfAColumnScalesItsTimes() {
        Raw raw = row(hex(1000), 1, "TTYPE1='TIME' TFORM1='D' MJDREF=50814.0 TCTYP1='TIME' TC1_1=0.5");
        assertThat(instant(raw.toBytes(), "TIME").quietly()).isEqualTo("1998-01-01T00:08:20Z");
    }

    @Test
    void theDatesOfAHeaderDoNotSpeakForAColumnWithAScaleOfItsOwn() {
        Raw raw = row(
                Raw.hex(DATE),
                1,
                "TTYPE1='TIME' TFORM1='19A' TCTYP1='TAI' TIMESYS='TT' MJDREF=50814.0 TSTART=1.0E8 DATE-OBS='2001-03-03T09:45:36'");
        Outcome.first(raw, Event.class).warned("TAI");
    }

    @Test
    void aTimeOfDayInHoursIsNotPassedOver() {
        header(Raw.primary("DATE-OBS='2001-03-03'", "UT=13.75"), Dated.class).warned("UT is not hh:mm:ss");
    }

    @Test
    void aUnitInTheCommentOfAColumnOfDurationsIsNotPassedOver() {
        Outcome.first(row(hex(5), 1, "TFORM1='D'", "TTYPE1  = 'EXPOSURE' / [ms] exposure time"), Exposure.class)
                .warned("its comment says ms");
    }

    @Test
    void aTunitOfTimesIsReadAsTheirFrameReadsIt() {
        for (String unit : List.of("D", "d")) {
            Raw raw = row(hex(1), 1, TIME + "TUNIT1='" + unit + "'");
            assertThat(Outcome.first(raw, Seconds.class).value().time()).isEqualTo(86_400);
        }
    }

    @Test
    void aNewSkyLeavesTheSpectrumLogarithmic() {
        Cube old = Raw.ones(
                        List.of(1, 1, 1),
                        "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CTYPE3='WAVE' CRPIX3=1.0 CRVAL3=3.0 DISPAXIS=3 DC-FLAG=1")
                .read(CodecOf.image(Cube.class));
        Wcs sky = Wcs.builder()
                .axis("RA---TAN", 1, 150, -0.001)
                .axis("DEC--TAN", 1, 20, 0.001)
                .build();
        byte[] file = Outcome.write(out ->
                        out.add(CodecOf.image(SolvedCube.class), new SolvedCube(sky, old.others(), old.pixels())))
                .quietly();
        assertThat(Raw.open(file).read(CodecOf.image(SolvedCube.class)).wcs().toWorld(1, 1, 1)[2])
                .isCloseTo(1000, within(1e-9));
    }

    @Test
    void aLogarithmOnTheSpectralAxisIsNotConvertedAsAWavelength() {
        Raw raw = Raw.ones(List.of(1, 1), "CTYPE1='LINEAR' CTYPE2='WAVE' CUNIT2='Angstrom' CRVAL2=3.6 DC-FLAG=1");
        Outcome.refused("logarithmic", () -> header(raw, Blue.class));
    }

    @Test
    void theSlitOfALogarithmicSpectrumIsNoLogarithm() {
        Raw raw = Raw.ones(List.of(1, 1), "CUNIT1='arcsec' CRVAL1=60.0 CTYPE2='WAVE' CRVAL2=3.6 DISPAXIS=2 DC-FLAG=1");
        assertThat(header(raw, Slit.class).quietly().crval1()).isCloseTo(1, within(1e-12));
    }

    @Test
    void theHeightOfASiteIsWrittenInMetres() {
        byte[] file = Outcome.write(out -> out.add(CodecOf.header(Site.class), new Site(2.5)))
                .quietly();
        assertThat(number(file, 0, "OBSGEO-H")).isEqualTo(2500);
    }

    @Test
    void aLimitFollowsAColumnWhoseUnitDiffersOnlyInCase() {
        byte[] file = Outcome.copied(
                        row(hex(5), 1, "TTYPE1='BIAS' TFORM1='D' TUNIT1='MV' TLMAX1=10.0"), Housekeeping.class)
                .warned("may be mV in capitals");
        assertThat(number(file, 1, "TLMAX1")).isEqualTo(1e10);
    }
}
