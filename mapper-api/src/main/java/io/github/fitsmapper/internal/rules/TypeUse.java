package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A type of the schema beside the Java type that it came from.
 *
 * @param arguments one for each argument of {@code value}
 * @param converter the class of the converter, when {@code value} is a converted type
 */
public record TypeUse(
        ValueType value,
        JavaType source,
        List<TypeUse> arguments,
        @Nullable JavaType converter) {
    TypeUse(ValueType value, JavaType source, TypeUse... arguments) {
        this(value, source, List.of(arguments), null);
    }

    /** Returns the Java type of what is stored, inside any Optional, List, array and converter of the user's. */
    JavaType element() {
        return arguments.isEmpty() ? source : arguments.get(0).element();
    }

    TypeUse nullable() {
        return new TypeUse(value.nullable(), source, arguments, converter);
    }

    /** Returns whether an array type needs an empty array, because the schema cannot make one from its element. */
    public static boolean needsEmptyArray(ValueType element) {
        return element.kind().compareTo(ValueType.Kind.STRING) > 0;
    }
}
