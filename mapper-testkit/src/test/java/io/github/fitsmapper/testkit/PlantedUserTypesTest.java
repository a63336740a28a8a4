package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatRecord;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.PixelArray;
import java.time.Month;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

/** Bugs in the types on the user's side of converters, and in what a data dictionary must show of them. */
class PlantedUserTypesTest {
    record Sky(double ra, double dec) {}

    static final class Forgetful {
        private double ra;
        private double dec;

        void setRa(double value) {
            ra = value;
        }

        void setDec(double value) {
            dec = 0;
        }
    }

    static final class Forgetfuls implements Converter<Forgetful, Sky> {
        @Override
        public Sky toFits(Forgetful value) {
            return new Sky(value.ra, value.dec);
        }

        @Override
        public Forgetful fromFits(Sky stored) {
            Forgetful value = new Forgetful();
            value.setRa(stored.ra());
            value.setDec(stored.dec());
            return value;
        }
    }

    record Copied(double ra, double dec) {
        Copied {
            dec = ra;
        }
    }

    static final class Copies implements Converter<Copied, double[]> {
        @Override
        public double[] toFits(Copied value) {
            return new double[] {value.ra(), value.dec()};
        }

        @Override
        public Copied fromFits(double[] stored) {
            return new Copied(stored[0], stored[1]);
        }
    }

    record Circle(double radius, double diameter) {
        Circle {
            diameter = 2 * radius;
        }
    }

    static final class Circles implements Converter<Circle, Double> {
        @Override
        public Double toFits(Circle value) {
            return value.radius();
        }

        @Override
        public Circle fromFits(Double stored) {
            return new Circle(stored, 0);
        }
    }

    static final class Reversed {
        private final double ra;
        private final double dec;

        Reversed(double dec, double ra) {
            this.ra = ra;
            this.dec = dec;
        }
    }

    static final class Reversals implements Converter<Reversed, Sky> {
        @Override
        public Sky toFits(Reversed value) {
            return new Sky(value.ra, value.dec);
        }

        @Override
        public Reversed fromFits(Sky stored) {
            return new Reversed(stored.dec(), stored.ra());
        }
    }

    record Named(@Column(form = "8A") String name) {}

    static final class Months implements Converter<Month, Named> {
        @Override
        public Named toFits(Month value) {
            return new Named(value.name());
        }

        @Override
        public Month fromFits(Named stored) {
            return Month.valueOf(stored.name());
        }
    }

    static final class Flat implements Converter<Sky, PixelArray<double[]>> {
        @Override
        public PixelArray<double[]> toFits(Sky value) {
            return PixelArray.of(new double[] {value.dec(), value.ra()}, 2);
        }

        @Override
        public Sky fromFits(PixelArray<double[]> stored) {
            return new Sky(stored.data()[1], stored.data()[0]);
        }
    }

    record Pair(Optional<double[]> pair) {}

    static final class Pairs implements Converter<Sky, Pair> {
        @Override
        public Pair toFits(Sky value) {
            return new Pair(Optional.of(new double[] {value.ra(), value.dec()}));
        }

        @Override
        public Sky fromFits(Pair stored) {
            double[] pair = stored.pair().orElseThrow();
            return new Sky(pair[0], pair[1]);
        }
    }

    @FitsTable
    record BySetter(@Convert(Forgetfuls.class) Forgetful aim) {}

    @FitsTable
    record ByConstructor(
            @Convert(Copies.class) @Column(dims = 2) Copied aim) {}

    @FitsTable
    record Derived(@Convert(Circles.class) Circle aperture) {}

    @FitsTable
    record Right(@Convert(Reversals.class) Reversed aim) {}

    @FitsTable
    record Season(@Convert(Months.class) Month month) {}

    @FitsTable
    record Wrapped(
            @Convert(Flat.class) Sky aim,
            @Convert(Pairs.class) Sky star) {}

    @FitsGroup(name = "MOSAIC")
    record Mosaic(Member<Right, List<Derived>> tile) {}

    @Test
    void aSetterThatIgnoresItsArgumentFails() {
        assertThatThrownBy(() -> warnings(PlantedUserTypesTest_BySetterCodec.INSTANCE))
                .hasMessageContaining("Forgetful.dec within BySetter.aim stays the same");
    }

    @Test
    void aConstructorThatStoresOneArgumentForAnotherFails() {
        assertThatThrownBy(() -> warnings(PlantedUserTypesTest_ByConstructorCodec.INSTANCE))
                .hasMessageContaining("Copied.dec within ByConstructor.aim stays the same");
    }

    @Test
    void aComputedComponentIsAWarning() {
        assertThat(warnings(PlantedUserTypesTest_DerivedCodec.INSTANCE))
                .contains("Circle.diameter does not give back every value")
                .doesNotContain("Circle.radius");
    }

    @Test
    void aConstructorMayTakeItsFieldsInAnotherOrder() {
        assertThat(warnings(PlantedUserTypesTest_RightCodec.INSTANCE)).isEmpty();
    }

    @Test
    void samplesHoldEveryConstantOfAnEnumThatIsStoredAsARecord() {
        assertThat(Samples.of(PlantedUserTypesTest_SeasonCodec.INSTANCE).list(12))
                .extracting(Season::month)
                .containsExactlyInAnyOrder(Month.values());
        assertThatThrownBy(() -> warnings(PlantedUserTypesTest_SeasonCodec.INSTANCE))
                .hasMessageContaining("Season.month");
    }

    @Test
    void aJdkClassWhoseStateIsTransientIsNotTakenForEmpty() {
        record Backlog(ConcurrentLinkedQueue<String> frames) {}
        assertThatThrownBy(() -> assertThatRecord(new Backlog(new ConcurrentLinkedQueue<>(List.of("a"))))
                        .hasSameContentAs(new Backlog(new ConcurrentLinkedQueue<>())))
                .hasMessageContaining("Backlog.frames");
    }

    @Test
    void theDictionaryShowsTheValuesInAPixelArrayAndAnOptional() {
        assertThat(DataDictionary.of(PlantedUserTypesTest_WrappedCodec.INSTANCE))
                .contains("PixelArray\\[2\\] {2.5, 1.5}", "Optional\\[{1.5, 2.5}\\]");
    }

    @Test
    void theDictionaryShowsAConverterAmongTheColumnsOfAMember() {
        assertThat(DataDictionary.of(PlantedUserTypesTest_MosaicCodec.INSTANCE))
                .contains("RA, DEC hold one Reversed, converted by Reversals");
    }

    private static String warnings(Codec<?> codec) {
        return Logged.during(() -> assertThatCodec(codec).roundTripsSamples());
    }
}
