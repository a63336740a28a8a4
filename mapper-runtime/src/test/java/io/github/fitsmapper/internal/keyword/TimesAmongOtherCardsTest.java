package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Raw.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times and converted values beside the other cards that speak of them. */
class TimesAmongOtherCardsTest {
    private static final TimeFrame SECONDS_OF_TT = frame(50000, "TT");

    @TempDir
    Path folder;

    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsHeader
    record Start(@Keyword(unit = "s", convert = true) double tstart) {}

    @FitsHeader
    record Peak(@Keyword(unit = "Jy", convert = true) double datamax) {}

    @FitsHeader
    record FirstWavelength(
            @Keyword(unit = "nm", convert = true) double crval2) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsTable
    record TextEvent(@Column(form = "29A") Instant time) {}

    @FitsTable
    record Visit(Instant mjd) {}

    @FitsImage
    record Janskys(
            Header header,
            @Pixels(unit = "Jy", convert = true) float[] pixels) {}

    private static TimeFrame frame(double reference, String scale) {
        return TimeFrame.from(Header.of(Card.of("MJDREF", reference), Card.of("TIMESYS", scale)));
    }

    private static Raw column(String name, double value, String... cards) {
        Stream<String> own = Stream.of("TTYPE1='" + name + "'", "TFORM1='D'");
        return Raw.primary()
                .table(
                        1,
                        hex(value),
                        "",
                        1,
                        Stream.concat(own, Stream.of(cards)).toArray(String[]::new));
    }

    private static <T> Outcome<byte[]> reframed(Raw raw, Class<T> row, TimeFrame frame) {
        Outcome<T> first = Outcome.first(raw, row);
        Outcome<Framed> old = Outcome.read(raw.toBytes(), file -> file.hdu(1).read(CodecOf.header(Framed.class)));
        Framed header = new Framed(frame, old.value().others());
        return Outcome.write(out -> {
                    try (RowWriter<T> rows = out.table(CodecOf.table(row), CodecOf.header(Framed.class), header)) {
                        rows.add(first.value());
                    }
                })
                .after(old)
                .after(first);
    }

    private static <T> T keywords(byte[] bytes, int hdu, Class<T> type) {
        return Outcome.read(bytes, file -> file.hdu(hdu).read(CodecOf.header(type)))
                .value();
    }

    @Test
    void julianDatesInTaiAreNotMergedUnseenWithThoseInUtc() {
        try (FitsFile utc = column("MJD", 60000.5, "TIMESYS='UTC'").open();
                FitsFile tai = column("MJD", 60000.5, "TIMESYS='TAI'").open()) {
            Outcome.refused(
                    "times count in",
                    () -> Tables.written(utc.hdu(1).schema(), utc.hdu(1).header(), Tables.first(tai.hdu(1))));
        }
    }

    @Test
    void aStartThatIsAJulianDateFollowsItsTimesFromTaiToUtc() {
        Raw raw = column("TIME", 60000.5, "TIMESYS='TAI'", "MJDREF=0.0", "TIMEUNIT='d'", "TSTART=60000.5");
        TimeFrame utc = TimeFrame.from(frame(0, "UTC").header().with(Card.of("TIMEUNIT", "d")));
        var copy = reframed(raw, Event.class, utc).value();
        assertThat(keywords(copy, 1, Start.class).tstart()).isCloseTo(60000.5 * 86_400 - 37, within(1e-3));
    }

    @Test
    void aStartInANewUnitLosesTheOldUnitOfItsComment() {
        Raw raw = column("TIME", 100, "MJDREF=50814.0", "TIMESYS='TT'", "TIMEUNIT='d'", "TSTART  = 50.0 / [d] start");
        var copy = reframed(raw, Event.class, SECONDS_OF_TT).value();
        assertThat(keywords(copy, 1, Start.class).tstart()).isEqualTo(864 * 86_400.0);
    }

    @Test
    void theRangeOfConvertedPixelsLosesTheOldUnitOfItsComment() {
        Janskys image = Raw.image(-32, List.of(1), "447a0000", "BUNIT='mJy'", "DATAMAX = 1000.0 / [mJy] peak")
                .read(CodecOf.image(Janskys.class));
        var copy = Outcome.write(out -> out.add(CodecOf.image(Janskys.class), image))
                .value();
        assertThat(keywords(copy, 0, Peak.class).datamax()).isEqualTo(1.0);
    }

    @Test
    void datesLeftBesideJulianDatesInAnotherScaleAreWarnedOf() {
        Raw raw = column("MJD", 60000.5, "TIMESYS='UTC'", "DATE-OBS='2023-02-25T12:00:00'", "MJD-OBS=60000.5");
        reframed(raw, Visit.class, SECONDS_OF_TT).warned("DATE-OBS, MJD-OBS");
    }

    @Test
    void aStartFollowsInstantsThatBecomeTextToAnotherReference() {
        Raw raw = column("TIME", 100, "MJDREF=50814.0", "TIMESYS='UTC'", "TSTART=50.0");
        TimeFrame utc = frame(50000, "UTC");
        var copy = reframed(raw, TextEvent.class, utc).value();
        assertThat(utc.toInstant(keywords(copy, 1, Start.class).tstart())).isEqualTo("1998-01-01T00:00:50Z");
    }

    @Test
    void barycentricTimesDoNotLoseTheirPlaceUnderAnotherReference() {
        Raw raw = column("TIME", 100, "MJDREF=50814.0", "TIMESYS='TDB'", "TREFPOS='BARYCENTER'");
        var copy = reframed(raw, Event.class, frame(50000, "TDB")).value();
        assertThat(Raw.value(copy, 1, "TREFPOS")).isEqualTo("BARYCENTER");
    }

    @Test
    void aReferenceOfZeroDoesNotHideABarycentricOne() {
        Raw raw = column("TIME", 1400, "TIMESYS='TDB'", "TIMEUNIT='d'", "BJDREFI=2457000", "BJDREFF=0.0", "MJDREF=0.0");
        var event = Outcome.first(raw, Event.class).value();
        assertThat(event.time().toString()).startsWith("2018-10-08T11:58:50");
    }

    @Test
    void aDoubletWithinTheSpanIsNotSaidToBeOutsideIt() {
        Raw raw = Raw.primary()
                .table(
                        1,
                        hex(100) + hex(0.5),
                        "",
                        1,
                        Raw.split("TTYPE1='TIME' TFORM1='2D' MJDREF=50000.0 TIMESYS='TT' TSTART=50.0 TSTOP=500.0"));
        List<Event> rows = List.of(new Event(SECONDS_OF_TT.toInstant(200.25)));
        Outcome.edit(folder, raw, editor -> editor.append(1, CodecOf.table(Event.class), rows))
                .quietly();
    }

    @Test
    void aLogarithmOnTheSecondAxisIsNotConvertedAsAWavelength() {
        Raw raw = Raw.ones(
                List.of(1, 1), "DC-FLAG=1 DISPAXIS=2 CTYPE2='LINEAR' CUNIT2='Angstrom' CRVAL2=3.6 CDELT2=1E-4");
        Outcome.refused(
                "logarithmic",
                () -> Outcome.read(raw.toBytes(), file -> file.hdu(0).read(CodecOf.header(FirstWavelength.class))));
    }
}
