package io.github.fitsmapper.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    enum Side {
        A,
        B
    }

    sealed interface Target {}

    record Sky(Side side) implements Target {}

    record Dark(boolean shut) implements Target {}

    record Link(UUID parent, UUID child, BigDecimal start, BigDecimal stop) {}

    static final class Targets extends Writing<Target, String> {
        @Override
        public String toFits(Target value) {
            return value instanceof Sky sky ? "SKY" + sky.side() : "DARK" + ((Dark) value).shut();
        }
    }

    static final class Links extends Writing<Link, String> {
        @Override
        public String toFits(Link value) {
            return value.child() + " " + value.stop();
        }
    }

    @FitsTable
    record Pointing(
            @Convert(Targets.class) Target target,
            @Convert(Links.class) Link link) {}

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
    void anExampleShowsWhichIdentifierAndDecimalIsStored() {
        assertThat(DataDictionary.of(ConverterExamplesTest_PointingCodec.INSTANCE))
                .contains("(parent 01234567-89ab-4def-8123-456789abcdef, child 01234567-89ab-4df0-8123-456789abcdf0,"
                        + " start 3.5, stop 4.5) is stored as '01234567-89ab-4df0-8123-456789abcdf0 4.5'");
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                char.class,
                byte.class,
                short.class,
                int.class,
                long.class,
                float.class,
                double.class,
                OptionalInt.class,
                OptionalLong.class,
                OptionalDouble.class,
                BigDecimal.class,
                BigInteger.class,
                String.class,
                UUID.class,
                BitSet.class,
                URI.class,
                Path.class,
                Duration.class,
                Period.class,
                ZoneOffset.class,
                ZoneId.class,
                Instant.class,
                Date.class,
                ZonedDateTime.class,
                OffsetDateTime.class,
                LocalDateTime.class,
                LocalDate.class,
                LocalTime.class,
                YearMonth.class,
                Year.class
            })
    void partsOfOneTypeDiffer(Class<?> type) {
        JdkValues.Kind kind = Objects.requireNonNull(JdkValues.of(type));
        ExampleDice dice = new ExampleDice(0);
        assertThat(IntStream.range(0, 10).mapToObj(unused -> dice.value(kind)).toList())
                .doesNotHaveDuplicates()
                .hasOnlyElementsOfType(kind.example().getClass());
    }

    @Test
    void anyTwoPartsOfOneEnumDifferInSomeExample() {
        int places = 9;
        StringBuilder[] histories = new StringBuilder[places];
        Arrays.setAll(histories, unused -> new StringBuilder());
        int turns = 1;
        for (int turn = 0; turn < turns; turn++) {
            ExampleDice dice = new ExampleDice(turn);
            for (StringBuilder history : histories) {
                history.append(dice.constant(List.of(Side.A, Side.B)));
            }
            turns = Math.max(turns, dice.turns());
        }
        assertThat(Arrays.stream(histories).map(StringBuilder::toString)).doesNotHaveDuplicates();
    }

    @Test
    void eachConstantAndFlagOfASubtypeHasAnExample() {
        assertThat(DataDictionary.of(ConverterExamplesTest_PointingCodec.INSTANCE))
                .contains("'SKYA'", "'SKYB'", "'DARKtrue'");
    }

    @Test
    void aConverterWithNoExampleIsWarnedOf() {
        assertThat(Logged.during(() -> DataDictionary.of(ConverterExamplesTest_StrictRowCodec.INSTANCE)))
                .contains("no example of Strict");
    }
}
