package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Converters that work in place or reuse an object, so that both sides of a comparison change together. */
class PlantedSharingTest {
    static class AsItIs implements Converter<double[], double[]> {
        @Override
        public double[] toFits(double[] value) {
            return value;
        }

        @Override
        public double[] fromFits(double[] stored) {
            return stored;
        }
    }

    static final class Sorts extends AsItIs {
        @Override
        public double[] toFits(double[] value) {
            Arrays.sort(value);
            return value;
        }
    }

    static final class Point {
        double x;
        double y;

        Point(double x, double y) {
            this.x = x;
            this.y = y;
        }
    }

    record Stored(double x, double y) {}

    static final class OnePoint implements Converter<Point, Stored> {
        private final Point point = new Point(0, 0);

        @Override
        public Stored toFits(Point value) {
            return new Stored(value.x, value.y);
        }

        @Override
        public Point fromFits(Stored stored) {
            point.x = stored.x();
            point.y = stored.y();
            return point;
        }
    }

    static final class OneArray implements Converter<int[], Integer> {
        private final int[] array = new int[1];

        @Override
        public Integer toFits(int[] value) {
            if (value.length != 1) {
                throw new IllegalArgumentException("not one value");
            }
            return value[0];
        }

        @Override
        public int[] fromFits(Integer stored) {
            array[0] = stored;
            return array;
        }
    }

    @FitsTable
    record Sorted(@Convert(Sorts.class) double[] value) {}

    @FitsTable
    record Columns(@Convert(OnePoint.class) Point value) {}

    @FitsTable
    record Cell(@Convert(OneArray.class) int[] value) {}

    @FitsHeader
    record Cards(@Convert(OneArray.class) int[] value) {}

    @FitsTable
    record Right(@Convert(AsItIs.class) double[] value) {}

    static Stream<Arguments> bugs() {
        return Stream.of(
                arguments(PlantedSharingTest_SortedCodec.INSTANCE, "Sorted.value changes the value that it is given"),
                arguments(PlantedSharingTest_ColumnsCodec.INSTANCE, "Columns.value reuses an object"),
                arguments(PlantedSharingTest_CellCodec.INSTANCE, "Cell.value reuses an object"),
                arguments(PlantedSharingTest_CardsCodec.INSTANCE, "Cards.value reuses an object"));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void samplesFindIt(Codec<?> codec, String evidence) {
        Planted.isFoundBySamples(codec, evidence);
    }

    @Test
    void givenRecordsShowAChangeInPlace() {
        assertThatThrownBy(() -> assertThatCodec(PlantedSharingTest_SortedCodec.INSTANCE)
                        .roundTrips(new Sorted(new double[] {2, 1})))
                .hasMessageContaining("Sorted.value: writing changed it from [2.0, 1.0] to [1.0, 2.0]");
    }

    @Test
    void givenRowsShowAReusedObject() {
        assertThatThrownBy(() -> assertThatCodec(PlantedSharingTest_CellCodec.INSTANCE)
                        .roundTrips(new Cell(new int[] {1}), new Cell(new int[] {2})))
                .hasMessageContaining("Cell.value: its converter reuses an object");
        assertThatThrownBy(() -> assertThatCodec(PlantedSharingTest_ColumnsCodec.INSTANCE)
                        .roundTrips(new Columns(new Point(1, 2)), new Columns(new Point(3, 4))))
                .hasMessageContaining("row 0, Columns.value.x: wrote 1.0, read 3.0");
    }

    @Test
    void aConverterMayHandItsArgumentOn() {
        assertThat(Logged.during(() ->
                        assertThatCodec(PlantedSharingTest_RightCodec.INSTANCE).roundTripsSamples()))
                .isEmpty();
    }
}
