package io.github.fitsmapper;

import static io.github.fitsmapper.testing.Outcome.rightOrSaid;
import static org.assertj.core.api.Assertions.assertThat;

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
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keywords whose unit other cards decide, and the cards that count from the same time as a column. */
class UnitsOfKeywordsAndTimesTest {
    @TempDir
    Path folder;

    @FitsHeader
    record OnTime(Duration ontime) {}

    @FitsHeader
    record Elapsed(Duration telapse) {}

    @FitsHeader
    record Millis(@Keyword(unit = "ms") Duration exptime) {}

    @FitsHeader
    record Minutes(@Keyword(unit = "min") Duration xposure) {}

    @FitsHeader
    record Offset(Duration timezero, Header others) {}

    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsHeader
    record Step(@Keyword(unit = "arcsec", convert = true) double cdelt1) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsTable
    record Seconds(double time) {}

    @FitsTable
    record Span(Duration v) {}

    @FitsTable
    record Dated(@Column(unit = "d") Instant mjd) {}

    @FitsTable
    record FirstColumn(@Column(index = 1) Instant at) {}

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

    @FitsImage
    record Flux(@Pixels(unit = "mJy", convert = true) float[] data, Header others) {}

    @FitsProduct
    record OffsetFile(Table<Offset, Seconds> table) {}

    @FitsProduct
    record FramedFile(Table<Framed, Event> table) {}

    @FitsProduct
    record DatedFile(Table<Header, Dated> table) {}

    private static Raw column(String name, double value, String... cards) {
        return Raw.primary()
                .table(
                        1,
                        HexFormat.of().toHexDigits(Double.doubleToLongBits(value)),
                        "",
                        1,
                        Stream.concat(Stream.of("TTYPE1='" + name + "'", "TFORM1='D'"), Stream.of(cards))
                                .toArray(String[]::new));
    }

    private static <T> Outcome<byte[]> copied(Raw raw, Class<T> product) {
        return Outcome.write(out -> out.add(CodecOf.product(product), raw.read(CodecOf.product(product))));
    }

    private static <T> Outcome<byte[]> copiedImage(Class<T> image, String... cards) {
        T value = Raw.image(-32, List.of(1), "3f800000", cards).read(CodecOf.image(image));
        return Outcome.write(out -> out.add(CodecOf.image(image), value));
    }

    private static double number(byte[] file, int hdu, String keyword) {
        return Double.parseDouble(Raw.value(file, hdu, keyword));
    }

    private Outcome<byte[]> edited(Raw raw, Consumer<FitsEditor> change) {
        try {
            Path path = Files.write(folder.resolve("a.fits"), raw.toBytes());
            try (FitsEditor editor = FitsEditor.open(path)) {
                change.accept(editor);
                editor.commit();
                return new Outcome<>(Files.readAllBytes(path), editor.warnings());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void anExposureWhoseCommentSaysSecondsIsNotReadAsDays() throws IOException {
        byte[] bytes = Files.readAllBytes(Shared.corpus("brampf__fitscore/group2.fits"));
        rightOrSaid(
                () -> Outcome.read(bytes, file -> file.hdu(3).read(CodecOf.header(OnTime.class))),
                read -> assertThat(read.ontime()).isEqualTo(Duration.ofSeconds(251_170)));
    }

    @Test
    void timeunitDoesNotOverruleADeclaredUnitInSilence() {
        byte[] bytes = Raw.primary("TIMEUNIT='s'", "EXPTIME=250.0").toBytes();
        rightOrSaid(
                () -> Outcome.read(bytes, file -> file.hdu(0).read(CodecOf.header(Millis.class))),
                read -> assertThat(read.exptime()).isEqualTo(Duration.ofMillis(250)));
    }

    @Test
    void aConvertedIncrementStaysInTheUnitOfItsAxis() {
        rightOrSaid(
                () -> copiedImage(Scaled.class, "CUNIT1='deg'", "CDELT1  = 0.001 / [deg] Coordinate increment"),
                file -> assertThat(number(file, 0, "CDELT1")).isEqualTo(0.001));
    }

    @Test
    void anUpdatedIncrementStaysInTheUnitOfItsAxis() {
        rightOrSaid(
                () -> edited(
                        Raw.primary("CUNIT1='deg'", "CDELT1=0.001"),
                        editor -> editor.update(0, CodecOf.header(Step.class), new Step(7.2))),
                file -> assertThat(number(file, 0, "CDELT1")).isEqualTo(0.002));
    }

    @Test
    void aConvertedRestFrequencyStaysInHertz() {
        rightOrSaid(
                () -> copiedImage(Line.class, "RESTFRQ = 1.42E9 / [Hz] Line rest frequency"),
                file -> assertThat(number(file, 0, "RESTFRQ")).isEqualTo(1.42e9));
    }

    @Test
    void anOffsetThatIsCopiedAsADurationMovesNoTime() {
        Raw raw = column("TIME", 1, "TIMESYS='TT'", "MJDREF=50814.0", "TIMEUNIT='d'", "TIMEZERO=2.0");
        rightOrSaid(
                () -> copied(raw, OffsetFile.class),
                file -> assertThat(number(file, 1, "TIMEZERO")).isEqualTo(2));
    }

    @Test
    void aDurationIsHeldAgainstSecondsWhereThereIsNoTimeunit() {
        rightOrSaid(
                () -> Outcome.write(out -> out.add(CodecOf.header(Minutes.class), new Minutes(Duration.ofMinutes(5)))),
                file -> assertThat(number(file, 0, "XPOSURE")).isEqualTo(300));
    }

    @Test
    void anUpdatedDurationIsHeldAgainstTimeunit() {
        rightOrSaid(
                () -> edited(
                        Raw.primary("TIMEUNIT='d'"),
                        editor -> editor.update(0, CodecOf.header(Elapsed.class), new Elapsed(Duration.ofDays(2)))),
                file -> assertThat(number(file, 0, "TELAPSE")).isEqualTo(2));
    }

    @ParameterizedTest
    @CsvSource({"TSTART", "TLMIN1"})
    void cardsThatCountFromAReferenceFollowTheirTimesToAnother(String keyword) {
        Table<Framed, Event> table = column("TIME", 86_400, "TIMESYS='TT'", "MJDREF=50814.0", keyword + "=86000.0")
                .read(CodecOf.product(FramedFile.class))
                .table();
        Framed later = new Framed(
                TimeFrame.from(Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50815.0))),
                table.header().others());
        rightOrSaid(
                () -> Outcome.write(out -> {
                    try (RowWriter<Event> rows =
                            out.table(CodecOf.table(Event.class), CodecOf.header(Framed.class), later)) {
                        table.rows().forEach(rows::add);
                    }
                }),
                file -> assertThat(number(file, 1, keyword)).isEqualTo(-400));
    }

    @Test
    void theLimitsOfJulianDatesAreInDaysAlready() {
        assertThat(number(
                        copied(column("MJD", 55000.5, "TLMIN1=55000.0"), DatedFile.class)
                                .value(),
                        1,
                        "TLMIN1"))
                .isEqualTo(55000);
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
        rightOrSaid(
                () -> Outcome.first(column(name, value, "TUNIT1='" + unit + "'"), FirstColumn.class),
                row -> assertThat(row.at()).isEqualTo(right));
    }

    @ParameterizedTest
    @CsvSource({"OBSMJD", "MJDOBS"})
    void aJulianDateWithNoSeparatorInItsNameDoesNotCountFromTheReference(String name) {
        rightOrSaid(
                () -> Outcome.first(column(name, 59000, "TUNIT1='d'", "MJDREF=51544.0"), FirstColumn.class),
                row -> assertThat(row.at()).isEqualTo("2020-05-31T00:00:00Z"));
    }

    @Test
    void aDurationInCapitalSecondsIsRead() {
        assertThat(Outcome.first(column("V", 250, "TUNIT1='S'"), Span.class)
                        .value()
                        .v())
                .isEqualTo(Duration.ofSeconds(250));
    }

    @Test
    void theRangeOfConvertedPixelsIsConvertedWithThem() {
        rightOrSaid(
                () -> copiedImage(Flux.class, "BUNIT='Jy'", "DATAMAX=1.0"),
                file -> assertThat(Raw.value(file, 0, "DATAMAX")).isEqualTo("1000.0"));
    }
}
