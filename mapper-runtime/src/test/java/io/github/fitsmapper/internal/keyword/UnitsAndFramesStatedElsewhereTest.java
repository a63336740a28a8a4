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
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A unit or a frame counts wherever a file states it. */
class UnitsAndFramesStatedElsewhereTest {
    private static final String EARLIER = "TIMESYS='TT' MJDREF=50814.0";
    private static final String LATER = "TIMESYS='TT' MJDREF=51910.0";
    private static final Instant NEW_YEAR = Instant.parse("2020-01-01T00:00:00Z");

    @FitsHeader
    record Velocity(@Keyword(unit = "km/s", convert = true) double crval1) {}

    @FitsHeader
    record SiVelocity(@Keyword(unit = "m/s", convert = true) double crval1) {}

    @FitsHeader
    record PlainVelocity(@Keyword(unit = "m/s") double crval1) {}

    @FitsImage
    record Spectrum(
            @Keyword(unit = "km/s", convert = true) double crval1,
            Header others,
            @Pixels int[] pixels) {}

    @FitsHeader
    record Dated(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record Limit(@Keyword(unit = "keV", convert = true) double tlmax1) {}

    @FitsHeader
    record PlainLimit(@Keyword(unit = "keV") double tlmax1) {}

    @FitsHeader
    record Alternate(@Keyword(unit = "nm", convert = true) double crval1a) {}

    @FitsHeader
    record Framed(TimeFrame frame) {}

    @FitsImage
    record Peak(
            @Keyword(unit = "mJy", convert = true) double datamax,
            @Pixels(unit = "Jy") float[] pixels) {}

    @FitsTable
    record Energy(@Column(unit = "eV") double v) {}

    @FitsTable
    record Span(Duration v) {}

    @FitsTable
    record Event(Instant time, TableRow others) {}

    @FitsProduct
    record Events(Table<Framed, Event> table) {}

    @FitsProduct
    record Limited(Table<Limit, Energy> table) {}

    @TempDir
    Path folder;

    private static <T> Outcome<T> header(Raw raw, int hdu, Class<T> record) {
        return Outcome.read(raw.toBytes(), file -> file.hdu(hdu).read(CodecOf.header(record)));
    }

    private static double number(byte[] file, int hdu, String keyword) {
        return Double.parseDouble(Raw.value(file, hdu, keyword));
    }

    /** Astropy leaves the old comment when a program gives an axis another unit. */
    private static Raw inKilometres() {
        return Raw.image(
                32,
                List.of(1),
                "00000001",
                "CTYPE1='VRAD'",
                "CRPIX1=1.0",
                "CDELT1=1.0",
                "CUNIT1='km/s'",
                "CRVAL1  = 250.0 / [m s-1] Coordinate value at reference point");
    }

    private static Raw events(String second, String frame) {
        return Raw.primary()
                .table(
                        1,
                        hex(1e8, 1e8 + 10),
                        "",
                        2,
                        Raw.split("TTYPE1='TIME' TFORM1='D' TUNIT1='s' TTYPE2='" + second + "' TFORM2='D' " + frame));
    }

    private static Raw column(String name, double value, String cards) {
        return Raw.primary().table(1, hex(value), "", 1, Raw.split("TFORM1='D' TTYPE1='" + name + "' " + cards));
    }

    private static Raw dates(String name, String text, String cards) {
        return Raw.primary().table(1, Raw.hex(text), "", 1, Raw.split("TFORM1='19A' TTYPE1='" + name + "' " + cards));
    }

    private static Outcome<Instant> instant(Raw raw) {
        return Outcome.read(
                raw.toBytes(),
                file -> file.hdu(1)
                        .values(
                                file.hdu(1)
                                        .header()
                                        .card("TTYPE1")
                                        .orElseThrow()
                                        .text(),
                                Instant[].class)[0]);
    }

    private static Raw electronvolts() {
        return Raw.cell("D", hex(1), "TUNIT1='eV'", "TLMAX1=12000.0");
    }

    private Outcome<byte[]> appendedEvents(Raw table, Raw more) {
        Event event = Outcome.first(more, Event.class).quietly();
        return Outcome.edit(folder, table, editor -> editor.append(CodecOf.table(Event.class), List.of(event)));
    }

    private Outcome<byte[]> appendedRows(Raw table, Raw more) {
        TableRow row = Tables.first(more.toBytes());
        return Outcome.edit(
                folder, table, editor -> editor.append(1, editor.file().hdu(1).schema(), List.of(row)));
    }

    @Test
    void cunitBeatsAStaleComment() {
        assertThat(header(inKilometres(), 0, Velocity.class).warned("CUNIT1").crval1())
                .isEqualTo(250);
    }

    @Test
    void cunitBeatsAStaleCommentThatHasTheDeclaredUnit() {
        Raw raw = Raw.primary("CUNIT1='km/s'", "CRVAL1  = 250.0 / [m/s] Coordinate value at reference point");
        assertThat(header(raw, 0, SiVelocity.class).warned("CUNIT1").crval1()).isEqualTo(250_000);
    }

    @Test
    void aStaleCommentDoesNotHideThatCunitIsNotTheDeclaredUnit() {
        assertThat(header(inKilometres(), 0, PlainVelocity.class).warned("km/s").crval1())
                .isEqualTo(250);
    }

    @Test
    void anUpdateIsInCunitWhateverTheOldCommentSays() {
        byte[] file = Outcome.edit(
                        folder,
                        inKilometres(),
                        editor -> editor.update(0, CodecOf.header(Velocity.class), new Velocity(300)))
                .value();
        assertThat(number(file, 0, "CRVAL1")).isEqualTo(300);
    }

    @Test
    void aChangedCopyIsInCunitWhateverTheOldCommentSays() {
        Spectrum old = inKilometres().read(CodecOf.image(Spectrum.class));
        byte[] file = Outcome.write(
                        out -> out.add(CodecOf.image(Spectrum.class), new Spectrum(300, old.others(), old.pixels())))
                .value();
        assertThat(number(file, 0, "CRVAL1")).isEqualTo(300);
    }

    @Test
    void anEndTimeThatIsAppendedFromAnotherReferenceIsWarnedOf() {
        appendedEvents(events("ENDTIME", EARLIER), events("ENDTIME", LATER)).warned("column ENDTIME");
    }

    @Test
    void aSecondTimeThatIsMergedFromAnotherReferenceIsWarnedOf() {
        Event more = Outcome.first(events("BARYTIME", LATER), Event.class).quietly();
        Outcome.copied(
                        events("BARYTIME", EARLIER),
                        Events.class,
                        old -> new Events(new Table<>(
                                old.table().header(), List.of(old.table().rows().get(0), more))))
                .warned("column BARYTIME");
    }

    @Test
    void rowsWhoseTimeHasALongerNameAreWarnedOfUnderAnotherReference() {
        appendedRows(column("EVENT_TIME", 1e8, EARLIER), column("EVENT_TIME", 1e8, LATER))
                .warned("column EVENT_TIME");
    }

    @Test
    void lengthsThatAreAppendedFromAnotherTimeunitAreWarnedOf() {
        appendedEvents(events("TIMEDEL", EARLIER + " TIMEUNIT='s'"), events("TIMEDEL", EARLIER + " TIMEUNIT='d'"))
                .warned("column TIMEDEL");
    }

    @Test
    void datesThatAreAppendedFromAnotherScaleAreWarnedOf() {
        String date = "2020-01-01T00:00:00";
        appendedRows(dates("DATE-OBS", date, "TIMESYS='UTC'"), dates("DATE-OBS", date, "TIMESYS='TT'"))
                .warned("column DATE-OBS");
    }

    @Test
    void barycentricInstantsThatJoinLocalOnesWithTheirRowsAreWarnedOf() {
        appendedEvents(events("PHA", EARLIER + " TIMEREF='LOCAL'"), events("PHA", EARLIER + " TIMEREF='SOLARSYSTEM'"))
                .warned("travel of light");
    }

    @Test
    void aLimitIsWrittenInTheUnitOfItsColumn() {
        byte[] file = Outcome.write(out -> out.add(
                        CodecOf.product(Limited.class),
                        new Limited(new Table<>(new Limit(15), List.of(new Energy(6400))))))
                .quietly();
        assertThat(number(file, 1, "TLMAX1")).isEqualTo(15_000);
    }

    @Test
    void aLimitIsReadFromTheUnitOfItsColumn() {
        assertThat(header(electronvolts(), 1, Limit.class).quietly().tlmax1()).isEqualTo(12);
    }

    @Test
    void aLimitIsUpdatedInTheUnitOfItsColumn() {
        byte[] file = Outcome.edit(
                        folder, electronvolts(), editor -> editor.update(1, CodecOf.header(Limit.class), new Limit(15)))
                .quietly();
        assertThat(number(file, 1, "TLMAX1")).isEqualTo(15_000);
    }

    @Test
    void theDeclaredUnitOfALimitIsHeldAgainstItsColumn() {
        header(electronvolts(), 1, PlainLimit.class).warned("the standard has it in eV");
    }

    @Test
    void theGreatestPixelIsWrittenInBunit() {
        byte[] file = Outcome.write(out -> out.add(CodecOf.image(Peak.class), new Peak(2000, new float[] {2})))
                .quietly();
        assertThat(number(file, 0, "DATAMAX")).isEqualTo(2);
    }

    @Test
    void midnightIsNotTakenInSilenceBesideAnMjdThatHasTheTime() {
        header(Raw.primary("DATE-OBS='1999-05-04'", "MJD-OBS=51302.75"), 0, Dated.class)
                .warned("MJD-OBS");
    }

    @Test
    void ticksAreNotTakenForTheUnitOfTcuniInSilence() {
        Outcome.first(Raw.cell("J", "000005dc", "TCTYP1='TIME'", "TCUNI1='s'", "TCDLT1=0.001"), Span.class)
                .warned("TCDLT1");
    }

    @Test
    void aSmallMjdBesideAReferenceIsWarnedOf() {
        instant(column("MJD", 1.5, "MJDREF=58000.0 TIMEUNIT='d'")).warned("may not count from");
    }

    @Test
    void aSmallMjdBesideAnOffsetIsWarnedOf() {
        instant(column("TIME", 1.5, "TUNIT1='MJD' TIMEZERO=58000.0 TIMEUNIT='d'"))
                .warned("may not count from");
    }

    @Test
    void daysSince2000AreNotReadAsAnMjdInSilence() {
        instant(column("MJD2000", 7305, "TUNIT1='d'")).warned("may not count from");
    }

    @Test
    void aScaleBeforeAJulianDateNeedsNoSeparator() {
        assertThat(instant(column("TAIMJD", 58849, "TUNIT1='d'")).quietly()).isEqualTo(NEW_YEAR.minusSeconds(37));
    }

    @Test
    void theScaleOfAJulianDateMayStandInBrackets() {
        assertThat(instant(column("MJD[TAI]", 58849, "TUNIT1='d'")).quietly()).isEqualTo(NEW_YEAR.minusSeconds(37));
    }

    @Test
    void datesThatAreNamedForAnotherScaleAreNotTakenAsUtcInSilence() {
        instant(dates("DATE_TAI", "2020-01-01T00:00:37", "EXTNAME='LOG'")).warned("takes the text as UTC");
    }

    @Test
    void dcFlagDoesNotMakeAnAlternateDescriptionLogarithmic() {
        Raw raw = Raw.primary("DC-FLAG=1", "CRVAL1=3.5", "CTYPE1A='WAVE-LOG'", "CUNIT1A='Angstrom'", "CRVAL1A=3162.0");
        assertThat(header(raw, 0, Alternate.class).quietly().crval1a()).isCloseTo(316.2, within(1e-9));
    }
}
