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
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testkit.UserTypes.Angle;
import io.github.fitsmapper.testkit.UserTypes.Celsius;
import io.github.fitsmapper.testkit.UserTypes.Chip;
import io.github.fitsmapper.testkit.UserTypes.Gain;
import io.github.fitsmapper.testkit.UserTypes.Mode;
import io.github.fitsmapper.testkit.UserTypes.Pixel;
import io.github.fitsmapper.testkit.UserTypes.Quaternion;
import io.github.fitsmapper.testkit.UserTypes.Resolution;
import io.github.fitsmapper.testkit.UserTypes.Serial;
import io.github.fitsmapper.testkit.UserTypes.Sky;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The counterparts of the planted bugs, at which the kit must raise no alarm. */
@SuppressWarnings("EnumOrdinal") // Converters in the wild store ordinals.
class RightDeclarationsTest {
    @TempDir
    Path folder;

    @FitsTable
    record Narrow(
            @Column(form = "7A") Mode mode,
            @Column(form = "I", min = 0, max = 4095) int pha,
            @Column(form = "B") int grade,
            @Column(form = "B", min = 0, max = 254) Integer quality,
            @Column(form = "E", min = 0, max = 1000) int counts,

            @Column(form = "J", scale = 0.001, min = 0, max = 360)
            double ra,

            @Column(min = -0.1, max = 0.1) float drift,
            @Column(min = 0, max = Long.MAX_VALUE) long ticks,
            @Column(min = 0, max = 65535) @Unsigned short raw,

            @Column(dataRange = true, unit = "keV", display = "F8.3")
            float energy) {}

    @FitsTable(format = TableFormat.ASCII)
    record NarrowText(
            @Column(form = "F7.3", min = -90, max = 90) double dec,

            @Column(form = "I4", min = 0, max = 4095, nullValue = -1)
            Integer pha,

            @Column(form = "A7") Mode mode) {}

    public static final class Label implements Converter<Resolution, String> {
        @Override
        public String toFits(Resolution value) {
            return List.of("Low-Res", "Mid-Res", "High-Res").get(value.ordinal());
        }

        @Override
        public Resolution fromFits(String stored) {
            return Resolution.values()[List.of("Low-Res", "Mid-Res", "High-Res").indexOf(stored)];
        }
    }

    public static final class Ordinal implements Converter<Mode, Integer> {
        @Override
        public Integer toFits(Mode value) {
            return value.ordinal();
        }

        @Override
        public Mode fromFits(Integer stored) {
            return Mode.values()[stored];
        }
    }

    public static final class Hyphens implements Converter<UUID, String> {
        @Override
        public String toFits(UUID value) {
            return value.toString();
        }

        @Override
        public UUID fromFits(String stored) {
            return UUID.fromString(stored);
        }
    }

    @FitsTable
    record Named(
            @Convert(Label.class) Resolution resolution,
            @Convert(Ordinal.class) Mode mode,
            @Convert(Hyphens.class) UUID id) {}

    @FitsHeader
    record NamedKeywords(
            @Keyword(name = "RES") @Convert(Label.class) Optional<Resolution> resolution,
            @Convert(Hyphens.class) UUID id,
            Chip chip) {}

    public static final class Seconds implements Converter<Duration, Double> {
        @Override
        public Double toFits(Duration value) {
            return value.toNanos() / 1e9;
        }

        @Override
        public Duration fromFits(Double stored) {
            return Duration.ofNanos((long) (stored * 1e9));
        }
    }

    public static final class Nanos implements Converter<Duration, Long> {
        @Override
        public Long toFits(Duration value) {
            return value.toNanos();
        }

        @Override
        public Duration fromFits(Long stored) {
            return Duration.ofNanos(stored);
        }
    }

    @FitsTable
    record Lengths(
            @Convert(Seconds.class) Duration plain,

            @Column(form = "J", scale = 0.01) @Convert(Seconds.class)
            Duration scaled,

            @Column(min = 0, max = 3600) @Convert(Seconds.class) @Nullable
            Duration limited,

            @Convert(Nanos.class) Duration exact) {}

    @FitsTable(format = TableFormat.ASCII)
    record LengthsInText(
            @Column(form = "F10.2") @Convert(Seconds.class) Duration exposure) {}

    public static final class OnlyWholeSeconds implements Converter<Duration, Long> {
        @Override
        public Long toFits(Duration value) {
            if (value.toNanosPart() != 0) {
                throw new IllegalArgumentException("not whole seconds");
            }
            return value.toSeconds();
        }

        @Override
        public Duration fromFits(Long stored) {
            return Duration.ofSeconds(stored);
        }
    }

    @FitsTable
    record Validated(@Convert(OnlyWholeSeconds.class) Duration exposure) {}

    public static final class Radians implements Converter<Angle, Double> {
        @Override
        public Double toFits(Angle value) {
            return Math.toRadians(value.degrees());
        }

        @Override
        public Angle fromFits(Double stored) {
            return new Angle(Math.toDegrees(stored));
        }
    }

    public static final class Kelvin implements Converter<Celsius, Double> {
        @Override
        public Double toFits(Celsius value) {
            return value.value() + 273.15;
        }

        @Override
        public Celsius fromFits(Double stored) {
            return new Celsius(stored - 273.15);
        }
    }

    public static final class Mjd implements Converter<Instant, Double> {
        @Override
        public Double toFits(Instant value) {
            return 40587 + (value.getEpochSecond() + value.getNano() / 1e9) / 86400;
        }

        @Override
        public Instant fromFits(Double stored) {
            return Instant.EPOCH.plusNanos(Math.round((stored - 40587) * 86400e9));
        }
    }

    public static final class SumAndDifference implements Converter<Sky, double[]> {
        @Override
        public double[] toFits(Sky value) {
            return new double[] {value.ra() + value.dec(), value.ra() - value.dec()};
        }

        @Override
        public Sky fromFits(double[] stored) {
            return new Sky((stored[0] + stored[1]) / 2, (stored[0] - stored[1]) / 2);
        }
    }

    @FitsTable
    record Arithmetic(
            @Convert(Radians.class) Angle roll,

            @Column(form = "J", scale = 1e-6) @Convert(Radians.class)
            Angle pitch,

            @Convert(Kelvin.class) Celsius ccd,
            @Convert(Mjd.class) Instant start,

            @Column(dims = 2) @Convert(SumAndDifference.class)
            Sky target) {}

    public static final class FourParts implements Converter<Quaternion, double[]> {
        @Override
        public double[] toFits(Quaternion value) {
            return value.q();
        }

        @Override
        public Quaternion fromFits(double[] stored) {
            return new Quaternion(stored);
        }
    }

    public static final class BothFields implements Converter<Gain, double[]> {
        @Override
        public double[] toFits(Gain value) {
            return new double[] {value.stage, value.factor};
        }

        @Override
        public Gain fromFits(double[] stored) {
            return new Gain((int) stored[0], stored[1]);
        }
    }

    public static final class Packed implements Converter<Pixel, Integer> {
        @Override
        public Integer toFits(Pixel value) {
            return (value.x() << 16) | (value.y() & 0xFFFF);
        }

        @Override
        public Pixel fromFits(Integer stored) {
            return new Pixel((short) (stored >> 16), stored.shortValue());
        }
    }

    @FitsTable
    record Structured(
            @Convert(FourParts.class) Quaternion attitude,

            @Column(form = "4J", scale = 1e-4) @Convert(FourParts.class)
            Quaternion rounded,

            @Convert(BothFields.class) Gain gain,
            @Convert(Packed.class) Pixel at) {}

    public static final class TwoCards implements Converter<Sky, Header> {
        @Override
        public Header toFits(Sky value) {
            return Header.of(Card.of("RA_PNT", value.ra()), Card.of("DEC_PNT", value.dec()));
        }

        @Override
        public Sky fromFits(Header stored) {
            return new Sky(
                    stored.getDouble("RA_PNT").orElseThrow(),
                    stored.getDouble("DEC_PNT").orElseThrow());
        }
    }

    @FitsHeader
    record Pointed(@Convert(TwoCards.class) Sky pointing, TimeFrame frame) {}

    @FitsTable
    record Checked(
            int ccd,
            @Nullable String name,
            @Column(min = 0, max = 100) double start,
            @Column(min = 0, max = 100) double stop) {
        Checked {
            Objects.checkIndex(ccd, 8);
            Objects.requireNonNull(name);
            if (!(start < stop)) {
                throw new IllegalArgumentException("stop precedes start");
            }
        }
    }

    @FitsTable
    record Flag(boolean good) {}

    @FitsImage
    record Ranged(@Pixels(dataRange = true) float[][] pixels) {}

    public static final class SerialText implements Converter<Serial, String> {
        @Override
        public String toFits(Serial value) {
            return value.text;
        }

        @Override
        public Serial fromFits(String stored) {
            return Serial.parse(stored);
        }
    }

    @FitsTable
    record Instrument(@Convert(SerialText.class) Serial serial) {}

    @FitsTable
    record BuiltIn(
            OptionalInt count,
            OptionalLong ticks,
            OptionalDouble rate,
            char band,
            UUID id,
            Duration exposure,
            @Column(unit = "d", form = "J", scale = 0.001) Duration age,
            OffsetDateTime start,
            ZonedDateTime stop,
            PlantedBugsTest.Coded quality,
            PlantedBugsTest.@Nullable Worded grating,
            List<Double> flux,
            List<@Nullable Integer> counts,
            @Column(dims = 2) List<String> names,
            @Column(dims = 3) List<UUID> ids,
            List<PlantedBugsTest.Coded> flags) {}

    @FitsHeader
    record BuiltInKeywords(
            OptionalInt ccd,
            OptionalDouble gain,
            char band,
            UUID id,
            Duration exposure,
            OffsetDateTime start,
            PlantedBugsTest.Worded grating,
            List<UUID> run) {}

    record Polar(
            @Column(unit = "rad") double ra,
            @Column(form = "J", scale = 1e-6) double dec) {}

    public static final class TwoColumns implements Converter<Sky, Polar> {
        @Override
        public Polar toFits(Sky value) {
            return new Polar(Math.toRadians(value.ra()), Math.toRadians(value.dec()));
        }

        @Override
        public Sky fromFits(Polar stored) {
            return new Sky(Math.toDegrees(stored.ra()), Math.toDegrees(stored.dec()));
        }
    }

    record Halves(String high, String low) {}

    public static final class TwoTexts implements Converter<UUID, Halves> {
        @Override
        public Halves toFits(UUID value) {
            return new Halves(
                    value.toString().substring(0, 18), value.toString().substring(19));
        }

        @Override
        public UUID fromFits(Halves stored) {
            return UUID.fromString(stored.high() + "-" + stored.low());
        }
    }

    @FitsTable
    record Several(
            @Convert(TwoColumns.class) Sky target,
            @Convert(TwoTexts.class) UUID id) {}

    @FitsTable
    static final class Bean {
        /** The magnitude in each band. */
        float[] bands = {};

        Mode mode = Mode.DARK;
    }

    static Stream<Codec<?>> codecs() {
        return Stream.of(
                RightDeclarationsTest_BuiltInCodec.INSTANCE,
                RightDeclarationsTest_BuiltInKeywordsCodec.INSTANCE,
                RightDeclarationsTest_SeveralCodec.INSTANCE,
                RightDeclarationsTest_BeanCodec.INSTANCE,
                RightDeclarationsTest_NarrowCodec.INSTANCE,
                RightDeclarationsTest_NarrowTextCodec.INSTANCE,
                RightDeclarationsTest_NamedCodec.INSTANCE,
                RightDeclarationsTest_NamedKeywordsCodec.INSTANCE,
                RightDeclarationsTest_LengthsCodec.INSTANCE,
                RightDeclarationsTest_LengthsInTextCodec.INSTANCE,
                RightDeclarationsTest_ValidatedCodec.INSTANCE,
                RightDeclarationsTest_ArithmeticCodec.INSTANCE,
                RightDeclarationsTest_StructuredCodec.INSTANCE,
                RightDeclarationsTest_PointedCodec.INSTANCE,
                RightDeclarationsTest_CheckedCodec.INSTANCE,
                RightDeclarationsTest_FlagCodec.INSTANCE,
                RightDeclarationsTest_RangedCodec.INSTANCE);
    }

    @ParameterizedTest
    @MethodSource("codecs")
    <T> void samplesSurvive(Codec<T> codec) {
        for (long seed = 1; seed <= 3; seed++) {
            assertThatCodec(codec).roundTripsSamples(Samples.of(codec).withSeed(seed));
        }
    }

    @ParameterizedTest
    @MethodSource({"codecs", "io.github.fitsmapper.testkit.RoundTripTest#codecs"})
    <T> void whatACodecWritesHasItsLayout(Codec<T> codec) {
        Path path = folder.resolve("sample.fits");
        for (long seed = 1; seed <= 6; seed++) {
            Samples<T> samples = Samples.of(codec).withSeed(seed);
            if (codec instanceof TableCodec<T> table) {
                Fits.write(path, table, samples.list(12));
            } else {
                Fits.write(path, (SingleCodec<T>) codec, samples.list(1).get(0));
            }
            assertThatFits(path).as("seed %d", seed).isWellFormed().hasLayoutOf(codec);
        }
    }

    @Test
    void convertedValuesVary() {
        List<Named> rows = Samples.of(RightDeclarationsTest_NamedCodec.INSTANCE).list(50);
        assertThat(rows).extracting(Named::resolution).contains(Resolution.values());
        assertThat(rows).extracting(Named::id).doesNotHaveDuplicates();
    }

    @Test
    void aTypeThatOnlyItsParserMakesVariesFromAnExample() {
        Samples<Instrument> samples = Samples.of(RightDeclarationsTest_InstrumentCodec.INSTANCE);
        CodecAssert<Instrument> codec = assertThatCodec(RightDeclarationsTest_InstrumentCodec.INSTANCE);
        assertThatThrownBy(codec::roundTripsSamples).hasMessageContainingAll("Instrument.serial", "startingFrom");
        Samples<Instrument> helped = samples.startingFrom(new Instrument(Serial.parse("SN-00001")));
        assertThat(helped.list(200).stream().map(row -> row.serial().text).distinct())
                .hasSizeGreaterThan(30);
        codec.roundTripsSamples(helped);
    }
}
