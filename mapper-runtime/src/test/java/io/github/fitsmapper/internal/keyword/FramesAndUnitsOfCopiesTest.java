package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Raw.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.RowWriter;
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
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times and converted values keep their meaning beside the cards that a copy keeps, inherits or is given. */
class FramesAndUnitsOfCopiesTest {
    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsHeader
    record Start(TimeFrame frame, double tstart) {}

    @FitsHeader
    record Dated(
            TimeFrame frame,
            @Keyword(name = "DATE-OBS", convert = true) Instant start,
            Header others) {}

    @FitsHeader
    record DatedInUtc(
            TimeFrame frame, @Keyword(name = "DATE-OBS") Instant start, Header others) {}

    @FitsHeader
    record Lasting(TimeFrame frame, Duration telapse, Header others) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsTable
    record Seconds(@Column(unit = "s") double time) {}

    @FitsTable
    record TextEvent(@Column(form = "29A", convert = true) Instant time) {}

    @FitsTable
    record Logged(Instant time, Instant seen) {}

    @FitsTable
    record InScale(@Column(convert = true) Instant seen) {}

    @FitsImage
    record Spectrum(
            @Keyword(unit = "nm", convert = true) double crval1,
            Header others,
            @Pixels int[] pixels) {}

    @FitsImage
    record Channels(
            String cunit1,
            @Keyword(unit = "Hz", convert = true) double crval1,
            Header others,
            @Pixels int[] pixels) {}

    @FitsProduct
    record Events(Header primary, Table<Framed, Event> table) {}

    @FitsProduct
    record SecondsFile(Table<Header, Seconds> table) {}

    @FitsProduct
    record TextEvents(Table<Header, TextEvent> table) {}

    @FitsProduct
    record Log(Table<Framed, Logged> table) {}

    @FitsProduct
    record Observation(DatedInUtc primary) {}

    @FitsProduct(keepLayout = true)
    record KeptDated(Table<Dated, Event> table) {}

    @FitsProduct(keepLayout = true)
    record KeptLasting(Table<Lasting, Event> table) {}

    @FitsProduct(keepLayout = true)
    record KeptChannels(Channels image) {}

    private static final String TT = "MJDREF=50814.0 TIMESYS='TT' ";
    private static final String UTC = "MJDREF=50814.0 TIMESYS='UTC' ";
    private static final String DATE = "1998-01-02T00:00:00";

    @TempDir
    Path folder;

    private static TimeFrame frame(double reference, String scale) {
        return TimeFrame.from(Header.of(Card.of("MJDREF", reference), Card.of("TIMESYS", scale)));
    }

    private static Raw times(Raw primary, double time, String cards) {
        return primary.table(1, hex(time), "", 1, Raw.split("TTYPE1='TIME' TFORM1='D' " + cards));
    }

    /** Returns a table with one TIME of 100. */
    private static Raw events(String cards) {
        return times(Raw.primary(), 100, cards);
    }

    private static <T> T keywords(byte[] bytes, int hdu, Class<T> type) {
        return Outcome.read(bytes, file -> file.hdu(hdu).read(CodecOf.header(type)))
                .value();
    }

    private static <T> T row(byte[] bytes, Class<T> type) {
        return Outcome.read(bytes, file -> file.rows(CodecOf.table(type)).get(0))
                .value();
    }

    private static Instant start(byte[] bytes) {
        Start start = keywords(bytes, 1, Start.class);
        return start.frame().toInstant(start.tstart());
    }

    private static Events reframed(Events old, TimeFrame frame) {
        return new Events(
                old.primary(),
                new Table<>(
                        new Framed(frame, old.table().header().others()),
                        old.table().rows()));
    }

    private static Table<Dated, Event> inTt(Table<Dated, Event> old) {
        return new Table<>(
                new Dated(frame(50814, "TT"), old.header().start(), old.header().others()), old.rows());
    }

    @Test
    void aKeptLayoutConvertsADateToANewScale() {
        var copy = Outcome.copied(
                        events(UTC + "DATE-OBS='" + DATE + "'"),
                        KeptDated.class,
                        old -> new KeptDated(inTt(old.table())))
                .value();
        assertThat(keywords(copy, 1, Dated.class).start()).isEqualTo(DATE + "Z");
    }

    @Test
    void aKeptLayoutConvertsADurationToANewTimeunit() {
        TimeFrame days = TimeFrame.from(frame(50814, "TT").header().with(Card.of("TIMEUNIT", "d")));
        var copy = Outcome.copied(events(TT + "TELAPSE=43200.0"), KeptLasting.class, old -> {
                    Lasting header = old.table().header();
                    return new KeptLasting(new Table<>(
                            new Lasting(days, header.telapse(), header.others()),
                            old.table().rows()));
                })
                .value();
        assertThat(keywords(copy, 1, Lasting.class).telapse()).hasHours(12);
    }

    @Test
    void aKeptLayoutConvertsAReferenceValueToANewCunit() {
        var copy = Outcome.copied(
                        Raw.ones(List.of(1), "CTYPE1='FREQ' CUNIT1='Hz' CRVAL1=1.4E9 CRPIX1=1.0"),
                        KeptChannels.class,
                        old -> new KeptChannels(new Channels(
                                "MHz",
                                old.image().crval1(),
                                old.image().others(),
                                old.image().pixels())))
                .value();
        assertThat(Double.parseDouble(Raw.value(copy, 0, "CRVAL1"))).isEqualTo(1400);
    }

    @Test
    void aConvertedReferenceValueStaysInTheUnitOfItsIncrement() {
        Raw raw = Raw.image(
                32,
                List.of(2),
                "00000001 00000001",
                "CTYPE1='WAVE'",
                "CRPIX1=1.0",
                "CRVAL1  = 5000.0 / [Angstrom] first wavelength",
                "CDELT1  = 2.0 / [Angstrom] step");
        Spectrum read = Outcome.read(raw.toBytes(), file -> file.read(CodecOf.image(Spectrum.class)))
                .value();
        byte[] copy = Outcome.write(out -> out.add(CodecOf.image(Spectrum.class), read))
                .value();
        assertThat(Double.parseDouble(Raw.value(copy, 0, "CRVAL1"))).isCloseTo(5000, within(1e-9));
    }

    @Test
    void timesInTheDaysOfTimeunitAreNotCopiedAsSeconds() {
        Raw raw = events(TT + "TIMEUNIT='d'");
        Outcome.copied(raw, SecondsFile.class).warned("its unit is d");
    }

    @Test
    void secondsAreNotAppendedToTimesInTheDaysOfTimeunit() {
        Outcome.refused(
                "its unit is d",
                () -> Outcome.edit(
                        folder,
                        events(TT + "TIMEUNIT='d'"),
                        editor -> editor.append(1, CodecOf.table(Seconds.class), List.of(new Seconds(86_400)))));
    }

    @Test
    void anInheritedStartFollowsItsTimesToAnotherReference() {
        Raw raw = times(Raw.primary(Raw.split(TT + "TSTART=50.0")), 100, "INHERIT=T");
        var copy = Outcome.copied(raw, Events.class, old -> reframed(old, frame(50000, "TT")))
                .value();
        assertThat(start(copy)).isEqualTo(start(raw.toBytes()));
    }

    @Test
    void aNewFrameDoesNotTakeTheOffsetOfTheHeaderBesideIt() {
        TimeFrame frame = frame(50000, "TT");
        Header old = Outcome.read(
                        events(TT + "TIMEZERO=1000.0").toBytes(),
                        file -> file.hdu(1).header())
                .value();
        Instant seen = Instant.parse("1998-01-02T00:00:00Z");
        Outcome.write(out -> {
                    try (RowWriter<Seconds> rows = out.table(
                            CodecOf.table(Seconds.class), CodecOf.header(Framed.class), new Framed(frame, old))) {
                        rows.add(new Seconds(frame.toTime(seen)));
                    }
                })
                .warned("also has TIMEZERO");
    }

    @Test
    void aNewFrameDoesNotInheritTheUnitOfTheOldOne() {
        TimeFrame frame = frame(50000, "TT");
        Raw raw = times(Raw.primary(Raw.split(TT + "TIMEUNIT='d'")), 100, "INHERIT=T");
        Outcome.edit(folder, raw, editor -> editor.update(1, CodecOf.header(Start.class), new Start(frame, 100)))
                .warned("also has TIMEUNIT");
    }

    @Test
    void aColumnOfDatesDoesNotStayInUtcUnderANewScaleInSilence() {
        Raw raw = Raw.primary()
                .table(
                        1,
                        hex(100) + Raw.hex(DATE),
                        "",
                        2,
                        Raw.split(UTC + "TTYPE1='TIME' TFORM1='D' TTYPE2='SEEN' TFORM2='19A'"));
        Outcome.copied(
                        raw,
                        Log.class,
                        old -> new Log(new Table<>(
                                new Framed(
                                        frame(50814, "TT"), old.table().header().others()),
                                old.table().rows())))
                .warned("takes the text as UTC");
    }

    @Test
    void aDateDoesNotStayInUtcUnderANewScaleInSilence() {
        Outcome.copied(
                        Raw.primary(Raw.split(UTC + "DATE-OBS='" + DATE + "'")),
                        Observation.class,
                        old -> new Observation(new DatedInUtc(
                                frame(50814, "TT"),
                                old.primary().start(),
                                old.primary().others())))
                .warned("it is written in UTC");
    }

    @Test
    void instantsThatBecomeTextReadBackWithoutTheScaleOfTheirColumn() {
        Raw raw = events(UTC + "TCTYP1='TT'");
        var copy = Outcome.copied(raw, TextEvents.class).value();
        assertThat(row(copy, TextEvent.class)).isEqualTo(row(raw.toBytes(), TextEvent.class));
    }

    @Test
    void barycentricTimesKeepTheirPlaceUnderTheFrameOfAnotherFile() {
        TimeFrame other = keywords(events("MJDREF=50000.0 TIMESYS='TDB'").toBytes(), 1, Framed.class)
                .frame();
        var copy = Outcome.copied(
                        events("MJDREF=50814.0 TIMESYS='TDB' TREFPOS='BARYCENTER'"),
                        Events.class,
                        old -> reframed(old, other))
                .value();
        assertThat(Raw.value(copy, 1, "TREFPOS")).isEqualTo("BARYCENTER");
    }

    @Test
    void barycentricTimesAreNotSaidToBeLocalByTheFrameOfAnotherFile() {
        TimeFrame other = keywords(events(TT + "TIMEREF='LOCAL'").toBytes(), 1, Framed.class)
                .frame();
        Outcome.copied(
                        events("MJDREF=50000.0 TIMESYS='TDB' TIMEREF='SOLARSYSTEM'"),
                        Events.class,
                        old -> reframed(old, other))
                .warned("measured at SOLARSYSTEM");
    }

    @Test
    void recordsThatAreMergedPastTstopAreWarnedOf() {
        Event later = row(times(Raw.primary(), 9000, TT).toBytes(), Event.class);
        Outcome.copied(
                        events(TT + "TSTART=0.0 TSTOP=200.0"),
                        Events.class,
                        old -> new Events(
                                old.primary(),
                                new Table<>(
                                        old.table().header(),
                                        List.of(old.table().rows().get(0), later))))
                .warned("outside the span");
    }

    @Test
    void recordsThatAreMovedPastTstopAreWarnedOf() {
        Outcome.copied(
                        events(TT + "TSTART=0.0 TSTOP=200.0"),
                        SecondsFile.class,
                        old -> new SecondsFile(new Table<>(old.table().header(), List.of(new Seconds(500)))))
                .warned("outside the span");
    }

    @Test
    void aReferenceThatIsOnlyAFractionIsWarnedOf() {
        Outcome.first(events("MJDREFF=0.5 TIMESYS='TT'"), Event.class).warned("no MJDREFI");
    }

    @Test
    void durationsUnderATimeUnitOfMjdAreDays() {
        assertThat(keywords(events(TT + "TIMEUNIT='MJD' TELAPSE=0.5").toBytes(), 1, Lasting.class)
                        .telapse())
                .isEqualTo(Duration.ofHours(12));
    }

    @Test
    void theFrameOfAnHdusHeaderHasTheScaleThatItInherits() {
        byte[] file = times(Raw.primary("TIMESYS='TT'"), 100, "MJDREF=50814.0 INHERIT=T")
                .toBytes();
        var frame = Outcome.read(file, open -> TimeFrame.from(open.hdu(1).header(), 1))
                .value();
        assertThat(frame.toInstant(100)).isEqualTo(row(file, Event.class).time());
    }

    @Test
    void theWcsOfAnHdusHeaderHasTheEquinoxThatItInherits() {
        byte[] file = Raw.primary("EQUINOX=1950.0")
                .imageExtension(8, List.of(1, 1), "01", Raw.split("INHERIT=T CTYPE1='RA---TAN' CTYPE2='DEC--TAN'"))
                .toBytes();
        var wcs = Outcome.read(file, open -> Wcs.from(open.hdu(1).header()).orElseThrow())
                .value();
        assertThat(wcs.frame()).contains("FK4");
    }
}
