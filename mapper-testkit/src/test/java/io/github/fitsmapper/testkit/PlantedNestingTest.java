package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

/** Times that lie within the type that a converter takes, and converters within the record that another stores. */
class PlantedNestingTest {
    record Stamp(Instant at) {}

    static final class Stamps implements Converter<Stamp, String> {
        @Override
        public String toFits(Stamp value) {
            return value.at().toString();
        }

        @Override
        public Stamp fromFits(String stored) {
            return new Stamp(Instant.parse(stored));
        }
    }

    record Spelt(@Column(form = "24A") String iso) {}

    static final class Spelling implements Converter<Instant, Spelt> {
        @Override
        public Spelt toFits(Instant value) {
            return new Spelt(value.toString());
        }

        @Override
        public Instant fromFits(Spelt stored) {
            return Instant.parse(stored.iso());
        }
    }

    record Clock(long seconds, int millis) {}

    static class Cuts implements Converter<Instant, Clock> {
        @Override
        public Clock toFits(Instant value) {
            return new Clock(value.getEpochSecond(), value.getNano() / 1_000_000);
        }

        @Override
        public Instant fromFits(Clock stored) {
            return Instant.ofEpochSecond(stored.seconds()).plusMillis(stored.millis());
        }
    }

    static final class Refuses extends Cuts {
        @Override
        public Clock toFits(Instant value) {
            if (!value.truncatedTo(ChronoUnit.MILLIS).equals(value)) {
                throw new IllegalArgumentException("finer than the clock");
            }
            return super.toFits(value);
        }
    }

    record Cut(@Convert(Cuts.class) @Embedded(prefix = "T") Instant at) {}

    record Guarded(
            @Convert(Refuses.class) @Embedded(prefix = "T") Instant at) {}

    static final class ToCut implements Converter<Stamp, Cut> {
        @Override
        public Cut toFits(Stamp value) {
            return new Cut(value.at());
        }

        @Override
        public Stamp fromFits(Cut stored) {
            return new Stamp(stored.at());
        }
    }

    static final class ToGuarded implements Converter<Stamp, Guarded> {
        @Override
        public Guarded toFits(Stamp value) {
            return new Guarded(value.at());
        }

        @Override
        public Stamp fromFits(Guarded stored) {
            return new Stamp(stored.at());
        }
    }

    @FitsTable
    record NarrowText(
            @Convert(Stamps.class) @Column(form = "20A") Stamp start) {}

    @FitsTable
    record NarrowPart(@Convert(Spelling.class) Instant start) {}

    @FitsTable
    record Lossy(@Convert(ToCut.class) Stamp start) {}

    @FitsHeader
    record LossyCards(@Convert(ToCut.class) Stamp start) {}

    @FitsTable
    record Right(
            @Convert(Stamps.class) @Column(form = "30A") Stamp start,
            @Convert(ToGuarded.class) Stamp stop) {}

    @Test
    void aWidthWithNoRoomForTheDigitsOfAnInnerTimeFails() {
        assertThatThrownBy(() -> assertThatCodec(PlantedNestingTest_NarrowTextCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("NarrowText.start have room for no sample with nine digits");
    }

    @Test
    void aStoredRecordWithNoRoomForTheDigitsOfATimeFails() {
        assertThatThrownBy(() -> assertThatCodec(PlantedNestingTest_NarrowPartCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("NarrowPart.start have room for no sample with nine digits");
    }

    @Test
    void samplesShowWhatAnInnerConverterLoses() {
        assertThatThrownBy(() ->
                        assertThatCodec(PlantedNestingTest_LossyCodec.INSTANCE).roundTripsSamples())
                .hasMessageContainingAll("Lossy.start.at: wrote", "its converter loses something");
        assertThatThrownBy(() -> assertThatCodec(PlantedNestingTest_LossyCardsCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("LossyCards.start.at: wrote");
    }

    @Test
    void aRoundTripShowsWhatAnInnerConverterLoses() {
        Lossy row = new Lossy(new Stamp(Instant.parse("2020-01-01T00:00:00.123456Z")));
        assertThatThrownBy(() ->
                        assertThatCodec(PlantedNestingTest_LossyCodec.INSTANCE).roundTrips(row))
                .hasMessageContaining(
                        "row 0, Lossy.start.at: wrote 2020-01-01T00:00:00.123456Z, read 2020-01-01T00:00:00.123Z");
    }

    @Test
    void storableSamplesKeepToWhatHasRoomAndComesBack() {
        assertThatCodec(PlantedNestingTest_LossyCodec.INSTANCE)
                .roundTripsSamples(
                        Samples.of(PlantedNestingTest_LossyCodec.INSTANCE).onlyStorable());
        assertThatCodec(PlantedNestingTest_NarrowTextCodec.INSTANCE)
                .roundTripsSamples(
                        Samples.of(PlantedNestingTest_NarrowTextCodec.INSTANCE).onlyStorable());
    }

    @Test
    void theDictionaryShowsAnInnerConverter() {
        assertThat(DataDictionary.of(PlantedNestingTest_LossyCodec.INSTANCE))
                .contains("converted by Cuts", "is stored as (seconds 981216306, millis 789)");
    }

    @Test
    void roomForAllDigitsAndAnInnerConverterThatRefusesPassQuietly() {
        assertThat(Logged.during(() ->
                        assertThatCodec(PlantedNestingTest_RightCodec.INSTANCE).roundTripsSamples()))
                .isEmpty();
    }
}
