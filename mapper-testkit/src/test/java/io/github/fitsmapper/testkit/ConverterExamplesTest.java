package io.github.fitsmapper.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The examples of a data dictionary, which must change when a converter stores a part elsewhere. */
class ConverterExamplesTest {
    enum Flag {
        SATURATED,
        COSMIC,
        EDGE
    }

    record Switches(boolean heater, boolean lamp) {}

    record Window(short x, short y, List<String> names) {}

    record Code(int number) {}

    /** A dictionary asks only what is stored. */
    abstract static class Writing<T, S> implements Converter<T, S> {
        @Override
        public T fromFits(S stored) {
            throw new UnsupportedOperationException();
        }
    }

    static final class Mask extends Writing<EnumSet<Flag>, Integer> {
        @Override
        public Integer toFits(EnumSet<Flag> value) {
            return value.stream()
                    .mapToInt(flag -> 1 << List.of(Flag.values()).indexOf(flag))
                    .sum();
        }
    }

    static final class Bits extends Writing<Switches, Integer> {
        @Override
        public Integer toFits(Switches value) {
            return (value.heater() ? 1 : 0) | (value.lamp() ? 2 : 0);
        }
    }

    static final class Spelt extends Writing<Window, String> {
        @Override
        public String toFits(Window value) {
            return value.y() + ":" + value.x() + value.names();
        }
    }

    static final class Coded extends Writing<Flag, Code> {
        @Override
        public Code toFits(Flag value) {
            return new Code(value.name().length());
        }
    }

    static final class Strict extends Writing<Code, Integer> {
        @Override
        public Integer toFits(Code value) {
            if (value.number() < 2000) {
                throw new IllegalArgumentException("too early");
            }
            return value.number();
        }
    }

    @FitsTable
    record Row(
            @Convert(Mask.class) EnumSet<Flag> flags,
            @Convert(Bits.class) Switches switches,
            @Convert(Spelt.class) Window window,
            @Convert(Coded.class) Flag worst) {}

    @FitsTable
    record StrictRow(@Convert(Strict.class) Code year) {}

    @Test
    void eachConstantAndFlagHasAnExample() {
        assertThat(DataDictionary.of(ConverterExamplesTest_RowCodec.INSTANCE))
                .contains(
                        "\\[SATURATED\\] is stored as 1; \\[COSMIC\\] is stored as 2; \\[EDGE\\] is stored as 4",
                        "(heater true, lamp false) is stored as 1; (heater false, lamp true) is stored as 2",
                        "COSMIC is stored as (number 6); EDGE is stored as (number 4)");
    }

    @Test
    void thePartsOfAnExampleDiffer() {
        assertThat(DataDictionary.of(ConverterExamplesTest_RowCodec.INSTANCE))
                .contains("(x 12, y 13, names {'Text2', 'Text3', 'Text4'}) is stored as '13:12");
    }

    @Test
    void aConverterWithNoExampleIsWarnedOf() {
        assertThat(Logged.during(() -> DataDictionary.of(ConverterExamplesTest_StrictRowCodec.INSTANCE)))
                .contains("no example of Strict");
    }
}
