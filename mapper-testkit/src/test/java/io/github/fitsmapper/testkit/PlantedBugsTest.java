package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.FitsValue;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.testkit.UserTypes.Angle;
import io.github.fitsmapper.testkit.UserTypes.Celsius;
import io.github.fitsmapper.testkit.UserTypes.Chip;
import io.github.fitsmapper.testkit.UserTypes.Gain;
import io.github.fitsmapper.testkit.UserTypes.Mode;
import io.github.fitsmapper.testkit.UserTypes.Pixel;
import io.github.fitsmapper.testkit.UserTypes.Quaternion;
import io.github.fitsmapper.testkit.UserTypes.Resolution;
import io.github.fitsmapper.testkit.UserTypes.Sky;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bugs in declarations, converters and constructors, as a mission's team would make them. Each must be named. */
@SuppressWarnings({"FitsNarrow", "EnumOrdinal"})
class PlantedBugsTest {
    @FitsTable
    record EnumTooWide(@Column(form = "4A") Mode mode) {}

    @FitsTable(format = TableFormat.ASCII)
    record EnumTooWideInText(@Column(form = "A4") Mode mode) {}

    @FitsTable
    record EnumsTooWide(@Column(form = "8A", dims = 2) Mode[] modes) {}

    @FitsTable(format = TableFormat.ASCII)
    record EnumIsTheMarker(
            @Column(nullText = "DARK") @Nullable Mode mode) {}

    @FitsTable
    record MaxPastForm(@Column(form = "B", max = 4095) int pha) {}

    @FitsTable
    record MinPastForm(
            @Column(form = "B", min = -1, max = 100) int grade) {}

    @FitsTable
    record MaxPastFormInArray(
            @Column(form = "9B", max = 4095) int[] island) {}

    @FitsTable
    record MaxPastScale(
            @Column(form = "I", scale = 0.001, min = 0, max = 360)
            double ra) {}

    @FitsTable(format = TableFormat.ASCII)
    record MaxPastDigits(@Column(form = "I3", max = 4095) int pha) {}

    @FitsTable(format = TableFormat.ASCII)
    record MinPastDigits(
            @Column(form = "F6.3", min = -90, max = 90) double dec) {}

    @FitsTable
    record MaxPastType(@Column(min = 0, max = 65535) short raw) {}

    @FitsTable
    record MaxIsTheMarker(
            @Column(form = "B", min = 0, max = 255) Integer quality) {}

    @FitsTable
    record MarkerIsLegal(
            @Column(min = -100, max = 100, nullValue = -99) Integer offset) {}

    @FitsTable
    record DoubleAsFloat(@Column(form = "E") double time) {}

    @FitsTable
    record DoublesAsFloats(@Column(form = "PE") double[] flux) {}

    @FitsTable
    record DoubleAsFloatInLimits(
            @Column(form = "E", min = 50000, max = 70000) double mjd) {}

    @FitsImage
    record DoublePixelsAsFloats(@Pixels(bitpix = -32) double[][] pixels) {}

    @FitsTable
    record RealWithNoScale(@Column(form = "J") double energy) {}

    @FitsTable
    record IntAsFloat(@Column(form = "E") int counts) {}

    @FitsTable
    record LongAsDouble(@Column(form = "D") long ticks) {}

    public static final class MinutesAndSeconds implements Converter<Duration, Double> {
        @Override
        public Double toFits(Duration value) {
            return value.toMinutesPart() * 60 + value.toSecondsPart() + value.toNanosPart() / 1e9;
        }

        @Override
        public Duration fromFits(Double stored) {
            return Duration.ofNanos(Math.round(stored * 1e9));
        }
    }

    @FitsTable
    record DropsHours(
            @Column(form = "J", scale = 0.01) @Convert(MinutesAndSeconds.class)
            Duration exposure) {}

    @FitsTable(format = TableFormat.ASCII)
    record DropsHoursInText(
            @Column(form = "F10.2") @Convert(MinutesAndSeconds.class)
            Duration exposure) {}

    public static final class WholeSeconds implements Converter<Duration, Long> {
        @Override
        public Long toFits(Duration value) {
            return value.toSeconds();
        }

        @Override
        public Duration fromFits(Long stored) {
            return Duration.ofSeconds(stored);
        }
    }

    @FitsTable
    record DropsFraction(@Convert(WholeSeconds.class) Duration exposure) {}

    public static final class ThreeParts implements Converter<Quaternion, double[]> {
        @Override
        public double[] toFits(Quaternion value) {
            return Arrays.copyOf(value.q(), 3);
        }

        @Override
        public Quaternion fromFits(double[] stored) {
            return new Quaternion(Arrays.copyOf(stored, 4));
        }
    }

    @FitsTable
    record DropsAnElement(@Convert(ThreeParts.class) Quaternion attitude) {}

    public static final class Swapped implements Converter<Sky, double[]> {
        @Override
        public double[] toFits(Sky value) {
            return new double[] {value.ra(), value.dec()};
        }

        @Override
        public Sky fromFits(double[] stored) {
            return new Sky(stored[1], stored[0]);
        }
    }

    @FitsTable
    record SwapsParts(
            @Column(dims = 2) @Convert(Swapped.class) Sky target) {}

    public static final class TwoLevels implements Converter<Resolution, String> {
        @Override
        public String toFits(Resolution value) {
            return value == Resolution.LOW ? "L" : "H";
        }

        @Override
        public Resolution fromFits(String stored) {
            return stored.equals("L") ? Resolution.LOW : Resolution.HIGH;
        }
    }

    @FitsTable
    record MergesConstants(@Convert(TwoLevels.class) Resolution resolution) {}

    public static final class LastChipLost implements Converter<Chip, Integer> {
        @Override
        public Integer toFits(Chip value) {
            return Math.min(value.ordinal(), 38);
        }

        @Override
        public Chip fromFits(Integer stored) {
            return Chip.values()[stored];
        }
    }

    @FitsHeader
    record MergesInAKeyword(@Convert(LastChipLost.class) Chip chip) {}

    @FitsTable
    record MergesInARowKeyword(
            @Keyword @Convert(LastChipLost.class) Chip chip, double time) {}

    @FitsProduct
    record MergesInAPart(Optional<List<MergesInARowKeyword>> rows) {}

    public static final class HighBits implements Converter<UUID, Long> {
        @Override
        public Long toFits(UUID value) {
            return value.getMostSignificantBits();
        }

        @Override
        public UUID fromFits(Long stored) {
            return new UUID(stored, 0);
        }
    }

    @FitsTable
    record DropsHalfAUuid(@Convert(HighBits.class) UUID id) {}

    public static final class UuidText implements Converter<UUID, String> {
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
    record UuidTooWide(
            @Column(form = "32A") @Convert(UuidText.class) UUID id) {}

    public static final class ShortTable implements Converter<Mode, String> {
        @Override
        public String toFits(Mode value) {
            String[] codes = {"D", "F"};
            return codes[value.ordinal()];
        }

        @Override
        public Mode fromFits(String stored) {
            return stored.equals("D") ? Mode.DARK : Mode.FLAT;
        }
    }

    @FitsTable
    record TableTooShort(@Convert(ShortTable.class) Mode mode) {}

    public static final class FromOne implements Converter<Mode, Integer> {
        @Override
        public Integer toFits(Mode value) {
            return value.ordinal() + 1;
        }

        @Override
        public Mode fromFits(Integer stored) {
            return Mode.values()[stored];
        }
    }

    @FitsTable
    record CountsFromOne(@Convert(FromOne.class) Mode mode) {}

    public static final class NoScience implements Converter<Mode, String> {
        @Override
        public String toFits(Mode value) {
            if (value == Mode.SCIENCE) {
                throw new IllegalArgumentException("unknown mode");
            }
            return value.name();
        }

        @Override
        public Mode fromFits(String stored) {
            return Mode.valueOf(stored);
        }
    }

    @FitsTable
    record ForgetsAConstant(@Convert(NoScience.class) Mode mode) {}

    public static final class LowerCase implements Converter<Mode, String> {
        @Override
        public String toFits(Mode value) {
            return value.name().toLowerCase(Locale.ROOT);
        }

        @Override
        public Mode fromFits(String stored) {
            return Mode.valueOf(stored);
        }
    }

    @FitsTable
    record CannotReadItsText(@Convert(LowerCase.class) Mode mode) {}

    public static final class Hundreds implements Converter<Mode, Integer> {
        @Override
        public Integer toFits(Mode value) {
            return 200 * value.ordinal();
        }

        @Override
        public Mode fromFits(Integer stored) {
            return Mode.values()[stored / 200];
        }
    }

    @FitsTable
    record CodeTooWide(
            @Column(form = "B") @Convert(Hundreds.class) Mode mode) {}

    public static final class RadiansOut implements Converter<Angle, Double> {
        @Override
        public Double toFits(Angle value) {
            return Math.toRadians(value.degrees());
        }

        @Override
        public Angle fromFits(Double stored) {
            return new Angle(stored);
        }
    }

    @FitsTable
    record OneWayUnit(@Convert(RadiansOut.class) Angle roll) {}

    public static final class RoughKelvin implements Converter<Celsius, Double> {
        @Override
        public Double toFits(Celsius value) {
            return value.value() + 273.15;
        }

        @Override
        public Celsius fromFits(Double stored) {
            return new Celsius(stored - 273.16);
        }
    }

    @FitsTable
    record OffsetsDiffer(
            @Column(form = "J", scale = 0.1) @Convert(RoughKelvin.class)
            Celsius ccd) {}

    public static final class ViaFloat implements Converter<Angle, Double> {
        @Override
        public Double toFits(Angle value) {
            return (double) (float) value.degrees();
        }

        @Override
        public Angle fromFits(Double stored) {
            return new Angle(stored);
        }
    }

    @FitsTable
    record PassesThroughFloat(@Convert(ViaFloat.class) Angle ra) {}

    public static final class Magnitude implements Converter<Angle, Double> {
        @Override
        public Double toFits(Angle value) {
            return Math.abs(value.degrees());
        }

        @Override
        public Angle fromFits(Double stored) {
            return new Angle(stored);
        }
    }

    @FitsTable
    record DropsTheSign(@Convert(Magnitude.class) Angle dec) {}

    public static final class Packed implements Converter<Pixel, Integer> {
        @Override
        public Integer toFits(Pixel value) {
            return (value.x() << 16) | value.y();
        }

        @Override
        public Pixel fromFits(Integer stored) {
            return new Pixel((short) (stored >> 16), stored.shortValue());
        }
    }

    @FitsTable
    record PacksWithTheSign(@Convert(Packed.class) Pixel at) {}

    public static final class HalfDayOff implements Converter<Instant, Double> {
        @Override
        public Double toFits(Instant value) {
            return 40587 + (value.getEpochSecond() + value.getNano() / 1e9) / 86400;
        }

        @Override
        public Instant fromFits(Double stored) {
            return Instant.EPOCH.plusNanos(Math.round((stored - 40587.5) * 86400e9));
        }
    }

    @FitsHeader
    record EpochsDiffer(@Convert(HalfDayOff.class) Instant start) {}

    public static final class FactorOnly implements Converter<Gain, Double> {
        @Override
        public Double toFits(Gain value) {
            return value.factor;
        }

        @Override
        public Gain fromFits(Double stored) {
            return new Gain(0, stored);
        }
    }

    @FitsTable
    record DropsAField(@Convert(FactorOnly.class) Gain gain) {}

    public static final class TwoBits implements Converter<Set<Mode>, Integer> {
        @Override
        public Integer toFits(Set<Mode> value) {
            return value.stream().mapToInt(mode -> 1 << mode.ordinal()).sum() & 3;
        }

        @Override
        public Set<Mode> fromFits(Integer stored) {
            Set<Mode> modes = EnumSet.allOf(Mode.class);
            modes.removeIf(mode -> (stored & (1 << mode.ordinal())) == 0);
            return modes;
        }
    }

    @FitsTable
    record DropsAFlag(@Convert(TwoBits.class) Set<Mode> modes) {}

    public static final class Capitals implements Converter<String, String> {
        @Override
        public String toFits(String value) {
            return value.toUpperCase(Locale.ROOT);
        }

        @Override
        public String fromFits(String stored) {
            return stored;
        }
    }

    @FitsTable
    record ChangesCase(@Convert(Capitals.class) String name) {}

    public static final class RaCard implements Converter<Sky, Header> {
        @Override
        public Header toFits(Sky value) {
            return Header.of(Card.of("RA_PNT", value.ra()));
        }

        @Override
        public Sky fromFits(Header stored) {
            return new Sky(stored.getDouble("RA_PNT").orElseThrow(), 0);
        }
    }

    @FitsHeader
    record CardsDropAPart(@Convert(RaCard.class) Sky pointing) {}

    @FitsTable
    record ConstructorCrashes(int[] flags) {
        ConstructorCrashes {
            if (flags[0] < 0) {
                throw new IllegalArgumentException("negative");
            }
        }
    }

    @FitsTable
    record ConstructorConvertsAgain(double energy) {
        ConstructorConvertsAgain {
            energy = energy * 1000;
        }
    }

    @FitsTable
    record ConstructorTakesOneValue(int pha, boolean good) {
        ConstructorTakesOneValue {
            if (pha != 0) {
                throw new IllegalArgumentException("pha");
            }
        }
    }

    enum Coded {
        @FitsValue(code = 0)
        GOOD,
        @FitsValue(code = 300)
        BAD
    }

    enum Worded {
        @FitsValue("Low")
        LOW,
        @FitsValue("High-Res")
        HIGH
    }

    @FitsTable
    record OwnCodeTooWide(@Column(form = "B") Coded quality) {}

    @FitsTable
    record OwnTextTooWide(@Column(form = "4A") Worded grating) {}

    @FitsTable
    record OptionalPastForm(@Column(form = "B", max = 4095) OptionalInt pha) {}

    @FitsTable
    record ListAsFloats(@Column(form = "PE") List<Double> flux) {}

    @FitsTable
    record ListMerges(List<Merged> modes) {}

    @Convert(Merging.class)
    enum Merged {
        ON,
        STANDBY,
        OFF
    }

    public static final class Merging implements Converter<Merged, Boolean> {
        @Override
        public Boolean toFits(Merged value) {
            return value == Merged.ON;
        }

        @Override
        public Merged fromFits(Boolean stored) {
            return stored ? Merged.ON : Merged.OFF;
        }
    }

    record Columns(double ra, double dec) {}

    public static final class RaTwice implements Converter<Sky, Columns> {
        @Override
        public Columns toFits(Sky value) {
            return new Columns(value.ra(), value.ra());
        }

        @Override
        public Sky fromFits(Columns stored) {
            return new Sky(stored.ra(), stored.dec());
        }
    }

    @FitsTable
    record ColumnsRepeatAPart(@Convert(RaTwice.class) Sky target) {}

    @FitsTable
    static final class SetterForgets {
        private int x;
        private int y;

        int getX() {
            return x;
        }

        int getY() {
            return y;
        }

        void setX(int x) {
            this.x = x;
        }

        void setY(int y) {
            this.y = y / 2;
        }
    }

    static Stream<Arguments> bugs() {
        return Stream.of(
                arguments(PlantedBugsTest_OwnCodeTooWideCodec.INSTANCE, "OwnCodeTooWide.quality", "300"),
                arguments(PlantedBugsTest_OwnTextTooWideCodec.INSTANCE, "OwnTextTooWide.grating", "High-Res"),
                arguments(PlantedBugsTest_OptionalPastFormCodec.INSTANCE, "OptionalPastForm.pha", "4095"),
                arguments(PlantedBugsTest_ListAsFloatsCodec.INSTANCE, "ListAsFloats.flux", "0.1"),
                arguments(PlantedBugsTest_ListMergesCodec.INSTANCE, "ListMerges.modes[", "wrote STANDBY, read OFF"),
                arguments(PlantedBugsTest_ColumnsRepeatAPartCodec.INSTANCE, "ColumnsRepeatAPart.target.dec", "loses"),
                arguments(PlantedBugsTest_SetterForgetsCodec.INSTANCE, "SetterForgets.y", "wrote"),
                arguments(PlantedBugsTest_EnumTooWideCodec.INSTANCE, "EnumTooWide.mode", "SCIENCE"),
                arguments(PlantedBugsTest_EnumTooWideInTextCodec.INSTANCE, "EnumTooWideInText.mode", "SCIENCE"),
                arguments(PlantedBugsTest_EnumsTooWideCodec.INSTANCE, "EnumsTooWide.modes", "SCIENCE"),
                arguments(PlantedBugsTest_EnumIsTheMarkerCodec.INSTANCE, "EnumIsTheMarker.mode", "DARK"),
                arguments(PlantedBugsTest_MaxPastFormCodec.INSTANCE, "MaxPastForm.pha", "4095"),
                arguments(PlantedBugsTest_MinPastFormCodec.INSTANCE, "MinPastForm.grade", "-1"),
                arguments(PlantedBugsTest_MaxPastFormInArrayCodec.INSTANCE, "MaxPastFormInArray.island", "4095"),
                arguments(PlantedBugsTest_MaxPastScaleCodec.INSTANCE, "MaxPastScale.ra", "360"),
                arguments(PlantedBugsTest_MaxPastDigitsCodec.INSTANCE, "MaxPastDigits.pha", "4095"),
                arguments(PlantedBugsTest_MinPastDigitsCodec.INSTANCE, "MinPastDigits.dec", "-90"),
                arguments(PlantedBugsTest_MaxPastTypeCodec.INSTANCE, "MaxPastType.raw", "65535"),
                arguments(PlantedBugsTest_MaxIsTheMarkerCodec.INSTANCE, "MaxIsTheMarker.quality", "255"),
                arguments(PlantedBugsTest_MarkerIsLegalCodec.INSTANCE, "MarkerIsLegal.offset", "-99"),
                arguments(PlantedBugsTest_DoubleAsFloatCodec.INSTANCE, "DoubleAsFloat.time", "0.1"),
                arguments(PlantedBugsTest_DoublesAsFloatsCodec.INSTANCE, "DoublesAsFloats.flux", "0.1"),
                arguments(PlantedBugsTest_DoubleAsFloatInLimitsCodec.INSTANCE, "DoubleAsFloatInLimits.mjd", "form E"),
                arguments(PlantedBugsTest_DoublePixelsAsFloatsCodec.INSTANCE, "DoublePixelsAsFloats.pixels", "0.1"),
                arguments(PlantedBugsTest_RealWithNoScaleCodec.INSTANCE, "RealWithNoScale.energy", "0.1"),
                arguments(PlantedBugsTest_IntAsFloatCodec.INSTANCE, "IntAsFloat.counts", "form E"),
                arguments(PlantedBugsTest_LongAsDoubleCodec.INSTANCE, "LongAsDouble.ticks", "more digits"),
                arguments(PlantedBugsTest_DropsHoursCodec.INSTANCE, "DropsHours.exposure", "loses"),
                arguments(PlantedBugsTest_DropsHoursInTextCodec.INSTANCE, "DropsHoursInText.exposure", "loses"),
                arguments(PlantedBugsTest_DropsFractionCodec.INSTANCE, "DropsFraction.exposure", "loses"),
                arguments(PlantedBugsTest_DropsAnElementCodec.INSTANCE, "DropsAnElement.attitude", "q[3]"),
                arguments(PlantedBugsTest_SwapsPartsCodec.INSTANCE, "SwapsParts.target", "target.ra"),
                arguments(
                        PlantedBugsTest_MergesConstantsCodec.INSTANCE,
                        "MergesConstants.resolution",
                        "wrote MEDIUM, read HIGH"),
                arguments(PlantedBugsTest_MergesInAKeywordCodec.INSTANCE, "MergesInAKeyword.chip", "wrote E8, read E7"),
                arguments(
                        PlantedBugsTest_MergesInARowKeywordCodec.INSTANCE,
                        "MergesInARowKeyword.chip",
                        "wrote E8, read E7"),
                arguments(PlantedBugsTest_MergesInAPartCodec.INSTANCE, "MergesInARowKeyword.chip", "wrote E8, read E7"),
                arguments(PlantedBugsTest_DropsHalfAUuidCodec.INSTANCE, "DropsHalfAUuid.id", "loses"),
                arguments(PlantedBugsTest_UuidTooWideCodec.INSTANCE, "UuidTooWide.id", "32"),
                arguments(
                        PlantedBugsTest_TableTooShortCodec.INSTANCE,
                        "TableTooShort.mode",
                        "ArrayIndexOutOfBoundsException"),
                arguments(
                        PlantedBugsTest_CountsFromOneCodec.INSTANCE,
                        "CountsFromOne.mode",
                        "ArrayIndexOutOfBoundsException"),
                arguments(
                        PlantedBugsTest_ForgetsAConstantCodec.INSTANCE,
                        "ForgetsAConstant.mode",
                        "cannot write SCIENCE"),
                arguments(PlantedBugsTest_CannotReadItsTextCodec.INSTANCE, "CannotReadItsText.mode", "cannot read"),
                arguments(PlantedBugsTest_CodeTooWideCodec.INSTANCE, "CodeTooWide.mode", "400"),
                arguments(PlantedBugsTest_OneWayUnitCodec.INSTANCE, "OneWayUnit.roll", "roll.degrees"),
                arguments(PlantedBugsTest_OffsetsDifferCodec.INSTANCE, "OffsetsDiffer.ccd", "ccd.value"),
                arguments(PlantedBugsTest_PassesThroughFloatCodec.INSTANCE, "PassesThroughFloat.ra", "loses"),
                arguments(PlantedBugsTest_DropsTheSignCodec.INSTANCE, "DropsTheSign.dec", "wrote -"),
                arguments(PlantedBugsTest_PacksWithTheSignCodec.INSTANCE, "PacksWithTheSign.at", "at.x"),
                arguments(PlantedBugsTest_EpochsDifferCodec.INSTANCE, "EpochsDiffer.start", "loses"),
                arguments(PlantedBugsTest_DropsAFieldCodec.INSTANCE, "DropsAField.gain", "gain.stage"),
                arguments(PlantedBugsTest_DropsAFlagCodec.INSTANCE, "DropsAFlag.modes", "SCIENCE"),
                arguments(PlantedBugsTest_ChangesCaseCodec.INSTANCE, "ChangesCase.name", "loses"),
                arguments(PlantedBugsTest_CardsDropAPartCodec.INSTANCE, "CardsDropAPart.pointing", "pointing.dec"),
                arguments(
                        PlantedBugsTest_ConstructorCrashesCodec.INSTANCE,
                        "ConstructorCrashes.flags",
                        "ArrayIndexOutOfBoundsException"),
                arguments(
                        PlantedBugsTest_ConstructorConvertsAgainCodec.INSTANCE,
                        "ConstructorConvertsAgain.energy",
                        "wrote"),
                arguments(
                        PlantedBugsTest_ConstructorTakesOneValueCodec.INSTANCE,
                        "ConstructorTakesOneValue",
                        "only 2 are distinct"));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void samplesFindIt(Codec<?> codec, String component, String evidence) {
        assertThatThrownBy(() -> assertThatCodec(codec).roundTripsSamples())
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(component, evidence);
    }

    @Test
    void roundingExcusesOnlyRounding() {
        CodecAssert<DropsHours> codec = assertThatCodec(PlantedBugsTest_DropsHoursCodec.INSTANCE);
        codec.roundTrips(new DropsHours(Duration.parse("PT2M3.456S")));
        assertThatThrownBy(() -> codec.roundTrips(new DropsHours(Duration.parse("PT1H2M3.456S"))))
                .hasMessageEndingWith(
                        "DropsHours.exposure: wrote PT1H2M3.456S, read PT2M3.456S, so its converter loses something");
    }

    @Test
    void aRecordWithAnArrayComparesByContent() {
        CodecAssert<DropsAnElement> codec = assertThatCodec(PlantedBugsTest_DropsAnElementCodec.INSTANCE);
        codec.roundTrips(new DropsAnElement(new Quaternion(new double[] {1, 2, 3, 0})));
        assertThatThrownBy(() -> codec.roundTrips(new DropsAnElement(new Quaternion(new double[] {1, 2, 3, 4}))))
                .hasMessageContaining("DropsAnElement.attitude.q[3]: wrote 4.0, read 0.0");
    }

    @Test
    void aConverterToSeveralColumnsIsHeldToTheValuesThatItIsGiven() {
        assertThatThrownBy(() -> assertThatCodec(PlantedBugsTest_ColumnsRepeatAPartCodec.INSTANCE)
                        .roundTrips(new ColumnsRepeatAPart(new Sky(83.5, 22))))
                .hasMessageContaining("ColumnsRepeatAPart.target.dec: wrote 22.0, read 83.5");
    }

    @Test
    void aLossOnPurposeCanBeLeftOut() {
        Stream.of(
                        PlantedBugsTest_DoubleAsFloatCodec.INSTANCE,
                        PlantedBugsTest_DropsFractionCodec.INSTANCE,
                        PlantedBugsTest_EnumTooWideCodec.INSTANCE,
                        PlantedBugsTest_MergesConstantsCodec.INSTANCE)
                .forEach(PlantedBugsTest::storableSamplesSurvive);
    }

    private static <T> void storableSamplesSurvive(Codec<T> codec) {
        assertThatCodec(codec).roundTripsSamples(Samples.of(codec).onlyStorable());
    }
}
