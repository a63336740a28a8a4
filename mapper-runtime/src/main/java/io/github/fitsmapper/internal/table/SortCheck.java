package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.DurationFields;
import io.github.fitsmapper.internal.cell.StoredNumber;
import io.github.fitsmapper.internal.cell.TextEncoder;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.SortOrder;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.SortKey;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds rows to their TSORTKEY. */
public final class SortCheck {
    private final Key[] keys;
    private boolean started;

    private final boolean required;
    private boolean broken;

    /**
     * Takes the terms of TSORTKEY, and the way to the leaf that each names and to its field.
     *
     * @param required whether a row out of order is a fault, or is only noted
     */
    public SortCheck(
            List<String> terms,
            Function<SortKey, @Nullable Leaf> column,
            Function<Leaf, Field> field,
            boolean required) {
        this.required = required;
        keys = new Key[terms.size()];
        for (int i = 0; i < keys.length; i++) {
            SortKey key = Objects.requireNonNull(SortKey.parse(terms.get(i)));
            Leaf leaf = Objects.requireNonNull(column.apply(key));
            keys[i] = new Key(key, DurationFields.fit(leaf, field.apply(leaf)), field.apply(leaf));
        }
    }

    public boolean isKey(Leaf leaf) {
        return Arrays.stream(keys).anyMatch(key -> key.leaf.slot() == leaf.slot());
    }

    /** Returns whether any row was out of order. */
    public boolean isBroken() {
        return broken;
    }

    /** Takes the next row, whose values have lost their Optional and converter. Returns what is wrong, or null. */
    public @Nullable String next(Object[] columns, int row) {
        return next(columns, row, false);
    }

    /** As {@link #next}, for a row that is in the file already, and that no declared form will round. */
    public @Nullable String nextStored(Object[] columns, int row) {
        return next(columns, row, true);
    }

    private @Nullable String next(Object[] columns, int row, boolean inFile) {
        String fault = null;
        boolean decided = !started;
        for (Key key : keys) {
            int order = key.advance(columns[key.leaf.slot()], row, inFile);
            if (!decided && order != 0) {
                decided = true;
                if ((order < 0) != key.term.descending()) {
                    fault = "the rows are declared sorted by " + key.term.column()
                            + (key.term.descending() ? ", descending" : "") + ", but "
                            + show(JavaArrays.get(columns[key.leaf.slot()], row)) + " in " + key.leaf.label() + " is "
                            + (order < 0 ? "less" : "greater")
                            + " than in the row before. Sort the rows, or do without the sort key.";
                }
            }
        }
        started = true;
        broken |= fault != null;
        return required ? fault : null;
    }

    private static String show(@Nullable Object value) {
        return value instanceof Number || value instanceof String || value == null
                ? String.valueOf(value)
                : "the value";
    }

    private static final class Key {
        final SortKey term;
        final Leaf leaf;
        private final SortOrder order;
        private double real;
        private long integer;
        private List<@Nullable Object> elements = List.of();

        /** Null where a number is stored as it is. */
        private final @Nullable StoredNumber stored;

        Key(SortKey term, Leaf leaf, Field field) {
            this.stored = StoredNumber.unrounded(field.element(), leaf);
            this.term = term;
            this.leaf = leaf;
            // Whether a nullValue is undefined depends on the field, which the stored number tells.
            this.order = new SortOrder(
                    term,
                    leaf.with(leaf.component().withNullValue()),
                    value -> Objects.requireNonNull(TextEncoder.text(value, 0)));
        }

        /** Returns how a row compares with the one before, and remembers it. A primitive is not boxed. */
        int advance(Object column, int row, boolean inFile) {
            if (stored != null) {
                List<@Nullable Object> before = elements;
                elements = order.select(JavaArrays.get(column, row));
                elements.replaceAll(inFile ? stored::ifDefined : stored::readBack);
                return order.compare(elements, before);
            }
            if (column instanceof double[] || column instanceof float[]) {
                double before = real;
                real = (column instanceof double[] doubles ? doubles[row] : ((float[]) column)[row]) + 0.0;
                return real > before ? 1 : Double.compare(real, before);
            }
            if (column instanceof Object[] objects) {
                List<@Nullable Object> before = elements;
                elements = order.select(objects[row]);
                return order.compare(elements, before);
            }
            long before = integer;
            integer = order.ordered(
                    column instanceof long[] longs
                            ? longs[row]
                            : column instanceof int[] ints
                                    ? ints[row]
                                    : column instanceof short[] shorts
                                            ? shorts[row]
                                            : column instanceof byte[] bytes
                                                    ? bytes[row]
                                                    : ((boolean[]) column)[row] ? 1 : 0);
            return Long.compare(integer, before);
        }
    }
}
