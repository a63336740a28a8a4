package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatRecord;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Slips in the accessors and constructors of records, and right ones beside them. */
class PlantedAccessorsTest {
    @FitsTable
    record Other(double ra, double dec) {
        @Override
        public double dec() {
            return ra;
        }
    }

    @FitsTable
    record Narrowed(double time) {
        @Override
        public double time() {
            return (float) time;
        }
    }

    @FitsHeader
    record NoSign(int offset) {
        @Override
        public int offset() {
            return Math.max(0, offset);
        }
    }

    @FitsTable
    record CutName(String name) {
        @Override
        public String name() {
            return name.substring(0, Math.min(8, name.length()));
        }
    }

    @FitsImage
    record OtherText(@Pixels short[][] pixels, String object, String observer) {
        @Override
        public String observer() {
            return object;
        }
    }

    @FitsTable
    record OtherArray(List<Double> flux, List<Double> error) {
        @Override
        public List<Double> error() {
            return List.copyOf(flux);
        }
    }

    @FitsTable
    record Nested(int id, Other sky) {}

    @FitsTable
    record Interval(double start, double stop) {}

    @FitsProduct
    record OtherHdu(List<Interval> good, List<Interval> bad) {
        @Override
        public List<Interval> bad() {
            return good;
        }
    }

    static final class AsPair implements Converter<Other, double[]> {
        @Override
        public double[] toFits(Other value) {
            return new double[] {value.ra(), value.dec()};
        }

        @Override
        public Other fromFits(double[] stored) {
            return new Other(stored[0], stored[1]);
        }
    }

    static final class AsInterval implements Converter<Other, Interval> {
        @Override
        public Interval toFits(Other value) {
            return new Interval(value.ra(), value.dec());
        }

        @Override
        public Other fromFits(Interval stored) {
            return new Other(stored.start(), stored.stop());
        }
    }

    @FitsTable
    record Converted(@Convert(AsPair.class) Other sky) {}

    @FitsTable
    record InColumns(@Convert(AsInterval.class) Other sky) {}

    @FitsTable
    record Twice(double ra, double dec) {
        @SuppressWarnings("UnusedVariable") // That is the bug.
        Twice(double ra, double dec) {
            this.ra = ra;
            this.dec = ra;
        }
    }

    record Span(double start, double stop) {}

    static final class SpanAsInterval implements Converter<Span, Interval> {
        @Override
        public Interval toFits(Span value) {
            return new Interval(value.start(), value.stop());
        }

        @Override
        public Span fromFits(Interval stored) {
            return new Span(stored.start(), stored.stop());
        }
    }

    @FitsTable
    record BeforeConverter(@Convert(SpanAsInterval.class) Span span) {
        @Override
        public Span span() {
            return new Span(span.start(), 0);
        }
    }

    static Stream<Arguments> bugs() {
        return Stream.of(
                arguments(PlantedAccessorsTest_BeforeConverterCodec.INSTANCE, "BeforeConverter.span.stop: wrote"),
                arguments(PlantedAccessorsTest_OtherCodec.INSTANCE, "Other.dec: wrote"),
                arguments(PlantedAccessorsTest_NarrowedCodec.INSTANCE, "Narrowed.time: wrote"),
                arguments(PlantedAccessorsTest_NoSignCodec.INSTANCE, "NoSign.offset: wrote"),
                arguments(PlantedAccessorsTest_CutNameCodec.INSTANCE, "CutName.name: wrote"),
                arguments(PlantedAccessorsTest_OtherTextCodec.INSTANCE, "OtherText.observer: wrote"),
                arguments(PlantedAccessorsTest_OtherArrayCodec.INSTANCE, "OtherArray.error"),
                arguments(PlantedAccessorsTest_NestedCodec.INSTANCE, "Nested.sky.dec: wrote"),
                arguments(PlantedAccessorsTest_OtherHduCodec.INSTANCE, "OtherHdu.bad"),
                arguments(PlantedAccessorsTest_ConvertedCodec.INSTANCE, "Converted.sky.dec: wrote"),
                arguments(PlantedAccessorsTest_InColumnsCodec.INSTANCE, "InColumns.sky.dec: wrote"),
                arguments(PlantedAccessorsTest_TwiceCodec.INSTANCE, "Twice.dec stays the same"));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void samplesFindIt(Codec<?> codec, String evidence) {
        Planted.isFoundBySamples(codec, evidence);
    }

    @Test
    void givenRecordsShowAWrongAccessorToo() {
        assertThatThrownBy(() -> assertThatCodec(PlantedAccessorsTest_OtherCodec.INSTANCE)
                        .roundTrips(new Other(83.5, 22)))
                .hasMessageContaining("Other.dec: wrote 22.0, read 83.5");
        assertThatThrownBy(() -> assertThatRecord(new Other(1, 2)).hasSameContentAs(new Other(1, 3)))
                .hasMessageContaining("Other.dec: expected 3.0, found 2.0");
    }

    @Test
    void aChangeOnPurposeCanBeLeftOut() {
        assertThatCodec(PlantedAccessorsTest_NarrowedCodec.INSTANCE)
                .roundTripsSamples(
                        Samples.of(PlantedAccessorsTest_NarrowedCodec.INSTANCE).onlyStorable());
    }

    @FitsTable
    record Copying(List<Double> flux) {
        @Override
        public List<Double> flux() {
            return new ArrayList<>(flux);
        }
    }

    @Test
    void aDefensiveCopyPassesQuietly() {
        assertThat(Logged.during(() -> assertThatCodec(PlantedAccessorsTest_CopyingCodec.INSTANCE)
                        .roundTripsSamples()))
                .isEmpty();
    }

    @FitsTable
    record Meant(
            int low,
            int high,
            int larger,
            String name,
            @Nullable Integer gain,
            long width,
            double time) {
        Meant {
            width = (long) high - low;
            time = Math.rint(time);
        }

        @Override
        public int larger() {
            return Math.max(low, high);
        }

        @Override
        public String name() {
            return name.strip().toUpperCase(Locale.ROOT);
        }

        @Override
        public Integer gain() {
            return gain == null ? 1 : gain;
        }
    }

    @Test
    void whatMayBeMeantPassesWithAWarning() {
        assertThat(Logged.during(() -> assertThatCodec(PlantedAccessorsTest_MeantCodec.INSTANCE)
                        .roundTripsSamples()))
                .contains(
                        "Meant.larger does not",
                        "Meant.name does not",
                        "Meant.gain does not",
                        "Meant.width does not",
                        "Meant.time does not");
    }
}
