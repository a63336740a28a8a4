package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column of integers holds Durations that the double of their declaration does not. */
final class LongDurations {
    private LongDurations() {}

    /** Returns what a component's value is sorted by. Durations stay as they are, and a List of them becomes an array. */
    static @Nullable Object sortKey(Leaf leaf, @Nullable Object value) {
        if (!Durations.areIn(leaf.component().type())) {
            return leaf.shape().unwrap(value);
        }
        Object bare = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        return bare instanceof List<?> list ? list.toArray() : bare;
    }

    /** Returns a leaf of longs for Durations that are stored as plain integers, and any other leaf as it is. */
    static Leaf counted(Leaf leaf, Storage storage) {
        boolean integers = storage.ascii() != null ? storage.code() == 'I' : BinaryForm.isInteger(storage.code());
        if (!Durations.areIn(leaf.component().type()) || !integers || storage.isScaled()) {
            return leaf;
        }
        ValueType element = leaf.shape().elementNullable() ? ValueType.LONG.nullable() : ValueType.LONG;
        ValueType type = leaf.shape().isVector() ? element.array() : element;
        return leaf.with(leaf.component()
                .withType(leaf.shape().nullable() ? type.nullable() : type)
                .withConvert(false)
                .withNullValue()
                .withDefaultValue());
    }
}
