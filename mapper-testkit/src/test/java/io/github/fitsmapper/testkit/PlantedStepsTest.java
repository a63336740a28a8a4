package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

/** Converters that round a stored real to the wrong side, and so lose a whole step of their own type. */
class PlantedStepsTest {
    static final class DayLate implements Converter<LocalDate, Double> {
        @Override
        public Double toFits(LocalDate value) {
            return value.toEpochDay() + 2440587.5;
        }

        @Override
        public LocalDate fromFits(Double stored) {
            return LocalDate.ofEpochDay(Math.round(stored) - 2440587);
        }
    }

    @FitsTable
    record DayLateRow(@Convert(DayLate.class) LocalDate value) {}

    static final class RightDay implements Converter<LocalDate, Double> {
        @Override
        public Double toFits(LocalDate value) {
            return value.toEpochDay() + 2440587.5;
        }

        @Override
        public LocalDate fromFits(Double stored) {
            return LocalDate.ofEpochDay(Math.round(stored) - 2440588);
        }
    }

    @FitsTable
    record RightDayRow(@Convert(RightDay.class) LocalDate value) {}

    static final class AlwaysTrue implements Converter<Boolean, Double> {
        @Override
        public Double toFits(Boolean value) {
            return value ? 1.0 : 0.0;
        }

        @Override
        public Boolean fromFits(Double stored) {
            return stored >= 0;
        }
    }

    @FitsTable
    record AlwaysTrueRow(@Convert(AlwaysTrue.class) Boolean value) {}

    static final class CutMillis implements Converter<Duration, Double> {
        @Override
        public Double toFits(Duration value) {
            return value.toMillis() / 1000.0;
        }

        @Override
        public Duration fromFits(Double stored) {
            return Duration.ofMillis((long) (stored * 1000));
        }
    }

    @FitsTable
    record CutMillisRow(@Convert(CutMillis.class) Duration value) {}

    static final class CutNanos implements Converter<Duration, Double> {
        @Override
        public Double toFits(Duration value) {
            return value.toNanos() / 1e9;
        }

        @Override
        public Duration fromFits(Double stored) {
            return Duration.ofNanos((long) (stored * 1e9));
        }
    }

    @FitsTable
    record CutNanosRow(@Convert(CutNanos.class) Duration value) {}

    static final class Night implements Comparable<Night> {
        final int number;

        Night(int number) {
            this.number = number;
        }

        @Override
        public int compareTo(Night other) {
            return Integer.compare(number, other.number);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Night night && number == night.number;
        }

        @Override
        public int hashCode() {
            return number;
        }
    }

    static final class NightLate implements Converter<Night, Double> {
        @Override
        public Double toFits(Night value) {
            return value.number + 0.5;
        }

        @Override
        public Night fromFits(Double stored) {
            return new Night((int) Math.round(stored));
        }
    }

    @FitsTable
    record NightLateRow(@Convert(NightLate.class) Night value) {}

    /** As Lombok's Value or a Kotlin data class makes it. */
    static final class Angle {
        final double degrees;

        Angle(double degrees) {
            this.degrees = degrees;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Angle angle && Double.compare(degrees, angle.degrees) == 0;
        }

        @Override
        public int hashCode() {
            return Double.hashCode(degrees);
        }
    }

    static class Radians implements Converter<Angle, Double> {
        @Override
        public Double toFits(Angle value) {
            return Math.toRadians(value.degrees);
        }

        @Override
        public Angle fromFits(Double stored) {
            return new Angle(Math.toDegrees(stored));
        }
    }

    static final class RoughRadians extends Radians {
        @Override
        public Angle fromFits(Double stored) {
            return new Angle(stored * 57.29578);
        }
    }

    @FitsTable
    record RadiansRow(@Convert(Radians.class) Angle value) {}

    @FitsTable
    record RoughRadiansRow(@Convert(RoughRadians.class) Angle value) {}

    @Test
    void lastBitsExcuseTheFieldsOfAClassWithEquals() {
        assertThat(logged(PlantedStepsTest_RadiansRowCodec.INSTANCE)).isEmpty();
        fails(PlantedStepsTest_RoughRadiansRowCodec.INSTANCE, "RoughRadiansRow.value.degrees: wrote");
    }

    @Test
    void aStepOfTheUsersOwnTypeIsAWarning() {
        assertThat(logged(PlantedStepsTest_NightLateRowCodec.INSTANCE))
                .contains("A Night comes back from its converter as the next one");
    }

    @Test
    void lastBitsExcuseNoDayAndNoFlag() {
        fails(PlantedStepsTest_DayLateRowCodec.INSTANCE, "DayLateRow.value: wrote");
        fails(PlantedStepsTest_AlwaysTrueRowCodec.INSTANCE, "AlwaysTrueRow.value: wrote false, read true");
    }

    @Test
    void lastBitsExcuseNoMillisecond() {
        assertThatThrownBy(() -> assertThatCodec(PlantedStepsTest_CutMillisRowCodec.INSTANCE)
                        .roundTrips(new CutMillisRow(Duration.ofMillis(1001))))
                .hasMessageContaining("CutMillisRow.value: wrote PT1.001S, read PT1S");
    }

    @Test
    void rightRoundingAndALastNanosecondPass() {
        assertThat(logged(PlantedStepsTest_RightDayRowCodec.INSTANCE)).isEmpty();
        assertThat(logged(PlantedStepsTest_CutNanosRowCodec.INSTANCE)).isEmpty();
    }

    private static void fails(Codec<?> codec, String evidence) {
        Planted.isFoundBySamples(codec, evidence);
    }

    private static String logged(Codec<?> codec) {
        return Logged.during(() -> assertThatCodec(codec).roundTripsSamples());
    }
}
