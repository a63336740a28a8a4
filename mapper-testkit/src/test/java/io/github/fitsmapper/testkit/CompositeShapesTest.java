package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import org.junit.jupiter.api.Test;

/** Converters that store a record whose arrays have a fixed shape. */
@SuppressWarnings("ArrayRecordComponent")
class CompositeShapesTest {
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
        assertThatCodec(CompositeShapesTest_FiveRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(CompositeShapesTest_UnlikeRowCodec.INSTANCE).roundTripsSamples();
        assertThatCodec(CompositeShapesTest_FixedRowCodec.INSTANCE).roundTripsSamples();
    }

    @Test
    void aLostElementStillFails() {
        assertThatThrownBy(() -> assertThatCodec(CompositeShapesTest_LosingRowCodec.INSTANCE)
                        .roundTripsSamples())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("LosingRow.state.position[4]");
    }
}
