package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Units and time frames where they meet copies, edits and inheritance. */
class ConversionsInCopiesAndEditsTest {
    private static final String[] TT = {"TIMESYS='TT'", "MJDREF=50814.0"};
    private static final String ONE = "3ff0000000000000";
    private static final String DAY = "40f5180000000000";
    private static final Instant ZERO = Instant.parse("1997-12-31T23:58:56.816Z");
    private static final Instant LATER = Instant.parse("2020-01-01T00:00:00.123Z");

    @TempDir
    Path folder;

    @FitsTable
    record When(Instant v) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsTable
    record FirstColumn(@Column(index = 1) Instant at) {}

    @FitsTable
    record InScale(@Column(convert = true) Instant v) {}

    @FitsTable
    record InDays(@Column(unit = "d") Instant v) {}

    @FitsTable
    record Kev(@Column(unit = "keV", convert = true) double v) {}

    @FitsTable(sortedBy = "V")
    record SortedKev(@Column(unit = "keV", convert = true) float v) {}

    @FitsTable
    record PlainKev(@Column(unit = "keV") double v) {}

    @FitsHeader
    record Limit(double tlmax1, Header others) {}

    @FitsHeader
    record ScaledStart(
            @Keyword(name = "DATE-OBS", convert = true) Instant start) {}

    @FitsHeader
    record Exposure(@Keyword(unit = "ks", convert = true) double exptime) {}

    @FitsImage
    record Flux(@Pixels(unit = "mJy", convert = true) float[][] data, Header others) {}

    @FitsImage
    record Plain(@Pixels float[][] data, Header others) {}

    @FitsProduct
    record WhenFile(Table<Header, When> table) {}

    @FitsProduct
    record InScaleFile(Table<Header, InScale> table) {}

    @FitsProduct
    record InDaysFile(Table<Header, InDays> table) {}

    @FitsProduct
    record KevFile(Table<Header, Kev> table) {}

    @FitsProduct
    record LimitFile(Table<Limit, Kev> table) {}

    private static String[] tt(String... more) {
        return Stream.concat(Stream.of(TT), Stream.of(more)).toArray(String[]::new);
    }

    private static Raw inheriting(String[] primary, String... own) {
        return Raw.primary(primary)
                .table(
                        1,
                        ONE,
                        "",
                        1,
                        Stream.concat(Stream.of("TTYPE1='V'", "TFORM1='D'", "INHERIT=T"), Stream.of(own))
                                .toArray(String[]::new));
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

    private static <T> Outcome<byte[]> written(Class<T> type, Header cards, T row) {
        return Outcome.write(out -> {
            try (RowWriter<T> rows = out.table(CodecOf.table(type), cards)) {
                rows.add(row);
            }
        });
    }

    private static <T> T product(Raw raw, Class<T> type) {
        return raw.read(CodecOf.product(type));
    }

    private static <T> Outcome<byte[]> copied(Raw raw, Class<T> type) {
        return Outcome.write(out -> out.add(CodecOf.product(type), product(raw, type)));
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
    void aCopyDoesNotInheritAnOffsetThatItsSourceLacked() {
        try (FitsFile file = inheriting(TT).open()) {
            Hdu hdu = file.hdu(1);
            Outcome.rightOrSaid(
                    () -> Outcome.write(out -> {
                        out.add(file.hdu(0).header().with(Card.of("TIMEZERO", 100.0)));
                        try (RowWriter<TableRow> rows = out.table(hdu.schema(), hdu.header())) {
                            hdu.rows(hdu.schema()).forEach(rows::add);
                        }
                    }),
                    copy -> assertThat(row(copy, When.class, 0).v()).isEqualTo(ZERO.plusSeconds(1)));
        }
    }

    @Test
    void carriedTimesAreNotAppendedUnderAnotherReference() {
        Raw other = Raw.primary()
                .table(1, ONE, "", 1, "TTYPE1='TIME'", "TFORM1='D'", "TUNIT1='s'", "TIMESYS='TT'", "MJDREF=51910.0");
        List<TableRow> rows = Outcome.read(
                        other.toBytes(),
                        file -> file.hdu(1).rows(file.hdu(1).schema()).toList())
                .value();
        Raw events = Raw.primary().table(1, ONE, "", 1, tt("TTYPE1='TIME'", "TFORM1='D'", "TUNIT1='s'"));
        Outcome.rightOrSaid(
                () -> edited(
                        events, editor -> editor.append(1, editor.file().hdu(1).schema(), rows)),
                file -> assertThat(row(file, Event.class, 1)).isEqualTo(other.first(CodecOf.table(Event.class))));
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
        assertThat(row(copied(raw, WhenFile.class).value(), When.class, 0))
                .isEqualTo(raw.first(CodecOf.table(When.class)));
    }

    @Test
    void aCopyKeepsNumbersAsNumbersWhenDatesWouldBeConverted() {
        byte[] copy = copied(Raw.cell("D", ONE, tt("TUNIT1='s'", "TDMAX1=1.0")), InScaleFile.class)
                .value();
        assertThat(Raw.value(copy, 1, "TFORM1")).endsWith("D");
    }

    @Test
    void theLimitsOfTimesFollowThemIntoADeclaredUnit() {
        Outcome.rightOrSaid(
                () -> copied(Raw.cell("D", DAY, tt("TLMAX1=86400.0")), InDaysFile.class),
                copy -> assertThat(Raw.value(copy, 1, "TLMAX1")).isEqualTo("1.0"));
    }

    @Test
    void timesAreInTheUnitThatTheirColumnStates() {
        Outcome.rightOrSaid(
                () -> copied(Raw.cell("D", DAY, tt("TCUNI1='s'")), InDaysFile.class),
                copy -> assertThat(Raw.data(copy, 1, 8))
                        .isEqualTo(Raw.bytes("d".equals(Raw.value(copy, 1, "TUNIT1")) ? ONE : DAY)));
    }

    @Test
    void aColumnNamedForItsScaleIsNotTakenAsUtc() {
        Raw raw = Raw.primary().table(1, "0000e5e1", "", 1, "TTYPE1='MJD_TAI'", "TFORM1='J'");
        Outcome.rightOrSaid(
                () -> Outcome.first(raw, FirstColumn.class),
                row -> assertThat(row.at()).isEqualTo("2019-12-31T23:59:23Z"));
    }

    @Test
    void barycentricAndHeliocentricDatesDoNotCountFromTheReference() {
        for (String name : List.of("BJD", "HJD", "BJD_TDB")) {
            Raw raw =
                    Raw.primary().table(1, "002584e2", "", 1, tt("TTYPE1='" + name + "'", "TFORM1='J'", "TUNIT1='d'"));
            Outcome.rightOrSaid(
                    () -> Outcome.first(raw, FirstColumn.class),
                    row -> assertThat(row.at()).isBetween(LATER, LATER.plusSeconds(86_400)));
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
    void aDateThatSaysItIsUtcIsNotConvertedFromAnotherScale() {
        Outcome.rightOrSaid(
                () -> Outcome.read(
                        Raw.primary(tt("DATE-OBS='2020-01-01T00:00:00.123Z'")).toBytes(),
                        file -> file.read(CodecOf.header(ScaledStart.class))),
                header -> assertThat(header.start()).isEqualTo(LATER));
    }

    @Test
    void limitsFollowConvertedValuesIntoARecordThatOnlyDeclaresTheUnit() {
        Table<Header, Kev> table = product(Raw.cell("I", "1900", "TUNIT1='eV'", "TLMIN1=100"), KevFile.class)
                .table();
        Outcome.rightOrSaid(
                () -> written(PlainKev.class, table.header(), new PlainKev(6.4)),
                copy -> assertThat(Raw.value(copy, 1, "TLMIN1")).isEqualTo("0.1"));
    }

    @Test
    void aLimitInAComponentIsNotLeftInTheOldUnit() {
        Outcome.rightOrSaid(
                () -> copied(Raw.cell("I", "1900", "TUNIT1='eV'", "TLMAX1=10000"), LimitFile.class),
                copy -> assertThat(Raw.value(copy, 1, "TLMAX1")).isEqualTo("10.0"));
    }

    @Test
    void otherCardsInTheUnitOfAColumnFollowIt() {
        Outcome.rightOrSaid(
                () -> copied(Raw.cell("I", "1900", "TUNIT1='eV'", "TDBIN1=10.0", "TLMAX1='10000'"), KevFile.class),
                copy -> assertThat(Stream.of("TDBIN1", "TLMAX1").map(keyword -> Raw.value(copy, 1, keyword)))
                        .containsExactly("0.01", "10.0"));
    }

    @Test
    void convertedPixelsDoNotInheritTheirOldUnit() {
        byte[] file = Raw.primary("BUNIT='Jy'")
                .header(
                        List.of(
                                "XTENSION='IMAGE'",
                                "BITPIX=8",
                                "NAXIS=2",
                                "NAXIS1=1",
                                "NAXIS2=1",
                                "PCOUNT=0",
                                "GCOUNT=1"),
                        "INHERIT=T")
                .data(new byte[] {1}, 0)
                .toBytes();
        Flux flux = Outcome.read(file, open -> open.hdu(1).read(CodecOf.image(Flux.class)))
                .value();
        Outcome.rightOrSaid(
                () -> Outcome.write(out -> {
                    out.add(Header.EMPTY);
                    out.add(CodecOf.image(Plain.class), new Plain(flux.data(), flux.others()));
                }),
                copy -> assertThat(Raw.value(copy, 1, "BUNIT")).isNotEqualTo("Jy"));
    }

    @Test
    void anUpdatedKeywordStaysInTheUnitOfItsFile() {
        Outcome.rightOrSaid(
                () -> edited(
                        Raw.primary("EXPTIME =                   50 / [s] exposure"),
                        editor -> editor.update(CodecOf.header(Exposure.class), new Exposure(6))),
                file -> assertThat(Raw.value(file, 0, "EXPTIME")).isEqualTo("6000.0"));
    }

    @Test
    void theOrderOfAppendedRowsIsCheckedInTheValuesOfTheFile() {
        // The file has 6400.0002 eV, and 6.4f keV is 6400.0001 eV.
        Raw raw = Raw.cell("D", "40b900000d1b7176", "TUNIT1='eV'", "TSORTKEY='V'");
        assertThatThrownBy(() -> edited(
                        raw, editor -> editor.append(CodecOf.table(SortedKev.class), List.of(new SortedKev(6.4f)))))
                .hasMessageContaining("sorted");
    }

    @FitsHeader
    record Elapsed(Duration telapse) {}

    @FitsTable
    record Span(Duration v) {}

    @FitsTable
    record Declared(@Column(form = "D") Instant at) {}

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

    @FitsHeader
    record ElapsedInDays(String timeunit, Duration telapse) {}

    @Test
    void aDurationOfTheStandardIsWrittenInTimeunit() {
        byte[] file = Outcome.write(
                        out -> out.add(CodecOf.header(ElapsedInDays.class), new ElapsedInDays("d", Duration.ofDays(2))))
                .quietly();
        assertThat(Raw.value(file, 0, "TELAPSE")).isEqualTo("2.0");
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

    @Test
    void aRawCopyThatLosesAnInheritedFrameIsWarnedOf() {
        try (FitsFile file = inheriting(TT).open()) {
            Outcome.write(out -> out.add(file.hdu(1).raw())).warned("TIMESYS");
            Outcome.write(out -> {
                        out.add(file.hdu(0).raw());
                        out.add(file.hdu(1).raw());
                    })
                    .quietly();
        }
    }
}
