package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the way that a file stores integers. Values that a scale or a zero makes real are written as they are, since a
 * declared scale would round those of a file with a finer one.
 */
final class NumberStorage {
    private NumberStorage() {}

    /** Returns the letter of the form in which a declaration writes these values. */
    static char code(StoredColumn column) {
        return isKept(column) ? column.code() : Storage.defaultCode(column.element());
    }

    private static boolean isKept(StoredColumn column) {
        return !column.isScaledToReals() && (!column.isScaled() || column.unsigned() || column.code() != 'K');
    }

    /** Adds the zero and null marker to a component that is stored as {@link #code}. */
    static Component declare(Component component, StoredColumn column) {
        boolean integer = Shape.of(column.element()).isInteger();
        boolean implied = column.unsigned() || (column.element().kind() == ValueType.Kind.BYTE);
        Component declared = component.withUnsigned(column.unsigned());
        if (isKept(column) && !implied) {
            declared = declared.withZero(column.zero().doubleValue());
        }
        if (column.nullValue().isEmpty() || !integer) {
            return declared;
        }
        return declared.withNullValue(
                column.nullValue().getAsLong() + column.zero().longValue());
    }

    /**
     * Returns the component for the pixels of images or of random groups, or null if no type holds them all. Where null
     * markers differ, no one integer can stand for an undefined pixel, so the pixels are reals.
     */
    static @Nullable Component pixels(String javaName, SeenColumn seen, UnaryOperator<ValueType> shape) {
        StoredColumn column = seen.first();
        ValueType element = seen.element();
        if (element == null
                || (seen.forms.any(NumberStorage::isWide) && !Shape.of(element).isInteger())) {
            return null;
        } else if (seen.isStoredAlike()) {
            Component pixels = declare(Component.of(Component.Role.PIXELS, javaName, shape.apply(element)), column);
            char code = code(column);
            return code == Storage.defaultCode(element) ? pixels : pixels.withBitpix(BinaryForm.bitpix(code));
        } else if (seen.hasMarker() && Shape.of(element).isInteger()) {
            if (seen.forms.any(NumberStorage::isWide)) {
                return null;
            }
            element = Shape.of(element).bits() <= Short.SIZE ? ValueType.FLOAT : ValueType.DOUBLE;
        }
        return Component.of(Component.Role.PIXELS, javaName, shape.apply(element))
                .withUnsigned(column.unsigned());
    }

    /** Returns the array of random groups in 64-bit reals, in which each parameter is one exact value. */
    static Component inDoubles(Component array) {
        Shape shape = Shape.of(array.type());
        if (shape.kind() == ValueType.Kind.FLOAT) {
            return array.withBitpix(-Double.SIZE);
        }
        return shape.kind() == ValueType.Kind.LONG
                ? array
                : Component.of(
                        Component.Role.PIXELS,
                        array.javaName(),
                        ValueType.DOUBLE.array().pixelArray());
    }

    private static boolean isWide(StoredColumn column) {
        return column.code() == 'K' && column.element().kind() == ValueType.Kind.LONG;
    }
}
