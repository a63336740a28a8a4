package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatRecord;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Classes whose equals ignores a private field that has no getter. */
class PlantedHiddenFieldsTest {
    static final class Given {
        private final int id;
        private final double flux;
        private @Nullable String text;

        Given(int id, double flux) {
            this.id = id;
            this.flux = flux;
        }

        @Override
        public String toString() {
            if (text == null) {
                text = "source " + id;
            }
            return text;
        }

        double twice() {
            return 2 * flux;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Given that && id == that.id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    static final class Bean {
        private int id;
        private int flags;

        void setId(int id) {
            this.id = id;
        }

        void setFlags(int flags) {
            this.flags = flags;
        }

        boolean isGood() {
            return flags == 0;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Bean that && id == that.id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    static final class Counting {
        private final int id;
        private int uses;

        Counting(int id) {
            this.id = id;
        }

        int use() {
            return ++uses;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Counting that && id == that.id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    static final class GivenKey implements Converter<Given, Integer> {
        @Override
        public Integer toFits(Given value) {
            return value.id;
        }

        @Override
        public Given fromFits(Integer stored) {
            return new Given(stored, 0);
        }
    }

    static final class GivenWhole implements Converter<Given, double[]> {
        @Override
        public double[] toFits(Given value) {
            return new double[] {value.id, value.flux};
        }

        @Override
        public Given fromFits(double[] stored) {
            return new Given((int) stored[0], stored[1]);
        }
    }

    static final class BeanKey implements Converter<Bean, Integer> {
        @Override
        public Integer toFits(Bean value) {
            return value.id;
        }

        @Override
        public Bean fromFits(Integer stored) {
            Bean bean = new Bean();
            bean.setId(stored);
            return bean;
        }
    }

    static final class OneEntry implements Converter<Map<String, Integer>, Integer> {
        @Override
        public Integer toFits(Map<String, Integer> value) {
            return value.getOrDefault("a", 0);
        }

        @Override
        public Map<String, Integer> fromFits(Integer stored) {
            return Map.of("a", stored);
        }
    }

    @FitsTable
    record LosesGiven(@Convert(GivenKey.class) Given value) {}

    @FitsTable
    record LosesSet(@Convert(BeanKey.class) Bean value) {}

    @FitsTable
    record Keeps(@Convert(GivenWhole.class) Given value) {}

    @FitsTable
    record Opaque(@Convert(OneEntry.class) Map<String, Integer> value) {}

    static Stream<Arguments> bugs() {
        return Stream.of(
                arguments(PlantedHiddenFieldsTest_LosesGivenCodec.INSTANCE, "LosesGiven.value.flux: wrote"),
                arguments(PlantedHiddenFieldsTest_LosesSetCodec.INSTANCE, "LosesSet.value.flags: wrote"));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void samplesFindIt(Codec<?> codec, String evidence) {
        Planted.isFoundBySamples(codec, evidence);
    }

    @Test
    void aFieldThatTheConstructorTakesCountsAndACacheDoesNot() {
        Given shown = new Given(1, 2);
        assertThat(shown).hasToString("source 1");
        assertThat(Logged.during(() -> {
                    assertThatRecord(new Keeps(shown)).hasSameContentAs(new Keeps(new Given(1, 2)));
                }))
                .isEmpty();
        assertThatThrownBy(() -> assertThatRecord(new Keeps(shown)).hasSameContentAs(new Keeps(new Given(1, 3))))
                .hasMessageContaining("value.flux: expected 3.0, found 2.0");
    }

    @Test
    void aFieldThatMayBeACacheIsAWarning() {
        Counting used = new Counting(1);
        assertThat(used.use()).isOne();
        assertThat(Logged.during(() -> assertThatRecord(List.of(used)).hasSameContentAs(List.of(new Counting(1)))))
                .contains("Counting.uses differs");
    }

    @Test
    void aRightConverterPasses() {
        assertThatCodec(PlantedHiddenFieldsTest_KeepsCodec.INSTANCE).roundTripsSamples();
    }

    static final class CountingKey implements Converter<Counting, Integer> {
        @Override
        public Integer toFits(Counting value) {
            return value.id;
        }

        @Override
        public Counting fromFits(Integer stored) {
            return new Counting(stored);
        }
    }

    @FitsTable
    record Unset(@Convert(CountingKey.class) Counting value) {}

    @Test
    void aFieldThatSamplesCannotSetIsAWarning() {
        assertThat(Logged.during(() -> assertThatCodec(PlantedHiddenFieldsTest_UnsetCodec.INSTANCE)
                        .roundTripsSamples()))
                .contains("cannot set Counting.uses");
    }

    @Test
    void aTypeThatOnlyItsConverterCanMakeIsAWarning() {
        assertThat(Logged.during(() -> assertThatCodec(PlantedHiddenFieldsTest_OpaqueCodec.INSTANCE)
                        .roundTripsSamples()))
                .contains("Opaque.value only through fromFits");
    }
}
