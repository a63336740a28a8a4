package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Raw.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.TimeFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The place of a time and the unit that the standard gives count in every spelling. */
class PlacesAndStandardUnitsTest {
    private static final String FRAME = "TIMESYS='TT' MJDREF=50814.0";
    private static final String OTHER = "TIMESYS='TT' MJDREF=51910.0";

    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsTable
    record Event(Instant time, TableRow others) {}

    @FitsProduct
    record Events(Table<Framed, Event> table) {}

    @FitsHeader
    record Step(@Keyword(unit = "arcsec", convert = true) double cdelt1) {}

    @FitsHeader
    record Wavelength(@Keyword(unit = "nm", convert = true) double crval1) {}

    @FitsHeader
    record Start(@Keyword(unit = "s", convert = true) double tstart) {}

    @FitsHeader
    record Limits(@Keyword(unit = "keV", convert = true) double tlmin1, Header others) {}

    @FitsTable
    record Energy(@Column(unit = "keV", convert = true) double v) {}

    @FitsProduct
    record Limited(Table<Limits, Energy> table) {}

    @FitsTable
    record Seconds(
            @Column(name = "EPOCH", aliases = "TIME", unit = "s")
            double time) {}

    @FitsTable
    record Julian(Instant jd) {}

    @FitsTable
    record Modified(Instant mjd) {}

    @TempDir
    Path folder;

    private static <T> Outcome<T> header(Raw raw, Class<T> record) {
        return Outcome.read(raw.toBytes(), file -> file.hdu(0).read(CodecOf.header(record)));
    }

    private static Raw column(String name, double value, String cards) {
        return Raw.primary().table(1, hex(value), "", 1, Raw.split("TFORM1='D' TTYPE1='" + name + "' " + cards));
    }

    private static Raw events(String cards) {
        return Raw.primary()
                .table(1, hex(1e8, 7), "", 2, Raw.split("TTYPE1='TIME' TFORM1='D' TTYPE2='PHA' TFORM2='D' " + cards));
    }

    private static Outcome<byte[]> reframed(String own, String other) {
        TimeFrame frame = Outcome.product(events(other).toBytes(), Events.class)
                .table()
                .header()
                .frame();
        return Outcome.copied(
                events(own),
                Events.class,
                old -> new Events(new Table<>(
                        new Framed(frame, old.table().header().others()),
                        old.table().rows())));
    }

    private Outcome<byte[]> appended(Raw table, Raw more) {
        Event event = Outcome.first(more, Event.class).quietly();
        return Outcome.edit(folder, table, editor -> editor.append(CodecOf.table(Event.class), List.of(event)));
    }

    @Test
    void barycentricTimesAreNotSaidToBeTopocentricInTheOtherKeyword() {
        reframed(FRAME + " TIMEREF='SOLARSYSTEM'", OTHER + " TREFPOS='TOPOCENTER'")
                .warned("were measured at");
    }

    @Test
    void timesWithNoPlaceAreNotSaidToBeBarycentricByAnotherFrame() {
        reframed(FRAME, OTHER + " TIMEREF='SOLARSYSTEM'").warned("were measured at");
    }

    @Test
    void anEphemerisInTheNewFrameDoesNotCostTheTimesTheirPlace() {
        byte[] file = reframed(FRAME + " TIMEREF='SOLARSYSTEM'", OTHER + " PLEPHEM='DE405'")
                .quietly();
        assertThat(Raw.cards(file, 1)).anyMatch(card -> card.contains("SOLARSYSTEM"));
    }

    @Test
    void barycentricInstantsThatJoinATableWithNoPlaceAreWarnedOf() {
        appended(events(FRAME), events("TIMESYS='TDB' MJDREF=50814.0 TREFPOS='BARYCENTER'"))
                .warned("travel of light");
    }

    @Test
    void instantsWithNoPlaceThatJoinBarycentricOnesAreWarnedOf() {
        appended(events("TIMESYS='TDB' MJDREF=50814.0 TREFPOS='BARYCENTER'"), events(FRAME))
                .warned("travel of light");
    }

    @Test
    void barycentricNumbersThatJoinATableWithNoPlaceAreWarnedOf() {
        TableRow row = Tables.first(events(FRAME + " TIMEREF='SOLARSYSTEM'").toBytes());
        Outcome.edit(
                        folder,
                        events(FRAME),
                        editor -> editor.append(1, editor.file().hdu(1).schema(), List.of(row)))
                .warned("travel of light");
    }

    @Test
    void thePlaceOfAColumnCountsForItsInstants() {
        appended(events(FRAME + " TREFPOS='TOPOCENTER'"), events(FRAME + " TREFPOS='TOPOCENTER' TRPOS1='BARYCENTER'"))
                .warned("travel of light");
    }

    @Test
    void anIncrementPerPixelIsInCunit() {
        Raw raw = Raw.primary("CTYPE1='RA---TAN'", "CUNIT1='deg'", "CDELT1  = 0.5 / [deg/pix] scale");
        assertThat(header(raw, Step.class).value().cdelt1()).isCloseTo(1800, within(1e-9));
    }

    @Test
    void aCommentThatIsNoUnitDoesNotHideCunit() {
        Raw raw = Raw.primary("CTYPE1='RA---TAN'", "CUNIT1='deg'", "CDELT1  = 0.5 / [deg.] scale");
        assertThat(header(raw, Step.class).value().cdelt1()).isCloseTo(1800, within(1e-9));
    }

    @Test
    void aCommentDoesNotMakeALogarithmAWavelength() {
        Raw raw = Raw.primary(
                "DC-FLAG=1", "CUNIT1='Angstrom'", "CRVAL1  = 3.58 / [Angstrom] Coordinate value at reference point");
        Outcome.refused("logarithmic", () -> header(raw, Wavelength.class));
    }

    @Test
    void timeunitBeatsAStaleComment() {
        Outcome<Start> read = header(Raw.primary("TIMEUNIT='d'", "TSTART  = 1.5 / [s] start"), Start.class);
        assertThat(read.warned("TIMEUNIT").tstart()).isEqualTo(129_600);
    }

    @Test
    void aLimitOfZeroThatConvertsIsCopiedWithItsColumn() {
        byte[] file = Outcome.copied(Raw.cell("D", hex(6400), "TUNIT1='eV'", "TLMIN1=0.0"), Limited.class)
                .quietly();
        assertThat(Double.parseDouble(Raw.value(file, 1, "TLMIN1"))).isZero();
    }

    @Test
    void secondsAreNotAppendedToDaysThatTctypCallsTimes() {
        Outcome.refused(
                "its unit is d",
                () -> Outcome.edit(
                        folder,
                        column("EPOCH", 1.5, FRAME + " TCTYP1='TT' TCUNI1='d'"),
                        editor -> editor.append(CodecOf.table(Seconds.class), List.of(new Seconds(86_400)))));
    }

    @Test
    void aStepOfOneDoesNotHideTheUnitOfTimes() {
        Outcome.first(column("TIME", 1.5, FRAME + " TCTYP1='TT' TCUNI1='d' TCDLT1=1.0"), Seconds.class)
                .warned("its unit is d");
    }

    @Test
    void aJulianDateWithItsDayInTzeroKeepsItsMicroseconds() {
        Instant read = Outcome.first(column("JD", 0.123456789, "TZERO1=2458849.5"), Julian.class)
                .quietly()
                .jd();
        assertThat(read).isCloseTo(Instant.parse("2020-01-01T02:57:46.666569600Z"), within(1, ChronoUnit.MICROS));
    }

    @Test
    void aJulianDateInAnAsciiTableSaysThatItLosesDigits() {
        Raw raw = Raw.primary().ascii(1, "2458849.623456789000", 1, "TTYPE1='JD'", "TFORM1='F20.12'", "TBCOL1=1");
        assertThat(Outcome.first(raw, Julian.class)
                        .warned("more digits than a double")
                        .jd())
                .isCloseTo(Instant.parse("2020-01-01T02:57:46.666569600Z"), within(40, ChronoUnit.MICROS));
    }

    @Test
    void anOffsetThatJulianDatesIgnoreIsWarnedOf() {
        Outcome.first(column("MJD", 58849, "TUNIT1='d' TIMEOFFS=3.5"), Modified.class)
                .warned("TIMEOFFS");
    }

    @Test
    void theStartOfAFermiBurstIsReadInTimeunit() throws IOException {
        byte[] bytes = Files.readAllBytes(Shared.corpus("sunpy__sunpy/gbm.fits"));
        Start start = Outcome.read(bytes, file -> file.hdu(0).read(CodecOf.header(Start.class)))
                .value();
        assertThat(start.tstart()).isEqualTo(Double.parseDouble(Raw.value(bytes, 0, "TSTART")));
    }

    @Test
    void electronvoltsInCapitalsAreConverted() {
        assertThat(Outcome.first(Raw.cell("D", hex(6400), "TUNIT1='EV'"), Energy.class)
                        .value()
                        .v())
                .isEqualTo(6.4);
    }
}
