package io.github.fitsmapper.wcs;

import static io.github.fitsmapper.wcs.Headers.header;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.internal.time.TimeScale;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TimeFrameTest {
    private static TimeFrame frame(String words) {
        return TimeFrame.from(header(words));
    }

    /** The instants are astropy's. */
    @ParameterizedTest
    @CsvSource({
        "TIMESYS=UTC MJDREF=50814, 600000000.125, 2017-01-05T10:39:54.125Z, 0",
        "TIMESYS=IAT MJDREF=50814, 600000000.125, 2017-01-05T10:39:23.125Z, 0",
        "TIMESYS=GPS MJDREF=50814, 600000000.125, 2017-01-05T10:39:42.125Z, 0",
        "TIMESYS=tt(TAI) MJDREF=50814, 600000000.125, 2017-01-05T10:38:50.941Z, 0",
        "TIMESYS=TCG MJDREF=50814, 600000000.125, 2017-01-05T10:38:50.060996120Z, 1",
        "TIMESYS=TDB MJDREF=50814, 600000000.125, 2017-01-05T10:38:50.940919883Z, 10000",
        "TIMESYS=TCB MJDREF=50814, 600000000.125, 2017-01-05T10:38:31.362627838Z, 10000",
        "TIMESYS=TAI DATEREF=1965-06-01, 43200, 1965-06-01T11:59:56.163526058Z, 1",
        "TIMESYS=TAI DATEREF=1950-06-01, 43200, 1950-06-01T12:00:00Z, 0",
        "TIMEUNIT=d, 57753.5, 2016-12-31T12:00:00.5Z, 0",
        "TIMEUNIT=d JDREF=0, 2458000.75, 2017-09-04T06:00:00Z, 0",
        "MJDREF=57753.5, 0, 2016-12-31T12:00:00.5Z, 0"
    })
    void aTimeIsAnInstantAndBack(String cards, double time, Instant instant, long nanos) {
        TimeFrame frame = frame(cards);
        assertThat(Duration.between(instant, frame.toInstant(time)).abs()).isLessThanOrEqualTo(Duration.ofNanos(nanos));
        assertThat(frame.toTime(instant)).isCloseTo(time, within(nanos * 1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "DATEREF=2000-01-01 JDREF=2458850.5 MJDREF=58849, 2020-01-01T00:00:00Z",
        "DATEREF=2000-01-01 JDREF=2458850.5, 2020-01-02T00:00:00Z",
        "MJDREF=1 MJDREFI=58849 MJDREFF=0.25, 2020-01-01T06:00:00Z",
        "MJDREF=58849 MJDREFI=1, 2020-01-01T00:00:00Z",
        "MJDREF= MJDREFI=58849, 2020-01-01T00:00:00Z",
        "JDREF=1 JDREFI=2458850 JDREFF=0.25, 2020-01-01T18:00:00Z",
        "BJDREFI=2458850 BJDREFF=0.0, 2020-01-01T12:00:00Z",
        "MJDREF=58849.00000000000001157, 2020-01-01T00:00:00.000000001Z",
        "DATEREF=-04713-11-24T12:00:00, -4713-11-24T12:00:00Z",
        "DATEREF=2016-12-31T23:59:60.5 TIMEOFFS=1, 2017-01-01T00:00:00.5Z",
        "MJDREF=58849 TIMEUNIT=d TIMEZERO=0.5, 2020-01-01T12:00:00Z",
        "MJDREF=58849 TIMEZERI=3 TIMEZERF=0.5 TIMEOFFS=0, 2020-01-01T00:00:03.5Z",
        "MJDREF=58849 TIMEZERO=2 TIMEOFFS=2.0, 2020-01-01T00:00:02Z"
    })
    void theStandardsPrecedenceGivesTheReference(String cards, Instant zero) {
        assertThat(frame(cards).hasReference()).isTrue();
        assertThat(frame(cards).toInstant(0)).isEqualTo(zero);
    }

    @Test
    void aLeapSecondIsCountedAndKeepsTheOrderOfEvents() {
        TimeFrame frame = frame("DATEREF=2016-12-31T23:59:59");
        assertThat(frame.toInstant(0.5)).isEqualTo("2016-12-31T23:59:59.5Z");
        assertThat(frame.toInstant(1)).isEqualTo("2016-12-31T23:59:59.999999999Z");
        assertThat(frame.toInstant(1.9)).isEqualTo("2016-12-31T23:59:59.999999999Z");
        assertThat(frame.toInstant(2)).isEqualTo("2017-01-01T00:00:00Z");
    }

    @Test
    void aColumnOverridesItsTable() {
        Header table = header("TIMESYS=TT MJDREF=58849 TIMEUNIT=s TIMEZERO=1 TUNIT1=ms TCTYP1=UTC TCTYP2=time TUNIT2=s "
                + "TCUNI2=min TCTYP3=UTC TUNIT3=tick TCRPX3=1 TCDLT3=0.25 TCRVL3=100 TUNIT4=keV");
        assertThat(TimeFrame.from(table, 1).toInstant(1500)).isEqualTo("2020-01-01T00:00:02.5Z");
        assertThat(TimeFrame.from(table, 2).toInstant(2)).isEqualTo("2020-01-01T00:00:51.816Z");
        assertThat(TimeFrame.from(table, 3).toInstant(3)).isEqualTo("2020-01-01T00:01:41.5Z");
        assertThatThrownBy(() -> TimeFrame.from(table, 4).toInstant(0)).hasMessageContaining("TUNIT4 = 'keV'");
    }

    @Test
    void aDateInTextNeedsOnlyTheScale() {
        TimeFrame frame = frame("TIMESYS=TT TIMEUNIT=furlong");
        LocalDateTime shown = LocalDateTime.parse("2001-01-01T00:01:04.184");
        assertThat(frame.hasReference()).isFalse();
        assertThat(frame.toInstant(shown)).isEqualTo("2001-01-01T00:00:00Z");
        assertThat(frame.toDateTime(Instant.parse("2001-01-01T00:00:00Z"))).isEqualTo(shown);
    }

    @ParameterizedTest
    @EnumSource
    void aTimeComesBackToTheLastBit(TimeScale scale) {
        Random random = new Random(1);
        for (String unit : new String[] {"s", "d", "ms", "yr"}) {
            TimeFrame frame = frame("MJDREFI=51910 MJDREFF=7.4287037E-4 TIMESYS=" + scale + " TIMEUNIT=" + unit);
            for (int i = 0; i < 500; i++) {
                double time = frame.toTime(Instant.ofEpochSecond(random.nextLong(1L << 30, 1L << 33), i * 1_999_993L));
                assertThat(frame.toTime(frame.toInstant(time))).isEqualTo(time);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "TIMESYS=UT1, 'UT1'",
        "TIMESYS=LOCAL, 'LOCAL'",
        "TIMEUNIT=Ba, TIMEUNIT = 'Ba'",
        "MJDREF=soon, MJDREF = 'soon' is not a number",
        "MJDREF=1E300, outside the range",
        "TIMEZERO=1E99999999, is not a number",
        "DATEREF=2015-02-30, DATEREF",
        "DATEREF=2015-12-31T23:59:60, DATEREF",
        "TIMEOFFS=1 TIMEZERO=2, two offsets"
    })
    void aFaultIsNamedWhenItMatters(String cards, String cause) {
        TimeFrame frame = frame(cards);
        assertThat(frame.header()).isEqualTo(header(cards));
        assertThatThrownBy(() -> frame.toInstant(0))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void noInstantStandsForNaN() {
        assertThatThrownBy(() -> frame("MJDREF=1").toInstant(Double.NaN)).isInstanceOf(FitsException.class);
    }

    @FitsHeader
    record Timed(Optional<TimeFrame> frame, Header others) {}

    @Test
    void aRecordHoldsAFrameAndItsCards(@TempDir Path folder) {
        HeaderCodec<Timed> codec = CodecOf.header(Timed.class);
        Timed timed = new Timed(Optional.of(frame("TIMESYS=TT MJDREF=50814.0")), Header.of(Card.of("OBJECT", "Crab")));
        Fits.write(folder.resolve("a.fits"), codec, timed);
        assertThat(Fits.read(folder.resolve("a.fits"), codec)).isEqualTo(timed);
        assertThat(timed.frame()).contains(frame("MJDREF=50814 TIMESYS=TT"));
        Fits.write(folder.resolve("b.fits"), codec, new Timed(Optional.empty(), Header.EMPTY));
        assertThat(Fits.read(folder.resolve("b.fits"), codec).frame()).isEmpty();
    }

    @Test
    void everyDayOfSixtyYearsComesBackFromItsInstant() {
        TimeFrame frame = frame("TIMESYS=TT MJDREF=40000.25");
        for (double time = 0.625; time < 1.9e9; time += 86_399.25) {
            assertThat(frame.toTime(frame.toInstant(time))).isCloseTo(time, within(1e-6));
        }
    }
}
