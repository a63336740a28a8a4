package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Converters that lose a null, a length or an item within their type. */
class PlantedPartsTest {

    /** Like those of Jakarta and JSR 305, it annotates a declaration and not a type. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
    @interface Nullable {}

    record Marked(@Nullable Double error) {}

    static final class Bean {
        private @org.jspecify.annotations.Nullable Double error;

        Bean setError(Double error) {
            this.error = error;
            return this;
        }
    }

    record Boxed(Double error) {}

    record Spectrum(double[] wave, double[] flux) {}

    static final class MarkedAsZero implements Converter<Marked, Double> {
        @Override
        public Double toFits(Marked value) {
            return Objects.requireNonNullElse(value.error(), 0.0);
        }

        @Override
        public Marked fromFits(Double stored) {
            return new Marked(stored);
        }
    }

    @FitsTable
    record MarkedAsZeroRow(@Convert(MarkedAsZero.class) Marked value) {}

    static final class FieldAsZero implements Converter<Bean, Double> {
        @Override
        public Double toFits(Bean value) {
            return Objects.requireNonNullElse(value.error, 0.0);
        }

        @Override
        public Bean fromFits(Double stored) {
            return new Bean().setError(stored);
        }
    }

    @FitsTable
    record FieldAsZeroRow(@Convert(FieldAsZero.class) Bean value) {}

    static final class BoxedAsZero implements Converter<Boxed, Double> {
        @Override
        public Double toFits(Boxed value) {
            return Objects.requireNonNullElse(value.error(), 0.0);
        }

        @Override
        public Boxed fromFits(Double stored) {
            return new Boxed(stored);
        }
    }

    @FitsTable
    record BoxedAsZeroRow(@Convert(BoxedAsZero.class) Boxed value) {}

    static final class ItemAsZero implements Converter<List<Double>, double[]> {
        @Override
        public double[] toFits(List<Double> value) {
            return value.stream()
                    .mapToDouble(item -> Objects.requireNonNullElse(item, 0.0))
                    .toArray();
        }

        @Override
        public List<Double> fromFits(double[] stored) {
            return Arrays.stream(stored).boxed().toList();
        }
    }

    @FitsTable
    record ItemAsZeroRow(@Convert(ItemAsZero.class) List<Double> value) {}

    static final class Halves implements Converter<Spectrum, double[]> {
        @Override
        public double[] toFits(Spectrum value) {
            return DoubleStream.concat(Arrays.stream(value.wave()), Arrays.stream(value.flux()))
                    .toArray();
        }

        @Override
        public Spectrum fromFits(double[] stored) {
            return new Spectrum(
                    Arrays.copyOf(stored, stored.length / 2),
                    Arrays.copyOfRange(stored, stored.length / 2, stored.length));
        }
    }

    @FitsTable
    record HalvesRow(@Convert(Halves.class) Spectrum value) {}

    static final class Square implements Converter<double[][], double[]> {
        @Override
        public double[] toFits(double[][] value) {
            return Arrays.stream(value).flatMapToDouble(Arrays::stream).toArray();
        }

        @Override
        public double[][] fromFits(double[] stored) {
            return square(stored);
        }
    }

    @FitsTable
    record SquareRow(@Convert(Square.class) double[][] value) {}

    static final class FirstTwo implements Converter<Deque<Integer>, int[]> {
        @Override
        public int[] toFits(Deque<Integer> value) {
            return value.stream().limit(2).mapToInt(item -> item).toArray();
        }

        @Override
        public Deque<Integer> fromFits(int[] stored) {
            return Arrays.stream(stored).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        }
    }

    @FitsTable
    record FirstTwoRow(@Convert(FirstTwo.class) Deque<Integer> value) {}

    static final class NoFlags implements Converter<Pattern, String> {
        @Override
        public String toFits(Pattern value) {
            return value.pattern();
        }

        @Override
        public Pattern fromFits(String stored) {
            return Pattern.compile(stored);
        }
    }

    @FitsTable
    record NoFlagsRow(@Convert(NoFlags.class) Pattern value) {}

    @kotlin.Metadata
    record Note(String text) {}

    static final class NoneAsText implements Converter<Note, String> {
        @Override
        public String toFits(Note value) {
            return Objects.requireNonNullElse(value.text(), "none");
        }

        @Override
        public Note fromFits(String stored) {
            return new Note(stored);
        }
    }

    @FitsTable
    record NoneAsTextRow(@Convert(NoneAsText.class) Note value) {}

    record Names(List<@org.jspecify.annotations.Nullable String> all) {}

    static final class Joined implements Converter<Names, String> {
        @Override
        public String toFits(Names value) {
            return String.join(",", value.all());
        }

        @Override
        public Names fromFits(String stored) {
            return new Names(stored.isEmpty() ? List.of() : List.of(stored.split(",")));
        }
    }

    @FitsTable
    record JoinedRow(@Convert(Joined.class) Names value) {}

    static final class JoinedArray implements Converter<@org.jspecify.annotations.Nullable String[], String> {
        @Override
        public String toFits(@org.jspecify.annotations.Nullable String[] value) {
            return String.join(",", value);
        }

        @Override
        public @org.jspecify.annotations.Nullable String[] fromFits(String stored) {
            return stored.isEmpty() ? new String[0] : stored.split(",", -1);
        }
    }

    @FitsTable
    record JoinedArrayRow(
            @Convert(JoinedArray.class) @org.jspecify.annotations.Nullable
            String[] value) {}

    private static double[][] square(double[] flat) {
        int side = (int) Math.sqrt(flat.length);
        return IntStream.range(0, side)
                .mapToObj(i -> Arrays.copyOfRange(flat, i * side, (i + 1) * side))
                .toArray(double[][]::new);
    }

    @Test
    void aFieldIsNullWhereverItsNullableStands() {
        fails(PlantedPartsTest_MarkedAsZeroRowCodec.INSTANCE, "MarkedAsZeroRow.value.error: wrote null, read 0.0");
        fails(PlantedPartsTest_FieldAsZeroRowCodec.INSTANCE, "FieldAsZeroRow.value.error: wrote null, read 0.0");
    }

    @Test
    void aLostNullOfABoxedTypeIsAWarning() {
        assertThat(logged(PlantedPartsTest_BoxedAsZeroRowCodec.INSTANCE))
                .contains("BoxedAsZeroRow.value.error: wrote null, read 0.0");
        assertThat(logged(PlantedPartsTest_ItemAsZeroRowCodec.INSTANCE))
                .contains("ItemAsZeroRow.value[", "wrote null, read 0.0");
    }

    @Test
    void aLostNullInAKotlinClassIsAWarning() {
        assertThat(logged(PlantedPartsTest_NoneAsTextRowCodec.INSTANCE))
                .contains("NoneAsTextRow.value.text: wrote null");
    }

    @Test
    void aLostNullOfANullableItemIsAWarning() {
        assertThat(logged(PlantedPartsTest_JoinedRowCodec.INSTANCE)).contains("JoinedRow.value.all[", "wrote null");
        assertThat(logged(PlantedPartsTest_JoinedArrayRowCodec.INSTANCE))
                .contains("JoinedArrayRow.value[", "wrote null");
    }

    @Test
    void takingTwoLengthsForOneIsAWarning() {
        assertThat(logged(PlantedPartsTest_HalvesRowCodec.INSTANCE))
                .contains("HalvesRow.value.wave", "loses something");
        assertThat(logged(PlantedPartsTest_SquareRowCodec.INSTANCE)).contains("SquareRow.value", "loses something");
    }

    @Test
    void aDequeIsComparedByItsItems() {
        assertThatThrownBy(() -> assertThatCodec(PlantedPartsTest_FirstTwoRowCodec.INSTANCE)
                        .roundTrips(new FirstTwoRow(new ArrayDeque<>(List.of(1, 2, 3)))))
                .hasMessageContaining("FirstTwoRow.value: wrote 3 values, read 2 values");
    }

    @Test
    void aValueThatCannotBeComparedIsAWarning() {
        assertThat(Logged.during(() -> assertThatCodec(PlantedPartsTest_NoFlagsRowCodec.INSTANCE)
                        .roundTrips(new NoFlagsRow(Pattern.compile("a", Pattern.CASE_INSENSITIVE)))))
                .contains("cannot look into java.util.regex.Pattern");
    }

    private static void fails(Codec<?> codec, String evidence) {
        Planted.isFoundBySamples(codec, evidence);
    }

    private static String logged(Codec<?> codec) {
        return Logged.during(() -> assertThatCodec(codec).roundTripsSamples());
    }
}
