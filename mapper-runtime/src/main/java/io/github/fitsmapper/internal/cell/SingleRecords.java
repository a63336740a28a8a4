package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Passes single records through their codec's glue. */
public final class SingleRecords {
    public static final String NULL_RECORD = "the record is null";

    private SingleRecords() {}

    /** Returns the value of each leaf, boxed. */
    public static <T> @Nullable Object[] split(Codec<T> codec, List<Leaf> leaves, T value, Place place) {
        Object[] columns = Primitives.columns(leaves, 1);
        try {
            codec.write(Objects.requireNonNull(value, NULL_RECORD), new Batch(columns), 0);
        } catch (RuntimeException e) {
            throw unreadable(codec, place, e);
        }
        @Nullable Object[] values = new Object[columns.length];
        for (int slot = 0; slot < values.length; slot++) {
            values[slot] = JavaArrays.get(columns[slot], 0);
        }
        return values;
    }

    /** Returns the record with the value of each leaf. */
    public static <T> T join(Codec<T> codec, List<Leaf> leaves, @Nullable Object[] values, Place place) {
        Object[] columns = Primitives.columns(leaves, 1);
        for (int slot = 0; slot < values.length; slot++) {
            JavaArrays.set(columns[slot], 0, values[slot]);
        }
        try {
            return codec.read(new Batch(columns), 0);
        } catch (RuntimeException e) {
            throw refused(codec, place, e);
        }
    }

    /** Returns the failure of a record's constructor. */
    public static FitsException refused(Codec<?> codec, Place place, RuntimeException e) {
        return place.error("the constructor of " + codec.schema() + " refused the values: " + e, e);
    }

    /** Returns the failure of a record's accessors. */
    public static FitsException unreadable(Codec<?> codec, Place place, RuntimeException e) {
        if (e instanceof FitsException) {
            return place.error(String.valueOf(e.getMessage()), e);
        }
        return NULL_RECORD.equals(e.getMessage())
                ? place.error(NULL_RECORD + ".", e)
                : place.error("the components of " + codec.schema() + " could not be read: " + e, e);
    }

    /** Returns the fault of a null in a component that cannot be null. */
    public static CellFault missing(int index, Leaf leaf) {
        return new CellFault(index, leaf.label() + " holds null. Mark it @Nullable, or make it an Optional.");
    }

    /** Returns a component's value without its Optional and converter, or throws a CellFault. */
    public static @Nullable Object unwrap(Leaf leaf, Shape shape, @Nullable Object value, int index) {
        Object stored;
        try {
            stored = shape.unwrap(value);
        } catch (RuntimeException e) {
            throw CellFault.thrown(index, "the converter of " + leaf.label(), e);
        }
        if (stored == null && !shape.nullable()) {
            throw missing(index, leaf);
        }
        return stored;
    }

    /** Unwraps a value for a card, which has room for all the digits of a Duration. */
    public static @Nullable Object unwrapForCard(Leaf leaf, Shape shape, @Nullable Object value, int index) {
        ValueType converted = shape.converted();
        Object bare = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        return bare instanceof Duration length
                        && converted != null
                        && (Object) converted.converter() instanceof Durations declared
                ? declared.spelt(length)
                : unwrap(leaf, shape, value, index);
    }

    /** Returns a stored value with the component's converter and Optional, or throws a CellFault. */
    public static @Nullable Object wrap(Leaf leaf, Shape shape, @Nullable Object stored, int index) {
        Object value;
        try {
            value = shape.wrap(stored);
        } catch (RuntimeException e) {
            throw CellFault.thrown(index, "the converter of " + leaf.label(), e);
        }
        if (value == null && !shape.nullable()) {
            throw new CellFault(
                    index,
                    "there is no value for " + leaf.label() + " ("
                            + leaf.component().type() + "). Make it an Optional.");
        }
        return value;
    }

    /** Returns what a keyword's component would store now, in a form that compares by content and that a later change cannot reach. */
    public static @Nullable Object snapshot(Leaf leaf, @Nullable Object value, Place place) {
        Shape shape = leaf.shape();
        if (value == null
                || (shape.converted() == null && !shape.isList())
                || (shape.body().kind() == ValueType.Kind.HEADER && !shape.hasUsersConverter())) {
            return value;
        }
        try {
            Object stored = unwrapForCard(leaf, shape, value, 0);
            if (stored instanceof Header cards) {
                // Equal values, such as two maps, may give their cards in different orders.
                return Header.of(cards.cards().stream()
                        .sorted(Comparator.comparing(Card::keyword))
                        .toList());
            }
            return stored instanceof List<?> list
                    ? list.stream()
                            .map(item -> unwrapForCard(leaf, Shape.of(shape.element()), item, 0))
                            .toList()
                    : stored;
        } catch (CellFault fault) {
            throw fault.at(place.at("card " + leaf.name()));
        }
    }
}
