package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.file.Path;
import java.time.Instant;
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

    static Stream<ProductCodec<?>> products() {
        return Stream.of(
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
}
