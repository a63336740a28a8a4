package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Fixtures.column;
import static io.github.fitsmapper.testing.Fixtures.copiedImage;
import static io.github.fitsmapper.testing.Fixtures.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keywords and durations whose unit a comment, another card or the standard decides. */
class KeywordUnitsTest {
    @FitsHeader
    record ScaledStart(
            @Keyword(name = "DATE-OBS", convert = true) Instant start) {}

    @FitsHeader
    record Elapsed(Duration telapse) {}

    @FitsTable
    record Span(Duration v) {}

    @FitsHeader
    record ElapsedInDays(String timeunit, Duration telapse) {}

    @FitsHeader
    record Wordy(
            @Keyword(unit = "ms", comment = "total exposure time of the frame after the correction for its dead time")
            double exposure) {}

    @FitsHeader
    record OnTime(Duration ontime) {}

    @FitsHeader
    record Millis(@Keyword(unit = "ms") Duration exptime) {}

    @FitsHeader
    record Minutes(@Keyword(unit = "min") Duration xposure) {}

    @FitsHeader
    record Offset(Duration timezero, Header others) {}

    @FitsTable
    record Seconds(double time) {}

    @FitsImage
    record Scaled(
            @Keyword(unit = "arcsec", convert = true) double cdelt1,
            @Pixels float[] data,
            Header others) {}

    @FitsImage
    record Line(
            @Keyword(unit = "GHz", convert = true) double restfrq,
            @Pixels float[] data,
            Header others) {}

    @FitsProduct
    record OffsetFile(Table<Offset, Seconds> table) {}

    @FitsHeader
    record Plate(Duration exposure) {}

    @FitsImage
    record Exposed(Duration exptime, @Pixels float[] data, Header others) {}

    @FitsHeader
    record FramedStart(
            TimeFrame frame, @Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record Start(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record ConvertedStart(
            @Keyword(name = "DATE-OBS", convert = true) Instant start) {}

    @FitsHeader
    record Steps(@Keyword(unit = "arcsec", convert = true) List<Double> cdelt) {}

    @FitsHeader
    record ColumnStep(
            @Keyword(unit = "arcsec", convert = true) double tcdlt1) {}

    @FitsHeader
    record AxisStart(@Keyword(unit = "Angstrom") double crval1) {}

    @FitsHeader
    record ElapsedSeconds(@Keyword(unit = "s") double telapse) {}

    @FitsHeader
    record PixelScale(
            @Keyword(aliases = "PIXSCALE", unit = "arcsec", convert = true)
            double cdelt1) {}

    @FitsImage
    record SolvedLine(
            Wcs wcs,
            @Keyword(unit = "GHz", convert = true) double restfrq,
            @Pixels float[] data) {}

    private static final String[] TT = {"TIMESYS='TT'", "MJDREF=50814.0"};

    private static final Instant LATER = Instant.parse("2020-01-01T00:00:00.123Z");

    private static final String TWO = "4000000000000000";

    private static final Instant NEW_YEAR = Instant.parse("2021-01-01T00:00:00Z");

    private static String[] tt(String... more) {
        return Stream.concat(Stream.of(TT), Stream.of(more)).toArray(String[]::new);
    }

    private static <T> Outcome<T> keywords(Raw raw, int hdu, Class<T> record) {
        return Outcome.read(raw.toBytes(), file -> file.hdu(hdu).read(CodecOf.header(record)));
    }

    private static Raw image(String... cards) {
        return Raw.image(-32, List.of(1), "3f800000", cards);
    }

    private static <T> Outcome<T> primaryKeywords(Class<T> type, String... cards) {
        return Outcome.read(Raw.primary(cards).toBytes(), file -> file.hdu(0).read(CodecOf.header(type)));
    }

    @Test
    void aDateThatSaysItIsUtcIsNotConvertedFromAnotherScale() {
        ScaledStart header = Outcome.read(
                        Raw.primary(tt("DATE-OBS='2020-01-01T00:00:00.123Z'")).toBytes(),
                        file -> file.read(CodecOf.header(ScaledStart.class)))
                .quietly();
        assertThat(header.start()).isEqualTo(LATER);
    }

    @Test
    void aDurationIsInTheUnitOfItsFileOrElseInTimeunit() {
        assertThat(Raw.primary("TIMEUNIT='d'", "TELAPSE=2")
                        .read(CodecOf.header(Elapsed.class))
                        .telapse())
                .hasHours(48);
        assertThat(Outcome.first(Raw.cell("I", "0002", "TIMEUNIT='d'"), Span.class)
                        .warned("TIMEUNIT")
                        .v())
                .hasSeconds(2);
        assertThat(Outcome.first(Raw.cell("I", "05DC", "TUNIT1='ms'"), Span.class)
                        .quietly()
                        .v())
                .hasMillis(1500);
        assertThat(Outcome.first(Raw.cell("I", "0002"), Span.class).quietly().v())
                .hasSeconds(2);
    }

    @Test
    void aDurationOfTheStandardIsWrittenInTimeunit() {
        byte[] file = Outcome.write(
                        out -> out.add(CodecOf.header(ElapsedInDays.class), new ElapsedInDays("d", Duration.ofDays(2))))
                .quietly();
        assertThat(Raw.value(file, 0, "TELAPSE")).isEqualTo("2.0");
    }

    @Test
    void aUnitStaysOnItsCardWhenTheCommentHasNoRoom() {
        assertThat(Raw.cards(Raw.written(out -> out.add(CodecOf.header(Wordy.class), new Wordy(1500))), 0))
                .anyMatch(card -> card.matches("EXPOSURE= +1500.0 / \\[ms]"));
    }

    @Test
    void anExposureWhoseCommentSaysSecondsIsNotReadAsDays() throws IOException {
        byte[] bytes = Files.readAllBytes(Shared.corpus("brampf__fitscore/group2.fits"));
        OnTime read = Outcome.read(bytes, file -> file.hdu(3).read(CodecOf.header(OnTime.class)))
                .warned("TIMEUNIT is d, so check that it is in s");
        assertThat(read.ontime()).isEqualTo(Duration.ofSeconds(251_170));
    }

    @Test
    void timeunitDoesNotOverruleADeclaredUnitInSilence() {
        byte[] bytes = Raw.primary("TIMEUNIT='s'", "EXPTIME=250.0").toBytes();
        Millis read = Outcome.read(bytes, file -> file.hdu(0).read(CodecOf.header(Millis.class)))
                .warned("TIMEUNIT is s, so check that it is in ms");
        assertThat(read.exptime()).isEqualTo(Duration.ofMillis(250));
    }

    @Test
    void aConvertedIncrementStaysInTheUnitOfItsAxis() {
        byte[] file = copiedImage(Scaled.class, "CUNIT1='deg'", "CDELT1  = 0.001 / [deg] Coordinate increment")
                .quietly();
        assertThat(number(file, 0, "CDELT1")).isEqualTo(0.001);
    }

    @Test
    void aConvertedRestFrequencyStaysInHertz() {
        byte[] file = copiedImage(Line.class, "RESTFRQ = 1.42E9 / [Hz] Line rest frequency")
                .quietly();
        assertThat(number(file, 0, "RESTFRQ")).isEqualTo(1.42e9);
    }

    @Test
    void anOffsetThatIsCopiedAsADurationMovesNoTime() {
        Raw raw = column("TIME", 1, "TIMESYS='TT'", "MJDREF=50814.0", "TIMEUNIT='d'", "TIMEZERO=2.0");
        byte[] file = Outcome.copied(raw, OffsetFile.class)
                .warned("card TIMEZERO: it has no unit of its own and TIMEUNIT is d");
        assertThat(number(file, 1, "TIMEZERO")).isEqualTo(2);
    }

    @Test
    void aDurationIsHeldAgainstSecondsWhereThereIsNoTimeunit() {
        byte[] file = Outcome.write(out -> out.add(CodecOf.header(Minutes.class), new Minutes(Duration.ofMinutes(5))))
                .quietly();
        assertThat(number(file, 0, "XPOSURE")).isEqualTo(300);
    }

    @Test
    void aDurationInCapitalSecondsIsRead() {
        assertThat(Outcome.first(column("V", 250, "TUNIT1='S'"), Span.class)
                        .value()
                        .v())
                .isEqualTo(Duration.ofSeconds(250));
    }

    @Test
    void theMinutesOfASurveyPlateAreNotTakenForSecondsInSilence() throws IOException {
        Outcome<Plate> read = Outcome.read(
                Files.readAllBytes(Shared.corpus("dss.14.29.56-62.41.05.fits.gz")),
                file -> file.hdu(0).read(CodecOf.header(Plate.class)));
        read.warned("card EXPOSURE: it was taken to be in s, and its comment says minutes");
    }

    @Test
    void aUnitAtTheEndOfACommentIsNotPassedOver() {
        byte[] bytes = image("EXPTIME = 1500.0 / Exposure time [ms]").toBytes();
        Outcome.read(bytes, file -> file.read(CodecOf.image(Exposed.class)))
                .warned("it was taken to be in s, and its comment says ms");
    }

    @Test
    void aDateIsNotWrittenAsUtcUnderAnotherScaleInSilence() {
        TimeFrame frame = TimeFrame.from(Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0)));
        Outcome.write(out -> out.add(CodecOf.header(FramedStart.class), new FramedStart(frame, NEW_YEAR)))
                .warned("it is written in UTC, and other readers take it to be in TT");
    }

    @Test
    void aListOfIncrementsIsInTheUnitsOfItsAxes() {
        Raw raw = image("CTYPE1='RA---TAN'", "CUNIT1='deg'", "CDELT1=0.5");
        assertThat(keywords(raw, 0, Steps.class).value().cdelt()).containsExactly(1800.0);
    }

    @Test
    void theIncrementOfAColumnIsInItsOwnUnit() {
        Raw raw = Raw.cell("D", TWO, "TCTYP1='RA---TAN'", "TCUNI1='deg'", "TCDLT1=0.5");
        assertThat(keywords(raw, 1, ColumnStep.class).value().tcdlt1()).isEqualTo(1800.0);
    }

    @Test
    void aDurationIsInTheUnitThatOverridesTimeunit() {
        Span read = Outcome.first(Raw.cell("D", TWO, "TCUNI1='d'"), Span.class).quietly();
        assertThat(read.v()).isEqualTo(Duration.ofDays(2));
    }

    @Test
    void aTimeOfDayThatSaysItIsUtcIsNotConverted() {
        Raw raw = Raw.primary("TIMESYS='TAI'", "DATE-OBS='2020-01-02'", "TIME-OBS='13:45:00Z'");
        assertThat(keywords(raw, 0, ConvertedStart.class).value().start()).isEqualTo("2020-01-02T13:45:00Z");
    }

    @Test
    void aDateThatSaysItIsUtcIsReadWithNoWarningOfTheScale() {
        Raw raw = Raw.primary("TIMESYS='TAI'", "DATE-OBS='2020-01-02T13:45:00Z'");
        assertThat(keywords(raw, 0, Start.class).warnings()).noneMatch(warning -> warning.contains("time scale"));
    }

    @Test
    void aDeclaredUnitIsHeldAgainstTheUnitOfTheAxis() {
        primaryKeywords(AxisStart.class, "CTYPE1='WAVE'", "CUNIT1='nm'", "CRVAL1=500.0")
                .warned("card CRVAL1: the standard has it in nm");
    }

    @Test
    void aDeclaredUnitIsHeldAgainstTimeunit() {
        primaryKeywords(ElapsedSeconds.class, "TIMEUNIT='d'", "TELAPSE=2.0")
                .warned("card TELAPSE: the standard has it in d");
    }

    @Test
    void aConvertedKeywordAgreesWithTheWcsThatItWasReadBeside() {
        SolvedLine line = Raw.image(-32, List.of(1), "3f800000", "CTYPE1='FREQ'", "RESTFRQ=1.42E9")
                .read(CodecOf.image(SolvedLine.class));
        byte[] copy = Outcome.write(out -> out.add(CodecOf.image(SolvedLine.class), line))
                .value();
        assertThat(number(copy, 0, "RESTFRQ")).isEqualTo(1.42e9);
    }

    @Test
    void anAliasDoesNotTakeTheUnitOfTheKeywordThatItStandsFor() {
        PixelScale read = primaryKeywords(PixelScale.class, "CTYPE1='RA---TAN'", "CUNIT1='deg'", "PIXSCALE=0.25")
                .warned("card PIXSCALE: it has no unit, so its values are taken to be in arcsec");
        assertThat(read.cdelt1()).isEqualTo(0.25);
    }

    @Test
    void eachIncrementOfAListIsInTheUnitOfItsAxis() {
        assertThat(primaryKeywords(Steps.class, "CTYPE1='RA---TAN'", "CUNIT1='deg'", "CDELT1=0.001")
                        .value()
                        .cdelt()
                        .get(0))
                .isCloseTo(3.6, within(1e-12));
    }
}
