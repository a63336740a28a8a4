package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.testkit.UserTypes.Angle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Converters that lose only the last digits or a rare value, and right ones beside them. */
class PlantedConvertersTest {
    record Measured(double value, @Nullable Double error) {}

    record Limit(Optional<Double> upper) {}

    sealed interface Region {}

    record Circle(float radius) implements Region {}

    record Square(float side) implements Region {}

    static final class AngleAsFloat implements Converter<Angle, Float> {
        @Override
        public Float toFits(Angle value) {
            return (float) value.degrees();
        }

        @Override
        public Angle fromFits(Float stored) {
            return new Angle(stored);
        }
    }

    @FitsTable
    record AngleAsFloatRow(@Convert(AngleAsFloat.class) Angle value) {}

    static final class DateAsFloat implements Converter<Instant, Float> {
        @Override
        public Float toFits(Instant value) {
            return (float) (value.getEpochSecond() / 86_400.0);
        }

        @Override
        public Instant fromFits(Float stored) {
            return Instant.ofEpochSecond(Math.round(stored * 86_400.0));
        }
    }

    @FitsTable
    record DateAsFloatRow(@Convert(DateAsFloat.class) Instant value) {}

    static final class IdAsDouble implements Converter<Long, Double> {
        @Override
        public Double toFits(Long value) {
            return value.doubleValue();
        }

        @Override
        public Long fromFits(Double stored) {
            return stored.longValue();
        }
    }

    @FitsTable
    record IdAsDoubleRow(@Convert(IdAsDouble.class) Long value) {}

    static final class NullAsZero implements Converter<Measured, double[]> {
        @Override
        public double[] toFits(Measured value) {
            return new double[] {value.value(), value.error() == null ? 0 : value.error()};
        }

        @Override
        public Measured fromFits(double[] stored) {
            return new Measured(stored[0], stored[1]);
        }
    }

    @FitsTable
    record NullAsZeroRow(
            @Convert(NullAsZero.class) @Column(dims = 2) Measured value) {}

    static final class EmptyAsZero implements Converter<Limit, Double> {
        @Override
        public Double toFits(Limit value) {
            return value.upper().orElse(0.0);
        }

        @Override
        public Limit fromFits(Double stored) {
            return new Limit(Optional.of(stored));
        }
    }

    @FitsTable
    record EmptyAsZeroRow(@Convert(EmptyAsZero.class) Limit value) {}

    static final class SplitsNothing implements Converter<List<String>, String> {
        @Override
        public String toFits(List<String> value) {
            return String.join(",", value);
        }

        @Override
        public List<String> fromFits(String stored) {
            return List.of(stored.split(",", -1));
        }
    }

    @FitsTable
    record SplitsNothingRow(@Convert(SplitsNothing.class) List<String> value) {}

    static final class AllCircles implements Converter<Region, Float> {
        @Override
        public Float toFits(Region value) {
            return value instanceof Circle circle ? circle.radius() : ((Square) value).side();
        }

        @Override
        public Region fromFits(Float stored) {
            return new Circle(stored);
        }
    }

    @FitsTable
    record AllCirclesRow(@Convert(AllCircles.class) Region value) {}

    static final class LowBitsOnly implements Converter<BitSet, Long> {
        @Override
        public Long toFits(BitSet value) {
            return value.isEmpty() ? 0 : value.toLongArray()[0] & 0xffffffffL;
        }

        @Override
        public BitSet fromFits(Long stored) {
            return BitSet.valueOf(new long[] {stored});
        }
    }

    @FitsTable
    record LowBitsOnlyRow(@Convert(LowBitsOnly.class) BitSet value) {}

    static final class NoLeapDay implements Converter<LocalDate, Integer> {
        @Override
        public Integer toFits(LocalDate value) {
            return value.getYear() * 1000 + Math.min(365, value.getDayOfYear());
        }

        @Override
        public LocalDate fromFits(Integer stored) {
            return LocalDate.ofYearDay(stored / 1000, stored % 1000);
        }
    }

    @FitsTable
    record NoLeapDayRow(@Convert(NoLeapDay.class) LocalDate value) {}

    static final class NullAsNan implements Converter<Measured, double[]> {
        @Override
        public double[] toFits(Measured value) {
            return new double[] {value.value(), value.error() == null ? Double.NaN : value.error()};
        }

        @Override
        public Measured fromFits(double[] stored) {
            return new Measured(stored[0], Double.isNaN(stored[1]) ? null : stored[1]);
        }
    }

    @FitsTable
    record NullAsNanRow(
            @Convert(NullAsNan.class) @Column(dims = 2) Measured value) {}

    static final class FloatKelvin implements Converter<Float, Float> {
        @Override
        public Float toFits(Float value) {
            return value + 273.15f;
        }

        @Override
        public Float fromFits(Float stored) {
            return stored - 273.15f;
        }
    }

    @FitsTable
    record FloatKelvinRow(@Convert(FloatKelvin.class) Float value) {}

    static final class SignedRegion implements Converter<Region, float[]> {
        @Override
        public float[] toFits(Region value) {
            return value instanceof Circle circle
                    ? new float[] {0, circle.radius()}
                    : new float[] {1, ((Square) value).side()};
        }

        @Override
        public Region fromFits(float[] stored) {
            return stored[0] == 0 ? new Circle(stored[1]) : new Square(stored[1]);
        }
    }

    @FitsTable
    record SignedRegionRow(
            @Convert(SignedRegion.class) @Column(dims = 2) Region value) {}

    static final class SixteenBits implements Converter<BitSet, Short> {
        @Override
        public Short toFits(BitSet value) {
            return (short) (value.isEmpty() ? 0 : value.toLongArray()[0]);
        }

        @Override
        public BitSet fromFits(Short stored) {
            return BitSet.valueOf(new long[] {stored & 0xffff});
        }
    }

    @FitsTable
    record SixteenBitsRow(@Convert(SixteenBits.class) BitSet value) {}

    static final class DecimalAsDouble implements Converter<BigDecimal, Double> {
        @Override
        public Double toFits(BigDecimal value) {
            return value.doubleValue();
        }

        @Override
        public BigDecimal fromFits(Double stored) {
            return new BigDecimal(stored);
        }
    }

    @FitsTable
    record DecimalAsDoubleRow(
            @Convert(DecimalAsDouble.class) BigDecimal value) {}

    static final class CountAsDouble implements Converter<BigInteger, Double> {
        @Override
        public Double toFits(BigInteger value) {
            return value.doubleValue();
        }

        @Override
        public BigInteger fromFits(Double stored) {
            return new BigDecimal(stored).toBigInteger();
        }
    }

    @FitsTable
    record CountAsDoubleRow(@Convert(CountAsDouble.class) BigInteger value) {}

    static final class CutText implements Converter<String, String> {
        @Override
        public String toFits(String value) {
            return value.substring(0, Math.min(32, value.length()));
        }

        @Override
        public String fromFits(String stored) {
            return stored;
        }
    }

    @FitsTable
    record CutTextRow(@Convert(CutText.class) String value) {}

    static final class NoFolder implements Converter<Path, String> {
        @Override
        public String toFits(Path value) {
            return String.valueOf(value.getFileName());
        }

        @Override
        public Path fromFits(String stored) {
            return Path.of(stored);
        }
    }

    @FitsTable
    record NoFolderRow(@Convert(NoFolder.class) Path value) {}

    static final class NoQuery implements Converter<URI, String> {
        @Override
        public String toFits(URI value) {
            return value.getScheme() + "://" + value.getHost() + value.getPath();
        }

        @Override
        public URI fromFits(String stored) {
            return URI.create(stored);
        }
    }

    @FitsTable
    record NoQueryRow(@Convert(NoQuery.class) URI value) {}

    static final class DecimalAsText implements Converter<BigDecimal, String> {
        @Override
        public String toFits(BigDecimal value) {
            return value.toString();
        }

        @Override
        public BigDecimal fromFits(String stored) {
            return new BigDecimal(stored);
        }
    }

    @FitsTable
    record DecimalAsTextRow(@Convert(DecimalAsText.class) BigDecimal value) {}

    static final class Millionths implements Converter<BigDecimal, Long> {
        @Override
        public Long toFits(BigDecimal value) {
            return value.movePointRight(6).longValueExact();
        }

        @Override
        public BigDecimal fromFits(Long stored) {
            return BigDecimal.valueOf(stored, 6);
        }
    }

    @FitsTable
    record MillionthsRow(@Convert(Millionths.class) BigDecimal value) {}

    static final class UnsignedCount implements Converter<BigInteger, Long> {
        @Override
        public Long toFits(BigInteger value) {
            return value.longValue();
        }

        @Override
        public BigInteger fromFits(Long stored) {
            return new BigInteger(Long.toUnsignedString(stored));
        }
    }

    @FitsTable
    record UnsignedCountRow(@Convert(UnsignedCount.class) BigInteger value) {}

    static Stream<Arguments> bugs() {
        return Stream.of(
                arguments(PlantedConvertersTest_AngleAsFloatRowCodec.INSTANCE, "value.degrees"),
                arguments(PlantedConvertersTest_DateAsFloatRowCodec.INSTANCE, "loses"),
                arguments(PlantedConvertersTest_IdAsDoubleRowCodec.INSTANCE, "loses"),
                arguments(PlantedConvertersTest_NullAsZeroRowCodec.INSTANCE, "wrote null"),
                arguments(PlantedConvertersTest_EmptyAsZeroRowCodec.INSTANCE, "wrote null"),
                arguments(PlantedConvertersTest_SplitsNothingRowCodec.INSTANCE, "wrote 0 values"),
                arguments(PlantedConvertersTest_AllCirclesRowCodec.INSTANCE, "Square"),
                arguments(PlantedConvertersTest_LowBitsOnlyRowCodec.INSTANCE, "loses"),
                arguments(PlantedConvertersTest_DecimalAsDoubleRowCodec.INSTANCE, "loses"),
                arguments(PlantedConvertersTest_CountAsDoubleRowCodec.INSTANCE, "loses"),
                arguments(PlantedConvertersTest_CutTextRowCodec.INSTANCE, "loses"),
                arguments(PlantedConvertersTest_NoFolderRowCodec.INSTANCE, "loses"),
                arguments(PlantedConvertersTest_NoQueryRowCodec.INSTANCE, "loses"),
                arguments(PlantedConvertersTest_NoLeapDayRowCodec.INSTANCE, "-12-31"));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void samplesFindIt(Codec<?> codec, String evidence) {
        assertThatThrownBy(() -> assertThatCodec(codec).roundTripsSamples())
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("Row.value", evidence);
    }

    @Test
    void rightConvertersPass() {
        assertThatCodec(PlantedConvertersTest_DecimalAsTextRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(PlantedConvertersTest_MillionthsRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(PlantedConvertersTest_UnsignedCountRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(PlantedConvertersTest_NullAsNanRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(PlantedConvertersTest_FloatKelvinRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(PlantedConvertersTest_SignedRegionRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(PlantedConvertersTest_SixteenBitsRowCodec.INSTANCE).roundTripsSamples();
    }

    @Test
    void aDecimalMustKeepEveryDigitOfItsOwn() {
        CodecAssert<DecimalAsDoubleRow> codec = assertThatCodec(PlantedConvertersTest_DecimalAsDoubleRowCodec.INSTANCE);
        codec.roundTrips(List.of(new DecimalAsDoubleRow(new BigDecimal("0.1"))));
        List<DecimalAsDoubleRow> date = List.of(new DecimalAsDoubleRow(new BigDecimal("2460000.1234567890123")));
        assertThatThrownBy(() -> codec.roundTrips(date)).hasMessageContaining("loses");
    }

    @Test
    void aFloatOnPurposeCanBeLeftOut() {
        assertThatCodec(PlantedConvertersTest_AngleAsFloatRowCodec.INSTANCE)
                .roundTripsSamples(Samples.of(PlantedConvertersTest_AngleAsFloatRowCodec.INSTANCE)
                        .onlyStorable());
    }
}
