package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testkit.Records.Event;
import io.github.fitsmapper.testkit.Records.Observation;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;

class RoundTripFailureTest {
    private static final Event EVENT = new Event(1, 7, "Crab", new float[] {1, Float.NaN, 3});

    @SafeVarargs
    @SuppressWarnings("varargs")
    private static <T> AbstractThrowableAssert<?, ?> failureOf(Codec<T> codec, T... values) {
        return assertThatThrownBy(() -> assertThatCodec(codec).roundTrips(values))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void namesTheHduRowAndComponent() {
        failureOf(Records_EventCodec.INSTANCE, EVENT, new Event(2, 7, "M1 ", new float[0]))
                .hasMessage(
                        "Event does not survive a round trip:\n  HDU EVENTS, row 1, Event.source: wrote \"M1 \", read \"M1\"");
    }

    @Test
    void comparesArraysByContentAndNanWithItself() {
        assertThatCodec(Records_EventCodec.INSTANCE).roundTrips(EVENT);
        failureOf(withWaveform(1, 2, 3), EVENT).hasMessageEndingWith("row 0, Event.waveform[1]: wrote NaN, read 2.0");
        failureOf(withWaveform(1), EVENT).hasMessageEndingWith("Event.waveform: wrote 3 values, read 1");
    }

    private static TableCodec<Event> withWaveform(float... waveform) {
        return Faulty.table(Records_EventCodec.INSTANCE, e -> new Event(e.time(), e.channel(), e.source(), waveform));
    }

    @Test
    void aValueThatCannotBeWrittenIsAFailure() {
        failureOf(Records_EventCodec.INSTANCE, new Event(1, 1, "100% too long", new float[0]))
                .hasMessageContainingAll("HDU 1 (EVENTS), row 0, column SOURCE", "100% too long");
    }

    @Test
    void aFailureOfSamplesNamesTheSeedAndCountsWhatItLeavesOut() {
        List<Event> samples =
                Samples.of(Records_EventCodec.INSTANCE).withSeed(42).list(100);
        TableCodec<Event> shifted = Faulty.table(
                Records_EventCodec.INSTANCE, e -> new Event(e.time(), e.channel() + 1, e.source(), e.waveform()));
        assertThatThrownBy(() -> assertThatCodec(shifted).roundTrips(samples))
                .hasMessageContaining("100 samples with seed 42")
                .hasMessageEndingWith("and 80 more");
        assertThatThrownBy(() -> assertThatCodec(shifted).roundTripsSamples()).hasMessageContaining("seed 1");
    }

    @FitsTable
    record Plain(double value) {}

    @FitsTable
    record Scaled(
            @Column(form = "I", scale = 0.5, zero = 100) double value) {}

    @FitsTable
    record ScaledReal(@Column(form = "E", scale = 4) double value) {}

    @FitsTable(format = TableFormat.ASCII)
    record Fixed(@Column(form = "F8.2") double value) {}

    @FitsTable(format = TableFormat.ASCII)
    record Exponent(@Column(form = "E10.2") double value) {}

    @FitsTable(format = TableFormat.ASCII)
    record Exact(double value) {}

    /** Shows that reading may give one value, and may not give another. */
    private static <T> void boundary(
            TableCodec<T> codec, Function<Double, T> row, double written, double allowed, double refused) {
        assertThatCodec(Faulty.table(codec, unused -> row.apply(allowed))).roundTrips(List.of(row.apply(written)));
        assertThatThrownBy(() -> assertThatCodec(Faulty.table(codec, unused -> row.apply(refused)))
                        .roundTrips(List.of(row.apply(written))))
                .hasMessageContaining("wrote " + written + ", read " + refused);
    }

    @Test
    void allowsExactlyTheDeclaredRounding() {
        boundary(RoundTripFailureTest_PlainCodec.INSTANCE, Plain::new, 0.1, 0.1, Math.nextUp(0.1));
        boundary(RoundTripFailureTest_PlainCodec.INSTANCE, Plain::new, -0.0, -0.0, 0.0);
        boundary(RoundTripFailureTest_ScaledCodec.INSTANCE, Scaled::new, 10.0, 10.25, 10.2500001);
        boundary(RoundTripFailureTest_ScaledRealCodec.INSTANCE, ScaledReal::new, 4.0, 4 + 0x1p-22, 4 + 0x1.1p-22);
        boundary(RoundTripFailureTest_FixedCodec.INSTANCE, Fixed::new, 10.0, 9.995, 9.9949999);
        boundary(RoundTripFailureTest_ExponentCodec.INSTANCE, Exponent::new, 12340.0, 12390, 12390.001);
        boundary(RoundTripFailureTest_ExactCodec.INSTANCE, Exact::new, 0.1, 0.1, Math.nextUp(0.1));
    }

    @FitsTable
    record Stepped(@Column(scale = 2, zero = 0x1p52) long value) {}

    @Test
    void anIntegerGetsNoSlackFromALargeZero() {
        failureOf(
                        Faulty.table(RoundTripFailureTest_SteppedCodec.INSTANCE, unused -> new Stepped((1L << 52) + 2)),
                        new Stepped(1L << 52))
                .hasMessageEndingWith("its form rounds by at most 1.0");
    }

    public static final class Seconds implements Converter<Duration, Long> {
        @Override
        public Long toFits(Duration value) {
            return value.toSeconds();
        }

        @Override
        public Duration fromFits(Long stored) {
            return Duration.ofSeconds(stored);
        }
    }

    public static final class Text implements Converter<StringBuilder, String> {
        @Override
        public String toFits(StringBuilder value) {
            return value.toString();
        }

        @Override
        public StringBuilder fromFits(String stored) {
            return new StringBuilder(stored);
        }
    }

    @FitsTable
    record Converted(
            @Convert(Seconds.class) Duration length,
            @Convert(Text.class) StringBuilder text) {}

    @Test
    void findsALossyConverterAndAcceptsATypeWithNoEquals() {
        TableCodec<Converted> codec = RoundTripFailureTest_ConvertedCodec.INSTANCE;
        assertThatCodec(codec).roundTripsSamples(Samples.of(codec).onlyStorable());
        failureOf(codec, new Converted(Duration.ofMillis(1500), new StringBuilder("a")))
                .hasMessageEndingWith("Converted.length: wrote PT1.5S, read PT1S, so its converter loses something");
    }

    @Test
    void findsACardThatTheWriterDisplaced() {
        failureOf(
                        Records_ObservationCodec.INSTANCE,
                        new Observation("A", Instant.EPOCH, 1, Optional.empty(), Header.of(Card.of("BITPIX", 16))))
                .hasMessageEndingWith("Observation.others: wrote the card BITPIX = 16, read none");
    }

    @FitsImage(name = "MAP")
    record Picture(@Pixels int[][] pixels) {}

    @FitsProduct
    record File(List<Event> events, List<Picture> maps) {}

    @Test
    void findsThePlaceInAProduct() {
        Picture picture = new Picture(new int[][] {{1, 2}, {3, 4}});
        File file = new File(List.of(EVENT), List.of(picture, picture));
        Function<File, ProductCodec<File>> reading =
                read -> Faulty.product(RoundTripFailureTest_FileCodec.INSTANCE, unused -> read);
        failureOf(
                        reading.apply(new File(file.events(), List.of(picture, new Picture(new int[][] {{1, 2}, {5, 4}
                        })))),
                        file)
                .hasMessageEndingWith("value 0, File.maps[1], HDU MAP, Picture.pixels[1][0]: wrote 3, read 5");
        failureOf(reading.apply(new File(List.of(), List.of(picture))), file)
                .hasMessageContainingAll(
                        "File.events, HDU EVENTS: wrote 1 rows, read 0", "File.maps, HDU MAP: wrote 2 HDUs, read 1");
    }
}
