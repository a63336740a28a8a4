package io.github.fitsmapper;

import static io.github.fitsmapper.testing.Outcome.rightOrSaid;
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
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cards whose meaning rests on a unit or a time frame that other cards give. */
class CardsUnderOtherUnitsAndFramesTest {
    private static final TimeFrame SECONDS_OF_TT =
            TimeFrame.from(Header.of(Card.of("MJDREF", 50000.0), Card.of("TIMESYS", "TT")));

    @TempDir
    Path folder;

    @FitsHeader
    record Start(@Keyword(unit = "Angstrom") double crval1) {}

    @FitsHeader
    record Elapsed(@Keyword(unit = "s") double telapse) {}

    @FitsHeader
    record Steps(@Keyword(unit = "arcsec", convert = true) List<Double> cdelt) {}

    @FitsHeader
    record PixelScale(
            @Keyword(aliases = "PIXSCALE", unit = "arcsec", convert = true)
            double cdelt1) {}

    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsHeader
    record Started(
            TimeFrame frame,
            @Keyword(unit = "s", convert = true) double tstart,
            Header others) {}

    @FitsHeader
    record Dated(
            TimeFrame frame, @Keyword(name = "DATE-BEG") Instant start) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsImage
    record Line(
            Wcs wcs,
            @Keyword(unit = "GHz", convert = true) double restfrq,
            @Pixels float[] data) {}

    @FitsProduct
    record FramedFile(Table<Framed, Event> table) {}

    @FitsProduct
    record StartedFile(Table<Started, Event> table) {}

    @FitsProduct
    record DatedFile(Table<Dated, Event> table) {}

    private static <T> Outcome<T> keywords(Class<T> type, String... cards) {
        return Outcome.read(Raw.primary(cards).toBytes(), file -> file.hdu(0).read(CodecOf.header(type)));
    }

    /** Returns a table with one TIME of 100. */
    private static Raw events(String... cards) {
        Stream<String> own = Stream.of("TTYPE1='TIME'", "TFORM1='D'", "MJDREF=50814.0", "TIMESYS='TT'");
        return Raw.primary()
                .table(
                        1,
                        "4059000000000000",
                        "",
                        1,
                        Stream.concat(own, Stream.of(cards)).toArray(String[]::new));
    }

    private static Outcome<byte[]> reframed(Raw raw, TimeFrame frame) {
        Table<Framed, Event> old = raw.read(CodecOf.product(FramedFile.class)).table();
        FramedFile copy =
                new FramedFile(new Table<>(new Framed(frame, old.header().others()), old.rows()));
        return Outcome.write(out -> out.add(CodecOf.product(FramedFile.class), copy));
    }

    private static double number(byte[] file, int hdu, String keyword) {
        return Double.parseDouble(Raw.value(file, hdu, keyword));
    }

    private Outcome<byte[]> edited(Raw raw, Consumer<FitsEditor> change) throws IOException {
        Path path = Files.write(folder.resolve("a.fits"), raw.toBytes());
        try (FitsEditor editor = FitsEditor.open(path)) {
            change.accept(editor);
            editor.commit();
            return new Outcome<>(Files.readAllBytes(path), editor.warnings());
        }
    }

    @Test
    void aDeclaredUnitIsHeldAgainstTheUnitOfTheAxis() {
        assertThat(keywords(Start.class, "CTYPE1='WAVE'", "CUNIT1='nm'", "CRVAL1=500.0")
                        .warnings())
                .isNotEmpty();
    }

    @Test
    void aDeclaredUnitIsHeldAgainstTimeunit() {
        assertThat(keywords(Elapsed.class, "TIMEUNIT='d'", "TELAPSE=2.0").warnings())
                .isNotEmpty();
    }

    @Test
    void durationsFollowTheirTimesToAnotherTimeunit() {
        rightOrSaid(
                () -> reframed(events("TIMEUNIT='d'", "TELAPSE=27.0", "TIMEDEL=0.5"), SECONDS_OF_TT),
                copy -> assertThat(List.of(number(copy, 1, "TELAPSE"), number(copy, 1, "TIMEDEL")))
                        .containsExactly(27.0 * 86_400, 43_200.0));
    }

    @Test
    void datesFollowTheirTimesToAnotherScale() {
        TimeFrame utc = TimeFrame.from(Header.of(Card.of("MJDREF", 50814.0), Card.of("TIMESYS", "UTC")));
        rightOrSaid(
                () -> reframed(events("TSTART=0.0", "DATE-OBS='1998-01-01T00:00:00'"), utc),
                copy -> assertThat(Raw.value(copy, 1, "DATE-OBS")).startsWith("1997-12-31T23:58:56.816"));
    }

    @Test
    void aStartInTwoPartsFollowsItsTimesToAnotherReference() {
        rightOrSaid(
                () -> reframed(events("TSTARTI=50", "TSTARTF=0.5"), SECONDS_OF_TT),
                copy -> assertThat(number(copy, 1, "TSTARTI")).isEqualTo(814 * 86_400 + 50.0));
    }

    @Test
    void aStartThatIncludesTimezeroDoesNotGainItAgain() {
        rightOrSaid(
                () -> reframed(events("TIMEZERO=3.0E8", "TSTART=3.0E8", "TSTOP=3.00001E8"), SECONDS_OF_TT),
                copy -> assertThat(number(copy, 1, "TSTART")).isEqualTo(814 * 86_400 + 3e8));
    }

    @Test
    void aConvertedStartIsNotLeftUnderAnotherReference() {
        Table<Started, Event> old = events("TIMEUNIT='d'", "TSTART=50.0")
                .read(CodecOf.product(StartedFile.class))
                .table();
        StartedFile copy = new StartedFile(new Table<>(
                new Started(SECONDS_OF_TT, old.header().tstart(), old.header().others()), old.rows()));
        rightOrSaid(
                () -> Outcome.write(out -> out.add(CodecOf.product(StartedFile.class), copy)),
                file -> assertThat(number(file, 1, "TSTART")).isEqualTo(864 * 86_400.0));
    }

    @Test
    void aNewDateIsNotWrittenInUtcUnderAnotherScaleInSilence() {
        Instant start = Instant.parse("2020-01-01T00:00:00Z");
        DatedFile made = new DatedFile(new Table<>(new Dated(SECONDS_OF_TT, start), List.of(new Event(start))));
        rightOrSaid(
                () -> Outcome.write(out -> out.add(CodecOf.product(DatedFile.class), made)),
                file -> assertThat(Raw.value(file, 1, "DATE-BEG")).startsWith("2020-01-01T00:01:09.184"));
    }

    @Test
    void aConvertedKeywordAgreesWithTheWcsThatItWasReadBeside() {
        Line line = Raw.image(-32, List.of(1), "3f800000", "CTYPE1='FREQ'", "RESTFRQ=1.42E9")
                .read(CodecOf.image(Line.class));
        byte[] copy =
                Outcome.write(out -> out.add(CodecOf.image(Line.class), line)).value();
        assertThat(number(copy, 0, "RESTFRQ")).isEqualTo(1.42e9);
    }

    @Test
    void anAliasDoesNotTakeTheUnitOfTheKeywordThatItStandsFor() {
        rightOrSaid(
                () -> keywords(PixelScale.class, "CTYPE1='RA---TAN'", "CUNIT1='deg'", "PIXSCALE=0.25"),
                read -> assertThat(read.cdelt1()).isEqualTo(0.25));
    }

    @Test
    void eachIncrementOfAListIsInTheUnitOfItsAxis() {
        assertThat(keywords(Steps.class, "CTYPE1='RA---TAN'", "CUNIT1='deg'", "CDELT1=0.001")
                        .value()
                        .cdelt()
                        .get(0))
                .isCloseTo(3.6, within(1e-12));
    }

    @Test
    void theCardsOfALinearWcsAreNotLeftUnderAnOldDcFlag() throws IOException {
        Wcs linear = Wcs.builder().axis("WAVE", 1, 5.0, 0.001).unit("um").build();
        Raw old = Raw.image(
                -32, List.of(1), "3f800000", "CTYPE1='LINEAR'", "CRVAL1=3.5", "CDELT1=1E-4", "CRPIX1=1", "DC-FLAG=1");
        Outcome<byte[]> edit = edited(old, editor -> editor.update(0, linear.header()));
        rightOrSaid(
                () -> edit, file -> assertThat(Raw.value(file, 0, "DC-FLAG")).isNull());
    }

    @Test
    void theCardsOfAPlainTanAreNotLeftUnderOldTpvTerms() throws IOException {
        Wcs plain = Wcs.builder()
                .axis("RA---TAN", 1, 5.0, 0.001)
                .axis("DEC--TAN", 1, 5.0, 0.001)
                .build();
        Raw old = Raw.image(
                8,
                List.of(1, 1),
                "00",
                "CTYPE1='RA---TPV'",
                "CTYPE2='DEC--TPV'",
                "CDELT1=0.001",
                "CDELT2=0.001",
                "PV1_0=0.01",
                "PV1_1=1.01",
                "PV1_5=0.1",
                "PV2_1=1.01");
        Outcome<byte[]> edit = edited(old, editor -> editor.update(0, plain.header()));
        rightOrSaid(() -> edit, file -> assertThat(Raw.value(file, 0, "PV1_5")).isNull());
    }
}
