package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.convert.Optionals;
import io.github.fitsmapper.internal.convert.StoredDurations;
import io.github.fitsmapper.schema.ValueType;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A component's type taken apart into the layers that a value passes on its way to a file.
 *
 * @param optional whether the value stands in an Optional
 * @param nullable whether the value may be missing
 * @param converted the layer of the converter, if there is one
 * @param body what is left: an element, or a container of them
 * @param element the innermost type
 * @param rank the depth of nested arrays; 1 for a PixelArray or a List, and 0 for a single value
 */
public record Shape(
        boolean optional,
        boolean nullable,
        @Nullable ValueType converted,
        ValueType body,
        ValueType element,
        int rank) {
    /** The packages of the library's converters. */
    private static final Set<String> OWN_CONVERTERS =
            Set.of(Optionals.class.getPackageName(), "io.github.fitsmapper.value", "io.github.fitsmapper.wcs");

    public static Shape of(ValueType type) {
        boolean optional = type.kind() == ValueType.Kind.OPTIONAL;
        ValueType body = optional ? type.arguments().get(0) : type;
        boolean nullable = optional || body.isNullable();
        ValueType converted = body.kind() == ValueType.Kind.CONVERTED ? body : null;
        if (converted != null) {
            body = converted.arguments().get(0);
        }
        ValueType element =
                body.kind() == ValueType.Kind.PIXEL_ARRAY ? body.arguments().get(0) : body;
        int rank = 0;
        if (body.kind() == ValueType.Kind.LIST) {
            element = body.arguments().get(0);
            rank = 1;
        } else {
            for (; element.kind() == ValueType.Kind.ARRAY; rank++) {
                element = element.arguments().get(0);
            }
        }
        return new Shape(optional, nullable, converted, body, element, rank);
    }

    /** Returns the kind of the elements, which for a BitSet are booleans. */
    public ValueType.Kind kind() {
        return isBitSet() ? ValueType.Kind.BOOLEAN : element.kind();
    }

    public boolean isBitSet() {
        return body.kind() == ValueType.Kind.BIT_SET;
    }

    public boolean isPixelArray() {
        return body.kind() == ValueType.Kind.PIXEL_ARRAY;
    }

    public boolean isList() {
        return body.kind() == ValueType.Kind.LIST;
    }

    /** Returns whether a value holds any number of elements. */
    public boolean isVector() {
        return rank > 0 || isBitSet();
    }

    /** Returns whether a batch holds the value in an array of primitives. */
    public boolean isPrimitive() {
        return !optional && converted == null && body.isPrimitive();
    }

    /** Returns whether an element may be null on its own. */
    public boolean elementNullable() {
        return rank == 0 ? nullable && !isBitSet() : element.isNullable();
    }

    public boolean isInteger() {
        return bits() > 0;
    }

    /** Returns the width of an integer element, and 0 for any other. */
    public int bits() {
        return switch (kind()) {
            case BYTE -> 8;
            case SHORT -> 16;
            case INT -> 32;
            case LONG -> 64;
            default -> 0;
        };
    }

    public boolean isReal() {
        return kind() == ValueType.Kind.FLOAT || kind() == ValueType.Kind.DOUBLE;
    }

    public boolean isNumber() {
        return isInteger() || isReal();
    }

    public boolean isDate() {
        return kind() == ValueType.Kind.INSTANT
                || kind() == ValueType.Kind.LOCAL_DATE
                || kind() == ValueType.Kind.LOCAL_DATE_TIME;
    }

    public boolean isText() {
        return isDate() || kind() == ValueType.Kind.STRING || kind() == ValueType.Kind.ENUM;
    }

    /** Returns whether a field of a table can hold elements of this kind. */
    public boolean isCellElement() {
        return isNumber() || isText() || kind() == ValueType.Kind.BOOLEAN || kind() == ValueType.Kind.COMPLEX;
    }

    /** Returns the type of the array that holds the elements themselves. */
    public ValueType line() {
        ValueType line = isPixelArray() ? body.arguments().get(0) : body;
        for (int level = 1; level < rank; level++) {
            line = line.arguments().get(0);
        }
        return line;
    }

    /** Returns whether a missing value is an empty Optional, OptionalInt or the like, and not null. */
    public boolean hasEmptyValue() {
        return wrap(null) != null;
    }

    /** Returns whether a program chose the converter. The library's own give values that cannot be changed. */
    public boolean hasUsersConverter() {
        return converted != null
                && !OWN_CONVERTERS.contains(converted.converter().getClass().getPackageName());
    }

    public boolean hasDurations() {
        return converted != null && Durations.areIn(converted);
    }

    /** Returns a shape that unwraps any Duration to its nearest double, and refuses none. It is not for storing. */
    public Shape withNearestDurations() {
        if (converted == null || !(Elements.converter(converted) instanceof Durations declared)) {
            return this;
        }
        ValueType nearest =
                Elements.storedAs(converted, "Duration", ValueType.DOUBLE, new StoredDurations.Nearest(declared));
        return new Shape(optional, nullable, nearest, body, element, rank);
    }

    /** Takes the Optional and the converter off a component's value. */
    public @Nullable Object unwrap(@Nullable Object value) {
        Object bare = value instanceof Optional<?> wrapped && optional ? wrapped.orElse(null) : value;
        if (bare == null || converted == null) {
            return bare;
        }
        Converter<Object, Object> converter = converted.converter();
        return converter instanceof Optionals primitive && primitive.isEmpty(bare) ? null : converter.toFits(bare);
    }

    /** Puts the converter and the Optional on a stored value. */
    public @Nullable Object wrap(@Nullable Object stored) {
        if (stored == null && converted != null && converted.converter() instanceof Optionals primitive) {
            return primitive.empty();
        }
        Object value = stored == null || converted == null
                ? stored
                : converted.converter().fromFits(stored);
        return optional ? Optional.ofNullable(value) : value;
    }
}
