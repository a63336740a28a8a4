package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Fixtures.column;
import static io.github.fitsmapper.testing.Fixtures.copiedImage;
import static io.github.fitsmapper.testing.Fixtures.inheriting;
import static io.github.fitsmapper.testing.Fixtures.number;
import static io.github.fitsmapper.testing.Fixtures.written;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits, offsets and ranges follow their values into another unit or time frame. */
class ConvertedCardsTest {
    @FitsTable
    record InDays(@Column(unit = "d") Instant v) {}

    @FitsTable
    record Kev(@Column(unit = "keV", convert = true) double v) {}

    @FitsTable
    record PlainKev(@Column(unit = "keV") double v) {}

    @FitsHeader
    record Limit(double tlmax1, Header others) {}

    @FitsImage
    record Flux(@Pixels(unit = "mJy", convert = true) float[][] data, Header others) {}

    @FitsImage
    record Plain(@Pixels float[][] data, Header others) {}

    @FitsProduct
    record InDaysFile(Table<Header, InDays> table) {}

    @FitsProduct
    record KevFile(Table<Header, Kev> table) {}

    @FitsProduct
    record LimitFile(Table<Limit, Kev> table) {}

    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsTable
    record Dated(@Column(unit = "d") Instant mjd) {}

    @FitsImage
    record Spectrum(@Pixels(unit = "mJy", convert = true) float[] data, Header others) {}

    @FitsProduct
    record FramedFile(Table<Framed, Event> table) {}

    @FitsProduct
    record DatedFile(Table<Header, Dated> table) {}

    private static final String[] TT = {"TIMESYS='TT'", "MJDREF=50814.0"};

    private static final String DAY = "40f5180000000000";

    private static String[] tt(String... more) {
        return Stream.concat(Stream.of(TT), Stream.of(more)).toArray(String[]::new);
    }

    private static <T> T product(Raw raw, Class<T> type) {
        return raw.read(CodecOf.product(type));
    }

    @Test
    void aCopyThatInheritsAnOffsetThatItsSourceLackedIsWarnedOf() {
        try (FitsFile file = inheriting(TT).open()) {
            Hdu hdu = file.hdu(1);
            Outcome.write(out -> {
                        out.add(file.hdu(0).header().with(Card.of("TIMEZERO", 100.0)));
                        try (RowWriter<TableRow> rows = out.table(hdu.schema(), hdu.header())) {
                            hdu.rows(hdu.schema()).forEach(rows::add);
                        }
                    })
                    .warned("it now inherits values of TIMEZERO");
        }
    }

    @Test
    void theLimitsOfTimesFollowThemIntoADeclaredUnit() {
        byte[] copy = Outcome.copied(Raw.cell("D", DAY, tt("TLMAX1=86400.0")), InDaysFile.class)
                .warned("it has no TUNITn, so its times were read in the header's unit");
        assertThat(Raw.value(copy, 1, "TLMAX1")).isEqualTo("1.0");
    }

    @Test
    void timesWithCoordinatesInAnotherUnitAreRefused() {
        Outcome.refused(
                "card TCUNI1: it gives coordinates to values in s, which are now in d",
                () -> Outcome.copied(Raw.cell("D", DAY, tt("TCUNI1='s'")), InDaysFile.class));
    }

    @Test
    void limitsFollowConvertedValuesIntoARecordThatOnlyDeclaresTheUnit() {
        Table<Header, Kev> table = product(Raw.cell("I", "1900", "TUNIT1='eV'", "TLMIN1=100"), KevFile.class)
                .table();
        byte[] copy = written(PlainKev.class, table.header(), new PlainKev(6.4)).quietly();
        assertThat(Raw.value(copy, 1, "TLMIN1")).isEqualTo("0.1");
    }

    @Test
    void aLimitThatAComponentHoldsInTheOldUnitIsRefused() {
        Outcome.refused(
                "card TLMAX1: a component holds it in the old unit",
                () -> Outcome.copied(Raw.cell("I", "1900", "TUNIT1='eV'", "TLMAX1=10000"), LimitFile.class));
    }

    @Test
    void otherCardsInTheUnitOfAColumnFollowIt() {
        byte[] copy = Outcome.copied(
                        Raw.cell("I", "1900", "TUNIT1='eV'", "TDBIN1=10.0", "TLMAX1='10000'"), KevFile.class)
                .quietly();
        assertThat(Stream.of("TDBIN1", "TLMAX1").map(keyword -> Raw.value(copy, 1, keyword)))
                .containsExactly("0.01", "10.0");
    }

    @Test
    void convertedPixelsDoNotInheritTheirOldUnit() {
        byte[] file = Raw.primary("BUNIT='Jy'")
                .imageExtension(8, List.of(1, 1), "01", "INHERIT=T")
                .toBytes();
        Flux flux = Outcome.read(file, open -> open.hdu(1).read(CodecOf.image(Flux.class)))
                .value();
        byte[] copy = Outcome.write(out -> {
                    out.add(Header.EMPTY);
                    out.add(CodecOf.image(Plain.class), new Plain(flux.data(), flux.others()));
                })
                .quietly();
        assertThat(Raw.value(copy, 1, "BUNIT")).isEqualTo("mJy");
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

    @ParameterizedTest
    @CsvSource({"TSTART", "TLMIN1"})
    void cardsThatCountFromAReferenceFollowTheirTimesToAnother(String keyword) {
        Table<Framed, Event> table = column("TIME", 86_400, "TIMESYS='TT'", "MJDREF=50814.0", keyword + "=86000.0")
                .read(CodecOf.product(FramedFile.class))
                .table();
        Framed later = new Framed(
                TimeFrame.from(Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50815.0))),
                table.header().others());
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<Event> rows =
                            out.table(CodecOf.table(Event.class), CodecOf.header(Framed.class), later)) {
                        table.rows().forEach(rows::add);
                    }
                })
                .quietly();
        assertThat(number(file, 1, keyword)).isEqualTo(-400);
    }

    @Test
    void theLimitsOfJulianDatesAreInDaysAlready() {
        assertThat(number(
                        Outcome.copied(column("MJD", 55000.5, "TLMIN1=55000.0"), DatedFile.class)
                                .value(),
                        1,
                        "TLMIN1"))
                .isEqualTo(55000);
    }

    @Test
    void theRangeOfConvertedPixelsIsConvertedWithThem() {
        byte[] file = copiedImage(Spectrum.class, "BUNIT='Jy'", "DATAMAX=1.0").quietly();
        assertThat(Raw.value(file, 0, "DATAMAX")).isEqualTo("1000.0");
    }
}
