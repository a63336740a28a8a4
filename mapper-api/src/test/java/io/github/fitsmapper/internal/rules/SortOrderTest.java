package io.github.fitsmapper.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Complex;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class SortOrderTest {
    private static SortOrder order(String term, Component component) {
        Leaf leaf = Leaf.of(RecordSchema.of(RecordSchema.Kind.TABLE, "Row").withComponents(component))
                .get(0);
        return new SortOrder(SortKey.parse(term), leaf, Object::toString);
    }

    private static SortOrder order(String term, ValueType type) {
        return order(term, Component.of("v", type));
    }

    private static void assertAscending(SortOrder order, Object... values) {
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                assertThat(Integer.signum(order.compare(order.select(values[i]), order.select(values[j]))))
                        .as("value %d against value %d", i, j)
                        .isEqualTo(Integer.compare(i, j));
            }
        }
    }

    @Test
    void anUndefinedValueSortsLast() {
        assertAscending(order("V", ValueType.INT.nullable()), -1, 5, null);
        assertAscending(order("V", ValueType.BOOLEAN.nullable()), false, true, null);
        assertAscending(order("V", ValueType.STRING.nullable()), "", "B", "a", "ab", null);
    }

    @Test
    void unsignedBitsSortByTheirValue() {
        assertAscending(
                order("V", Component.of("v", ValueType.INT).withUnsigned(true)),
                0,
                Integer.MAX_VALUE,
                Integer.MIN_VALUE,
                -1);
    }

    @Test
    void theTwoZerosAreOne() {
        SortOrder order = order("V", ValueType.DOUBLE);
        assertThat(order.compare(order.select(-0.0), order.select(0.0))).isZero();
    }

    @Test
    void vectorsSortByElementsAndThenByLength() {
        assertAscending(order("V", ValueType.INT.array()), new int[0], new int[] {1}, new int[] {1, 9}, new int[] {2});
        assertAscending(order("V", ValueType.COMPLEX), new Complex(1, 2), new Complex(1, 3), new Complex(2, 0));
    }

    @Test
    void aTermChoosesElementsOrCharactersFromOne() {
        assertThat(order("V(2:4)", ValueType.INT.array()).select(new int[] {7, 8, 9}))
                .containsExactly(8, 9);
        assertThat(order("V(2:3)", ValueType.STRING).select("ab d")).containsExactly("b");
        assertThat(order("V(2:3)", ValueType.BIT_SET).select(BitSet.valueOf(new long[] {2})))
                .containsExactly(true, false);
    }
}
