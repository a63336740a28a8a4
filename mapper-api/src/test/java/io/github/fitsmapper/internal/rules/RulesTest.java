package io.github.fitsmapper.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Component.Role;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.RecordSchema.Kind;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The messages themselves are tested where users meet them, in the processor. */
class RulesTest {
    private static List<Problem> check(Component... components) {
        return Rules.check(RecordSchema.of(Kind.TABLE, "Row").withComponents(components));
    }

    @Test
    void positionsTellColumnsOfOneNameApart() {
        Component first = Component.of("a", ValueType.INT).withName("FLUX").withIndex(1);
        Component second = Component.of("b", ValueType.INT).withName("FLUX");

        assertThat(check(first, second.withIndex(2))).isEmpty();
        assertThat(check(first, second)).extracting(Problem::tag).containsExactly("FitsDuplicate");
        assertThat(check(first, second.withName("flux"))).isEmpty();
    }

    @Test
    void onlyAColumnWithAPositionMayHaveABlankName() {
        Component blank = Component.of("a", ValueType.INT).withName(" ");

        assertThat(check(blank.withIndex(1))).isEmpty();
        assertThat(check(blank)).extracting(Problem::tag).containsExactly("FitsName");
    }

    @Test
    void aClashOfNestedRecordsIsBlamedOnThePrefix() {
        RecordSchema point = RecordSchema.of(Kind.NESTED, "Point").withComponents(Component.of("x", ValueType.INT));

        assertThat(check(Component.embedded("a", "P", point), Component.embedded("b", "P", point)))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.path()).containsExactly("b");
                    assertThat(problem.attribute()).isEqualTo("prefix");
                });
    }

    @Test
    void anyDeclarationIsEitherRefusedOrHasAStorage() {
        Random random = new Random(2880);
        int accepted = 0;
        for (int run = 0; run < 30_000; run++) {
            Component component = randomComponent(random);
            RecordSchema schema = RecordSchema.of(component.role() == Role.PIXELS ? Kind.IMAGE : Kind.TABLE, "Row")
                    .withFormat(
                            component.role() == Role.PIXELS ? TableFormat.BINARY : pick(random, TableFormat.values()))
                    .withSortedBy(rarely(random, new String[0], new String[] {"X(2:3)"}, new String[] {"-X", ""}))
                    .withComponents(component);
            Leaf leaf = Leaf.of(schema).get(0);
            if (Rules.check(schema).isEmpty() && leaf.isField()) {
                Storage storage = Storage.of(leaf, schema.format());
                assertThat(storage.width()).isNotNegative();
                assertThat(storage.form() == null || storage.form().width() <= Integer.MAX_VALUE)
                        .as("%s %s fits an array", component, component.form())
                        .isTrue();
                accepted++;
            }
        }
        assertThat(accepted).isGreaterThan(1000);
    }

    private static Component randomComponent(Random random) {
        ValueType type = pick(
                random,
                ValueType.BOOLEAN,
                ValueType.BYTE,
                ValueType.SHORT,
                ValueType.LONG,
                ValueType.DOUBLE,
                ValueType.COMPLEX,
                ValueType.STRING,
                ValueType.BIT_SET,
                ValueType.INSTANT,
                ValueType.HEADER);
        for (int layers = random.nextInt(3); layers > 0; layers--) {
            type = pick(
                    random,
                    type.array(),
                    type.array(),
                    type.nullable(),
                    type.optional(),
                    type.list(),
                    type.pixelArray(),
                    ValueType.converted("T", type, null));
        }
        return Component.of(pick(random, Role.COLUMN, Role.COLUMN, Role.PIXELS, Role.KEYWORD), "x", type)
                .withForm(rarely(
                        random,
                        "",
                        "0A",
                        "0J",
                        "6A",
                        "6A2",
                        "6A:SSTR2/032",
                        "PA:SSTR8",
                        "0PJ",
                        "QD",
                        "9X",
                        "B",
                        "2147483647D",
                        "99999999999J",
                        "I1",
                        "F4.9",
                        "A0",
                        "("))
                .withDims(rarely(
                        random,
                        new int[0],
                        new int[] {0},
                        new int[] {3},
                        new int[] {-1},
                        new int[] {2, 3},
                        new int[] {Integer.MAX_VALUE},
                        new int[] {1 << 30, 1 << 30, 1 << 30}))
                .withScale(rarely(random, 1.0, 0.0, -2.0, 1e300, Double.MIN_VALUE, Double.NaN))
                .withZero(rarely(random, 0.0, 0.5, 32768.0, -1e300, Double.NEGATIVE_INFINITY))
                .withNullValue(
                        rarely(random, new long[0], new long[] {0}, new long[] {-1}, new long[] {Long.MIN_VALUE}))
                .withUnsigned(rarely(random, false, true));
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Returns the first choice three times in four, so that many declarations are sound. */
    @SafeVarargs
    private static <T> T rarely(Random random, T... choices) {
        return choices[random.nextInt(4) > 0 ? 0 : 1 + random.nextInt(choices.length - 1)];
    }
}
