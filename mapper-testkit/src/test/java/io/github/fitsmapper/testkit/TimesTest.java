package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kit on instants that are stored through the time keywords of their table. */
class TimesTest {
    private static final Framed TT =
            new Framed(TimeFrame.from(Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0))));
    private static final Instant ARRIVAL = Instant.parse("2020-03-04T05:06:07.123456789Z");

    @TempDir
    Path folder;

    @FitsHeader
    record Framed(TimeFrame frame) {}

    @FitsHeader
    record MaybeFramed(Optional<TimeFrame> frame) {}

    @FitsHeader
    record Spelt(int mjdrefi, double mjdreff, String timesys, String timeunit, double timezero) {}

    @FitsHeader
    record Dated(@Keyword(name = "DATEREF") String reference) {}

    @FitsTable(name = "EVENTS")
    record Event(Instant time) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Rich(
            @Column(unit = "s") Instant time,
            Optional<Instant> stop,
            OffsetDateTime received,
            List<Instant> pulses,
            @Column(convert = true) Instant logged,
            @Column(form = "30A") Instant filed,
            @Column(unit = "keV", convert = true) float energy) {}

    @FitsTable(name = "EVENTS", format = TableFormat.ASCII)
    record Line(Instant time, Optional<Instant> stop) {}

    @FitsProduct
    record Events(Table<Framed, Event> events) {}

    @FitsProduct
    record RichEvents(Table<Framed, Rich> events) {}

    @FitsProduct
    record Lines(Table<MaybeFramed, Line> events) {}

    @FitsProduct
    record SpeltEvents(Table<Spelt, Rich> events) {}

    @FitsProduct
    record DatedEvents(Table<Dated, Event> events) {}

    @FitsTable(name = "EVENTS", sortedBy = "SEEN")
    record Counted(
            @Column(form = "D") Instant seen,
            @Column(form = "D", unit = "d") Optional<Instant> lost,
            @Column(form = "PD") List<Instant> pulses,
            @Column(form = "K", scale = 1e-6, unit = "s") Instant tick,
            @Column(form = "29A", convert = true) Instant logged,
            @Column(unit = "ms") Duration width) {}

    @FitsTable(name = "EVENTS", format = TableFormat.ASCII)
    record CountedLine(@Column(form = "D25.17") Instant seen, Header header) {}

    @FitsProduct
    record CountedEvents(Table<Framed, Counted> events) {}

    @FitsProduct(keepLayout = true)
    record KeptEvents(Header primary, Table<Header, Counted> events) {}

    static Stream<ProductCodec<?>> products() {
        return Stream.of(
                TimesTest_CountedEventsCodec.INSTANCE,
                TimesTest_KeptEventsCodec.INSTANCE,
                TimesTest_EventsCodec.INSTANCE,
                TimesTest_RichEventsCodec.INSTANCE,
                TimesTest_LinesCodec.INSTANCE,
                TimesTest_SpeltEventsCodec.INSTANCE,
                TimesTest_DatedEventsCodec.INSTANCE);
    }

    @ParameterizedTest
    @MethodSource("products")
    <T> void samplesSurviveAndHaveTheLayout(ProductCodec<T> codec) {
        assertThatCodec(codec).roundTripsSamples();
        for (T sample : Samples.of(codec).list(8)) {
            assertThatFits(write(codec, sample)).hasLayoutOf(codec);
        }
    }

    private <T> Path write(ProductCodec<T> codec, T product) {
        Path path = folder.resolve("events.fits");
        Fits.write(path, codec, product);
        return path;
    }

    @Test
    void rowsThatNeedAReferenceTimeAreWrittenBesideOne() {
        assertThatCodec(TimesTest_CountedCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(TimesTest_CountedLineCodec.INSTANCE).roundTripsSamples();
    }

    @FitsProduct
    record Unframed(List<Counted> events) {}

    @Test
    void aProductThatCannotGiveItsNumbersAReferenceTimeFails() {
        assertThatThrownBy(
                        () -> assertThatCodec(TimesTest_UnframedCodec.INSTANCE).roundTripsSamples())
                .hasMessageContainingAll("Counted.seen", "no MJDREF");
    }

    @Test
    void textIsTheLayoutUnderAFrameThatCannotHoldInstants() {
        for (Spelt frame : List.of(new Spelt(50814, 0, "UT1", "s", 0), new Spelt(-2_400_000, 0, "TT", "s", 0))) {
            Path path = write(
                    TimesTest_SpeltEventCodec.INSTANCE,
                    new SpeltEvent(new Table<>(frame, List.of(new Event(ARRIVAL)))));

            assertThatFits(path)
                    .hasLayoutOf(TimesTest_SpeltEventCodec.INSTANCE)
                    .hdu("EVENTS")
                    .hasKeyword("TFORM1", "29A");
        }
    }

    @FitsProduct
    record SpeltEvent(Table<Spelt, Event> events) {}

    @FitsTable
    record Seconds(@Column(form = "19A") Instant time) {}

    @FitsTable(format = TableFormat.ASCII)
    record Millis(@Column(form = "A23") LocalDateTime time) {}

    @FitsTable
    record Offsets(@Column(form = "38A", dims = 2) List<OffsetDateTime> time) {}

    @FitsTable
    record Floats(@Column(form = "E") Instant time, @Keyword TimeFrame frame) {}

    static final class Clock implements Converter<LocalTime, String> {
        @Override
        public String toFits(LocalTime value) {
            return value.toString();
        }

        @Override
        public LocalTime fromFits(String stored) {
            return LocalTime.parse(stored);
        }
    }

    @FitsTable
    record Clocked(
            @Column(form = "8A") @Convert(Clock.class) LocalTime time) {}

    static Stream<Codec<?>> tooNarrow() {
        return Stream.of(
                TimesTest_SecondsCodec.INSTANCE,
                TimesTest_MillisCodec.INSTANCE,
                TimesTest_OffsetsCodec.INSTANCE,
                TimesTest_ClockedCodec.INSTANCE,
                TimesTest_FloatsCodec.INSTANCE);
    }

    @ParameterizedTest
    @MethodSource("tooNarrow")
    void aFormWithNoRoomForTheFractionOfASecondFails(Codec<?> codec) {
        assertThatThrownBy(() -> assertThatCodec(codec).roundTripsSamples())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(codec.schema().typeName() + ".time");
    }

    static final class WholeSeconds implements Converter<Instant, Instant> {
        @Override
        public Instant toFits(Instant value) {
            if (!value.equals(value.truncatedTo(ChronoUnit.SECONDS))) {
                throw new IllegalArgumentException("not a whole second");
            }
            return value;
        }

        @Override
        public Instant fromFits(Instant stored) {
            return stored;
        }
    }

    @FitsTable
    record Whole(
            @Column(form = "19A") Instant cut,

            @Column(form = "19A") @Convert(WholeSeconds.class)
            Instant checked) {
        Whole {
            cut = cut.truncatedTo(ChronoUnit.SECONDS);
        }
    }

    @Test
    void wholeSecondsPassWhereTheUserAsksForThem() {
        assertThatCodec(TimesTest_WholeCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(TimesTest_SecondsCodec.INSTANCE)
                .roundTripsSamples(Samples.of(TimesTest_SecondsCodec.INSTANCE).onlyStorable());
    }

    @Test
    void conformsToLetsANoticePass() {
        Path path = folder.resolve("text.fits");
        Fits.write(path, TimesTest_TextCodec.INSTANCE, List.of(new Text(ARRIVAL, TT.frame())));
        try (FitsFile file = FitsFile.open(path)) {
            file.rows(TimesTest_EventCodec.INSTANCE)
                    .forEach(event -> assertThat(event.time()).isEqualTo(ARRIVAL));
            assertThat(file.warnings()).singleElement().asString().contains("takes the text as UTC");
        }

        assertThatFits(path).conformsTo(TimesTest_EventCodec.INSTANCE);
    }

    @Test
    void aNumberMayRoundAnInstantByUnderAMicrosecond() {
        Events events = new Events(new Table<>(TT, List.of(new Event(ARRIVAL))));

        assertThat(Fits.read(write(TimesTest_EventsCodec.INSTANCE, events), TimesTest_EventsCodec.INSTANCE))
                .isNotEqualTo(events);
        assertThatCodec(TimesTest_EventsCodec.INSTANCE).roundTrips(events);
    }

    static final class Micros implements Converter<Instant, Instant> {
        @Override
        public Instant toFits(Instant value) {
            return value.truncatedTo(ChronoUnit.MICROS);
        }

        @Override
        public Instant fromFits(Instant stored) {
            return stored;
        }
    }

    @FitsTable
    record Cut(@Convert(Micros.class) Instant time, @Keyword TimeFrame frame) {}

    @Test
    void thatRoundingExcusesNoConverter() {
        assertThatThrownBy(() -> assertThatCodec(TimesTest_CutCodec.INSTANCE).roundTripsSamples())
                .hasMessageContainingAll("Cut.time", "its converter loses something");
    }

    @FitsTable(name = "EVENTS")
    record Odd(@Column(unit = "d") float time, @Keyword TimeFrame frame) {}

    @FitsTable(name = "EVENTS")
    record Text(@Column(form = "30A") Instant time, @Keyword TimeFrame frame) {}

    @Test
    void timesInAnotherFormOrUnitAreNotTheLayout() {
        Path path = folder.resolve("odd.fits");
        Fits.write(path, TimesTest_OddCodec.INSTANCE, List.of(new Odd(1, TT.frame())));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(TimesTest_EventsCodec.INSTANCE))
                .hasMessageContainingAll(
                        "Event.time: expected TFORM1 1D, found 1E", "Event.time: expected TUNIT1 \"s\", found \"d\"");

        Fits.write(path, TimesTest_TextCodec.INSTANCE, List.of(new Text(ARRIVAL, TT.frame())));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(TimesTest_EventsCodec.INSTANCE))
                .hasMessageContaining("Event.time: expected TFORM1 1D, found 30A");
    }

    @Test
    void theDictionaryTellsThatTimesAreNumbers() {
        assertThat(DataDictionary.of(TimesTest_EventsCodec.INSTANCE))
                .contains("| TIME | 1D, or nA with no reference time |");
        assertThat(DataDictionary.of(TimesTest_EventCodec.INSTANCE)).contains("| TIME | nA |");
    }

    @Test
    void theDictionaryTellsWhatAStoredTimeMeansAndThatACopyKeepsItsLayout() {
        assertThat(DataDictionary.of(TimesTest_KeptEventsCodec.INSTANCE))
                .contains(
                        "| SEEN | 1D | date and time; counted from the header's reference time |",
                        "| LOGGED | 29A | date and time; in the scale of TIMESYS |",
                        "A copy of a file keeps that file's order");
    }
}
