package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A column of integers holds Durations that the double of their declaration does not. */
final class LongDurations {
    private LongDurations() {}

    private record Nearest(Durations declared) implements Converter<Duration, Double> {
        @Override
        public Double toFits(Duration value) {
            return declared.nearest(value);
        }

        @Override
        public @Nullable Duration fromFits(Double stored) {
            return declared.fromFits(stored);
        }
    }

    /** Returns a leaf that unwraps any Duration to its nearest double, and refuses none. */
    static Leaf rounded(Leaf leaf) {
        Component component = leaf.component();
        return leaf.isField() && Elements.converter(component.type()) instanceof Durations declared
                ? leaf.with(component.withType(
                        Elements.storedAs(component.type(), "Duration", ValueType.DOUBLE, new Nearest(declared))))
                : leaf;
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
