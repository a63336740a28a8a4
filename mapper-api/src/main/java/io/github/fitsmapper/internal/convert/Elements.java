package io.github.fitsmapper.internal.convert;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.schema.ValueType;
import org.jspecify.annotations.Nullable;

/** Finds and replaces the converter of each single value in a codec's type, inside any Optional or List. */
public final class Elements {
    private Elements() {}

    /** Returns the converter of each value, or null if there is none. */
    public static @Nullable Object converter(ValueType type) {
        return switch (type.kind()) {
            case OPTIONAL, LIST -> converter(type.arguments().get(0));
            case CONVERTED -> (Object) type.converter() instanceof Lists lists ? lists.each() : type.converter();
            default -> null;
        };
    }

    /** Returns the type of a column whose converted values are stored as another type. */
    public static ValueType storedAs(ValueType type, String name, ValueType stored, Converter<?, ?> converter) {
        if (type.kind() == ValueType.Kind.OPTIONAL) {
            return storedAs(type.arguments().get(0), name, stored, converter).optional();
        }
        ValueType changed = ValueType.converted(name, stored, converter);
        if ((Object) type.converter() instanceof Lists lists) {
            changed = (lists.nullable() ? changed.nullable() : changed).listCell();
        }
        return type.isNullable() ? changed.nullable() : changed;
    }
}
