package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Converters that store arrays of a fixed shape, alone or in a record. */
@SuppressWarnings("ArrayRecordComponent")
class ConvertedShapesTest {
    record State(double[] position, double[] errors) {}

    record Five(@Column(dims = 5) double[] position, double[] errors) {}

    record Unlike(
            @Column(dims = 3) double[] position,
            @Column(form = "6D") double[] errors) {}

    record Fixed(@Column(fixed = true) double[] position, double[] errors) {}

    static class AsFive implements Converter<State, Five> {
        @Override
        public Five toFits(State value) {
            return new Five(value.position(), value.errors());
        }

        @Override
        public State fromFits(Five stored) {
            return new State(stored.position(), stored.errors());
        }
    }

    static final class LosesLast extends AsFive {
        @Override
        public Five toFits(State value) {
            double[] position = value.position().clone();
            position[4] = 0;
            return new Five(position, value.errors());
        }
    }

    static final class AsUnlike implements Converter<State, Unlike> {
        @Override
        public Unlike toFits(State value) {
            return new Unlike(value.position(), value.errors());
        }

        @Override
        public State fromFits(Unlike stored) {
            return new State(stored.position(), stored.errors());
        }
    }

    static final class AsFixed implements Converter<State, Fixed> {
        @Override
        public Fixed toFits(State value) {
            return new Fixed(value.position(), value.errors());
        }

        @Override
        public State fromFits(Fixed stored) {
            return new State(stored.position(), stored.errors());
        }
    }

    @FitsTable
    record FiveRow(@Convert(AsFive.class) State state) {}

    @FitsTable
    record UnlikeRow(@Convert(AsUnlike.class) State state) {}

    @FitsTable
    record FixedRow(@Convert(AsFixed.class) State state) {}

    @FitsTable
    record LosingRow(@Convert(LosesLast.class) State state) {}

    @Test
    void samplesKeepToTheShapesOfTheStoredRecord() {
        assertThatCodec(ConvertedShapesTest_FiveRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(ConvertedShapesTest_UnlikeRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(ConvertedShapesTest_FixedRowCodec.INSTANCE).roundTripsSamples();
    }

    record Corner(double x, double y) {}

    static final class Corners implements Converter<List<Corner>, double[]> {
        @Override
        public double[] toFits(List<Corner> value) {
            return value.stream()
                    .flatMapToDouble(corner -> DoubleStream.of(corner.x(), corner.y()))
                    .toArray();
        }

        @Override
        public List<Corner> fromFits(double[] stored) {
            return IntStream.range(0, stored.length / 2)
                    .mapToObj(i -> new Corner(stored[2 * i], stored[2 * i + 1]))
                    .toList();
        }
    }

    record Matrix(double[][] rows) {}

    static final class Rows implements Converter<Matrix, double[][]> {
        @Override
        public double[][] toFits(Matrix value) {
            return value.rows();
        }

        @Override
        public Matrix fromFits(double[][] stored) {
            return new Matrix(stored);
        }
    }

    @FitsTable
    record Footprint(
            @Convert(Corners.class) @Column(dims = 8) List<Corner> corners) {}

    @FitsTable
    record Affine(
            @Convert(Rows.class) @Column(dims = {2, 3}) Matrix matrix) {}

    @Test
    void aListIsAsLongAsFillsItsCell() {
        assertThat(Logged.during(() -> assertThatCodec(ConvertedShapesTest_FootprintCodec.INSTANCE)
                        .roundTripsSamples()))
                .doesNotContain("only through fromFits");
    }

    @Test
    void aShapeThatNoSampleHasIsMadeThroughTheConverter() {
        assertThat(Logged.during(() -> assertThatCodec(ConvertedShapesTest_AffineCodec.INSTANCE)
                        .roundTripsSamples()))
                .contains("Affine.matrix only through fromFits");
    }

    @Test
    void aLostElementStillFails() {
        assertThatThrownBy(() -> assertThatCodec(ConvertedShapesTest_LosingRowCodec.INSTANCE)
                        .roundTripsSamples())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("LosingRow.state.position[4]");
    }
}
